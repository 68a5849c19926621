//! What a conflict is, where its rivals stand, and why each of them claims the token.

use super::{Context, NAMED, because};
use crate::analysis::conflict::Conflict;
use crate::bnf::{RowKind, Site};
use crate::diagnostic::{Code, Diagnostic};
use crate::explain::Example;
use crate::model::Item;
use crate::table::ContestedCell;
use crate::util::index::{ProductionId, RowId, TokenId};
use crate::util::span::Span;

impl Context<'_> {
    pub(super) fn conflict(&self, conflict: &Conflict, example: Option<&Example>) -> Diagnostic {
        let is_shown = |cell: &&ContestedCell| example.is_some_and(|it| it.token == cell.token);
        let cell = conflict.cells.iter().find(is_shown).unwrap_or(&conflict.cells[0]);
        let place = |&rival: &ProductionId| self.analysis.bnf.productions[rival].spans[0];
        let (code, kind, rival_part) = self.kind(conflict, cell);
        let (mut rivals, mut endings) = (cell.consuming.clone(), cell.ending.clone());
        rivals.sort_by_key(place);
        endings.sort_by_key(place);
        if code != Code::SameBeginning {
            rivals.extend(endings);
        }
        rivals.truncate(NAMED);

        let title = format!("conflict in `{}`: {kind}", self.rule_name(cell.row));
        let mut message = Diagnostic::new(code, place(&rivals[0]), title);
        let ending = example.filter(|_| code == Code::ConsumeOrEnd);
        let others = rivals.iter().map(place).filter(|&span| span != message.span);
        message.related = match ending.and_then(|example| self.source(example, message.span)) {
            Some(source) => vec![source],
            None => others.map(|span| (span, rival_part.clone())).collect(),
        };
        message
            .related
            .extend(example.and_then(|example| self.use_of_expansion(example, cell.row)));

        message.notes.extend(example.map(|example| self.readings(example, cell, &rivals)));
        let chains = rivals.iter().filter_map(|&rival| self.first_chain(rival, cell.token));
        let mut steps: Vec<_> = chains.collect();
        steps.dedup();
        steps.extend(ending.and_then(|it| self.follow_chain(it, cell.row)).into_iter().flatten());
        message.notes.extend((!steps.is_empty()).then(|| because(steps)));
        message
    }

    /// The conflict's code, its kind in plain words, and what to say at a later rival.
    fn kind(&self, conflict: &Conflict, cell: &ContestedCell) -> (Code, String, String) {
        let (row, name) = (self.row(cell.row), self.row_name(cell.row));
        let (tokens, token) = (self.tokens(&conflict.tokens()), self.token(cell.token));
        let verb = match row.kind {
            RowKind::Rule | RowKind::Group | RowKind::Optional => "begin",
            RowKind::Remainder if cell.consuming.len() == 1 => "begin",
            RowKind::Operators if cell.consuming.len() > 1 => "begin",
            _ => "continue",
        };
        match cell.consuming.len() {
            0 => (
                Code::EmptyTwice,
                format!("there is more than one way to match nothing before {tokens}"),
                "this can match nothing too".to_owned(),
            ),
            1 => (
                Code::ConsumeOrEnd,
                format!("{tokens} can {verb} {name}, or come after it"),
                format!("this can match nothing before {token}"),
            ),
            _ => {
                let count = conflict.productions().len();
                let count = if count == 2 { "two".to_owned() } else { count.to_string() };
                let rivals =
                    if row.kind == RowKind::Operators { "operators" } else { "alternatives" };
                (
                    Code::SameBeginning,
                    format!("{count} {rivals} can {verb} with {tokens}"),
                    format!("this can {verb} with {token} too"),
                )
            }
        }
    }

    /// What to say when no fix has been found.
    pub(super) fn advice(&self, conflict: &Conflict) -> &'static str {
        let (row, productions) = (conflict.row(), &self.analysis.bnf.productions);
        let has_action = |&rival: &ProductionId| {
            self.items_at(row, productions[rival].spans[0]).iter().any(Item::is_action)
        };
        match conflict.cells.iter().map(|cell| cell.consuming.len()).max() {
            Some(0) => "leave only one way to be empty",
            Some(1) => {
                "one token has to tell the readings apart: add a separator or a closing\n    \
                 token, or parse what both allow as one thing, and check it afterwards"
            }
            _ if conflict.productions().iter().take(NAMED).any(has_action) => {
                "an action cannot run before the choice is made: move it behind what the\n    \
                 alternatives have in common, and share that with `#[factor]`"
            }
            _ if self.row(row).kind == RowKind::Operators => {
                "operators that begin alike need one level and `#[factor]`; if they are to\n    \
                 bind differently, give each a token of its own"
            }
            _ if self.notation.has_marks() => {
                "one token has to tell the alternatives apart: begin each with its own,\n    \
                 or with the very same items, which `#[factor]` on the rule can then share"
            }
            _ => {
                "one token has to tell the alternatives apart: begin each with its own,\n    \
                 or parse what they have in common first, and choose after that"
            }
        }
    }

    fn row_name(&self, row: RowId) -> String {
        match self.row(row).kind {
            RowKind::Operators => format!("`{}`", self.rule_name(row)),
            _ => format!("`{}`", self.row(row).text),
        }
    }

    /// Where the token that can follow comes from, other than at `taken`.
    fn source(&self, example: &Example, taken: Span) -> Option<(Span, String)> {
        let (site, next) = self.examples.follower(example)?;
        let (production, token) =
            (&self.analysis.bnf.productions[site.production], self.token(example.token));
        // These rows stand for no item, so their spans would mislead.
        let is_unwritten =
            |row| matches!(self.row(row).kind, RowKind::Operators | RowKind::Remainder);
        let span_of = |position: usize| {
            let is_written = !production.symbols[position].row().is_some_and(is_unwritten);
            Some(production.symbol_spans[position]).filter(|&span| is_written && span != taken)
        };
        match span_of(next) {
            Some(span) => Some((span, format!("{token} can also belong to this"))),
            None => Some((span_of(site.position)?, format!("{token} can also come after this"))),
        }
    }

    /// Where the rule of `row` is given its arguments, if it has any.
    fn use_of_expansion(&self, example: &Example, row: RowId) -> Option<(Span, String)> {
        let (rule, productions) = (self.row(row).rule, &self.analysis.bnf.productions);
        let is_outside = |site: &&Site| self.row(productions[site.production].row).rule != rule;
        let site = example
            .path
            .iter()
            .find(is_outside)
            .filter(|_| self.grammar.rules[rule].is_expansion)?;
        let span = productions[site.production].symbol_spans[site.position];
        Some((span, format!("`{}` is used here", self.rule_name(row))))
    }

    /// The rules in which `token` hides at the beginning of `rival`, if there are any.
    fn first_chain(&self, rival: ProductionId, token: TokenId) -> Option<String> {
        let way = self.examples.way_to_first(&self.analysis.bnf.productions[rival].symbols, token);
        let rules = way.iter().filter_map(|symbols| symbols[0].row());
        let mut rules = rules.filter(|&row| self.row(row).kind == RowKind::Rule);
        let outermost = self.row_name(rules.next()?);
        let inner: Vec<_> = rules.map(|row| self.row_name(row)).collect();
        let through = match inner.is_empty() {
            true => String::new(),
            false => format!(", by way of {}", super::list(inner, "and")),
        };
        Some(format!("{outermost} can begin with {}{through}", self.token(token)))
    }

    /// The rules that the contested row can end, out to where the token follows.
    fn follow_chain(&self, example: &Example, row: RowId) -> Option<Vec<String>> {
        let inner = &example.path[..example.follows_at?];
        let row_of = |site: &Site| self.analysis.bnf.productions[site.production].row;
        let rules = inner.iter().map(row_of).filter(|&row| self.row(row).kind == RowKind::Rule);
        let mut chain: Vec<_> =
            std::iter::once(row).chain(rules).map(|row| self.row_name(row)).collect();
        chain.dedup();
        let mut steps: Vec<_> =
            chain.windows(2).map(|pair| format!("{} can end {}", pair[0], pair[1])).collect();
        let (token, last) = (self.token(example.token), chain.last()?);
        let (site, next) = self.examples.follower(example)?;
        let production = &self.analysis.bnf.productions[site.production];
        let around = match self.row(production.row).kind {
            RowKind::Rule | RowKind::Group | RowKind::Remainder | RowKind::Operators => {
                self.alternative_text(production.row, production.spans[0])
            }
            _ => self.row(production.row).text.clone(),
        };
        steps.push(match production.symbols[next].row().map(|row| self.row(row).kind) {
            Some(RowKind::Operators) => {
                format!("{last} can end `{around}`, which the operator {token} can follow")
            }
            _ => format!("{token} can come after {last} in `{around}`"),
        });
        Some(steps)
    }
}
