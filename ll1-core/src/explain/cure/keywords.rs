//! Keywords that a grammar lists beside its names, as in `name = Name | "if" | "key" | "to"`.
//! The parser cannot tell that these are meant to give way, which is what `#[soft]` says.

use std::rc::Rc;

use super::place::walk_mut;
use super::{Cure, Edit};
use crate::explain::Context;
use crate::lexer::LiteralMatcher;
use crate::model::body::ItemKind;
use crate::model::{Alternative, Atom};
use crate::util::index::{RuleId, TokenId};
use crate::util::token_set::TokenSet;

/// Fewer are more likely to be values, as in `Name | "true" | "false"`.
const FEWEST_KEYWORDS: usize = 3;
/// How many rules inside one another may hold the keywords.
const DEEPEST_LIST: usize = 3;

/// The keywords that were taken out of choices, and the rules that held some.
#[derive(Default)]
struct Listed {
    keywords: TokenSet,
    rules: Vec<RuleId>,
}

impl Context<'_> {
    /// For each token that has such lists, their keywords and the cure that takes them out.
    pub(super) fn soft_keywords(&self) -> Vec<(TokenSet, Cure)> {
        let lexicon = &self.grammar.lexicon;
        let is_soft = |name| lexicon.tokens.iter().any(|token| token.stands_for == Some(name));
        let mut names = TokenSet::default();
        let mut note_names = |choice: &[Alternative]| {
            for atom in choice.iter().filter_map(only_atom).filter(|_| choice.len() > 1) {
                match atom {
                    Atom::Token(name) if lexicon.tokens[name].literal.is_none() => {
                        names.insert(name)
                    }
                    _ => {}
                }
            }
        };
        for rule in self.grammar.rules.iter() {
            note_names(&rule.alternatives);
            for alternative in &rule.alternatives {
                alternative.walk(&mut |item| {
                    if let ItemKind::Group(choice) = &item.kind {
                        note_names(choice);
                    }
                });
            }
        }
        let matcher = (!names.is_empty()).then(|| LiteralMatcher::new(lexicon));
        let cure = |name| {
            let matched = matcher.as_ref()?.literals_of(name)?.into_iter();
            let free = matched.filter(|&keyword| lexicon.tokens[keyword].stands_for.is_none());
            self.made_soft(name, &Some(free.collect()).filter(|it: &TokenSet| !it.is_empty())?)
        };
        names.iter().filter(|&name| !is_soft(name)).filter_map(cure).collect()
    }

    fn made_soft(&self, name: TokenId, matched: &TokenSet) -> Option<(TokenSet, Cure)> {
        let (mut cure, mut keywords) = (Cure::default(), TokenSet::default());
        for rule in self.grammar.rules.ids().filter(|&id| !self.grammar.rules[id].is_expansion) {
            let Some(mut rewrite) = self.unchanged(rule) else { continue };
            let mut listed = Listed::default();
            self.take_keywords(&mut rewrite.rule.alternatives, name, matched, &mut listed);
            walk_mut(&mut rewrite.rule.alternatives, &mut |item| {
                if let ItemKind::Group(choice) = &mut item.kind {
                    self.take_keywords(choice, name, matched, &mut listed);
                }
            });
            if !listed.keywords.is_empty() {
                keywords.add_all(&listed.keywords);
                rewrite.inlined = listed.rules;
                cure.edits.push(Edit::Rewrite(Rc::new(rewrite)));
            }
        }
        cure.edits.insert(0, Edit::Soft(name, keywords.clone()));
        (!keywords.is_empty()).then_some((keywords, cure))
    }

    /// Takes the keywords out of `choice`, if it is a list of the ways to write a `name`.
    fn take_keywords(
        &self,
        choice: &mut Vec<Alternative>,
        name: TokenId,
        matched: &TokenSet,
        all: &mut Listed,
    ) {
        let has_name = choice.iter().any(|found| only_atom(found) == Some(Atom::Token(name)));
        if !has_name || choice.iter().any(|found| found.items.len() != 1) {
            return;
        }
        let lists = choice.iter().map(|found| self.keywords_of(found, matched, DEEPEST_LIST));
        let lists: Vec<_> = lists.collect();
        let count: usize = lists.iter().flatten().map(|list| list.keywords.iter().count()).sum();
        if count >= FEWEST_KEYWORDS {
            let mut is_kept = lists.iter().map(Option::is_none);
            choice.retain(|_| is_kept.next() == Some(true));
            lists.into_iter().flatten().for_each(|list| all.add(list));
        }
    }

    /// What `alternative` matches, if that is only single keywords.
    fn keywords_of(
        &self,
        alternative: &Alternative,
        matched: &TokenSet,
        depth: usize,
    ) -> Option<Listed> {
        match only_atom(alternative)? {
            Atom::Token(token) => matched
                .contains(token)
                .then(|| Listed { keywords: TokenSet::of(token), rules: Vec::new() }),
            Atom::Rule(rule) => {
                let mut listed = Listed { rules: vec![rule], ..Listed::default() };
                let mut choice = &self.grammar.rules[rule].alternatives;
                if let [only @ Alternative { action: None, .. }] = choice.as_slice()
                    && let [item] = only.items.as_slice()
                    && let ItemKind::Group(inner) = &item.kind
                {
                    choice = inner;
                }
                for inner in choice {
                    listed.add(self.keywords_of(inner, matched, depth.checked_sub(1)?)?);
                }
                Some(listed)
            }
        }
    }
}

impl Listed {
    fn add(&mut self, other: Self) {
        self.keywords.add_all(&other.keywords);
        self.rules.extend(other.rules);
    }
}

/// The token or rule that is all of `alternative`.
fn only_atom(alternative: &Alternative) -> Option<Atom> {
    let [item] = alternative.items.as_slice() else { return None };
    let is_bare = alternative.action.is_none() && alternative.guard.is_none();
    match item.kind {
        ItemKind::Atom(atom) if is_bare && item.except.is_empty() => Some(atom),
        _ => None,
    }
}
