//! Classes of characters that stand in rules, as choices of tokens that do not overlap.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use crate::draft::{Draft, Item, Kind, Rule, Spelling, Token};
use crate::import::patterns::{Patterns, class};

/// A part of a class with no more characters than this is written out as literals.
const FEW: usize = 64;
/// More parts than this would pass the macro's limits, which then give the error.
const PARTS: usize = ll1_core::util::limits::TOKENS;

/// The class that has these members.
pub(super) fn parse(members: &str) -> ClassUnicode {
    match regex_syntax::parse(&format!("[{members}]")).map(|regex| regex.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => class,
        Ok(HirKind::Literal(text)) => of(String::from_utf8_lossy(&text.0).chars()),
        _ => ClassUnicode::empty(),
    }
}

fn of(characters: impl Iterator<Item = char>) -> ClassUnicode {
    ClassUnicode::new(characters.map(|it| ClassUnicodeRange::new(it, it)))
}

fn characters(class: &ClassUnicode) -> impl Iterator<Item = char> {
    class.iter().flat_map(|range| range.start()..=range.end())
}

fn common(one: &ClassUnicode, other: &ClassUnicode) -> ClassUnicode {
    let mut common = one.clone();
    common.intersect(other);
    common
}

pub(super) fn overlap(one: &ClassUnicode, other: &ClassUnicode) -> bool {
    !common(one, other).ranges().is_empty()
}

pub(super) fn holds(class: &ClassUnicode, character: char) -> bool {
    class.iter().any(|range| (range.start()..=range.end()).contains(&character))
}

/// Each different item of `rules` that is one character of a class, with that class.
pub(super) fn loose<'a>(
    rules: impl Iterator<Item = &'a Rule>,
    patterns: &Patterns,
) -> Vec<(&'a Item, ClassUnicode)> {
    let mut found: Vec<(&Item, ClassUnicode)> = Vec::new();
    let mut parts: Vec<&Item> = Vec::new();
    for rule in rules {
        rule.walk(&mut |item| {
            let is_class = matches!(item.kind, Kind::Class(_) | Kind::Any | Kind::Except(_));
            let is_inside =
                found.last().is_some_and(|_| parts.iter().any(|it| std::ptr::eq(*it, item)));
            if is_class
                && !is_inside
                && found.len() < PARTS
                && let Some(class) = class_of(item, patterns)
            {
                parts.clear();
                item.walk(&mut |inner| parts.push(inner));
                if found.iter().all(|(known, _)| *known != item) {
                    found.push((item, class));
                }
            }
        });
    }
    found
}

fn class_of(item: &Item, patterns: &Patterns) -> Option<ClassUnicode> {
    Some(match &item.kind {
        Kind::Class(class) => parse(class),
        Kind::Any => parse(r"\s\S"),
        Kind::Literal(text) => of([text.parse().ok()?].into_iter()),
        Kind::Name(name) => parse(&patterns.members(patterns.find(name)?)?),
        Kind::Except(pair) => {
            let mut kept = class_of(&pair[0], patterns)?;
            kept.difference(&class_of(&pair[1], patterns)?);
            kept
        }
        Kind::Group(choice) => {
            let mut all = ClassUnicode::empty();
            for alternative in choice {
                let [only] = &alternative.items[..] else { return None };
                all.union(&class_of(only, patterns)?);
            }
            all
        }
        Kind::Repeat(_) | Kind::End => return None,
    })
}

/// Replaces the `loose` items, and gives the characters that literals and classes begin with.
pub(super) fn replace(draft: &mut Draft, loose: &[(&Item, ClassUnicode)]) -> ClassUnicode {
    let (mut beginnings, mut alone) = (Vec::new(), Vec::new());
    draft.walk_mut(&mut |item| {
        if let Kind::Literal(text) = &item.kind {
            beginnings.extend(text.chars().next());
            alone.extend(text.parse::<char>());
        }
    });
    let (mut beginnings, alone) = (of(beginnings.into_iter()), of(alone.into_iter()));
    loose.iter().for_each(|(_, class)| beginnings.union(class));

    let mut namer = draft.namer();
    let mut tokens: Vec<(char, Kind)> = Vec::new();
    for (part, is_literal) in partition(loose, &alone) {
        if is_literal || characters(&part).nth(FEW).is_none() {
            tokens.extend(characters(&part).map(|it| (it, Kind::Literal(it.into()))));
            continue;
        }
        let (name, first) = (namer.name("Character"), part.ranges()[0].start());
        let user = loose.iter().find(|(_, class)| holds(class, first));
        let span = user.map_or(0..0, |(item, _)| item.span.clone());
        let spelling = Some(Spelling::Regex(regex(part)));
        draft.tokens.push(Token { name: Some(name.clone()), spelling, span, ..Token::default() });
        tokens.push((first, Kind::Name(name)));
    }
    tokens.sort_by_key(|(first, _)| *first);

    let mut left_out = Vec::new();
    let alternatives = draft.rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
    let mut pending: Vec<&mut Item> = alternatives.flat_map(|it| &mut it.items).collect();
    // Past the limit on items the grammar is refused, so the rest need not be written out.
    let mut room = 2 * ll1_core::util::limits::ITEMS;
    while let Some(item) = pending.pop() {
        let class = loose.iter().find(|(known, _)| *known == item).map(|(_, class)| class);
        match (class, &mut item.kind) {
            (Some(class), _) => {
                let members =
                    tokens.iter().filter(|(first, _)| holds(class, *first)).take(room.max(1));
                let members: Vec<_> =
                    members.map(|(_, it)| it.clone().at(item.span.clone())).collect();
                room = room.saturating_sub(members.len());
                item.kind = Kind::choice(members);
            }
            (None, Kind::Except(pair)) => {
                left_out.push(pair[1].span.clone());
                *item = pair[0].clone();
                pending.push(item);
            }
            (None, Kind::Class(_) | Kind::Any) => item.kind = Kind::Group(Vec::new()),
            (None, _) => pending.extend(item.inner_mut()),
        }
    }
    for span in left_out {
        draft.approximate(span, "only single characters can be excepted, so this is left out");
    }
    beginnings
}

/// The parts that no class cuts, and whether each is made of literals that rules have already.
fn partition(loose: &[(&Item, ClassUnicode)], alone: &ClassUnicode) -> Vec<(ClassUnicode, bool)> {
    let mut all = ClassUnicode::empty();
    loose.iter().for_each(|(_, class)| all.union(class));
    let literals = common(&all, alone);
    all.difference(alone);
    let mut parts = vec![all];
    for (_, class) in loose {
        let halves = |mut outside: ClassUnicode| {
            let inside = common(&outside, class);
            outside.difference(class);
            [inside, outside]
        };
        parts = parts.into_iter().flat_map(halves).filter(|it| !it.ranges().is_empty()).collect();
    }
    parts.into_iter().map(|part| (part, false)).chain([(literals, true)]).collect()
}

fn regex(mut part: ClassUnicode) -> String {
    let is_negated = holds(&part, char::MAX) && holds(&part, '\0');
    if is_negated {
        part.negate();
    }
    let members: String = part.iter().map(|it| class(it.start().into(), it.end().into())).collect();
    match is_negated {
        true if members.is_empty() => "(?s:.)".to_owned(),
        true => format!("[^{members}]"),
        false => format!("[{members}]"),
    }
}
