//! Productions that the marks keep from ever matching.
//!
//! Where `greedy` or an operator takes a token, the row cannot end before it: the token is *barred*
//! there. The bars that hold however a row is matched are found bottom-up, and those that hold
//! wherever it begins, top-down. A production that needs a barred token can never match. All else
//! is taken to be possible, so nothing that can match is reported.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::simulate::{ways, with_floors};
use crate::analysis::Analysis;
use crate::bnf::{Production, RowKind, Site, Symbol};
use crate::model::Grammar;
use crate::sets::{self, RowSets};
use crate::util::index::{List, ProductionId, RowId, TokenId};
use crate::util::token_set::TokenSet;

/// A production that can never match.
#[derive(Clone, Debug)]
pub(super) struct Unmatchable {
    /// Which.
    pub production: ProductionId,
    /// The position of the symbol that it cannot get to, or its length if it cannot end.
    pub position: usize,
    /// A token that it needs there. There is none for an operator that every use is `above`.
    pub token: Option<TokenId>,
    /// The rows that may have taken that token first, as a `greedy` mark tells them to.
    pub takers: Vec<RowId>,
}

/// The tokens that are barred at a point, or none if no way leads there.
type Bars = Option<TokenSet>;

/// The bars after some symbols.
#[derive(Clone, Default, PartialEq)]
struct Exit {
    /// If they matched nothing.
    empty: Bars,
    /// If they matched a token.
    consumed: Bars,
}

/// A row with a floor.
struct Node {
    ways: Vec<Way>,
    users: Vec<usize>,
    entry: Bars,
    exit: Exit,
}

/// A production of a node.
struct Way {
    production: ProductionId,
    /// The tokens on which another is taken instead.
    lost: TokenSet,
    /// The node of each symbol that is a row.
    nodes: Vec<Option<usize>>,
}

struct Flow<'a> {
    analysis: &'a Analysis,
    nodes: Vec<Node>,
}

/// What to make of a `greedy` row that looks ahead, and so may still end before its token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Doubt {
    /// It can, so all that is found is certain.
    Acquits,
    /// It cannot, so what is found may have a way after all.
    Convicts,
}

/// Finds them, in the order of the productions.
pub(super) fn unmatchable(
    grammar: &Grammar,
    analysis: &Analysis,
    doubt: Doubt,
) -> Vec<Unmatchable> {
    let mut is_marked = analysis.bnf.rows.iter().any(|row| !row.greedy.is_empty());
    for alternative in grammar.rules.iter().flat_map(|rule| &rule.alternatives) {
        alternative.walk(&mut |item| is_marked |= item.above.is_some());
    }
    if !is_marked {
        return Vec::new();
    }
    let Analysis { bnf, sets, .. } = analysis;
    let mut flow = Flow::new(analysis, doubt);
    flow.find_exits();
    flow.find_entries();

    let follow = sets::follow(bnf, sets, grammar.lexicon.end);
    let mut can_match = bnf.productions.map(|_| false);
    let mut obstacles = bnf.productions.map(|_| None);
    for node in &flow.nodes {
        for way in &node.ways {
            match flow.obstacle(node, way, &follow) {
                None => can_match[way.production] = true,
                obstacle => obstacles[way.production] = obstacle,
            }
        }
    }
    let users = bnf.users();
    let describe = |production: ProductionId| {
        let Production { row, symbols, .. } = &bnf.productions[production];
        // If what a list holds can match, it is no fault that it only ever does so once.
        if bnf.rows[*row].kind == RowKind::MoreElements && !symbols.is_empty() {
            return None;
        }
        // The parts of an operator that is never taken are not at fault themselves.
        let is_operator = bnf.rows[*row].kind == RowKind::Operators;
        let unused = is_operator.then_some((0, None));
        let (position, token) = obstacles[production].map(|(at, it)| (at, Some(it))).or(unused)?;
        let site = Site { production, position };
        let takers = token.map(|token| takers(analysis, &users, site, token)).unwrap_or_default();
        Some(Unmatchable { production, position, token, takers })
    };
    // Factoring lowers an alternative once for each rule that shares its beginning.
    let written = |id: ProductionId| {
        let Production { row, spans, symbols, .. } = &bnf.productions[id];
        (bnf.rows[*row].kind as u8, spans, symbols.is_empty())
    };
    let reachable = bnf.productions.ids().filter(|&id| sets.reachable[bnf.productions[id].row]);
    let matching: HashSet<_> = reachable.clone().filter(|&id| can_match[id]).map(written).collect();
    reachable.filter(|&id| !matching.contains(&written(id))).filter_map(describe).collect()
}

