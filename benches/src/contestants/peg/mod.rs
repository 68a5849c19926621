//! rust-peg. Its grammars never parse anything twice, so they need no `#[cache]`.

pub mod calculator;
pub mod json;
