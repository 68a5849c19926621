//! The wording of conflicts. It speaks of rules as they are written, never of helper rows.

mod advice;
mod conflict;
mod excerpt;
mod offer;
mod readings;
mod recursion;
mod unmatchable;

use super::cause::Cause;
use super::cure::place::{alternative_at, item_at};
use super::{Context, Fault};
use crate::bnf::RowKind;
use crate::diagnostic::{Diagnostic, wrap};
use crate::model::print::shorten;
use crate::util::index::{RowId, RuleId, TokenId, distinct};
use crate::util::span::Span;
use crate::util::token_set::TokenSet;

/// How many tokens, rivals or rules are named before the rest is counted.
const NAMED: usize = 6;
/// How many rules are named as the places of one cause.
const PLACES: usize = 60;
/// The columns of a note. The compiler and the command indent it by up to 16 more.
const WIDTH: usize = 84;

/// `a`, `a or b`, `a, b or c`, and so on, with `last_word` for "or".
fn list(words: Vec<String>, last_word: &str) -> String {
    long_list(words, last_word, NAMED)
}

fn long_list(mut words: Vec<String>, last_word: &str, named: usize) -> String {
    if words.len() > named + 1 {
        let more = words.split_off(named).len();
        words.push(format!("{more} more"));
    }
    match words.pop() {
        Some(last) if !words.is_empty() => format!("{} {last_word} {last}", words.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// A note with a line for each step of an argument. A long one loses its middle.
fn because(mut steps: Vec<String>) -> String {
    if steps.len() > NAMED + 1 {
        let middle = NAMED / 2..steps.len() - NAMED / 2;
        steps.splice(middle.clone(), [format!("so on, for {} more steps", middle.len())]);
    }
    prose(&format!("because: {}", steps.join(",\n    and ")))
}

fn prose(text: &str) -> String {
    wrap(text, WIDTH)
}

impl Context<'_> {
    pub(super) fn message(&self, cause: &Cause<'_>) -> Diagnostic {
        let first = cause.members[0];
        let mut message = match &first.fault {
            Fault::Conflict(conflict) => self.conflict(conflict, first),
            Fault::LeftRecursion(cycle) => self.recursion(cycle),
        };
        self.add_places(&mut message, cause);
        match cause.cures.as_slice() {
            [] => message.notes.extend(self.advice(first).iter().map(|note| prose(note))),
            cures => message.notes.extend(self.offers(cures)),
        }
        message
    }

    /// Makes `message` speak for all the places of `cause`.
    fn add_places(&self, message: &mut Diagnostic, cause: &Cause<'_>) {
        // The uses of a parameterised rule are one place.
        let place = |row: RowId| (self.rule_of(row).variant, self.row(row).span);
        let places = distinct(cause.members.iter().map(|member| place(member.fault.row())));
        if places.len() == 1 {
            return;
        }
        let rules = places.chunk_by(|one, next| one.0 == next.0).map(|places| {
            let name = &self.grammar.rule_variants[places[0].0].name.text;
            match places.len() {
                1 => format!("`{name}`"),
                count => format!("`{name}` ({count})"),
            }
        });
        let rules = long_list(rules.collect(), "and", PLACES);
        let title = format!("{} conflicts {}", places.len(), self.common_cause(&cause.cures));
        let first = std::mem::replace(&mut message.title, title);
        let notes = [
            format!("places: {rules}"),
            format!("one of them: {}", first.trim_start_matches("conflict ")),
        ];
        message.notes.splice(..0, notes.map(|note| prose(&note)));
    }

    fn rule_name(&self, row: RowId) -> &str {
        &self.rule_of(row).name.text
    }

    fn rule_names(&self, rules: impl IntoIterator<Item = RuleId>) -> String {
        let variants = distinct(rules.into_iter().map(|rule| self.grammar.rules[rule].variant));
        let name = |variant: usize| format!("`{}`", self.grammar.rule_variants[variant].name.text);
        list(variants.into_iter().map(name).collect(), "and")
    }

    /// What `row` stands for, in backticks.
    fn row_name(&self, row: RowId) -> String {
        let item = item_at(self.rule_of(row), self.row(row).span);
        match (self.row(row).kind, item) {
            (RowKind::Rule | RowKind::Operators, _) => format!("`{}`", self.rule_name(row)),
            (RowKind::Remainder, _) | (_, None) => format!("`{}`", self.row(row).text),
            (_, Some((_, item))) => {
                format!("`{}`", shorten(self.notation.item(self.grammar, item)))
            }
        }
    }

    fn token(&self, token: TokenId) -> String {
        match token == self.grammar.lexicon.end {
            true => "the end of input".to_owned(),
            false => format!("`{}`", self.notation.token(self.grammar, token)),
        }
    }

    fn tokens(&self, tokens: &TokenSet) -> String {
        list(tokens.iter().map(|token| self.token(token)).collect(), "or")
    }

    /// The alternative at `span`, which lies in the rule of `row` unless that has factored another.
    fn alternative_text(&self, row: RowId, span: Span) -> String {
        let mut rules =
            std::iter::once(self.rule_of(row)).chain(self.grammar.rules.iter().map(|it| &**it));
        match rules.find_map(|rule| alternative_at(rule, span)) {
            Some(alternative) => shorten(self.notation.items(self.grammar, &alternative.items)),
            None => self.row(row).text.clone(),
        }
    }
}
