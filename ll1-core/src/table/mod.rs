//! The parse table: each production entered under the tokens of its SELECT set, and the cells that
//! several claim settled by the marks.

mod calls;
mod choice;
mod contested;
mod keywords;
mod lookahead;
mod reading;
mod settle;
mod stacks;

use std::collections::{BTreeMap, HashSet};

pub use self::choice::{Choice, Decision};
pub use self::contested::ContestedCell;
use self::settle::Outcome;
pub use self::settle::Settler;
use self::stacks::TooMuchWork;
use crate::bnf::{Bnf, Row};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::model::Grammar;
use crate::sets::Sets;
use crate::util::index::{DecisionId, List, ProductionId, RowId, TokenId, distinct};
use crate::util::limits;
use crate::util::span::Span;

/// The table, with the cells that no mark could settle.
#[derive(Debug, Default)]
pub struct Table {
    /// Each row's filled cells, in token order. A contested cell holds its first production. A soft
    /// keyword that has no cell takes that of the token that it stands for.
    pub rows: List<RowId, Vec<(TokenId, Choice)>>,
    /// The choices that take more than the next token.
    pub decisions: List<DecisionId, Decision>,
    /// The cells that several productions claim, by row and then token.
    pub contested: Vec<ContestedCell>,
    /// The `when` and `lookahead` marks, and the places in `greedy` marks, that settled a cell.
    pub marks_in_use: HashSet<Span>,
    /// The steps of lookahead that it took to fill.
    pub work: usize,
}

/// The productions of one row that may take each token.
type Claims = BTreeMap<TokenId, Vec<ProductionId>>;

impl Table {
    /// Fills the table, unless that passes a limit.
    pub fn new(grammar: &Grammar, bnf: &Bnf, sets: &Sets) -> Result<Self, Diagnostic> {
        let (mut table, mut settler) = (Self::default(), Settler::new(grammar, bnf, sets));
        let mut entries = 0;
        for (id, row) in bnf.rows.entries() {
            let place = grammar.rules[row.rule].name.span;
            let claims = claims(row, sets, &settler);
            entries += claims.values().map(Vec::len).sum::<usize>();
            if entries > limits::TABLE_ENTRIES {
                return Err(catalogue::too_large(place, "table entries", limits::TABLE_ENTRIES));
            }
            if let Err(TooMuchWork) = table.fill(id, &claims, &mut settler) {
                return Err(settler.too_much_work(place));
            }
            if settler.decisions.len() > limits::DECISIONS {
                return Err(catalogue::too_large(place, "states of lookahead", limits::DECISIONS));
            }
        }
        table.work = settler.work();
        table.decisions = settler.decisions.into_used(&mut table.rows);
        table.marks_in_use = settler.marks_in_use;
        Ok(table)
    }

    /// A table for `bnf` with no cell filled.
    pub fn empty(bnf: &Bnf) -> Self {
        Self { rows: bnf.rows.map(|_| Vec::new()), ..Self::default() }
    }

    fn fill(
        &mut self,
        row: RowId,
        claims: &Claims,
        settler: &mut Settler<'_>,
    ) -> Result<(), TooMuchWork> {
        let (mut cells, mut contested) = (BTreeMap::new(), BTreeMap::new());
        for (&token, rivals) in claims {
            let first = Choice::Production(rivals[0]);
            let outcome = match rivals.len() {
                1 => Outcome::Settled(first),
                _ => settler.settle(row, token, rivals)?,
            };
            match outcome {
                Outcome::Empty => {}
                Outcome::Settled(choice) => cells.extend([(token, choice)]),
                Outcome::Contested { cell, as_name } => {
                    cells.insert(token, first);
                    contested.insert(token, (cell, as_name));
                }
            }
        }

        // A keyword needs neither a cell nor a conflict that only repeats its name's.
        let name_of = |token| settler.keywords.name_of(token);
        let is_own = |&(token, choice): &(TokenId, Choice)| {
            contested.contains_key(&token)
                || name_of(token).is_none_or(|name| cells.get(&name) != Some(&choice))
        };
        self.rows
            .push(cells.iter().map(|(&token, &choice)| (token, choice)).filter(is_own).collect());
        for (cell, as_name) in contested.values() {
            if !(*as_name && name_of(cell.token).is_some_and(|name| contested.contains_key(&name)))
            {
                self.contested.push(cell.clone());
            }
        }
        Ok(())
    }

    /// The cell for `row` and `token`.
    pub fn get(&self, row: RowId, token: TokenId) -> Option<Choice> {
        let cells = &self.rows[row];
        cells.binary_search_by_key(&token, |cell| cell.0).ok().map(|position| cells[position].1)
    }
}

/// The claims on the cells of `row`. A soft keyword has those on its name too, and is left out if
/// it is sure to go the way of its name.
fn claims(row: &Row, sets: &Sets, settler: &Settler<'_>) -> Claims {
    let mut claims = Claims::new();
    for &production in &row.productions {
        for token in sets.select[production].iter() {
            claims.entry(token).or_default().push(production);
        }
    }
    let contested = claims.iter().filter(|(_, rivals)| rivals.len() > 1);
    let excluded = contested.flat_map(|(&name, _)| settler.keywords.excluded_from(name));
    for token in distinct(excluded.chain(claims.keys().copied())) {
        let as_name = settler.keywords.name_of(token).and_then(|name| claims.get(&name).cloned());
        let rivals = claims.entry(token).or_default();
        rivals.extend(as_name.into_iter().flatten());
        rivals.sort();
        rivals.dedup();
    }
    claims
}
