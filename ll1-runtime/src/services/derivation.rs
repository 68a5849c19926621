//! The consumer that lists the productions of the leftmost derivation.

use alloc::vec::Vec;

use super::entry::{Entry, InputOf, Setup};
use super::storage::Growing;
use crate::data::tables::{Tables, Unfolding};
use crate::driver::{Consumer, Prediction};
use crate::errors::Error;
use crate::lexer::{Scanned, TokensOnly};

struct Derivation {
    tables: &'static Tables,
    /// Each production in the order in which it was found, with its place in the derivation.
    found: Vec<(Place, u16)>,
    /// For each open rule, the position of its latest production.
    open: Vec<usize>,
    /// Where each shared item begins that has not been rewound, and those that have, next last.
    marks: Vec<usize>,
    rewound: Vec<usize>,
}

/// The position at which the input of a production begins, and its rank among those that begin
/// there. An operator is found after its left operand and applied before it, and so is an unfolded
/// rule found after the shared item that it begins with.
type Place = (usize, isize);

impl Consumer for Derivation {
    fn predict(&mut self, row: u16, prediction: Prediction, _: Scanned) {
        let number = self.tables.productions[prediction.production(&self.tables.with_rules)].number;
        let position = self.found.len();
        match self.open.last_mut() {
            _ if number == 0 => {}
            Some(latest) if prediction.is_operator() => {
                let (first, rank) = self.found[*latest].0;
                self.found.push(((first, rank - 1), number));
                *latest = position;
            }
            // Alternatives that shared a beginning have parted.
            Some(latest) if self.tables.rule(row).is_none() => self.found[*latest].1 = number,
            _ => self.enter(position, number),
        }
    }

    fn leave(&mut self, _: u16) {
        self.open.pop();
    }

    fn unfold(&mut self, step: Unfolding, _: Scanned) {
        let position = self.found.len();
        match step {
            Unfolding::Mark => {
                self.marks.push(position);
                self.found.push(((position, 0), 0));
            }
            Unfolding::Rewind(marks) => {
                let earliest = self.marks.len() - usize::from(marks);
                self.rewound.extend(self.marks.drain(earliest..).rev());
            }
            Unfolding::Recall => _ = self.rewound.pop(),
            Unfolding::Enter(_, number) => {
                self.enter(self.rewound.last().copied().unwrap_or(position), number);
            }
            Unfolding::Leave(row) => self.leave(row),
        }
    }
}

impl Derivation {
    fn enter(&mut self, first: usize, number: u16) {
        self.open.push(self.found.len());
        self.found.push(((first, self.found.len() as isize), number));
    }
}

pub(crate) fn derivation<E: Entry>(
    setup: Setup<E>,
    input: &InputOf<E>,
) -> Result<Vec<usize>, Error<E::Token>> {
    let (tables, (found, open, marks, rewound)) = (setup.entry.tables(), Default::default());
    let mut derivation = Derivation { tables, found, open, marks, rewound };
    if setup.drive::<Growing>((setup.with_rules(), TokensOnly), input, &mut derivation).is_err() {
        return Err(setup.diagnose::<Growing>(input));
    }
    derivation.found.sort_unstable();
    let numbers = derivation.found.into_iter().map(|(_, number)| usize::from(number));
    Ok(numbers.filter(|&number| number > 0).collect())
}
