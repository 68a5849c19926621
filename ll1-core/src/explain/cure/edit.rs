//! The small changes that cures are made of, and what they do to the model.

use std::rc::Rc;

use super::place::walk_mut;
use super::{Meaning, Rewrite};
use crate::model::body::{ItemKind, Lookahead};
use crate::model::{Atom, Grammar, Item, Rule};
use crate::util::index::{RuleId, TokenId};
use crate::util::span::Span;
use crate::util::token_set::TokenSet;

/// One change to a grammar.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// `#[factor]` on a rule.
    Factor(RuleId),
    /// `#[lookahead]` on a rule, or else on the module, with this many tokens.
    Lookahead(Option<RuleId>, u8),
    /// `#[soft]` on a token, for these keywords.
    Soft(TokenId, TokenSet),
    /// `#[above]` on an item of a rule, with this level.
    Above(RuleId, Span, u32),
    /// `#[greedy]` on an item of a rule, or else on the rule, with these tokens.
    Greedy(RuleId, Option<Span>, TokenSet),
    /// New alternatives for a rule.
    Rewrite(Rc<Rewrite>),
}

impl Edit {
    /// Whether every input keeps its verdict and its value.
    pub fn keeps_meaning(&self) -> bool {
        match self {
            Self::Factor(_) | Self::Lookahead(..) => true,
            Self::Soft(..) | Self::Above(..) | Self::Greedy(..) => false,
            Self::Rewrite(rewrite) => rewrite.meaning == Meaning::Same && rewrite.caution.is_none(),
        }
    }

    /// The rule that it changes, unless it acts on all.
    pub fn rule(&self) -> Option<RuleId> {
        match *self {
            Self::Factor(rule) | Self::Above(rule, ..) | Self::Greedy(rule, ..) => Some(rule),
            Self::Lookahead(rule, _) => rule,
            Self::Soft(..) => None,
            Self::Rewrite(ref rewrite) => Some(rewrite.target),
        }
    }

    fn apply(&self, grammar: &mut Grammar) {
        match self {
            Self::Rewrite(rewrite) => grammar.rules[rewrite.target] = Rc::new(rewrite.rule.clone()),
            Self::Lookahead(None, tokens) => {
                raise(&mut grammar.lookahead, *tokens, Span::default())
            }
            Self::Soft(name, keywords) => {
                let tokens = &mut Rc::make_mut(&mut grammar.lexicon).tokens;
                keywords.iter().for_each(|keyword| tokens[keyword].stands_for = Some(*name));
            }
            _ => {
                // A mark on a parameterised rule holds for all its uses.
                let variant = self.rule().map(|rule| grammar.rules[rule].variant);
                for rule in grammar.rules.iter_mut().filter(|rule| Some(rule.variant) == variant) {
                    self.mark(Rc::make_mut(rule), grammar.lookahead);
                }
            }
        }
    }

    fn mark(&self, rule: &mut Rule, inherited: Option<Lookahead>) {
        let name = rule.name.span;
        match self {
            Self::Factor(_) => rule.factor = rule.factor.or(Some(name)),
            &Self::Lookahead(_, tokens) => {
                if rule.lookahead.or(inherited).is_none_or(|mark| mark.tokens < tokens) {
                    raise(&mut rule.lookahead, tokens, name);
                }
            }
            &Self::Above(_, span, level) => with_item(rule, span, |item| {
                let (old, place) = item.above.unwrap_or((level, span));
                item.above = Some((old.max(level), place));
            }),
            Self::Greedy(_, None, tokens) => name_tokens(&mut rule.greedy, tokens, name),
            &Self::Greedy(_, Some(span), ref tokens) => with_item(rule, span, |item| {
                if let ItemKind::Repeat(repeat) = &mut item.kind {
                    name_tokens(&mut repeat.greedy, tokens, span);
                }
            }),
            Self::Soft(..) | Self::Rewrite(_) => {}
        }
    }
}

/// `grammar` with `edits`, of which at most one may rewrite any rule.
pub fn apply<'e>(grammar: &Grammar, edits: impl IntoIterator<Item = &'e Edit>) -> Grammar {
    let (mut grammar, mut edits) = (grammar.clone(), Vec::from_iter(edits));
    // Marks go on the rewritten rules, and a rule needs no lookahead that the module gives it.
    edits.sort_by_key(|edit| (!matches!(edit, Edit::Rewrite(_)), edit.rule().is_some()));
    edits.dedup();
    edits.iter().for_each(|edit| edit.apply(&mut grammar));
    grammar
}

fn raise(mark: &mut Option<Lookahead>, tokens: u8, span: Span) {
    let mark = mark.get_or_insert(Lookahead { tokens, span });
    mark.tokens = mark.tokens.max(tokens);
}

fn with_item(rule: &mut Rule, span: Span, mut change: impl FnMut(&mut Item)) {
    walk_mut(&mut rule.alternatives, &mut |item| {
        if item.span == span {
            change(item);
        }
    });
}

fn name_tokens(named: &mut Vec<(Atom, Span)>, tokens: &TokenSet, span: Span) {
    for token in tokens.iter().map(Atom::Token) {
        if named.iter().all(|(known, _)| *known != token) {
            named.push((token, span));
        }
    }
}
