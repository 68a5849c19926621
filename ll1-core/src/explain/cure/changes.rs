//! The difference between a grammar and its cured form, as changes to the source of the macro.

use std::collections::HashSet;
use std::rc::Rc;

use crate::lexer::LiteralMatcher;
use crate::model::body::{ItemKind, Lookahead};
use crate::model::print;
use crate::model::{Alternative, Atom, Grammar, Item, Rule};
use crate::util::index::{RuleId, TokenId};
use crate::util::span::Span;
use crate::util::token_set::TokenSet;

/// One change to the source. Spans are those of the grammar before it was cured.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    /// A mark at the start of the module.
    MarkModule(String),
    /// A mark on the rule or token whose name stands here.
    MarkDeclaration(Span, String),
    /// A mark before what stands here.
    Mark(Span, String),
    /// Text directly behind what stands here.
    Append(Span, String),
    /// Text in place of what stands here.
    Replace(Span, String),
    /// Any number of alternatives in place of the one here, with its marks and its action.
    Alternatives(Span, Vec<String>),
    /// The rule whose name stands here goes.
    Remove(Span),
}

/// What turns the source of `before` into one of `after` without the rules that are `removed`.
pub fn changes(before: &Grammar, after: &Grammar, removed: &[RuleId]) -> Vec<Change> {
    let mut changes = Vec::new();
    changes.extend(lookahead(before.lookahead, after.lookahead, "#!", Change::MarkModule));
    let soft = soft_marks(before, after, removed).into_iter();
    let span_of = |token: TokenId| before.lexicon.tokens[token].span;
    changes.extend(soft.map(|(token, mark)| Change::MarkDeclaration(span_of(token), mark)));
    for (id, old, new) in changed_rules(before, after) {
        if !removed.contains(&id) {
            Difference { grammar: after, rule: new, changes: &mut changes }.rule(old);
        }
    }
    changes.extend(removed.iter().map(|&rule| Change::Remove(before.rules[rule].name.span)));
    changes
}

/// Each declaration that an edit has touched, before and after.
pub(in crate::explain) fn changed_rules<'g>(
    before: &'g Grammar,
    after: &'g Grammar,
) -> impl Iterator<Item = (RuleId, &'g Rule, &'g Rule)> {
    let mut variants = HashSet::new();
    (before.rules.entries().zip(after.rules.iter()))
        .filter(move |((_, old), new)| !Rc::ptr_eq(old, new) && variants.insert(old.variant))
        .map(|((id, old), new)| (id, &**old, &**new))
}

/// The shortest `soft` mark for each token that has got keywords.
pub(in crate::explain) fn soft_marks(
    before: &Grammar,
    after: &Grammar,
    removed: &[RuleId],
) -> Vec<(TokenId, String)> {
    let (old, new) = (&before.lexicon.tokens, &after.lexicon.tokens);
    let changed = new.entries().filter(|(id, token)| token.stands_for != old[*id].stands_for);
    let names: TokenSet = changed.filter_map(|(_, token)| token.stands_for).collect();
    if names.is_empty() {
        return Vec::new();
    }
    // A literal that no rule has any longer is no token, and so needs no mention.
    let is_declared = |id: &TokenId| {
        let mut patterns = after.lexicon.patterns.iter();
        new[*id].name.is_some() || patterns.any(|it| it.token == *id && it.declaration != it.span)
    };
    let mut remaining: TokenSet = new.ids().filter(is_declared).collect();
    for (_, rule) in after.rules.entries().filter(|(id, _)| !removed.contains(id)) {
        for alternative in &rule.alternatives {
            alternative.walk(&mut |item| {
                if let ItemKind::Atom(Atom::Token(token)) = item.kind {
                    remaining.insert(token);
                }
            });
        }
    }
    let matcher = LiteralMatcher::new(&after.lexicon);
    let mark = |name| {
        let matched = matcher.literals_of(name).unwrap_or_default().into_iter();
        let (soft, reserved): (Vec<_>, Vec<_>) = matched
            .filter(|&keyword| remaining.contains(keyword))
            .partition(|&keyword| new[keyword].stands_for == Some(name));
        let list = |tokens: &[TokenId]| {
            Vec::from_iter(tokens.iter().map(|&token| new[token].written())).join(", ")
        };
        match reserved.len() {
            0 => "#[soft]".to_owned(),
            count if count < soft.len() => format!("#[soft(except({}))]", list(&reserved)),
            _ => format!("#[soft({})]", list(&soft)),
        }
    };
    names.iter().map(|name| (name, mark(name))).collect()
}

