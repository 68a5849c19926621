//! The library behind the `ll1` command. It is internal: any release may change it.
//!
//! | Module | Gives |
//! |---|---|
//! | [`load`] | the text of a file |
//! | [`grammar`], [`input`] | a plain grammar, and tokens to parse with one |
//! | [`draft`] | the one model of a grammar that is not Rust, and its conversion |
//! | [`import`] | that model from EBNF, yacc and ANTLR |
//! | `subject` | a draft or a Rust file's grammar, analysed as the macro would |
//! | `construction` | the steps of the textbook that the macro has no need of |
//! | [`interpreter`], `parsing` | the runtime's parser, and what it makes of an input |
//! | `fix` | a file's text with cures written into it |
//! | `sentences` | random sentences |
//! | `output`, `report` | messages, tables and the page |
//! | [`command`] | the arguments, and one file for each subcommand |

pub mod command;
mod construction;
pub mod draft;
mod error;
mod fix;
pub mod grammar;
pub mod import;
pub mod input;
pub mod interpreter;
pub mod load;
mod longest_match;
mod output;
mod parsing;
mod report;
mod sentences;
mod slice;
mod subject;

pub use error::{ErrorKind, ReadError, Span, line_and_column};