impl<'a> Flow<'a> {
    /// The first nodes are those of the entry rules.
    fn new(analysis: &'a Analysis, doubt: Doubt) -> Self {
        let bnf = &analysis.bnf;
        let mut keys = Vec::from_iter(bnf.entries.iter().map(|&entry| (entry, 0)));
        let mut numbers: HashMap<_, _> = keys.iter().copied().zip(0..).collect();
        let mut nodes = Vec::new();
        while let Some(&(row, floor)) = keys.get(nodes.len()) {
            let mut ways = Vec::new();
            let contested = marked_tokens(analysis, row, floor, doubt);
            for &production in &bnf.rows[row].productions {
                let right_side = &bnf.productions[production];
                if right_side.power < floor {
                    continue;
                }
                let mut number = |key| {
                    *numbers.entry(key).or_insert_with(|| {
                        keys.push(key);
                        keys.len() - 1
                    })
                };
                let symbols = with_floors(analysis, right_side, floor);
                let nodes = symbols.map(|(symbol, floor)| Some(number((symbol.row()?, floor))));
                let lost = contested.iter().filter(|(_, ways)| !ways.contains(&production));
                let lost = lost.map(|&(token, _)| token).collect();
                ways.push(Way { production, lost, nodes: nodes.collect() });
            }
            nodes.push(Node { ways, users: Vec::new(), entry: None, exit: Exit::default() });
        }
        for user in 0..nodes.len() {
            let used = nodes[user].ways.iter().flat_map(|way| way.nodes.iter().flatten().copied());
            BTreeSet::from_iter(used).into_iter().for_each(|used| nodes[used].users.push(user));
        }
        Self { analysis, nodes }
    }

    fn find_exits(&mut self) {
        // Later nodes lie deeper, so few have to be visited twice.
        let mut pending = BTreeSet::from_iter(0..self.nodes.len());
        while let Some(number) = pending.pop_last() {
            let mut exit = Exit::default();
            for way in &self.nodes[number].ways {
                let start = Exit { empty: Some(way.lost.clone()), consumed: None };
                let end = way.nodes.iter().fold(start, |before, &node| self.step(&before, node));
                exit.empty = either(exit.empty, end.empty);
                exit.consumed = either(exit.consumed, end.consumed);
            }
            if exit != self.nodes[number].exit {
                self.nodes[number].exit = exit;
                pending.extend(&self.nodes[number].users);
            }
        }
    }

    fn find_entries(&mut self) {
        let mut pending = BTreeSet::from_iter(0..self.analysis.bnf.entries.len());
        pending.iter().for_each(|&entry| self.nodes[entry].entry = Some(TokenSet::default()));
        while let Some(number) = pending.pop_first() {
            let (node, mut found) = (&self.nodes[number], Vec::new());
            for way in &node.ways {
                let points = way.nodes.iter().zip(self.bars_along(node, way));
                found.extend(points.filter_map(|(&inner, bars)| Some((inner?, bars))));
            }
            for (inner, bars) in found {
                let entry = either(self.nodes[inner].entry.clone(), bars);
                if entry != self.nodes[inner].entry {
                    self.nodes[inner].entry = entry;
                    pending.insert(inner);
                }
            }
        }
    }

    /// The bars after one more symbol: the row of `node`, or else a token.
    fn step(&self, before: &Exit, node: Option<usize>) -> Exit {
        let is_reached = before.empty.is_some() || before.consumed.is_some();
        let Some(Node { exit, .. }) = node.map(|node| &self.nodes[node]) else {
            return Exit { empty: None, consumed: is_reached.then(TokenSet::default) };
        };
        let consumed = exit.consumed.clone().filter(|_| is_reached);
        Exit {
            empty: both(&before.empty, &exit.empty),
            consumed: either(consumed, both(&before.consumed, &exit.empty)),
        }
    }

