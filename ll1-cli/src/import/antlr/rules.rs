//! Parser rules: their tokens, their sets of tokens, and their operators.

use std::collections::{HashMap, HashSet};

use super::lexer::Vocabulary;
use crate::draft::{Draft, Fixity, Item, Kind, Role, Rule, Token};
use crate::error::shown;
use crate::{ErrorKind, ReadError};

/// Leaves only names that are declared, and literals that mean what they mean in ANTLR.
pub(super) fn resolve(draft: &mut Draft, vocabulary: &Vocabulary) -> Result<(), ReadError> {
    check(draft)?;
    draft.rules.iter_mut().for_each(stop_wildcards);
    name_literals(draft, vocabulary);
    replace_sets(draft, vocabulary);
    replace_tokens(draft, vocabulary);
    Ok(())
}

fn check(draft: &Draft) -> Result<(), ReadError> {
    let rules: HashSet<&str> = draft.rules.iter().map(|rule| &*rule.name).collect();
    let mut fault = None;
    for rule in &draft.rules {
        rule.walk(&mut |item| {
            let (cause, cure) = match &item.kind {
                _ if fault.is_some() => return,
                Kind::Class(_) => ("a parser rule has no characters".to_owned(), "make it a token"),
                Kind::Name(name) if !is_token(name) && !rules.contains(&**name) => (
                    format!("there is no rule {}", shown(name)),
                    "define it, correct its spelling, or put the imported grammars beside this one",
                ),
                _ => return,
            };
            fault = Some(ErrorKind::UndeclaredSymbol.at(item.span.clone(), cause, cure));
        });
    }
    fault.map_or(Ok(()), Err)
}

