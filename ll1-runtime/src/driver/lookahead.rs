//! Which tokens could come next, found without taking a step.
//!
//! The table alone would offer too many: it lets a rule end on any token of its FOLLOW set, whether
//! or not that token can follow here. The stack knows.

use super::tables::{NOT_AN_OPERATOR, Step};
use super::{Frame, Machine, Slot};
use crate::error::{Expected, Focus};
use crate::kinds::TokenKind;
use crate::storage::Places;
use crate::tokens::Tokens;

impl<F: Places<Frame>, M: AsMut<[Slot]>> Machine<F, M> {
    /// Whether feeding `token` would match it. This passes only what feeding it would then pop.
    pub fn accepts(&mut self, token: u16) -> bool {
        let (mut position, mut height) = (self.position, self.height);
        // The frame that a call of an operand would push.
        let mut operand: Option<Frame> = None;
        loop {
            let step = self.program.steps[position];
            position += 1;
            match step {
                Step::Token(expected) | Step::Keep(expected) => return expected == token,
                Step::Stop => return true,
                Step::Refuse(row, power) if self.refuses(row, power, token) => return false,
                Step::Refuse(..) | Step::Operate(_) | Step::Return | Step::Leave(_) => {}
                Step::Call(row, floor, nests) => {
                    let Some(cell) = self.lookup(row, token) else { return false };
                    if cell.consumes() {
                        if floor == 0 {
                            return true;
                        }
                        // An operand can be empty and leave an operator to its caller.
                        operand = Some(Frame { resume: position as u16, floor, nests });
                        position = cell.start.into();
                    }
                }
                Step::Jump(row) => {
                    let Some(cell) = self.lookup(row, token) else { return false };
                    position = cell.start.into();
                    continue;
                }
                Step::Operators(row) => {
                    let Some(cell) = self.lookup(row, token) else { return false };
                    let floor = operand.unwrap_or_else(|| self.frames.get(height - 1)).floor;
                    if (floor..NOT_AN_OPERATOR).contains(&cell.power) {
                        return true;
                    }
                }
            }
            if !step.falls_through() {
                let frame = operand.take().unwrap_or_else(|| {
                    height -= 1;
                    self.frames.get(height)
                });
                position = frame.resume.into();
            }
        }
    }

    /// Every token that could continue this very input.
    pub fn acceptable<T: TokenKind>(&mut self) -> Tokens<T> {
        Tokens::from_indices((0..=self.tables.end).filter(|&token| self.accepts(token)))
    }

    /// The same, for an error.
    pub fn expected<T: TokenKind>(&mut self) -> Expected<T> {
        let is_nullable = |row: u16| self.tables.rows[usize::from(row)].nullable;
        let is_required = |step: &Step| match step {
            Step::Token(_) | Step::Keep(_) => true,
            _ => step.row().is_some_and(|row| !is_nullable(row)),
        };
        let focus = match self.pending().find(is_required) {
            Some(Step::Token(token) | Step::Keep(token)) => Focus::Required(token),
            _ => Focus::None,
        };
        Expected { tokens: self.acceptable(), focus }
    }

    /// Whether the next step depends on the next token.
    pub fn needs_token(&self) -> bool {
        !matches!(self.current_step(), Step::Operate(_) | Step::Return | Step::Leave(_))
    }

    /// The steps still to be taken, next first.
    pub fn pending(&self) -> impl Iterator<Item = Step> + '_ {
        let first = (self.position, self.height);
        let places = core::iter::successors(Some(first), |&(position, height)| {
            if self.program.steps[position].falls_through() {
                return Some((position + 1, height));
            }
            let below = height.checked_sub(1)?;
            Some((self.frames.get(below).resume.into(), below))
        });
        places.map(|(position, _)| self.program.steps[position])
    }
}

impl Step {
    /// The row that it matches, if it matches one.
    pub(crate) fn row(self) -> Option<u16> {
        match self {
            Self::Call(row, ..) | Self::Jump(row) | Self::Operators(row) => Some(row),
            _ => None,
        }
    }

    /// Whether the step after this one belongs to the same production.
    pub(super) fn falls_through(self) -> bool {
        !matches!(
            self,
            Self::Jump(_) | Self::Operators(_) | Self::Return | Self::Leave(_) | Self::Stop
        )
    }
}
