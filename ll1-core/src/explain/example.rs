//! The shortest input that brings the parser to a contested cell, and how each rival goes on.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet, VecDeque};

use crate::analysis::Analysis;
use crate::bnf::{Site, Symbol};
use crate::sets::length_of;
use crate::table::ContestedCell;
use crate::util::index::{List, ProductionId, RowId, TokenId};

/// A shortest string can be exponentially long. Past this many tokens it is cut off.
const LONGEST: usize = 10_000;

/// The way to a contested cell.
#[derive(Clone, Debug)]
pub struct Example {
    /// The entry rule to start from.
    pub entry: RowId,
    /// The tokens read before the parser has to choose.
    pub before: Vec<TokenId>,
    /// The next token then.
    pub token: TokenId,
    /// Where the cell's row stands, where the row of that production stands, and so on outwards.
    pub path: Vec<Site>,
    /// If a rival leaves the token to what follows, how many sites of the path lie inside the one
    /// that it follows; all of them if it is the end of input.
    pub follows_at: Option<usize>,
}

/// Finds examples. Making one is a search of the whole grammar, so that using it is not.
pub struct Examples<'a> {
    analysis: &'a Analysis,
    end: TokenId,
    users: List<RowId, Vec<Site>>,
    /// For each symbol that an input can get to, the fewest tokens before it in its production.
    lengths_before: List<ProductionId, Vec<u64>>,
    /// For each row, the fewest tokens read before it and the site that has it there.
    approach: List<RowId, Option<(u64, Option<Site>)>>,
}

impl<'a> Examples<'a> {
    /// Finds the shortest way from an entry rule to every row (Dijkstra's algorithm).
    pub fn new(analysis: &'a Analysis, end: TokenId) -> Self {
        let Analysis { bnf, sets, .. } = analysis;
        let lengths_before = bnf.productions.map(|production| {
            let mut symbols = production.symbols.chunks(1);
            let next = |before: &u64| {
                Some(before.saturating_add(length_of(&sets.shortest, symbols.next()?)?))
            };
            std::iter::successors(Some(0), next).collect()
        });
        let mut approach = bnf.rows.map(|_| None);
        let mut pending: BinaryHeap<_> =
            bnf.entries.iter().map(|&entry| Reverse((0_u64, None, entry))).collect();
        while let Some(Reverse((distance, site, row))) = pending.pop() {
            if approach[row].is_some() {
                continue;
            }
            approach[row] = Some((distance, site));
            for &production in &bnf.rows[row].productions {
                let symbols = bnf.productions[production].symbols.iter();
                for (position, (symbol, &before)) in
                    symbols.zip(&lengths_before[production]).enumerate()
                {
                    let (distance, site) =
                        (distance.saturating_add(before), Site { production, position });
                    pending.extend(symbol.row().map(|next| Reverse((distance, Some(site), next))));
                }
            }
        }
        Self { analysis, end, users: bnf.users(), lengths_before, approach }
    }

    /// The fewest tokens that are read before `row`.
    pub fn distance(&self, row: RowId) -> Option<u64> {
        self.approach[row].map(|(distance, _)| distance)
    }

    /// Where `row` stands.
    pub(super) fn users(&self, row: RowId) -> &[Site] {
        &self.users[row]
    }

    /// The fewest tokens before `site` in its production, if an input can get past those.
    pub(super) fn length_before(&self, site: Site) -> Option<u64> {
        self.lengths_before[site.production].get(site.position).copied()
    }

    /// Completes `path`, which ends in `row`, by the shortest way from an entry rule, and gives
    /// that rule.
    pub(super) fn complete(&self, mut row: RowId, path: &mut Vec<Site>) -> Option<RowId> {
        while let (_, Some(site)) = self.approach[row]? {
            path.push(site);
            row = self.analysis.bnf.productions[site.production].row;
        }
        Some(row)
    }

    /// A shortest example for any of `cells`, which lie in one row. There is none if no input
    /// gets there.
    pub fn find(&self, cells: &[ContestedCell]) -> Option<Example> {
        let row = cells[0].row;
        match cells.iter().find(|cell| cell.consuming.len() > 1) {
            Some(cell) => self.example(row, Vec::new(), cell.token, None),
            None => self.followed_by(row, &cells.iter().map(|cell| cell.token).collect::<Vec<_>>()),
        }
    }

    /// Searches outwards from `row`, through the rows that it can end, for the nearest place where
    /// one of `tokens` really follows. FOLLOW alone would not say where that is.
    fn followed_by(&self, row: RowId, tokens: &[TokenId]) -> Option<Example> {
        let Analysis { bnf, sets, .. } = self.analysis;
        let mut inner: HashMap<RowId, Option<Site>> = HashMap::new();
        let mut pending = BinaryHeap::from([Reverse((0_u64, row, None))]);
        let mut best: Option<(u64, RowId, Option<Site>, TokenId)> = None;
        while let Some(Reverse((inside, outer, via))) = pending.pop() {
            if inner.contains_key(&outer) || best.is_some_and(|(length, ..)| length <= inside) {
                continue;
            }
            inner.insert(outer, via);
            if self.approach[outer] == Some((0, None)) && tokens.contains(&self.end) {
                best = Some((inside, outer, None, self.end));
            }
            for &site in &self.users[outer] {
                let production = &bnf.productions[site.production];
                let before = self.length_before(site);
                let Some((before, outside)) = before.zip(self.distance(production.row)) else {
                    continue;
                };
                let (inside, after) =
                    (inside.saturating_add(before), production.unsettled_after(site.position));
                let length = inside.saturating_add(outside);
                if best.is_none_or(|(shortest, ..)| length < shortest)
                    && let Some(&token) = tokens.iter().find(|&&token| sets.can_begin(after, token))
                {
                    best = Some((length, outer, Some(site), token));
                }
                if sets.can_be_empty(after) {
                    pending.push(Reverse((inside, production.row, Some(site))));
                }
            }
        }

        let (_, outer, source, token) = best?;
        let inwards = |site: &Site| inner[&self.row_at(*site)?];
        let mut path: Vec<_> = std::iter::successors(inner[&outer], inwards).collect();
        path.reverse();
        let follows_at = Some(path.len());
        path.extend(source);
        let outermost = source.map_or(outer, |site| bnf.productions[site.production].row);
        self.example(outermost, path, token, follows_at)
    }