    /// The bars before each symbol of `way`, and after the last.
    fn bars_along(&self, node: &Node, way: &Way) -> Vec<Bars> {
        let mut point = Exit { empty: None, consumed: both(&node.entry, &Some(way.lost.clone())) };
        let mut bars = Vec::new();
        for &inner in &way.nodes {
            let next = self.step(&point, inner);
            bars.push(std::mem::replace(&mut point, next).consumed);
        }
        bars.push(point.consumed);
        bars
    }

    /// The first position in `way` where all the tokens that it needs are barred, and one of them.
    fn obstacle(&self, node: &Node, way: &Way, follow: &RowSets) -> Option<(usize, TokenId)> {
        let Analysis { bnf, sets, .. } = self.analysis;
        let production = &bnf.productions[way.production];
        self.bars_along(node, way).into_iter().enumerate().find_map(|(position, bars)| {
            let (bars, rest) = (bars.filter(|it| !it.is_empty())?, &production.symbols[position..]);
            let mut needed = sets.first_of(rest);
            if sets.can_be_empty(rest) {
                needed.add_all(&follow[production.row]);
            }
            let token = needed.iter().next()?;
            needed.iter().all(|token| bars.contains(token)).then_some((position, token))
        })
    }
}

/// The tokens on which a mark chooses for `row`, each with the ways that stay open.
fn marked_tokens(
    analysis: &Analysis,
    row: RowId,
    floor: u8,
    doubt: Doubt,
) -> Vec<(TokenId, Vec<ProductionId>)> {
    let Analysis { bnf, sets, .. } = analysis;
    let tokens: TokenSet = match bnf.rows[row].kind {
        RowKind::Operators => sets.first[row].clone(),
        _ => bnf.rows[row].greedy.iter().map(|&(token, _)| token).collect(),
    };
    let taken = tokens.iter().filter(|&token| sets.first[row].contains(token));
    let open_ways = |token| {
        let mut ways = ways(analysis, row, floor, &[token]);
        let consumes = |way: &ProductionId| sets.can_begin(&bnf.productions[*way].symbols, token);
        let is_greedy = bnf.rows[row].greedy.iter().any(|&(named, _)| named == token);
        if doubt == Doubt::Convicts && is_greedy && ways.iter().any(consumes) {
            ways.retain(consumes);
        }
        (token, ways)
    };
    taken.map(open_ways).collect()
}

/// The bars where two ways meet.
fn either(one: Bars, other: Bars) -> Bars {
    match (one, other) {
        (Some(one), Some(other)) => Some(one.iter().filter(|&it| other.contains(it)).collect()),
        (one, other) => one.or(other),
    }
}

/// The bars after two stretches, of which the second matches nothing.
fn both(first: &Bars, second: &Bars) -> Bars {
    let (first, second) = first.as_ref().zip(second.as_ref())?;
    let mut bars = first.clone();
    bars.add_all(second);
    Some(bars)
}

/// The rows that are greedy for `token`, and that choose at `site` or can end just before it.
fn takers(
    Analysis { bnf, sets, .. }: &Analysis,
    users: &List<RowId, Vec<Site>>,
    site: Site,
    token: TokenId,
) -> Vec<RowId> {
    let mut ends_before = bnf.rows.map(|_| false);
    let mut begins_here = bnf.rows.map(|_| false);
    // Each site, with whether what can come before its production counts too.
    let mut pending = vec![(site, true)];
    while let Some((Site { production, position }, looks_outside)) = pending.pop() {
        let production = &bnf.productions[production];
        let before = &production.symbols[..position];
        let last = (0..position).rev().take_while(|&at| sets.can_be_empty(&before[at + 1..]));
        for row in last.map(|at| before[at]).filter_map(Symbol::row) {
            if !std::mem::replace(&mut ends_before[row], true) {
                pending.extend(bnf.rows[row].productions.iter().map(|&production| {
                    (
                        Site { production, position: bnf.productions[production].symbols.len() },
                        false,
                    )
                }));
            }
        }
        if looks_outside
            && sets.can_be_empty(before)
            && !std::mem::replace(&mut begins_here[production.row], true)
        {
            pending.extend(users[production.row].iter().map(|&site| (site, true)));
        }
    }
    let takes = |row: RowId| {
        sets.nullable[row]
            && sets.first[row].contains(token)
            && bnf.rows[row].greedy.iter().any(|&(named, _)| named == token)
    };
    bnf.rows.ids().filter(|&row| (ends_before[row] || begins_here[row]) && takes(row)).collect()
}
