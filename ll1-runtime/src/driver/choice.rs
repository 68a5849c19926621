//! The one place where a choice is made: from a row and the input to a production.

use super::{Failure, Machine};
use crate::data::bits::contains;
use crate::data::tables::{NOT_AN_OPERATOR, Program, Question, Step, Tables};
use crate::lexer::{Scanned, Upcoming};

/// A cell of the table as the memo holds it: a start or a decision, a power, and flags. Bits are
/// tested by branches, which predict better than a jump table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prediction(u32);

const IS_PRODUCTION: u32 = 1;
const IS_DECISION: u32 = 2;
const IS_EMPTY: u32 = 4;
/// The production's first step matches the cell's token.
const SHIFTS: u32 = 8;
/// That step keeps the token's text.
const KEEPS: u32 = 16;
/// The production has no other step than that, if any, before it returns.
const IS_SHORT: u32 = 32;
/// It matches at least one token.
const CONSUMES: u32 = 64;

impl Prediction {
    #[inline(always)]
    pub(crate) fn is_operator(self) -> bool {
        self.power() != NOT_AN_OPERATOR
    }

    #[inline(always)]
    fn new(start: u16, power: u8, flags: u32) -> Self {
        Self(u32::from(start) << 16 | u32::from(power) << 8 | flags)
    }

    /// The production of the shortest string of `row`, taken whatever the next token is.
    #[inline(always)]
    pub(crate) fn shortest(tables: &Tables, program: &Program, row: u16) -> Self {
        let production = tables.rows[usize::from(row)].shortest;
        Self::new(program.starts[usize::from(production)], NOT_AN_OPERATOR, IS_PRODUCTION)
    }

    /// `production`, taken when `token` comes next.
    #[inline]
    fn of(tables: &Tables, program: &Program, production: u16, token: u16) -> Self {
        let start = program.starts[usize::from(production)];
        let beginning = match program.steps[start.into()..] {
            [Step::Return, ..] => IS_SHORT,
            [Step::Token(own), Step::Return, ..] if own == token => SHIFTS | IS_SHORT,
            [Step::Token(own), ..] if own == token => SHIFTS,
            [Step::Keep(own), ..] if own == token => SHIFTS | KEEPS,
            _ => 0,
        };
        let known = tables.productions[usize::from(production)];
        let consumes = if known.nullable { 0 } else { CONSUMES };
        Self::new(start, known.power, IS_PRODUCTION | beginning | consumes)
    }

    #[cold]
    fn from_table(tables: &Tables, program: &Program, row: u16, token: u16) -> Self {
        let Some(choice) = tables.choice(row, token) else { return Self(IS_EMPTY) };
        match tables.decision(choice) {
            Some(_) => Self::new(choice, 0, IS_DECISION),
            None => Self::of(tables, program, choice - 1, token),
        }
    }

    #[inline(always)]
    fn has(self, flag: u32) -> bool {
        self.0 & flag != 0
    }

    #[inline(always)]
    pub(super) fn start(self) -> u16 {
        (self.0 >> 16) as u16
    }

    #[inline(always)]
    pub(crate) fn power(self) -> u8 {
        (self.0 >> 8) as u8
    }

    #[inline(always)]
    pub(super) fn shifts(self) -> bool {
        self.has(SHIFTS)
    }

    #[inline(always)]
    pub(super) fn keeps(self) -> bool {
        self.has(KEEPS)
    }

    #[inline(always)]
    pub(super) fn is_short(self) -> bool {
        self.has(IS_SHORT)
    }
}

#[cfg(feature = "alloc")]
impl Prediction {
    /// Whether it is sure to match the next token.
    #[inline(always)]
    pub(crate) fn consumes(self) -> bool {
        self.has(CONSUMES)
    }

    /// Its production, counted from 0, given the `program` that made it.
    pub(crate) fn production(self, program: &Program) -> usize {
        program.starts.partition_point(|&start| start < self.start())
    }
}

impl<F> Machine<F> {
    /// The production with which `row` goes on.
    #[inline(always)]
    pub(super) fn choose(
        &mut self,
        row: u16,
        next: Scanned,
        upcoming: &mut (impl Upcoming + ?Sized),
    ) -> Result<Prediction, Failure> {
        let Self { tables, program, rows, .. } = *self;
        // The cells of lexical faults lie beyond the memo, so they take no test of their own.
        let cell = u32::from(next.token) * rows + u32::from(row);
        let mut known = Prediction(self.memo.get(cell));
        if known.has(IS_PRODUCTION) {
            return Ok(known);
        }
        if known.0 == 0 {
            known = Prediction::from_table(tables, program, row, next.token);
            self.memo.set(cell, known.0);
        }
        if upcoming.is_needed() && known.has(IS_DECISION) {
            let production = tables.decide(known.start(), next, upcoming)?;
            return Ok(Prediction::of(tables, program, production, next.token));
        }
        if known.has(IS_PRODUCTION) { Ok(known) } else { Err(Failure::Unexpected) }
    }
}

impl Tables {
    /// The cell for `row` and `token`. A soft keyword that has none is taken as a name.
    pub(crate) fn choice(&self, row: u16, token: u16) -> Option<u16> {
        self.table.choice(row, token).or_else(|| self.table.choice(row, self.name_for(token)))
    }

    /// The production, counted from 0, that `choice` leads to.
    #[inline(never)]
    pub(crate) fn decide(
        &self,
        mut choice: u16,
        next: Scanned,
        upcoming: &mut (impl Upcoming + ?Sized),
    ) -> Result<u16, Failure> {
        while let Some(decision) = self.decision(choice) {
            let answer = match decision.question {
                Question::Peek(distance, arms) => upcoming.peek(distance.into()).map(|later| {
                    arms.iter().find(|(tokens, _)| contains(tokens, later.token)).map(|arm| arm.1)
                }),
                Question::Guard(guard, then, otherwise) => (upcoming.ask(guard, next, 0))
                    .map(|holds| Some(if holds { then } else { otherwise })),
            };
            let Some(answer) = answer else {
                return upcoming.assume(choice).ok_or(Failure::Undecided(choice));
            };
            choice = answer.ok_or(Failure::Unexpected)?;
        }
        Ok(choice - 1)
    }
}
