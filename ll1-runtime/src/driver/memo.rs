//! The cells of the table that one parse has looked up before.
//!
//! `phf` hashes with SipHash, which would cost more than all the rest of a step. With a few slots
//! on the stack, `TABLE` stays the one source of truth and is asked about once for each cell.

use super::tables::{Program, Step, Tables};

/// A cell of the table, with what the driver wants to know of its production.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    /// The row and the token; 0 in a slot that is free.
    key: u32,
    pub(super) start: u16,
    pub(super) production: u16,
    pub(super) shape: Shape,
}

/// How a production's steps begin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Other,
    TokenFirst,
    KeptTokenFirst,
    OnlyToken,
    Empty,
}

impl Slot {
    pub(crate) const EMPTY: Self = Self { key: 0, start: 0, production: 0, shape: Shape::Other };

    /// `production`, counted from 0, in no cell.
    #[inline]
    pub(super) fn of(program: &Program, production: u16) -> Self {
        Self { start: program.starts[usize::from(production)], production, ..Self::EMPTY }
    }
}

#[inline(always)]
pub(super) fn lookup(
    memo: &mut [Slot],
    tables: &Tables,
    program: &Program,
    row: u16,
    token: u16,
) -> Option<Slot> {
    let cell = usize::from(row) * (usize::from(tables.end) + 1) + usize::from(token);
    let slot = &mut memo[cell % memo.len()];
    let key = (u32::from(row) + 1) << 16 | u32::from(token);
    if slot.key != key && !fill(slot, key, tables, program) {
        return None;
    }
    Some(*slot)
}

/// Gives `false` if the cell is empty.
#[cold]
fn fill(slot: &mut Slot, key: u32, tables: &Tables, program: &Program) -> bool {
    let Some(number) = tables.table.production((key >> 16) as u16 - 1, key as u16) else {
        return false;
    };
    let found = Slot::of(program, number - 1);
    let shape = match program.steps[found.start.into()..] {
        [Step::Return, ..] => Shape::Empty,
        [Step::Token(_), Step::Return, ..] => Shape::OnlyToken,
        [Step::Token(_), ..] => Shape::TokenFirst,
        [Step::Keep(_), ..] => Shape::KeptTokenFirst,
        _ => Shape::Other,
    };
    *slot = Slot { key, shape, ..found };
    true
}
