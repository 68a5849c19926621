//! The grammar analysis behind the `ll1` crate. It is internal: any release may change it.
//!
//! Data flows one way, and each stage is a module with its own output:
//!
//! | Stage | Gives | Has removed |
//! |---|---|---|
//! | [`syntax`] | [`syntax::Module`] | Rust tokens |
//! | [`resolve`] | [`model::Grammar`] | names and parameters |
//! | [`lower`] | [`bnf::Bnf`] | groups, repetitions and marks |
//! | [`sets`] | [`sets::Sets`] | |
//! | [`table`] | [`table::Table`] | |
//! | [`program`] | [`program::Program`] | |
//! | [`lexer`] | [`lexer::Automaton`] | patterns |
//!
//! [`checks`], [`conflict`] and [`explain`] read those and report what is wrong. [`compile`] runs
//! them all.

pub mod bnf;
pub mod body;
pub mod checks;
pub mod conflict;
pub mod diagnostic;
pub mod explain;
pub mod graph;
pub mod index;
pub mod lexer;
pub mod limits;
pub mod lower;
pub mod model;
pub mod operation;
pub mod print;
pub mod program;
pub mod resolve;
pub mod sets;
pub mod span;
pub mod syntax;
pub mod table;
pub mod token_set;
pub mod value_type;

mod pipeline;

pub use self::pipeline::{Analysis, Compilation, Parts, compile};
