//! The ways in which a cell's rivals can take the tokens seen so far, and which way wins a tie.

use super::stacks::StackId;
use crate::bnf::{Bnf, NOT_AN_OPERATOR};
use crate::util::index::{ProductionId, distinct};

/// One way in which a rival takes the tokens seen so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Reading {
    /// What it has still to match.
    pub stack: StackId,
    pub rank: Rank,
    pub rival: ProductionId,
    /// Whether the rival matches nothing, and leaves the cell's token to what follows.
    pub ends: bool,
    /// For the end of a row of operators, the floor that the row has in this reading; else 0.
    pub floor: u8,
}

/// Of readings that lookahead cannot tell apart, the least wins. The fields count in this order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Rank {
    /// It ends, though `greedy` names the cell's token.
    pub yields_token: bool,
    /// It takes the cell's keyword as a name.
    pub is_name: bool,
    /// It ends, though `greedy` names that name.
    pub yields_name: bool,
    /// A bit for each later token, the last lowest: whether it takes a keyword there as a name.
    pub later_names: u8,
}

/// The rivals that have one of `readings`, in order.
pub(super) fn rivals(readings: &[Reading]) -> Vec<ProductionId> {
    distinct(readings.iter().map(|reading| reading.rival))
}

/// The rival that has all of `readings`, if one does.
pub(super) fn sole_rival(readings: &[Reading]) -> Option<ProductionId> {
    let first = readings.first()?.rival;
    readings.iter().all(|reading| reading.rival == first).then_some(first)
}

/// `readings` without the ends whose floor refuses every operator among them. Choosing the operator
/// does those no harm: the parser compares its power with the floor, and ends the row after all.
pub(super) fn without_floored(readings: &[Reading], bnf: &Bnf) -> Vec<Reading> {
    let powers = readings.iter().map(|reading| bnf.productions[reading.rival].power);
    let highest = powers.filter(|&power| power != NOT_AN_OPERATOR).max().unwrap_or(NOT_AN_OPERATOR);
    readings.iter().filter(|reading| reading.floor <= highest).copied().collect()
}

/// The readings of the least rank.
pub(super) fn best(readings: &[Reading]) -> impl Iterator<Item = Reading> + '_ {
    let least = readings.iter().map(|reading| reading.rank).min();
    readings.iter().filter(move |reading| Some(reading.rank) == least).copied()
}
