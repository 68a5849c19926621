//! Seeded property tests of the runtime, on random grammars that are loaded as the tests run.

mod completion;
mod factoring;
mod fix;
mod lexing;
mod lookahead;
mod precedence;
mod random_grammar;
mod random_lexer;
mod recogniser;
mod recognition;
mod recovery;
mod shortcuts;
mod streaming;
mod subject;
#[path = "../support/mod.rs"]
mod support;
