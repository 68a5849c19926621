//! The wording of conflicts. It speaks of rules as they are written, never of helper rows.

mod conflict;
mod readings;
mod recursion;

use super::{Context, Explanation, Fault, Fix, Meaning};
use crate::bnf::Row;
use crate::diagnostic::Diagnostic;
use crate::model::body::ItemKind;
use crate::model::print::shorten;
use crate::model::{Alternative, Item};
use crate::util::index::distinct;
use crate::util::index::{RowId, RuleId, TokenId};
use crate::util::span::Span;
use crate::util::token_set::TokenSet;

/// How many tokens, rivals or rules are named before the rest is counted.
const NAMED: usize = 6;

/// `a`, `a or b`, `a, b or c`, and so on, with `last_word` for "or".
fn list(mut words: Vec<String>, last_word: &str) -> String {
    if words.len() > NAMED + 1 {
        let more = words.split_off(NAMED).len();
        words.push(format!("{more} more"));
    }
    match words.pop() {
        Some(last) if !words.is_empty() => format!("{} {last_word} {last}", words.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// A note with a line for each step of an argument. A long one loses its middle.
fn because(mut steps: Vec<String>) -> String {
    if steps.len() > 2 * NAMED + 1 {
        let middle = NAMED..steps.len() - NAMED;
        steps.splice(middle.clone(), [format!("so on, for {} more steps", middle.len())]);
    }
    format!("because: {}", steps.join(",\n    and "))
}

impl Context<'_> {
    pub(super) fn message(&self, Explanation { fault, example, fix }: &Explanation) -> Diagnostic {
        let mut message = match fault {
            Fault::Conflict(conflict) => self.conflict(conflict, example.as_ref()),
            Fault::LeftRecursion(cycle) => self.recursion(cycle),
        };
        match (fix, fault) {
            (Some(fix), _) => message.notes.extend(self.offer(fix)),
            (None, Fault::Conflict(conflict)) => return message.help(self.advice(conflict)),
            (None, Fault::LeftRecursion(_)) => return message.help(self.advice_on_recursion()),
        }
        message
    }

    fn offer(&self, fix: &Fix) -> Vec<String> {
        let mut steps = fix.steps.clone();
        if !fix.inlined.is_empty() {
            steps.insert(0, format!("inline {}", self.rule_names(&fix.inlined)));
        } else if fix.is_written_out {
            steps.insert(0, "write out each case".to_owned());
        }
        let steps = steps.join(", then ");
        let rule = self.notation.rule(self.grammar, &fix.rule).replace('\n', "\n    ");

        let picks = |choice: &str| {
            Some(format!("this picks one meaning of an ambiguous input:\n    {choice}"))
        };
        let meaning = match &fix.meaning {
            Meaning::Same => None,
            Meaning::FirstWins => picks("of two ways to match it, the first is kept"),
            Meaning::Levels => picks("check the levels, of which a higher one binds tighter"),
            Meaning::OneLevel => picks("all operators bind alike, from the left"),
            Meaning::ConsumingWins(tokens) => picks(&format!(
                "{} is always consumed here, and any input that needs the other reading is refused",
                self.tokens(tokens)
            )),
            Meaning::Narrower(change) => Some((*change).to_owned()),
            Meaning::Wider(change) => Some(change.clone()),
        };
        let orphans =
            format!("then remove {}, which nothing else uses", self.rule_names(&fix.orphans));
        let another = "the recursion hides a conflict, which is explained once this is mended";
        let notes = [
            meaning,
            fix.caution.map(str::to_owned),
            fix.leaves_conflict.then(|| another.to_owned()),
            (!fix.orphans.is_empty()).then_some(orphans),
        ];
        let notes = notes.into_iter().flatten().map(|note| format!("note: {note}"));
        std::iter::once(format!("help: {steps}:\n    {rule}")).chain(notes).collect()
    }

    fn row(&self, row: RowId) -> &Row {
        &self.analysis.bnf.rows[row]
    }

    fn rule_name(&self, row: RowId) -> &str {
        &self.grammar.rules[self.row(row).rule].name.text
    }

    fn rule_names(&self, rules: &[RuleId]) -> String {
        let name = |&rule: &RuleId| format!("`{}`", self.grammar.rules[rule].name.text);
        list(distinct(rules.to_vec()).iter().map(name).collect::<Vec<_>>(), "and")
    }

    fn token(&self, token: TokenId) -> String {
        match token == self.grammar.lexicon.end {
            true => "the end of input".to_owned(),
            false => format!("`{}`", self.notation.token(self.grammar, token)),
        }
    }

    fn tokens(&self, tokens: &TokenSet) -> String {
        list(tokens.iter().map(|token| self.token(token)).collect::<Vec<_>>(), "or")
    }

    /// The items of the outermost alternative at `span` in the rule of `row`.
    fn items_at(&self, row: RowId, span: Span) -> &[Item] {
        let outermost = &self.grammar.rules[self.row(row).rule].alternatives;
        let at_span = |among: &'_ [Alternative]| among.iter().position(|found| found.span == span);
        if let Some(index) = at_span(outermost) {
            return &outermost[index].items;
        }
        let mut found = None;
        for alternative in outermost {
            alternative.walk(&mut |item| {
                if let ItemKind::Group(inner) = &item.kind {
                    found = found.or_else(|| Some(&inner[at_span(inner)?]));
                }
            });
        }
        found.map_or(&[], |found| &found.items)
    }

    fn alternative_text(&self, row: RowId, span: Span) -> String {
        shorten(self.notation.items(self.grammar, self.items_at(row, span)))
    }
}