fn is_token(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

/// `.*? X` takes the tokens up to the first `X`.
fn stop_wildcards(rule: &mut Rule) {
    fn stop(items: &mut [Item]) {
        for position in 1..items.len() {
            let next = items[position].clone();
            let is_token =
                matches!(next.kind, Kind::Literal(_)) || next.name().is_some_and(is_token);
            if let Kind::Repeat(repeat) = &mut items[position - 1].kind
                && repeat.is_lazy
                && repeat.item.kind == Kind::Any
                && is_token
            {
                repeat.item.kind = Kind::Except(Box::new([repeat.item.clone(), next]));
            }
        }
    }
    rule.alternatives.iter_mut().for_each(|alternative| stop(&mut alternative.items));
    rule.walk_mut(&mut |item| {
        if let Kind::Group(choice) = &mut item.kind {
            choice.iter_mut().for_each(|alternative| stop(&mut alternative.items));
        }
    });
}

/// Replaces a literal with its token's name, unless the macro finds that very token by it.
fn name_literals(draft: &mut Draft, vocabulary: &Vocabulary) {
    let mut owners: HashMap<String, HashSet<Option<String>>> = HashMap::new();
    for token in draft.tokens.iter().filter(|token| token.role != Role::Fragment) {
        let name = token.name.clone().filter(|_| token.role == Role::Token);
        owners.entry(token.text().unwrap_or_default().to_owned()).or_default().insert(name);
    }
    draft.walk_mut(&mut |item| {
        if let Kind::Literal(text) = &item.kind
            && let Some(name) = vocabulary.named_literals.get(text)
        {
            let is_only = owners.get(text) == Some(&HashSet::from([Some(name.clone())]));
            if !is_only || vocabulary.stand_ins.contains_key(name) {
                item.kind = Kind::Name(name.clone());
            }
        }
    });
}

/// Gives each `.` and `~` a rule that lists its tokens.
fn replace_sets(draft: &mut Draft, vocabulary: &Vocabulary) {
    let stand_ins: HashSet<&String> = vocabulary.stand_ins.values().flatten().collect();
    let is_seen = |token: &&Token| token.role == Role::Token && token.spelling.is_some();
    let names = draft.tokens.iter().filter(is_seen).filter_map(|token| token.name.as_ref());
    let mut seen = HashSet::new();
    let mut retyped: Vec<_> = vocabulary.stand_ins.keys().collect();
    retyped.sort();
    let names = names.chain(retyped).filter(|name| !stand_ins.contains(name) && seen.insert(*name));
    let mut all: Vec<Kind> = names.cloned().map(Kind::Name).collect();
    all.extend(vocabulary.unnamed_literals.iter().cloned().map(Kind::Literal));

    let (mut namer, mut sets) = (draft.namer(), Vec::<(Vec<Kind>, Rule)>::new());
    let mut replace = |item: &mut Item| {
        let mut excluded = Vec::new();
        item.walk(&mut |inner| match &inner.kind {
            Kind::Literal(text) if vocabulary.named_literals.contains_key(text) => {
                excluded.push(Kind::Name(vocabulary.named_literals[text].clone()));
            }
            Kind::Name(_) | Kind::Literal(_) => excluded.push(inner.kind.clone()),
            _ => {}
        });
        // Past this many, the grammar is refused for its size in any case.
        let is_full = sets.len() * all.len() > ll1_core::util::limits::ITEMS;
        let known = sets.iter().position(|(other, _)| *other == excluded || is_full);
        let position = known.unwrap_or_else(|| {
            let name = namer.name(if excluded.is_empty() { "any_token" } else { "other_token" });
            let members = all.iter().filter(|kind| !excluded.contains(kind));
            let members = members.map(|kind| kind.clone().at(item.span.clone()).into()).collect();
            sets.push((excluded, Rule::new(name, item.span.clone(), members)));
            sets.len() - 1
        });
        item.kind = Kind::Name(sets[position].1.name.clone());
    };
    fn outermost(item: &mut Item, replace: &mut impl FnMut(&mut Item)) {
        match item.kind {
            Kind::Any | Kind::Except(_) => replace(item),
            _ => item.inner_mut().into_iter().for_each(|inner| outermost(inner, replace)),
        }
    }
    let alternatives = draft.rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
    alternatives.flat_map(|it| &mut it.items).for_each(|item| outermost(item, &mut replace));
    draft.rules.extend(sets.into_iter().map(|(_, rule)| rule));
}

/// Adds the stand-ins of each token, takes out those that are skipped, and declares the unknown.
fn replace_tokens(draft: &mut Draft, vocabulary: &Vocabulary) {
    let declared = draft.tokens.iter().filter(|token| token.role != Role::Fragment);
    let roles: HashMap<String, Role> =
        declared.filter_map(|token| Some((token.name.clone()?, token.role))).collect();
    let (mut skipped, mut unknown, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
    let mut rules = std::mem::take(&mut draft.rules);
    for rule in &mut rules {
        let start = rule.span.start;
        rule.walk_mut(&mut |item| {
            let Some(name) = item.name().filter(|name| is_token(name)) else { return };
            let others = vocabulary.stand_ins.get(name).map_or(&[][..], Vec::as_slice);
            let own = match roles.get(name) {
                Some(Role::Token) => Some(name),
                _ if !others.is_empty() => None,
                Some(_) => {
                    skipped.push((name.to_owned(), item.span.clone()));
                    None
                }
                None => {
                    let place = (name.to_owned(), item.span.clone(), start);
                    unknown.extend(seen.insert(name.to_owned()).then_some(place));
                    Some(name)
                }
            };
            if own.is_none() || !others.is_empty() {
                let names = own.into_iter().chain(others.iter().map(String::as_str));
                let span = &item.span;
                item.kind = Kind::choice(names.map(|it| Kind::Name(it.into()).at(span.clone())));
            }
        });
    }
    draft.rules = rules;
    for (name, span) in skipped {
        draft.omit(span, format!("{} never reaches the parser, so this is left out", shown(&name)));
    }
    let fragments: HashSet<_> = draft.tokens.iter().filter_map(|it| it.name.clone()).collect();
    let mut namer = draft.namer();
    let mut renamed = HashMap::new();
    for (name, span, start) in unknown {
        draft.approximate(
            span,
            format!("no lexer rule gives {}, so it has no pattern", shown(&name)),
        );
        let own = if fragments.contains(&name) { namer.name(&name) } else { name.clone() };
        draft.tokens.push(Token {
            name: Some(own.clone()),
            span: start..start,
            ..Token::default()
        });
        renamed.insert(name, own);
    }
    draft.rename(&renamed);
    draft.prune();
}

/// Earlier alternatives bind tighter, and associate to the left unless they say otherwise.
pub(super) fn mark_operators(draft: &mut Draft) {
    for Rule { name, alternatives, .. } in &mut draft.rules {
        let has_operators = alternatives.iter().any(|alternative| alternative.starts_with(name));
        let mut level = 0;
        for alternative in alternatives.iter_mut().rev() {
            let is_right = alternative.precedence.take().is_some();
            let fixity = match (alternative.starts_with(name), alternative.ends_with(name)) {
                (true, true) if is_right => Fixity::Right,
                (true, _) => Fixity::Left,
                (false, true) if has_operators => Fixity::Prefix,
                _ => continue,
            };
            level += 1;
            alternative.precedence = Some((fixity, level));
        }
    }
}
