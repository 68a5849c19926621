//! What is left of a cell that no mark settles.

use super::reading::Reading;
use crate::util::index::{ProductionId, RowId, TokenId, distinct};

/// A cell in which several productions are left.
#[derive(Clone, Debug)]
pub struct ContestedCell {
    /// Its row.
    pub row: RowId,
    /// Its column.
    pub token: TokenId,
    /// The rivals that would consume the token.
    pub consuming: Vec<ProductionId>,
    /// The rivals that would match nothing and leave the token to what follows.
    pub ending: Vec<ProductionId>,
    /// Later tokens that all of them can take. There are fewer than the `lookahead` allows if the
    /// rivals go on alike from there, and none if the search has passed its limit of work.
    pub shared: Vec<TokenId>,
}

impl ContestedCell {
    pub(super) fn new(row: RowId, token: TokenId, tied: &[Reading], shared: Vec<TokenId>) -> Self {
        let rivals =
            |ends| distinct(tied.iter().filter(|it| it.ends == ends).map(|reading| reading.rival));
        Self { row, token, consuming: rivals(false), ending: rivals(true), shared }
    }

    /// All the rivals.
    pub fn productions(&self) -> impl Iterator<Item = ProductionId> + '_ {
        self.consuming.iter().chain(&self.ending).copied()
    }
}