    fn row_at(&self, site: Site) -> Option<RowId> {
        self.analysis.bnf.productions[site.production].symbols[site.position].row()
    }

    fn example(
        &self,
        row: RowId,
        mut path: Vec<Site>,
        token: TokenId,
        follows_at: Option<usize>,
    ) -> Option<Example> {
        let productions = &self.analysis.bnf.productions;
        let entry = self.complete(row, &mut path)?;
        let mut before = Vec::new();
        for site in path.iter().rev() {
            self.write_shortest(
                &productions[site.production].symbols[..site.position],
                &mut before,
            );
        }
        Some(Example { entry, before, token, path, follows_at })
    }

    /// The rest of a whole input, from the contested token on, if the parser chose `rival`.
    pub fn continuation(&self, example: &Example, rival: ProductionId) -> Vec<TokenId> {
        let productions = &self.analysis.bnf.productions;
        let mut rests: Vec<&[Symbol]> = vec![&productions[rival].symbols];
        let mut start = 0;
        for site in &example.path {
            rests.push(&productions[site.production].symbols[site.position + 1..]);
        }
        if !self.analysis.sets.can_begin(rests[0], example.token) {
            start = 1 + example.follows_at.unwrap_or_default();
        }
        let mut tokens = Vec::new();
        if let Some((first, later)) = rests[start..].split_first() {
            let way = self.way_to_first(first, example.token);
            tokens.extend((!way.is_empty()).then_some(example.token));
            way.iter().rev().for_each(|step| self.write_shortest(&step[1..], &mut tokens));
            later.iter().for_each(|rest| self.write_shortest(rest, &mut tokens));
        }
        tokens
    }

    /// The site that the token of `example` follows, and the position of the symbol that it begins.
    pub fn follower(&self, example: &Example) -> Option<(Site, usize)> {
        let site = *example.path.get(example.follows_at?)?;
        let symbols = &self.analysis.bnf.productions[site.production].symbols;
        let can_begin =
            |&at: &usize| self.analysis.sets.can_begin(&symbols[at..=at], example.token);
        Some((site, (site.position + 1..symbols.len()).find(can_begin)?))
    }

    /// An entry rule and a whole input, end included, that needs the rival that ends.
    pub fn input_that_ends(&self, cell: &ContestedCell) -> Option<(RowId, Vec<TokenId>)> {
        let example = self.followed_by(cell.row, &[cell.token])?;
        let rest = self.continuation(&example, *cell.ending.first()?);
        Some((example.entry, [&example.before[..], &rest, &[self.end]].concat()))
    }

    /// A short way down from `symbols` to `token` as their first token. Each step is the rest of a
    /// right side, from the symbol that holds the token on; the last begins with the token itself.
    pub fn way_to_first(&self, symbols: &'a [Symbol], token: TokenId) -> Vec<&'a [Symbol]> {
        let Analysis { bnf, sets, .. } = self.analysis;
        // A breadth-first search, in which each step knows the step that it is in.
        let mut steps: Vec<(&[Symbol], Option<usize>)> = Vec::new();
        let mut seen = HashSet::new();
        let mut pending = VecDeque::from([(symbols, None)]);
        while let Some((symbols, outer)) = pending.pop_front() {
            for (position, &symbol) in sets.leading(symbols).iter().enumerate() {
                if !sets.can_begin(&[symbol], token) {
                    continue;
                }
                steps.push((&symbols[position..], outer));
                let step = Some(steps.len() - 1);
                let Symbol::Row(row) = symbol else {
                    let outwards = std::iter::successors(step, |&step| steps[step].1);
                    let mut way: Vec<_> = outwards.map(|step| steps[step].0).collect();
                    way.reverse();
                    return way;
                };
                if seen.insert(row) {
                    let productions = bnf.rows[row].productions.iter();
                    let mut sides: Vec<_> =
                        productions.map(|&id| &*bnf.productions[id].symbols).collect();
                    sides.sort_by_key(|side| length_of(&sets.shortest, side).unwrap_or(u64::MAX));
                    pending.extend(sides.into_iter().map(|side| (side, step)));
                }
            }
        }
        Vec::new()
    }

    fn write_shortest(&self, symbols: &[Symbol], output: &mut Vec<TokenId>) {
        let Analysis { bnf, sets, .. } = self.analysis;
        let mut pending: Vec<_> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = pending.pop().filter(|_| output.len() < LONGEST) {
            match symbol {
                Symbol::Token(token) => output.push(token),
                Symbol::Row(row) => {
                    let shortest = sets.shortest[row].filter(|shortest| shortest.length > 0);
                    let symbols = shortest.map(|found| &bnf.productions[found.production].symbols);
                    pending.extend(symbols.into_iter().flatten().rev());
                }
            }
        }
    }
}
