//! The library behind the `ll1` command.
//!
//! [`load`] turns a file into text, [`grammar`] reads a plain grammar from text, and [`input`]
//! reads the tokens to parse with that grammar.

mod error;
pub mod grammar;
pub mod input;
pub mod interpreter;
pub mod load;
mod longest_match;
mod slice;

pub use error::{ErrorKind, ReadError, Span, line_and_column};
