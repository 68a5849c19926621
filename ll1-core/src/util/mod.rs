//! What every stage uses, and what knows nothing of grammars' rules.

pub mod graph;
pub mod index;
pub mod limits;
pub mod span;
pub mod token_set;
