//! New right sides for one rule: for left recursion, and for what no mark can settle.

mod beginning;
mod by_hand;
mod code;
mod covered;
mod inline;
mod leading;
mod lists;
mod recursion;

use super::place::{choice_with, place_of};
use crate::analysis::conflict::Conflict;
use crate::bnf::{Row, RowKind};
use crate::explain::{Context, Example};
use crate::model::Rule;
use crate::util::index::RuleId;

/// A rule with more alternatives than this, after inlining, is no help to anybody.
const MOST_ALTERNATIVES: usize = 80;
/// Nor is one with more items than this.
const MOST_ITEMS: usize = 1_000;

/// A rule with new alternatives.
#[derive(Clone, Debug)]
pub struct Rewrite {
    /// The rule to replace.
    pub target: RuleId,
    /// What to replace it with.
    pub rule: Rule,
    /// What that does to the grammar's meaning.
    pub meaning: Meaning,
    /// The rules of which it takes a use away.
    pub inlined: Vec<RuleId>,
    /// Whether it writes out anything in place, a group or a repetition included.
    pub(in crate::explain) is_written_out: bool,
    /// What it does besides inlining, as orders to the reader.
    pub(in crate::explain) steps: Vec<&'static str>,
    /// What it changes for the rule's actions.
    pub(in crate::explain) caution: Option<&'static str>,
}

/// What a rewrite does besides removing its fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// Nothing.
    Same,
    /// Of two ways to match one input, it keeps the first.
    FirstWins,
    /// What an alternative matched is left to a rival that matches it too.
    Covered,
    /// It picks how operators group, by giving them levels.
    Levels,
    /// It makes all operators group to the left at one level.
    OneLevel,
    /// It refuses some input, as said here.
    Narrower(&'static str),
}

/// Rules have no equality, so a rewrite equals only itself.
impl PartialEq for Rewrite {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Rewrite {
    fn step(mut self, step: &'static str) -> Self {
        self.steps.push(step);
        self
    }
}

impl Context<'_> {
    /// A rewrite that changes nothing yet, if the rule can be printed to any purpose.
    pub(super) fn unchanged(&self, target: RuleId) -> Option<Rewrite> {
        let (rule, mut size) = (&*self.grammar.rules[target], 0);
        for alternative in rule.alternatives.iter().take(MOST_ITEMS + 1) {
            size += usize::from(alternative.items.is_empty());
            alternative.walk(&mut |_| size += 1);
        }
        (size <= MOST_ITEMS && !rule.is_damaged).then(|| Rewrite {
            target,
            rule: rule.clone(),
            meaning: Meaning::Same,
            inlined: Vec::new(),
            is_written_out: false,
            steps: Vec::new(),
            caution: None,
        })
    }

    /// The rewrite worth trying for `conflict`.
    pub(super) fn rewrite(
        &self,
        conflict: &Conflict,
        example: Option<&Example>,
    ) -> Option<Rewrite> {
        let (row, productions) = (self.row(conflict.row()), &self.analysis.bnf.productions);
        if !code::can_be_moved(self.rule_of(conflict.row())) {
            return None;
        }
        if conflict.is_consume_or_end() {
            return match self.notation.has_marks() {
                true => self.as_one_list(row),
                false => self.written_out(example?),
            };
        }
        if row.kind == RowKind::Optional {
            return self.without_option(row);
        }
        let spans_of = |id| productions[id].spans.iter().copied();
        let rivals: Vec<_> = conflict.productions().into_iter().flat_map(spans_of).collect();
        let shared = self.shared_beginning(self.unchanged(row.rule)?, &rivals);
        shared.or_else(|| self.without_covered(conflict))
    }

    /// `a?` as `a`, where that can be empty by itself.
    fn without_option(&self, row: &Row) -> Option<Rewrite> {
        let mut rewrite = Rewrite { meaning: Meaning::FirstWins, ..self.unchanged(row.rule)? };
        let place = place_of(&rewrite.rule, row.span)?;
        self.inline(&mut rewrite, place)?;
        choice_with(&mut rewrite.rule, place.span)?.alternatives.remove(place.index + 1);
        rewrite.is_written_out = false;
        Some(rewrite.step("drop the `?` from what can be empty already"))
    }

    /// `A a b` as `a a b | a b`, factored, where `A` is `a` or nothing.
    fn written_out(&self, example: &Example) -> Option<Rewrite> {
        let site = example.path.get(example.follows_at?)?;
        let production = &self.analysis.bnf.productions[site.production];
        let mut rewrite = self.unchanged(self.row(production.row).rule)?;
        let place = place_of(&rewrite.rule, production.symbol_spans[site.position])?;
        self.inline(&mut rewrite, place)?;
        self.shared_beginning(rewrite, &[place.span])
    }
}
