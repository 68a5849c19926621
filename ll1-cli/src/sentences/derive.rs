//! Random derivations of bounded size.

use fastrand::Rng;
use ll1_core::bnf::{Bnf, Symbol};
use ll1_core::util::index::{List, ProductionId, RowId, TokenId};

use crate::subject::Subject;

/// Rules that match nothing can take exponentially many steps to do so.
const MOST_STEPS: usize = 20_000_000;

pub(super) struct Deriver<'a> {
    bnf: &'a Bnf,
    start: RowId,
    /// The fewest tokens that each row and each production derives, if it derives any.
    rows: List<RowId, Option<u64>>,
    productions: List<ProductionId, Option<u64>>,
}

impl<'a> Deriver<'a> {
    /// A deriver of the sentences that have none of the `avoided` tokens.
    pub fn new(subject: &'a Subject, avoided: &[TokenId]) -> Self {
        let bnf = &subject.analysis.bnf;
        let (mut rows, mut productions) = (bnf.rows.map(|_| None), bnf.productions.map(|_| None));
        let (users, mut pending) = (bnf.users(), Vec::from_iter(bnf.productions.ids()));
        while let Some(id) = pending.pop() {
            let (row, symbols) = (bnf.productions[id].row, &bnf.productions[id].symbols);
            productions[id] = symbols.iter().try_fold(0_u64, |sum, symbol| match *symbol {
                Symbol::Token(token) => (!avoided.contains(&token)).then(|| sum.saturating_add(1)),
                Symbol::Row(inner) => Some(sum.saturating_add(rows[inner]?)),
            });
            if productions[id].is_some_and(|length| rows[row].is_none_or(|known| length < known)) {
                rows[row] = productions[id];
                pending.extend(users[row].iter().map(|site| site.production));
            }
        }
        Self { bnf, start: subject.start().into(), rows, productions }
    }

    pub fn shortest(&self) -> Option<u64> {
        self.rows[self.start]
    }

    /// At most `size` tokens, or as few as there can be. There are none if that takes too long.
    ///
    /// Each row on the stack has a share of the tokens beyond the fewest possible, so that a
    /// sentence does not spend them all at its left end. What a row leaves goes to the next.
    pub fn derive(&self, size: u64, random: &mut Rng) -> Option<Vec<TokenId>> {
        let (mut tokens, mut spare) = (Vec::new(), size.saturating_sub(self.shortest()?));
        let mut stack = vec![(Symbol::Row(self.start), 0)];
        for _ in 0..MOST_STEPS {
            let Some((symbol, share)) = stack.pop() else { return Some(tokens) };
            spare += share;
            let row = match symbol {
                Symbol::Row(row) => row,
                Symbol::Token(token) => {
                    tokens.push(token);
                    continue;
                }
            };
            let (production, extra) = self.choose(row, spare, random)?;
            let production = &self.bnf.productions[production];
            spare -= extra;
            let mut rows_left = production.rows().count() as u64;
            for &symbol in production.symbols.iter().rev() {
                let mut share = 0;
                if symbol.row().is_some() {
                    share = random.u64(0..=(2 * spare / rows_left).min(spare));
                    (spare, rows_left) = (spare - share, rows_left - 1);
                }
                stack.push((symbol, share));
            }
        }
        None
    }

    /// A production that fits, and how many spare tokens it takes. The more there are to spare,
    /// the likelier is one that can use them.
    fn choose(&self, row: RowId, spare: u64, random: &mut Rng) -> Option<(ProductionId, u64)> {
        let (mut chosen, mut total) = (None, 0);
        for &production in &self.bnf.rows[row].productions {
            let Some(length) = self.productions[production] else { continue };
            let extra = length - self.rows[row]?;
            if extra <= spare {
                let can_grow = self.bnf.productions[production].rows().next().is_some();
                let weight = if can_grow { 2 + spare } else { 2 };
                total += weight;
                if random.u64(0..total) < weight {
                    chosen = Some((production, extra));
                }
            }
        }
        chosen
    }
}
