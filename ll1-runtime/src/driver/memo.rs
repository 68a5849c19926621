//! The cells of the table that one parse has looked up before.
//!
//! `phf` hashes with SipHash, which would cost more than all the rest of a step. With a few slots
//! on the stack, `TABLE` stays the one source of truth and is asked about once for each cell.

use super::tables::{NOT_AN_OPERATOR, Program, Step, Tables};

/// A cell of the table, with all that the driver and its consumers want to know of it.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    /// The row and the token; 0 in a slot that is free.
    key: u32,
    pub(super) start: u16,
    /// Counted from 0.
    pub(crate) production: u16,
    pub(super) power: u8,
    /// Bits, which are tested by branches that predict better than a jump table.
    traits: u8,
}

/// The production matches the cell's token, and does not leave it to what follows.
const CONSUMES: u8 = 1;
/// Its first step matches that token.
const SHIFTS: u8 = 2;
/// It keeps that token's text.
const KEEPS: u8 = 4;
/// It has no other step than that, if any, before it returns.
const IS_SHORT: u8 = 8;

impl Slot {
    pub(crate) const EMPTY: Self = Self { key: 0, start: 0, production: 0, power: 0, traits: 0 };

    /// A `production` that is no operator, taken whatever the next token is.
    #[inline]
    pub(super) fn of(program: &Program, production: u16) -> Self {
        let start = program.starts[usize::from(production)];
        Self { start, production, power: NOT_AN_OPERATOR, ..Self::EMPTY }
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn is_operator(self) -> bool {
        self.power != NOT_AN_OPERATOR
    }

    #[inline(always)]
    pub(crate) fn consumes(self) -> bool {
        self.traits & CONSUMES != 0
    }

    #[inline(always)]
    pub(super) fn shifts(self) -> bool {
        self.traits & SHIFTS != 0
    }

    #[inline(always)]
    pub(super) fn keeps(self) -> bool {
        self.traits & KEEPS != 0
    }

    #[inline(always)]
    pub(super) fn is_short(self) -> bool {
        self.traits & IS_SHORT != 0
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
    // Field by field, each is loaded only where it is used.
    Some(Slot {
        key,
        start: slot.start,
        production: slot.production,
        power: slot.power,
        traits: slot.traits,
    })
}

/// Gives `false` if the cell is empty.
#[cold]
fn fill(slot: &mut Slot, key: u32, tables: &Tables, program: &Program) -> bool {
    let (row, token) = ((key >> 16) as u16 - 1, key as u16);
    let Some(number) = tables.table.production(row, token) else { return false };
    let found = Slot::of(program, number - 1);
    let beginning = match program.steps[found.start.into()..] {
        [Step::Return, ..] => IS_SHORT,
        [Step::Token(_), Step::Return, ..] => SHIFTS | IS_SHORT,
        [Step::Token(_), ..] => SHIFTS,
        [Step::Keep(_), ..] => SHIFTS | KEEPS,
        _ => 0,
    };
    let traits = beginning | if tables.can_begin(row, token) { CONSUMES } else { 0 };
    let power = tables.productions[usize::from(found.production)].power;
    *slot = Slot { key, power, traits, ..found };
    true
}
