//! Cures for left recursion, and the precedence marks that they give to operators.

use super::{Context, MOST_ALTERNATIVES, Meaning, Rewrite, by_hand};
use crate::bnf::{Row, RowKind};
use crate::explain::cure::place::Place;
use crate::model::body::{Fixity, ItemKind, Precedence};
use crate::model::{Alternative, Atom};
use crate::util::index::RowId;

/// How operators bind in most languages, loosest first.
const CUSTOM: [(&str, Fixity); 10] = [
    ("= := += -= *= /= -> =>", Fixity::Right),
    ("?", Fixity::Right),
    ("|| or", Fixity::Left),
    ("&& and", Fixity::Left),
    ("== != <> < <= > >=", Fixity::Left),
    ("+ -", Fixity::Left),
    ("* / %", Fixity::Left),
    ("", Fixity::Prefix),
    ("^ **", Fixity::Right),
    ("", Fixity::Left),
];
/// The ranks in [`CUSTOM`] of operators that it does not list.
const INFIX: usize = 5;
const PREFIX: usize = 7;
const POSTFIX: usize = 9;

impl Context<'_> {
    /// The ways to change the rule `start` so that it cannot begin with itself.
    pub(in crate::explain::cure) fn without_recursion(&self, start: RowId) -> Vec<Rewrite> {
        let Some(rewrite) = self.made_direct(start) else { return Vec::new() };
        let own = Atom::Rule(rewrite.target);
        if !rewrite.rule.alternatives.iter().any(|alternative| alternative.starts_with(&own)) {
            return vec![rewrite];
        }
        if !self.notation.has_marks() {
            let looped = |(flatten, meaning)| {
                let mut rewrite = Rewrite { meaning, ..rewrite.clone() };
                rewrite.rule.alternatives =
                    by_hand::looped(&rewrite.rule.alternatives, own, flatten);
                rewrite.step("turn the recursion into a loop")
            };
            return [(false, rewrite.meaning), (true, Meaning::OneLevel)].map(looped).into();
        }
        let rewrite = self.with_marks(rewrite);
        vec![match rewrite.meaning {
            Meaning::Levels => rewrite.step("give each operator a precedence"),
            _ => rewrite.step("let `#[left]` turn the recursion into a loop"),
        }]
    }

    /// Inlines whatever leads back to `start`.
    fn made_direct(&self, start: RowId) -> Option<Rewrite> {
        let mut rewrite = self.unchanged(self.analysis.bnf.rows[start].rule)?;
        let own = Atom::Rule(rewrite.target);
        let leads_back = |alternative: &Alternative| {
            !alternative.starts_with(&own) && self.leads_to(&alternative.items, start)
        };
        for inlinings in 0.. {
            let Some(index) = rewrite.rule.alternatives.iter().position(leads_back) else { break };
            let place = Place { span: rewrite.rule.alternatives[index].span, index, position: 0 };
            self.inline(&mut rewrite, place).filter(|()| inlinings < MOST_ALTERNATIVES)?;
        }
        let is_itself = |found: &Alternative| found.items.len() == 1 && found.starts_with(&own);
        if rewrite.rule.generated.is_none() && rewrite.rule.alternatives.iter().any(is_itself) {
            rewrite.rule.alternatives.retain(|alternative| !is_itself(alternative));
            rewrite.meaning = Meaning::FirstWins;
            rewrite = rewrite.step("remove the alternative that is only the rule itself");
        }
        Some(rewrite)
    }

    /// Marks the alternatives that end with their own rule, if `row` is that rule's operators.
    pub(in crate::explain::cure) fn with_prefix_marks(&self, row: &Row) -> Option<Rewrite> {
        let rewrite =
            self.with_marks(self.unchanged(row.rule).filter(|_| row.kind == RowKind::Operators)?);
        (rewrite.meaning == Meaning::Levels)
            .then(|| rewrite.step("say with `#[prefix]` how much the last operand takes"))
    }

    /// Marks each alternative that starts or ends with its own rule, and has no mark that fits.
    /// The new levels lie above those that the rule has.
    fn with_marks(&self, mut rewrite: Rewrite) -> Rewrite {
        let (own, alternatives) = (Atom::Rule(rewrite.target), &mut rewrite.rule.alternatives);
        for alternative in alternatives.iter_mut() {
            let is_prefix = !alternative.starts_with(&own);
            alternative.precedence.take_if(|mark| (mark.fixity == Fixity::Prefix) != is_prefix);
        }
        let is_ambiguous = alternatives.iter().any(|found| found.last_operand(&own).is_some());
        let marks = alternatives.iter().filter_map(|alternative| alternative.precedence);
        let highest = marks.map(|mark| mark.level).max().unwrap_or(0);
        let ranks: Vec<_> = alternatives.iter().map(|it| self.rank(it, own)).collect();
        for (alternative, rank) in alternatives.iter_mut().zip(&ranks) {
            let Some(rank) = *rank else { continue };
            let levels_up = (0..=rank).filter(|&lower| ranks.contains(&Some(lower))).count();
            let (fixity, level) = match rank {
                _ if !is_ambiguous => (Fixity::Left, 0),
                // As the body of `if` or of a closure does, it takes all that it can.
                PREFIX if alternative.last_operand(&own) > Some(1) => (Fixity::Prefix, 0),
                _ => (CUSTOM[rank].1, highest.saturating_add(levels_up as u32)),
            };
            alternative.precedence = Some(Precedence { fixity, level, span: alternative.span });
            if is_ambiguous {
                rewrite.meaning = Meaning::Levels;
            }
        }
        rewrite
    }

    /// The position in [`CUSTOM`] of an operator that still needs a mark.
    fn rank(&self, alternative: &Alternative, own: Atom) -> Option<usize> {
        let has_operand = alternative.last_operand(&own).is_some();
        if alternative.precedence.is_some() {
            return None;
        }
        if !alternative.starts_with(&own) {
            return has_operand.then_some(PREFIX);
        }
        let mut sign = None;
        alternative.items.get(1)?.walk(&mut |item| {
            if let ItemKind::Atom(Atom::Token(token)) = item.kind {
                sign = sign.or(self.grammar.lexicon.tokens[token].literal.as_deref());
            }
        });
        let lists = |signs: &str| signs.split(' ').any(|known| Some(known.as_bytes()) == sign);
        let listed = CUSTOM.iter().position(|(signs, _)| !signs.is_empty() && lists(signs));
        let is_postfix = alternative.items.len() == 2 && !has_operand;
        Some(listed.filter(|_| !is_postfix).unwrap_or(if has_operand { INFIX } else { POSTFIX }))
    }
}
