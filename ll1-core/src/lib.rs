//! The grammar analysis behind the `ll1` crate. It is internal: any release may change it.
//!
//! Data flows one way. Each module imports only those above it in this list:
//!
//! | Module | Gives | Has removed |
//! |---|---|---|
//! | [`util`] | indices, token sets, graphs, limits | |
//! | [`model`], [`bnf`] | the types of a grammar, before and after lowering | |
//! | [`diagnostic`] | the wording of faults | |
//! | [`syntax`] | [`syntax::Module`] | Rust tokens |
//! | [`lexer`] | [`lexer::Automaton`] | patterns |
//! | [`resolve`] | [`model::Grammar`] | names and parameters |
//! | [`ast`] | [`model::generated::Definition`]s, and actions | `-> struct` and `-> enum` |
//! | [`lower`] | [`bnf::Bnf`] | groups, repetitions and marks |
//! | [`sets`] | [`sets::Sets`] | |
//! | [`table`] | [`table::Table`] | choices |
//! | [`analysis`] | those three together, and their faults | |
//! | [`explain`] | examples and cures for conflicts | |
//! | [`program`] | [`program::Programs`] | |
//!
//! [`compile`] runs them all.

pub mod analysis;
pub mod ast;
pub mod bnf;
pub mod diagnostic;
pub mod explain;
pub mod lexer;
pub mod lower;
pub mod model;
pub mod program;
pub mod resolve;
pub mod sets;
pub mod syntax;
pub mod table;
pub mod util;

mod pipeline;

pub use self::analysis::Analysis;
pub use self::pipeline::{Compilation, Parts, compile, compile_without_advice};
