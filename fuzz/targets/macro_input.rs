//! No grammar makes the macro panic or hang.
//!
//! A procedural macro cannot be linked to, so its modules are compiled in here.

#![no_main]

#[path = "../../ll1-macros/src"]
mod source {
    pub mod actions;
    pub mod ast;
    pub mod diagnostics;
    pub mod direct;
    pub mod documentation;
    pub mod editor;
    pub mod entries;
    pub mod expand;
    pub mod kinds;
    pub mod lexer;
    pub mod lifetimes;
    pub mod names;
    pub mod operations;
    pub mod tables;
    pub mod types;
    pub mod upcoming;
    pub mod values;
}

use self::source::{
    ast, diagnostics, documentation, entries, expand, lexer, lifetimes, names, operations, types,
};

libfuzzer_sys::fuzz_target!(|body: &str| {
    for grammar in [body.to_owned(), format!("mod m {{ #![direct] {body} }}")] {
        if let Ok(tokens) = grammar.parse() {
            assert!(!expand::expand(quote::quote!(::ll1), tokens).is_empty());
        }
    }
    proc_macro2::extra::invalidate_current_thread_spans();
});
