//! The runtime of the `ll1` parser generator, which re-exports all of it and has the manual.
//!
//! One loop, in `driver`, runs a grammar's table. Values, events, trees, traces, recovery,
//! completion and streams are consumers of that loop, and each is compiled only into the programs
//! that call it.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod complete;
#[cfg(feature = "alloc")]
mod derivation;
mod direct;
mod driver;
mod dropped;
mod error;
mod events;
mod fallible;
mod grammar;
mod input;
mod kinds;
mod lexemes;
mod lexer;
#[cfg(feature = "alloc")]
mod list;
mod parse;
mod parser;
#[cfg(feature = "alloc")]
mod recover;
mod storage;
#[cfg(feature = "alloc")]
mod stream;
mod tokens;
#[cfg(feature = "alloc")]
mod trace;
#[cfg(feature = "alloc")]
mod tree;
mod values;

pub use phf;

pub use self::complete::Completion;
pub use self::error::{Error, ErrorKind, Repair};
pub use self::events::{Event, Events};
pub use self::grammar::Grammar;
pub use self::input::Input;
pub use self::kinds::{Entry, RuleKind, TokenKind};
pub use self::lexemes::{Lexeme, Lexemes};
pub use self::parser::Parser;
pub use self::storage::{Fixed, Growing, Storage};
#[cfg(feature = "alloc")]
pub use self::stream::Stream;
pub use self::tokens::Tokens;
#[cfg(feature = "alloc")]
pub use self::trace::{Symbol, Trace, TraceAction, TraceStep};
#[cfg(feature = "alloc")]
pub use self::tree::{Node, Tree};
pub use self::values::Actions;

/// What generated code and the `ll1` command use. Any release may change it.
#[doc(hidden)]
pub mod __support {
    #[cfg(feature = "alloc")]
    pub use alloc::vec::Vec;
    pub use core::convert::Infallible;
    pub use core::fmt;
    pub use core::marker::PhantomData;
    pub use core::ops::Range;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, u64, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use crate::direct::*;
    pub use crate::driver::tables::*;
    pub use crate::dropped::*;
    pub use crate::error::Message;
    pub use crate::fallible::*;
    pub use crate::grammar::Sets;
    pub use crate::input::character_width;
    pub use crate::lexer::*;
    #[cfg(feature = "alloc")]
    pub use crate::list::List;
    pub use crate::storage::Stack;
    pub use crate::values::{Context, Halt, Job, Moved, Rejection, Value, give_up, span};
    pub use crate::*;
}
