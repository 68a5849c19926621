//! A grammar in plain rules, which is the one notation beside Rust that cures can be written in.

use std::rc::Rc;

use ll1_core::syntax::Module;

use super::{Import, Request};
use crate::draft::Draft;
use crate::grammar::Grammar;
use crate::output::{Document, Message, Result};

pub fn read(document: &Rc<Document>, request: &Request) -> Result<Grammar> {
    Import::read(document, request)?.plain.ok_or_else(|| {
        let error = Message::error("only Rust and plain rules have a form for the cures");
        error.help("run `ll1 fix` on the file that `ll1 convert` writes").into()
    })
}

pub fn as_module(plain: &Grammar) -> Module {
    Draft::from_plain(plain).module()
}
