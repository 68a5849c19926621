//! The whole derivation behind one side of a search, checked against the grammar's marks.

use std::collections::VecDeque;
use std::ops::{Range, RangeInclusive};

use crate::analysis::Analysis;
use crate::bnf::{Instruction, NOT_AN_OPERATOR, RowKind, Site, Symbol};
use crate::explain::Context;
use crate::explain::simulate::with_floors;
use crate::util::index::{ProductionId, RowId, TokenId};
use crate::util::span::Span;

/// A derivation with more steps than this is too long to show.
const STEPS: usize = 2_000;
/// In how many places of its row a production is looked for, and with how many derivations.
const PLACES_TRIED: usize = 6;
const DERIVATIONS_TRIED: usize = 12;

/// How an input goes on from a contested cell under one rival.
#[derive(Clone, Debug)]
pub struct Reading {
    /// The rival.
    pub rival: ProductionId,
    /// The rest of the input, from the contested token on.
    pub after: Vec<TokenId>,
    /// Each production of the derivation with the tokens that it matches, outer ones first.
    pub nodes: Vec<(ProductionId, Range<usize>)>,
    /// The outermost symbol that begins at the cell and matches the contested token.
    pub taker: Option<Span>,
}

/// Who chooses the production of a row.
#[derive(Clone, Copy)]
enum Guide {
    Shortest,
    /// The site at this position of the path.
    Path(usize),
    Search,
}

enum Task {
    Match { symbol: Symbol, floor: u8, guide: Guide, span: Option<Span> },
    Close(usize),
}

