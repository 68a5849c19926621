//! Changes to one rule that remove a fault. [`propose`] and [`recursion`] make candidates, best
//! first, and none is shown before [`verify`] has analysed it.

mod beginning;
mod code;
mod inline;
mod leading;
mod lists;
mod place;
mod propose;
mod recursion;
mod rewrite;
mod verify;

use super::Context;
use crate::model::Rule;
use crate::util::index::{RowId, RuleId, TokenId};
use crate::util::token_set::TokenSet;

/// A rule with more alternatives than this, after inlining, is no help to paste.
const MOST_ALTERNATIVES: usize = 40;
/// Nor is one with more items than this.
const MOST_ITEMS: usize = 1_000;

/// A replacement for one rule.
#[derive(Clone, Debug)]
pub struct Fix {
    /// The rule to replace.
    pub target: RuleId,
    /// What to replace it with.
    pub rule: Rule,
    /// What that does to the grammar's meaning.
    pub meaning: Meaning,
    /// The rules that it writes out in place.
    pub inlined: Vec<RuleId>,
    /// Those of them that nothing uses afterwards.
    pub orphans: Vec<RuleId>,
    /// Whether it removes a left recursion and leaves a conflict that was hidden behind it.
    pub leaves_conflict: bool,
    /// Whether it writes out anything in place, a group or a repetition included.
    pub(super) is_written_out: bool,
    /// What it does besides inlining, as orders to the reader.
    pub(super) steps: Vec<String>,
    /// What the reader should know of its actions.
    pub(super) caution: Option<&'static str>,
    /// Entry rules and inputs that would be lost if `greedy` did more than pick a meaning.
    must_parse: Vec<(RowId, Vec<TokenId>)>,
}

/// What a fix does besides removing its conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// Nothing.
    Same,
    /// It keeps the language, and of two ways to match one input keeps the first.
    FirstWins,
    /// It keeps the language, and picks how operators group by giving them levels.
    Levels,
    /// It keeps the language, and makes all operators group to the left at one level.
    OneLevel,
    /// It gives up the reading that leaves these tokens to what follows.
    ConsumingWins(TokenSet),
    /// It refuses some input, as said here.
    Narrower(&'static str),
    /// It accepts more input, as said here.
    Wider(String),
}

impl Context<'_> {
    /// A fix that changes nothing yet, if the rule can be printed to any purpose.
    fn unchanged(&self, target: RuleId) -> Option<Fix> {
        let (rule, mut size) = (&*self.grammar.rules[target], 0);
        for alternative in rule.alternatives.iter().take(MOST_ITEMS + 1) {
            size += usize::from(alternative.items.is_empty());
            alternative.walk(&mut |_| size += 1);
        }
        (size <= MOST_ITEMS && !rule.is_damaged).then(|| Fix {
            target,
            rule: rule.clone(),
            meaning: Meaning::Same,
            inlined: Vec::new(),
            orphans: Vec::new(),
            leaves_conflict: false,
            is_written_out: false,
            steps: Vec::new(),
            caution: None,
            must_parse: Vec::new(),
        })
    }
}

impl Fix {
    fn step(mut self, step: impl Into<String>) -> Self {
        self.steps.push(step.into());
        self
    }
}
