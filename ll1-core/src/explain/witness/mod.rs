//! Two readings of an input that part at a contested cell: one text with two trees if there is a
//! short one, or else two texts that stay alike for as long as possible.
//!
//! Ambiguity is undecidable, so every search is bounded, and finding nothing proves nothing.

mod replay;
mod search;

pub use self::replay::Reading;
use self::search::Search;
use super::{Context, Example};
use crate::analysis::conflict::Conflict;
use crate::table::ContestedCell;
use crate::util::index::{ProductionId, RowId, TokenId, distinct};

/// How many pairs of rivals are tried.
const PAIRS: usize = 15;
/// The states of a search for an input that a cure refuses.
const LOSS_STATES: usize = 1_500;

/// An input up to a contested cell, and how it goes on under two rivals.
#[derive(Clone, Debug)]
pub struct Witness {
    /// The entry rule to start from.
    pub entry: RowId,
    /// The tokens read before the parser has to choose.
    pub before: Vec<TokenId>,
    /// The two readings, in the order of the cell's rivals.
    pub readings: [Reading; 2],
    /// Whether they are two trees of one text.
    pub is_ambiguous: bool,
}

impl Context<'_> {
    /// One text with two trees that part at `conflict`, if one is found within `budget` states.
    pub(super) fn ambiguity(&self, conflict: &Conflict, budget: usize) -> Option<Witness> {
        let mut pairs = distinct(conflict.cells.iter().flat_map(pairs));
        pairs.truncate(PAIRS);
        Search::new(self, &[], conflict.tokens(), None, budget).run(&pairs)
    }

    /// Two readings of `example` that share `enough` tokens, or as many as are found.
    pub(super) fn longest_agreement(
        &self,
        cell: &ContestedCell,
        example: &Example,
        enough: u64,
        budget: usize,
    ) -> Witness {
        let pairs = Vec::from_iter(pairs(cell).take(PAIRS));
        let found = Search::around(self, example, enough, budget).run(&pairs);
        found.unwrap_or_else(|| Witness {
            entry: example.entry,
            before: example.before.clone(),
            readings: pairs[0].map(|rival| Reading {
                rival,
                after: self.examples().continuation(example, rival),
                nodes: Vec::new(),
                taker: None,
            }),
            is_ambiguous: false,
        })
    }

    /// A whole input that `is_lost`, and that needs the second rival of `cell` although the first
    /// reads its next `shared` tokens too.
    pub(super) fn lost_input(
        &self,
        cell: &ContestedCell,
        example: &Example,
        shared: u64,
        is_lost: &dyn Fn(RowId, &[TokenId]) -> bool,
    ) -> Option<Vec<TokenId>> {
        let input = |Witness { before, readings: [_, second], .. }: &Witness| {
            [before, &second.after[..], &[self.grammar.lexicon.end]].concat()
        };
        let wanted =
            |witness: &Witness| !witness.is_ambiguous && is_lost(witness.entry, &input(witness));
        let search = Search::around(self, example, shared, LOSS_STATES);
        let found = search.only(&wanted).run(&[pairs(cell).next()?]);
        found.as_ref().map(input)
    }
}

/// The pairs of rivals that `cell` is about. Two that consume are that, even if a third can end.
fn pairs(cell: &ContestedCell) -> impl Iterator<Item = [ProductionId; 2]> {
    let count = if cell.consuming.len() > 1 { cell.consuming.len() } else { usize::MAX };
    let rivals = Vec::from_iter(cell.productions().take(count.min(PAIRS)));
    let later = 1..rivals.len();
    let positions = later.flat_map(|later| (0..later).map(move |earlier| [earlier, later]));
    positions.map(move |pair| pair.map(|position| rivals[position]))
}