impl Context<'_> {
    /// The tokens along `path` from `entry`, and the reading that `choices` give from there: a
    /// production for each row in turn, or none for its shortest string.
    pub(super) fn replay(
        &self,
        entry: RowId,
        path: &[Site],
        choices: &[Option<ProductionId>],
    ) -> Option<(Vec<TokenId>, Reading)> {
        let (bnf, sets) = (&self.analysis.bnf, &self.analysis.sets);
        let inside = |position: usize| position.checked_sub(1).map_or(Guide::Search, Guide::Path);
        let (symbol, guide) = (Symbol::Row(entry), inside(path.len()));
        let mut tasks = vec![Task::Match { symbol, floor: 0, guide, span: None }];
        let (mut tokens, mut nodes, mut floors) = (Vec::new(), Vec::new(), Vec::new());
        let (rival, mut choices) = ((*choices.first()?)?, choices.iter());
        // Where the cell is, and each symbol that begins there with its node, unless it is a token.
        let (mut cell, mut takers) = (None, Vec::new());
        while let Some(task) = tasks.pop() {
            let (symbol, floor, guide, span) = match task {
                Task::Match { symbol, floor, guide, span } => (symbol, floor, guide, span),
                Task::Close(node) => {
                    let (_, range): &mut (_, Range<usize>) = &mut nodes[node];
                    range.end = tokens.len();
                    continue;
                }
            };
            if cell == Some(tokens.len()) {
                takers.extend(span.map(|span| (span, symbol.row().map(|_| nodes.len()))));
            }
            let row = match symbol {
                Symbol::Row(row) if nodes.len() < STEPS => row,
                Symbol::Row(_) => return None,
                Symbol::Token(token) => {
                    tokens.push(token);
                    continue;
                }
            };
            let chosen = match guide {
                Guide::Shortest => None,
                Guide::Path(position) => Some(path[position].production),
                Guide::Search => {
                    cell.get_or_insert(tokens.len());
                    choices.next().copied().flatten()
                }
            };
            let id = chosen.or(sets.shortest[row].map(|shortest| shortest.production))?;
            tasks.push(Task::Close(nodes.len()));
            nodes.push((id, tokens.len()..tokens.len()));
            floors.push(floor);
            let production = &bnf.productions[id];
            let symbols = Vec::from_iter(with_floors(self.analysis, production, floor));
            for (at, &(symbol, floor)) in symbols.iter().enumerate().rev() {
                let guide = match guide {
                    Guide::Path(position) if at == path[position].position => inside(position),
                    Guide::Path(position) if at < path[position].position => Guide::Shortest,
                    _ if chosen.is_none() => Guide::Shortest,
                    _ => Guide::Search,
                };
                let is_written = symbol.row().is_none_or(|row| self.is_written(row));
                let span = is_written.then_some(production.symbol_spans[at]);
                tasks.push(Task::Match { symbol, floor, guide, span });
            }
        }

        let input = [&tokens[..], &[self.grammar.lexicon.end]].concat();
        let takes = |(_, node): &(_, Option<usize>)| node.is_none_or(|it| !nodes[it].1.is_empty());
        let (taker, after) = (takers.into_iter().find(takes), tokens.split_off(cell?));
        let taker = taker.map(|(span, _)| span);
        self.obeys_marks(&nodes, &floors, &input)
            .then_some((tokens, Reading { rival, after, nodes, taker }))
    }

    /// Whether the parser takes `production` in one of a few short inputs.
    pub(in crate::explain) fn is_seen_to_match(&self, production: ProductionId) -> bool {
        let productions = &self.analysis.bnf.productions;
        let row = productions[production].row;
        let places = self.examples().users(row).iter().take(PLACES_TRIED);
        let places = places.map(|&site| (productions[site.production].row, vec![site]));
        let derivations = self.derivations(production);
        std::iter::once((row, Vec::new())).chain(places).any(|(outermost, mut path)| {
            let Some(entry) = self.examples().complete(outermost, &mut path) else { return false };
            derivations.iter().any(|choices| self.replay(entry, &path, choices).is_some())
        })
    }

    /// The shortest derivation from `production`, and some that stray from it at few rows. Those
    /// only help where a choice looks ahead.
    fn derivations(&self, production: ProductionId) -> Vec<Vec<Option<ProductionId>>> {
        let Analysis { bnf, sets, table } = self.analysis;
        let rows_of = |id: ProductionId| bnf.productions[id].rows();
        let mut found = vec![vec![Some(production)]];
        let mut pending = VecDeque::from([(found[0].clone(), Vec::from_iter(rows_of(production)))]);
        let is_wanted =
            |found: &Vec<_>| found.len() < DERIVATIONS_TRIED && !table.decisions.is_empty();
        for _ in 0..STEPS {
            let Some((choices, rows)) = pending.pop_front().filter(|_| is_wanted(&found)) else {
                break;
            };
            let Some((&row, rest)) = rows.split_first() else { continue };
            pending.push_back(([&choices[..], &[None]].concat(), rest.to_vec()));
            for &way in &bnf.rows[row].productions {
                let choices = [&choices[..], &[Some(way)]].concat();
                let is_shortest = sets.shortest[row].is_some_and(|it| it.production == way);
                found.extend((!is_shortest).then(|| choices.clone()));
                pending.push_back((choices, rows_of(way).chain(rest.iter().copied()).collect()));
            }
        }
        found.truncate(DERIVATIONS_TRIED);
        found
    }

    /// Whether the parser could make this derivation, given the right rival in each contested cell.
    fn obeys_marks(
        &self,
        nodes: &[(ProductionId, Range<usize>)],
        floors: &[u8],
        input: &[TokenId],
    ) -> bool {
        let productions = &self.analysis.bnf.productions;
        // Where operators of these powers cannot be taken: an operand has just passed them by, or
        // one that is `nonassoc` has just ended.
        let mut passed: Vec<(usize, RowId, RangeInclusive<u8>)> = Vec::new();
        let mut refusing = Vec::new();
        nodes.iter().zip(floors).all(|((id, range), &floor)| {
            let production = &productions[*id];
            let (row, power) = (production.row, production.power);
            let is_operators = self.row(row).kind == RowKind::Operators;
            if is_operators && production.symbols.is_empty() && floor > 0 {
                passed.push((range.start, row, floor..=NOT_AN_OPERATOR - 1));
            }
            // The last row of an operator is the next operator, and ends where it does.
            if is_operators && refusing.contains(&(range.end, row, floor, power)) {
                return false;
            }
            for instruction in &production.instructions {
                if let Instruction::Refuse { row, power } = *instruction {
                    refusing.push((range.end, row, floor, power));
                }
            }
            !passed.iter().any(|it| (it.0, it.1) == (range.start, row) && it.2.contains(&power))
                && self.ways(row, floor, &input[range.start..]).contains(id)
        })
    }
}
