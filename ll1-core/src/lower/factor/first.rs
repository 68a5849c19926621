//! FIRST of items as they are written, which says where alternatives clash before any is lowered.

use crate::model::body::{Count, ItemKind};
use crate::model::{Alternative, Atom, Grammar, Item};
use crate::util::graph;
use crate::util::index::{List, RuleId};
use crate::util::token_set::TokenSet;

/// FIRST of each rule, and whether it can be empty.
pub(in crate::lower) struct Firsts {
    nullable: List<RuleId, bool>,
    first: List<RuleId, TokenSet>,
}

impl Firsts {
    pub fn new(grammar: &Grammar) -> Self {
        let rules = &grammar.rules;
        let mut firsts =
            Self { nullable: rules.map(|_| false), first: rules.map(|_| TokenSet::default()) };
        firsts.find_nullable(grammar);
        let (mut first, mut begins_with) = (firsts.first.clone(), rules.map(|_| Vec::new()));
        for (id, rule) in rules.entries() {
            for alternative in &rule.alternatives {
                firsts.visit_leading(&alternative.items, &mut |atom| match atom {
                    Atom::Token(token) => first[id].insert(token),
                    Atom::Rule(inner) => begins_with[id].push(inner),
                });
            }
        }
        graph::propagate(&begins_with, &mut first);
        Self { first, ..firsts }
    }

    /// A rule is looked at again only when one that it uses turns out to be nullable.
    fn find_nullable(&mut self, grammar: &Grammar) {
        let mut users = grammar.rules.map(|_| Vec::new());
        for (id, rule) in grammar.rules.entries() {
            for alternative in &rule.alternatives {
                alternative.walk(&mut |item| {
                    if let ItemKind::Atom(Atom::Rule(used)) = item.kind {
                        users[used].push(id);
                    }
                });
            }
        }
        let mut pending: Vec<_> = grammar.rules.ids().collect();
        while let Some(rule) = pending.pop() {
            if !self.nullable[rule] && self.has_empty(&grammar.rules[rule].alternatives) {
                self.nullable[rule] = true;
                users[rule].dedup();
                pending.append(&mut users[rule]);
            }
        }
    }

    fn has_empty(&self, alternatives: &[Alternative]) -> bool {
        alternatives.iter().any(|found| found.items.iter().all(|item| self.can_be_empty(item)))
    }

    pub fn can_be_empty(&self, item: &Item) -> bool {
        match &item.kind {
            ItemKind::Atom(Atom::Token(_)) => false,
            ItemKind::Atom(Atom::Rule(rule)) => self.nullable[*rule],
            ItemKind::Action(_) => true,
            ItemKind::Group(alternatives) => self.has_empty(alternatives),
            ItemKind::Repeat(repeat) => {
                repeat.count != Count::OneOrMore || self.can_be_empty(&repeat.item)
            }
        }
    }

    /// FIRST of a sequence.
    pub fn of<'i>(&self, items: impl IntoIterator<Item = &'i Item>) -> TokenSet {
        let mut tokens = TokenSet::default();
        self.visit_leading(items, &mut |atom| match atom {
            Atom::Token(token) => tokens.insert(token),
            Atom::Rule(rule) => tokens.add_all(&self.first[rule]),
        });
        tokens
    }

    /// Calls `visit` on each token and rule that `items` can begin with.
    fn visit_leading<'i>(
        &self,
        items: impl IntoIterator<Item = &'i Item>,
        visit: &mut dyn FnMut(Atom),
    ) {
        for item in items {
            match &item.kind {
                ItemKind::Atom(atom) => visit(*atom),
                ItemKind::Action(_) => {}
                ItemKind::Group(alternatives) => {
                    alternatives.iter().for_each(|found| self.visit_leading(&found.items, visit));
                }
                ItemKind::Repeat(repeat) => {
                    self.visit_leading([&repeat.item].into_iter().chain(&repeat.separator), visit);
                }
            }
            if !self.can_be_empty(item) {
                break;
            }
        }
    }
}
