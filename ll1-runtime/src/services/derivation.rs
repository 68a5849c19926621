//! The consumer that lists the productions of the leftmost derivation.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::entry::{Entry, InputOf, Setup};
use super::storage::Growing;
use crate::data::tables::Tables;
use crate::driver::{Consumer, Prediction};
use crate::errors::Error;
use crate::lexer::{Scanned, TokensOnly};

struct Derivation {
    tables: &'static Tables,
    /// Each production in the order in which it was found, with the position of the first one of
    /// the same entering of its rule.
    found: Vec<(usize, u16)>,
    /// For each open rule, the position of its latest production.
    open: Vec<usize>,
}

impl Consumer for Derivation {
    fn predict(&mut self, row: u16, prediction: Prediction, _: Scanned) {
        let number = self.tables.productions[prediction.production(&self.tables.with_rules)].number;
        let position = self.found.len();
        match self.open.last_mut() {
            _ if number == 0 => {}
            Some(latest) if prediction.is_operator() => {
                self.found.push((self.found[*latest].0, number));
                *latest = position;
            }
            // Alternatives that shared a beginning have parted.
            Some(latest) if self.tables.rule(row).is_none() => self.found[*latest].1 = number,
            _ => {
                self.found.push((position, number));
                self.open.push(position);
            }
        }
    }

    fn leave(&mut self, _: u16) {
        self.open.pop();
    }
}

pub(crate) fn derivation<E: Entry>(
    setup: Setup<E>,
    input: &InputOf<E>,
) -> Result<Vec<usize>, Error<E::Token>> {
    let mut derivation =
        Derivation { tables: setup.entry.tables(), found: Vec::new(), open: Vec::new() };
    if setup.drive::<Growing>((setup.with_rules(), TokensOnly), input, &mut derivation).is_err() {
        return Err(setup.diagnose::<Growing>(input));
    }
    // An operator is found after its left operand, and is applied before it.
    let mut found: Vec<_> = derivation.found.into_iter().enumerate().collect();
    found.sort_unstable_by_key(|&(position, (first, _))| (first, Reverse(position)));
    Ok(found.into_iter().map(|(_, (_, number))| number.into()).collect())
}
