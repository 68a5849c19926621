//! The runtime of the `ll1` parser generator, which re-exports all of it and has the manual.
//!
//! It stands in layers, and each imports only those before it:
//!
//! | Layer | Holds |
//! |---|---|
//! | `data` | input, sets, stacks, and the types of the tables |
//! | `lexer` | scanning, modes, vector code, and the one source of tokens |
//! | `driver` | the one loop, and the one place where a choice is made |
//! | `errors` | what could have come, causes, messages and rendering |
//! | `services` | values, events, trees, traces, recovery, completion and streams |
//! | `surface` | [`Parser`], and what generated code implements and calls |

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod data;
mod driver;
mod errors;
mod lexer;
mod services;
mod surface;

pub use phf;

pub use self::data::input::Input;
pub use self::errors::{Error, ErrorKind, Repair};
pub use self::lexer::{Ahead, Filter, Filtered, Lexeme, TokenKind, Tokens};
pub use self::services::complete::Completion;
pub use self::services::entry::{Entry, RuleKind};
pub use self::services::events::{Event, Events};
pub use self::services::lexemes::Lexemes;
pub use self::services::storage::{Fixed, Growing, Storage};
#[cfg(feature = "alloc")]
pub use self::services::stream::Stream;
#[cfg(feature = "alloc")]
pub use self::services::trace::{Symbol, Trace, TraceAction, TraceStep};
#[cfg(feature = "alloc")]
pub use self::services::tree::{Node, Tree};
pub use self::surface::actions::Actions;
pub use self::surface::grammar::Grammar;
pub use self::surface::parser::Parser;

/// What generated code and the `ll1` command use. Any release may change it.
#[doc(hidden)]
pub mod __support {
    #[cfg(feature = "alloc")]
    pub use alloc::{boxed::Box, vec::Vec};
    pub use core::convert::Infallible;
    pub use core::fmt;
    pub use core::marker::PhantomData;
    pub use core::ops::Range;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, u64, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use crate::data::Halt;
    pub use crate::data::automaton::*;
    pub use crate::data::input::character_width;
    pub use crate::data::memo::SharedCell;
    pub use crate::data::queue::Queue;
    pub use crate::data::stacks::Stack;
    pub use crate::data::tables::*;
    pub use crate::errors::{Message, Rejection};
    pub use crate::lexer::*;
    pub use crate::services::height::Layout;
    pub use crate::services::order::{AsParsed, Reordered};
    pub use crate::services::values::{Context, Mark, Moved, Value, WithValues, give_up, span};
    pub use crate::surface::actions::ask;
    pub use crate::surface::direct::*;
    pub use crate::surface::dropped::*;
    pub use crate::surface::fallible::*;
    pub use crate::surface::grammar::Sets;
    #[cfg(feature = "alloc")]
    pub use crate::surface::list::List;
    pub use crate::*;
}
