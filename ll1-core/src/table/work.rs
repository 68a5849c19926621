//! Bounds on the search for lookahead.

/// Simulated steps and readings that the lookahead of one cell takes.
pub const CELL_WORK: usize = 200_000;
/// Those of all cells together.
pub const LOOKAHEAD_WORK: usize = 3_000_000;
/// States of lookahead, and questions to guards.
pub const DECISIONS: usize = 10_000;
