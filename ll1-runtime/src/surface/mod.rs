//! What users hold, and what generated code implements and calls.

pub(crate) mod actions;
pub(crate) mod direct;
pub(crate) mod dropped;
pub(crate) mod fallible;
pub(crate) mod grammar;
#[cfg(feature = "alloc")]
pub(crate) mod list;
pub(crate) mod parser;
