//! Plain data: input, sets, stacks, and the tables that the macro emits.

pub(crate) mod automaton;
pub(crate) mod bits;
pub(crate) mod byte_set;
pub(crate) mod input;
pub(crate) mod memo;
pub(crate) mod queue;
pub(crate) mod stacks;
pub(crate) mod tables;

/// A run cannot go on. Why is kept elsewhere, so that success stays cheap to return.
#[derive(Clone, Copy, Debug)]
pub struct Halt;