fn lookahead(
    old: Option<Lookahead>,
    new: Option<Lookahead>,
    opening: &str,
    add: impl FnOnce(String) -> Change,
) -> Option<Change> {
    let mark = format!("{opening}[lookahead({})]", new.filter(|_| new != old)?.tokens);
    Some(match old {
        Some(old) => Change::Replace(old.span, mark),
        None => add(mark),
    })
}

struct Difference<'a> {
    grammar: &'a Grammar,
    rule: &'a Rule,
    changes: &'a mut Vec<Change>,
}

impl Difference<'_> {
    fn rule(&mut self, old: &Rule) {
        let (new, on_rule) = (self.rule, |mark| Change::MarkDeclaration(old.name.span, mark));
        if old.factor.is_none() && new.factor.is_some() {
            self.changes.push(on_rule("#[factor]".to_owned()));
        }
        self.changes.extend(lookahead(old.lookahead, new.lookahead, "#", on_rule));
        self.greedy(&old.greedy, &new.greedy, on_rule);
        self.choice(&old.alternatives, &new.alternatives);
    }

    fn greedy(
        &mut self,
        old: &[(Atom, Span)],
        new: &[(Atom, Span)],
        add: impl FnOnce(String) -> Change,
    ) {
        let added = new.iter().skip(old.len()).filter_map(|(atom, _)| match *atom {
            Atom::Token(token) => Some(self.grammar.lexicon.tokens[token].written()),
            Atom::Rule(_) => None,
        });
        match (Vec::from_iter(added).join(", "), old.last()) {
            (none, _) if none.is_empty() => {}
            (added, Some(&(_, last))) => {
                self.changes.push(Change::Append(last, format!(", {added}")))
            }
            (added, None) => self.changes.push(add(format!("#[greedy({added})]"))),
        }
    }

    /// The alternatives that a rewrite makes of one all have its span.
    fn choice(&mut self, old: &[Alternative], new: &[Alternative]) {
        for old in old {
            match Vec::from_iter(new.iter().filter(|new| new.span == old.span))[..] {
                [new] if differs_in_marks_alone(old, new) => self.alternative(old, new),
                ref new => {
                    let written = |new: &&_| print::alternative(self.grammar, self.rule, new);
                    let written = new.iter().map(written).collect();
                    self.changes.push(Change::Alternatives(old.span, written));
                }
            }
        }
    }

    fn alternative(&mut self, old: &Alternative, new: &Alternative) {
        let [before, after] = [old, new].map(|found| found.precedence.map(print::precedence));
        if before != after {
            self.changes.push(match old.precedence {
                Some(mark) => Change::Replace(mark.span, after.unwrap_or_default()),
                None => Change::Mark(old.span, after.unwrap_or_default()),
            });
        }
        for (old, new) in old.items.iter().zip(&new.items) {
            self.item(old, new, old.binding.as_ref().map_or(old.span, |name| name.span));
        }
    }

    /// A mark for the item goes before `start`.
    fn item(&mut self, old: &Item, new: &Item, start: Span) {
        if let Some((level, _)) = new.above.filter(|_| new.above != old.above) {
            let mark = format!("#[above({level})]");
            self.changes.push(match old.above {
                Some((_, span)) => Change::Replace(span, mark),
                None => Change::Mark(start, mark),
            });
        }
        match (&old.kind, &new.kind) {
            (ItemKind::Group(old), ItemKind::Group(new)) => self.choice(old, new),
            (ItemKind::Repeat(old), ItemKind::Repeat(new)) => {
                self.greedy(&old.greedy, &new.greedy, |mark| Change::Mark(start, mark));
                self.item(&old.item, &new.item, start);
                if let Some((old, new)) = old.separator.as_ref().zip(new.separator.as_ref()) {
                    self.item(old, new, old.span);
                }
            }
            _ => {}
        }
    }
}

/// Whether the two have the same items and action, whatever is inside their groups.
pub(in crate::explain) fn differs_in_marks_alone(old: &Alternative, new: &Alternative) -> bool {
    fn are_same(old: &[Item], new: &[Item]) -> bool {
        old.len() == new.len() && old.iter().zip(new).all(|(old, new)| is_same(old, new))
    }
    fn is_same(old: &Item, new: &Item) -> bool {
        let is_same_kind = match (&old.kind, &new.kind) {
            (ItemKind::Repeat(old), ItemKind::Repeat(new)) => {
                (old.count, old.trailing) == (new.count, new.trailing)
                    && is_same(&old.item, &new.item)
                    && are_same(old.separator.as_slice(), new.separator.as_slice())
            }
            (old, new) => std::mem::discriminant(old) == std::mem::discriminant(new),
        };
        is_same_kind && old.span == new.span && old.binding == new.binding
    }
    old.action.as_ref().map(Rc::as_ptr) == new.action.as_ref().map(Rc::as_ptr)
        && are_same(&old.items, &new.items)
}
