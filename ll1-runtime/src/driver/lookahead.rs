//! Which tokens could come next, found without taking a step.
//!
//! The table alone would offer too many: it lets a rule end on any token of its FOLLOW set, whether
//! or not that token can follow here. The stack knows.

use super::tables::{NOT_AN_OPERATOR, Step};
use super::{Frame, Machine, Slot};
use crate::kinds::TokenKind;
use crate::storage::Places;
use crate::tokens::Tokens;

impl<F: Places<Frame>, M: AsMut<[Slot]>> Machine<F, M> {
    /// Whether feeding `token` would match it. This passes only what feeding it would then pop.
    pub fn accepts(&mut self, token: u16) -> bool {
        let (mut position, mut height) = (self.position, self.height);
        loop {
            let step = self.program.steps[position];
            match step {
                Step::Token(expected) | Step::Keep(expected) => return expected == token,
                Step::Stop => return true,
                Step::Refuse(row, power) if self.refuses(row, power, token) => return false,
                Step::Call(row, ..) | Step::Jump(row) | Step::Operators(row) => {
                    let Some(cell) = self.lookup(row, token) else { return false };
                    let power = self.tables.power(cell.production);
                    let consumes = match step {
                        Step::Operators(_) => {
                            power != NOT_AN_OPERATOR && power >= self.frames.get(height - 1).floor
                        }
                        // An operand that is empty may leave an operator to its caller.
                        Step::Call(_, 1.., _) if self.is_refused_after(position, token) => false,
                        _ => self.tables.can_begin(row, token),
                    };
                    if consumes {
                        return true;
                    }
                }
                Step::Refuse(..) | Step::Operate(_) | Step::Return | Step::Leave(_) => {}
            }
            position += 1;
            if !step.falls_through() {
                height -= 1;
                position = self.frames.get(height).resume.into();
            }
        }
    }

    fn is_refused_after(&mut self, operand: usize, token: u16) -> bool {
        let Step::Call(row, ..) = self.program.steps[operand] else { return false };
        let mut later = self.program.steps[operand + 1..].iter();
        match later.find(|step| !matches!(step, Step::Operate(_))) {
            Some(&Step::Refuse(operators, power)) => {
                self.tables.rows[usize::from(row)].nullable && self.refuses(operators, power, token)
            }
            _ => false,
        }
    }

    /// Every token that could continue this very input.
    pub fn expected<T: TokenKind>(&mut self) -> Tokens<T> {
        Tokens::from_indices((0..=self.tables.end).filter(|&token| self.accepts(token)))
    }

    /// Whether the next step depends on the next token.
    pub fn needs_token(&self) -> bool {
        !matches!(self.current_step(), Step::Operate(_) | Step::Return | Step::Leave(_))
    }

    /// The steps still to be taken, next first.
    #[cfg(feature = "alloc")]
    pub fn pending(&self) -> impl Iterator<Item = Step> + '_ {
        let resumes = (0..self.height).rev().map(|height| self.frames.get(height).resume.into());
        core::iter::once(self.position).chain(resumes).flat_map(|position: usize| {
            let steps = &self.program.steps[position..];
            steps
                .split_inclusive(|step| !step.falls_through())
                .next()
                .unwrap_or_default()
                .iter()
                .copied()
        })
    }
}

impl Step {
    /// Whether the step after this one belongs to the same production.
    pub(super) fn falls_through(self) -> bool {
        !matches!(
            self,
            Self::Jump(_) | Self::Operators(_) | Self::Return | Self::Leave(_) | Self::Stop
        )
    }
}
