//! What the table can do, without a runtime. A contested cell or a guard leaves every way open.

use super::Context;
use crate::analysis::Analysis;
use crate::bnf::{Instruction, Production, RowKind, Symbol};
use crate::table::{Choice, ContestedCell, Decision};
use crate::util::index::{ProductionId, RowId, RuleId, TokenId};

/// How many steps may be spent on one input. Left recursion would never end.
const STEPS: usize = 2_000;
/// How many symbols may be left to match.
const DEEPEST_STACK: usize = 200;

/// The symbols of `production`, each with its floor, where its own row has `floor`.
pub(super) fn with_floors<'a>(
    Analysis { bnf, .. }: &'a Analysis,
    production: &'a Production,
    floor: u8,
) -> impl DoubleEndedIterator<Item = (Symbol, u8)> + 'a {
    production.instructions.iter().filter_map(move |instruction| match *instruction {
        Instruction::Token { token, .. } => Some((Symbol::Token(token), 0)),
        Instruction::Row { row, floor: own } => {
            let goes_on = matches!(bnf.rows[row].kind, RowKind::Operators | RowKind::Remainder);
            Some((Symbol::Row(row), if goes_on { own.max(floor) } else { own }))
        }
        _ => None,
    })
}

/// The productions that `row` may go on with at `floor`, if `input` comes next. Any token may come
/// after those.
pub(super) fn ways(
    analysis: &Analysis,
    row: RowId,
    floor: u8,
    input: &[TokenId],
) -> Vec<ProductionId> {
    let Analysis { bnf, table, .. } = analysis;
    let key = |cell: &ContestedCell| (cell.row, cell.token);
    let mut ways = Vec::new();
    let mut pending = match table.contested.binary_search_by_key(&(row, input[0]), key) {
        Ok(found) => table.contested[found].productions().map(Choice::Production).collect(),
        Err(_) => Vec::from_iter(table.get(row, input[0])),
    };
    let mut seen = Vec::new();
    while let Some(choice) = pending.pop() {
        match choice {
            _ if seen.contains(&choice) => continue,
            Choice::Production(production) => ways.push(production),
            Choice::Decision(decision) => match &table.decisions[decision] {
                Decision::Guard { then, otherwise, .. } => pending.extend([*then, *otherwise]),
                Decision::Peek { distance, arms } => {
                    let token = input.get(usize::from(*distance));
                    let open = arms.iter().filter(|arm| token.is_none_or(|&it| arm.0.contains(it)));
                    pending.extend(open.map(|&(_, choice)| choice));
                }
            },
        }
        seen.push(choice);
    }
    // An operator that binds too loosely is left to the rule around.
    let mut ends = bnf.rows[row].productions.iter();
    if ways.iter().any(|&way| bnf.productions[way].power < floor) {
        ways.retain(|&way| bnf.productions[way].power >= floor);
        ways.extend(ends.rfind(|&&end| bnf.productions[end].symbols.is_empty()));
    }
    ways
}

impl Context<'_> {
    /// Whether `entry` accepts `input`, which includes the end of input, if that is soon clear.
    pub(super) fn accepts(&self, entry: RowId, input: &[TokenId]) -> Option<bool> {
        let sets = &self.analysis.sets;
        let mut pending = vec![(vec![(Symbol::Row(entry), 0)], input)];
        for _ in 0..STEPS {
            let Some((mut stack, input)) = pending.pop() else { return Some(false) };
            if stack.len() > DEEPEST_STACK {
                break;
            }
            let name = self.grammar.lexicon.tokens[*input.first()?].stands_for;
            match stack.pop() {
                None if input.len() == 1 => return Some(true),
                Some((Symbol::Token(token), _)) if token == input[0] || Some(token) == name => {
                    pending.push((stack, &input[1..]));
                }
                None | Some((Symbol::Token(_), _)) => {}
                Some((Symbol::Row(row), floor)) => {
                    for way in self.ways(row, floor, input) {
                        let production = &self.analysis.bnf.productions[way];
                        let mut stack = stack.clone();
                        stack.extend(with_floors(self.analysis, production, floor).rev());
                        let solid =
                            stack.iter().filter(|(symbol, _)| !sets.can_be_empty(&[*symbol]));
                        pending.extend((solid.count() < input.len()).then_some((stack, input)));
                    }
                }
            }
        }
        None
    }

    /// As [`ways`], where a soft keyword that has no cell takes that of its name.
    pub(super) fn ways(&self, row: RowId, floor: u8, input: &[TokenId]) -> Vec<ProductionId> {
        let own = ways(self.analysis, row, floor, input);
        match self.grammar.lexicon.tokens[input[0]].stands_for.filter(|_| own.is_empty()) {
            Some(name) => ways(self.analysis, row, floor, &[&[name], &input[1..]].concat()),
            None => own,
        }
    }

    /// The most tokens that any choice in `rule` looks at.
    pub(super) fn tokens_used(&self, rule: RuleId) -> u8 {
        let Analysis { bnf, table, .. } = self.analysis;
        let rows = bnf.rows.ids().filter(|&row| bnf.rows[row].rule == rule);
        let mut pending = Vec::from_iter(rows.flat_map(|row| &table.rows[row]).map(|cell| cell.1));
        let (mut is_seen, mut used) = (table.decisions.map(|_| false), 1);
        while let Some(choice) = pending.pop() {
            let Choice::Decision(decision) = choice else { continue };
            match &table.decisions[decision] {
                _ if std::mem::replace(&mut is_seen[decision], true) => {}
                Decision::Guard { then, otherwise, .. } => pending.extend([*then, *otherwise]),
                Decision::Peek { distance, arms } => {
                    if arms.iter().any(|arm| arm.1 != arms[0].1) {
                        used = used.max(distance + 1);
                    }
                    pending.extend(arms.iter().map(|arm| arm.1));
                }
            }
        }
        used
    }
}
