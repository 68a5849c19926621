//! Left recursion, with the whole cycle, and loops that read no token.

use super::{Context, NAMED, because, list};
use crate::bnf::{RowKind, Symbol};
use crate::diagnostic::{Code, Diagnostic, catalogue};
use crate::util::index::RowId;
use crate::util::span::Span;

/// A rule on a cycle.
struct Step {
    rule: RowId,
    /// Its alternative that goes on round the cycle.
    alternative: Span,
    /// What stands before the next rule there, and can be empty.
    skipped: Vec<RowId>,
}

impl Context<'_> {
    pub(super) fn recursion(&self, cycle: &[RowId]) -> Diagnostic {
        let (steps, name) = (self.steps(cycle), self.rule_name(cycle[0]));
        let title = format!(
            "left recursion: `{name}` can begin with itself, so it would never read a token"
        );
        let mut message = Diagnostic::new(Code::LeftRecursion, steps[0].alternative, title);
        for step in steps.iter().skip(1).take(NAMED) {
            let part = format!("the left recursion of `{name}` goes through here");
            message = message.related(step.alternative, part);
        }
        let line = |(step, next): (&Step, &Step)| {
            let (own, next) = (self.rule_name(step.rule), self.rule_name(next.rule));
            let text = self.alternative_text(step.rule, step.alternative);
            let skipped = step.skipped.iter().map(|&row| self.row_name(row));
            let reason = match list(skipped.collect::<Vec<_>>(), "and") {
                none if none.is_empty() => none,
                skipped => format!(", since {skipped} can be empty"),
            };
            let place = if text == next { String::new() } else { format!(" in `{text}`") };
            format!("`{own}` can begin with `{next}`{place}{reason}")
        };
        message.notes.push(because(
            steps.iter().zip(steps.iter().cycle().skip(1)).map(line).collect::<Vec<_>>(),
        ));
        message
    }

    /// A repetition or an operator that can go round without a token, by way of `rows`.
    pub(in crate::explain) fn empty_loop(&self, rows: &[RowId]) -> Diagnostic {
        let (bnf, sets) = (&self.analysis.bnf, &self.analysis.sets);
        let mut rows = rows.iter().map(|&row| self.row(row));
        let Some(operators) = rows.clone().find(|row| row.kind == RowKind::Operators) else {
            let (span, text) = rows.next().map(|row| (row.span, &*row.text)).unwrap_or_default();
            return catalogue::empty_repetition(span, text);
        };
        let mut productions = operators.productions.iter().map(|&id| &bnf.productions[id]);
        let empty = productions.find(|production| sets.can_be_empty(&production.symbols));
        catalogue::empty_operator(empty.map_or(operators.span, |found| found.spans[0]))
    }

    fn steps(&self, cycle: &[RowId]) -> Vec<Step> {
        let (bnf, sets) = (&self.analysis.bnf, &self.analysis.sets);
        let mut steps: Vec<Step> = Vec::new();
        for (&row, &next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            let way_on = self.row(row).productions.iter().find_map(|&id| {
                let leading = sets.leading(&bnf.productions[id].symbols);
                let position = leading.iter().position(|&symbol| symbol == Symbol::Row(next))?;
                Some((bnf.productions[id].spans[0], &leading[..position]))
            });
            let Some((alternative, skipped)) = way_on else { continue };
            if self.row(row).kind == RowKind::Rule {
                steps.push(Step { rule: row, alternative, skipped: Vec::new() });
            }
            if let Some(step) = steps.last_mut() {
                step.skipped.extend(skipped.iter().filter_map(|symbol| symbol.row()));
            }
        }
        steps
    }
}
