//! What a conflict is, where its rivals stand, and why each of them claims the token.

use super::{Context, because, list};
use crate::analysis::conflict::Conflict;
use crate::bnf::{RowKind, Site};
use crate::diagnostic::{Code, Diagnostic};
use crate::explain::{Example, Explanation, Witness};
use crate::table::ContestedCell;
use crate::util::index::{ProductionId, RowId, TokenId};
use crate::util::span::Span;

impl Context<'_> {
    pub(super) fn conflict(&self, conflict: &Conflict, explanation: &Explanation) -> Diagnostic {
        let (example, witness) = (explanation.example.as_ref(), explanation.witness.as_ref());
        let next = |witness: &Witness| witness.readings[0].after.first().copied();
        let token = witness.map(|it| next(it).unwrap_or(self.grammar.lexicon.end));
        let cell = token.map_or(&conflict.cells[0], |token| conflict.cell(token));
        let rivals: Vec<_> = match witness {
            Some(witness) => witness.readings.iter().map(|reading| reading.rival).collect(),
            None => cell.productions().take(2).collect(),
        };
        let place = |rival: ProductionId| self.analysis.bnf.productions[rival].spans[0];
        let (code, kind, rival_part) = self.kind(conflict, cell, &rivals);
        let title = format!("conflict in `{}`: {kind}", self.rule_name(cell.row));
        let mut message = Diagnostic::new(code, place(rivals[0]), title);

        // Two trees need no argument, and may lie elsewhere than the shortest example.
        let is_ambiguous = witness.is_some_and(|witness| witness.is_ambiguous);
        let ending = example.filter(|_| code == Code::ConsumeOrEnd && !is_ambiguous);
        let taker = witness.and_then(|witness| witness.readings[1].taker);
        let taker = taker.filter(|_| code == Code::ConsumeOrEnd && is_ambiguous);
        let other = match taker {
            Some(span) => {
                Some((span, format!("{} can also belong to this", self.token(cell.token))))
            }
            None => ending.and_then(|example| self.source(example, message.span)),
        };
        let other = other.unwrap_or((place(rivals[1]), rival_part));
        let is_apart = other.0 != message.span && other.0 != self.rule_of(cell.row).name.span;
        message.related.extend(is_apart.then_some(other));
        message.related.extend(example.and_then(|it| self.use_of_expansion(it, cell.row)));

        message.notes.extend(witness.map(|witness| self.readings(witness, cell)));
        let chains = rivals.iter().filter_map(|&rival| self.first_chain(rival, cell.token));
        let mut steps: Vec<_> = chains.filter(|_| !is_ambiguous).collect();
        steps.dedup();
        steps.extend(ending.and_then(|it| self.follow_chain(it, cell.row)).into_iter().flatten());
        message.notes.extend((!steps.is_empty()).then(|| because(steps)));
        message.notes.extend(self.where_factoring_stops(cell.row, &rivals));
        message
    }

    /// The conflict's code, its kind in plain words, and what to say at the second of `rivals`.
    fn kind(
        &self,
        conflict: &Conflict,
        cell: &ContestedCell,
        rivals: &[ProductionId],
    ) -> (Code, String, String) {
        let (row, name) = (self.row(cell.row), self.row_name(cell.row));
        let is_alike = |other: &&ContestedCell| match cell.consuming.len() {
            0 | 1 => other.consuming.len() == cell.consuming.len(),
            _ => rivals.iter().all(|rival| other.consuming.contains(rival)),
        };
        let tokens = conflict.cells.iter().filter(is_alike).map(|cell| cell.token).collect();
        let (tokens, token) = (self.tokens(&tokens), self.token(cell.token));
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
            count => {
                let what =
                    if row.kind == RowKind::Operators { "operators" } else { "alternatives" };
                let kind = match count {
                    2 => format!("two {what} can {verb} with {tokens}"),
                    _ => format!("{count} {what} can {verb} with {token}"),
                };
                (Code::SameBeginning, kind, format!("this can {verb} with {token} too"))
            }
        }
    }

    /// Where the token that can follow comes from, other than at `taken`.
    fn source(&self, example: &Example, taken: Span) -> Option<(Span, String)> {
        let (site, next) = self.examples().follower(example)?;
        let (production, token) =
            (&self.analysis.bnf.productions[site.production], self.token(example.token));
        let span_of = |position: usize| {
            let is_written =
                production.symbols[position].row().is_none_or(|row| self.is_written(row));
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
        let way =
            self.examples().way_to_first(&self.analysis.bnf.productions[rival].symbols, token);
        let rules = way.iter().filter_map(|symbols| symbols[0].row());
        let mut rules = rules.filter(|&row| self.row(row).kind == RowKind::Rule);
        let outermost = self.row_name(rules.next()?);
        let inner: Vec<_> = rules.map(|row| self.row_name(row)).collect();
        let through = match inner.is_empty() {
            true => String::new(),
            false => format!(", by way of {}", list(inner, "and")),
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
        let (site, next) = self.examples().follower(example)?;
        let production = &self.analysis.bnf.productions[site.production];
        let around = match self.row(production.row).kind {
            RowKind::Rule | RowKind::Group | RowKind::Remainder | RowKind::Operators => {
                format!("`{}`", self.alternative_text(production.row, production.spans[0]))
            }
            _ => self.row_name(production.row),
        };
        steps.push(match production.symbols[next].row().map(|row| self.row(row).kind) {
            Some(RowKind::Operators) => {
                format!("{last} can end {around}, which the operator {token} can follow")
            }
            _ => format!("{token} can come after {last} in {around}"),
        });
        Some(steps)
    }
}
