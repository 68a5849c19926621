//! Rules about characters as patterns: without recursion, exceptions or the end of input.

use std::cell::Cell;
use std::collections::{HashMap, HashSet};

use ll1_core::util::graph::{self, Graph};
use ll1_core::util::index::{Id, RuleId};

use super::{EMPTY, NEVER, Pattern};
use crate::draft::{Alternative, Count, Draft, Item, Kind, Rule};
use crate::error::shown;
use crate::grammar::NAME_LIMIT;
use crate::{ErrorKind, ReadError, Span};

/// How deep a token may lie inside itself, as a comment does in a comment.
const NESTING: usize = 4;
/// How many pieces may be written out for all patterns together.
const PIECES: usize = 400_000;
/// How deep a pattern may be, with all that it names.
const HEIGHT: usize = 250;

type Result<T> = std::result::Result<T, ReadError>;

/// The patterns of some rules, by name.
pub(in crate::import) struct Patterns<'a> {
    rules: HashMap<&'a str, &'a Rule>,
    lowered: HashMap<&'a str, Lowered>,
    /// The rules that are being written out, outermost first.
    open: Vec<&'a Rule>,
    pieces: Cell<usize>,
}

struct Lowered {
    pattern: Pattern,
    is_nullable: bool,
    height: usize,
}

impl<'a> Patterns<'a> {
    /// Lowers `rules`, which may name one another, and notes in `draft` what is not exact.
    pub fn new(rules: &[&'a Rule], draft: &mut Draft) -> Result<Self> {
        let ids: HashMap<&str, RuleId> =
            rules.iter().enumerate().map(|(id, rule)| (&*rule.name, RuleId::new(id))).collect();
        let uses =
            |rule: &&Rule| rule.names().iter().filter_map(|it| ids.get(it).copied()).collect();
        let graph: Graph<RuleId> = rules.iter().map(uses).collect();
        let mut patterns = Self {
            rules: rules.iter().map(|rule| (&*rule.name, *rule)).collect(),
            lowered: HashMap::new(),
            open: Vec::new(),
            pieces: Cell::new(0),
        };
        // A rule comes after those that it uses, so one that is not yet lowered is in a cycle.
        for component in graph::components(&graph) {
            let members = component.iter().map(|id| rules[id.index()]);
            let lowered = members.map(|rule| Ok((&*rule.name, patterns.lower(rule, draft)?)));
            let lowered = lowered.collect::<Result<Vec<_>>>()?;
            patterns.lowered.extend(lowered);
        }
        Ok(patterns)
    }

    pub fn get(&self, name: &str) -> &Pattern {
        &self.lowered[name].pattern
    }

    pub fn find(&self, name: &str) -> Option<&Pattern> {
        self.lowered.get(name).map(|lowered| &lowered.pattern)
    }

    fn lower(&mut self, rule: &'a Rule, draft: &mut Draft) -> Result<Lowered> {
        let mut notes = Vec::new();
        let pattern = self.rule(rule, 0, &mut notes)?;
        let mut seen = HashSet::new();
        for (span, note) in notes.into_iter().filter(|note| seen.insert(note.clone())) {
            draft.approximate(span, note);
        }
        let height = self.height(&pattern);
        if height > HEIGHT {
            return Err(too_large(&rule.span));
        }
        Ok(Lowered { is_nullable: self.is_nullable(&pattern), height, pattern })
    }

    fn rule(&mut self, rule: &'a Rule, depth: usize, notes: &mut Notes) -> Result<Pattern> {
        self.open.push(rule);
        // A rule that ends with itself is a loop.
        let (mut repeated, mut endings) = (Vec::new(), Vec::new());
        for Alternative { items, .. } in &rule.alternatives {
            let is_own = |item: &Item| item.name() == Some(&rule.name);
            let is_optional = |item: &Item| match &item.kind {
                Kind::Repeat(repeat) => repeat.count == Count::ZeroOrOne && is_own(&repeat.item),
                _ => false,
            };
            match items.split_last() {
                Some((last, before)) if is_own(last) || is_optional(last) => {
                    let before = self.sequence(before, depth, notes)?;
                    endings.extend(is_optional(last).then(|| before.clone()));
                    repeated.push(before);
                }
                _ => endings.push(self.sequence(items, depth, notes)?),
            }
        }
        self.open.pop();
        let repeated = Pattern::choice(repeated).repeat(Count::ZeroOrMore, false);
        Ok(Pattern::sequence([repeated, Pattern::choice(endings)]))
    }

    fn sequence(&mut self, items: &'a [Item], depth: usize, notes: &mut Notes) -> Result<Pattern> {
        let mut parts = Vec::new();
        for item in items {
            let mut part = self.item(item, depth + 1, notes)?;
            let mut may_end = false;
            item.walk(&mut |inner| may_end |= inner.kind == Kind::End);
            if let Some(Pattern::Repeat(inner, _, is_lazy @ true)) = parts.last_mut()
                && may_end
            {
                match &part {
                    // "Up to a line end or the end of input" needs no laziness.
                    Pattern::Repeat(closing, ..) => match self.first_members(closing) {
                        Some(ends) if **inner == Pattern::Any && ends.contains(r"\n") => {
                            (**inner, *is_lazy) = (Pattern::Class(format!("[^{ends}]")), false);
                        }
                        _ => part = (**closing).clone(),
                    },
                    _ => *is_lazy &= part != EMPTY,
                }
            }
            parts.push(part);
        }
        Ok(Pattern::sequence(parts))
    }

    fn item(&mut self, item: &'a Item, depth: usize, notes: &mut Notes) -> Result<Pattern> {
        if !self.spend(1) || depth > HEIGHT {
            return Err(too_large(&self.open[0].span));
        }
        Ok(match &item.kind {
            Kind::Literal(text) => Pattern::Text(text.clone()),
            Kind::Class(class) => Pattern::Class(class.clone()),
            Kind::Any => Pattern::Any,
            Kind::End => {
                let note = "a pattern cannot ask for the end of input, so this one does without";
                notes.push((item.span.clone(), note.to_owned()));
                EMPTY
            }
            Kind::Name(name) => self.name(name, &item.span, depth, notes)?,
            Kind::Group(choice) => {
                let parts = choice.iter().map(|it| self.sequence(&it.items, depth, notes));
                let mut parts = parts.collect::<Result<Vec<_>>>()?;
                parts.sort_by_key(|part| *part == EMPTY);
                parts.dedup();
                Pattern::choice(parts)
            }
            Kind::Repeat(repeat) => {
                self.item(&repeat.item, depth + 1, notes)?.repeat(repeat.count, repeat.is_lazy)
            }
            Kind::Except(pair) => {
                let kept = self.item(&pair[0], depth + 1, notes)?;
                let taken = self.item(&pair[1], depth + 1, notes)?;
                match (self.members(&kept), self.members(&taken)) {
                    (_, Some(taken)) if taken.is_empty() => kept,
                    (_, Some(taken)) if kept == Pattern::Any => {
                        Pattern::Class(format!("[^{taken}]"))
                    }
                    (Some(kept), _) if kept.is_empty() => NEVER,
                    (Some(kept), Some(taken)) => Pattern::Class(format!("[[{kept}--[{taken}]]]")),
                    _ => {
                        let note = "only single characters can be excepted, so this is left out";
                        notes.push((pair[1].span.clone(), note.to_owned()));
                        kept
                    }
                }
            }
        })
    }

    fn name(
        &mut self,
        name: &str,
        span: &Span,
        depth: usize,
        notes: &mut Notes,
    ) -> Result<Pattern> {
        if let Some(Lowered { pattern, .. }) = self.lowered.get(name) {
            let is_short = matches!(pattern, Pattern::Text(text) if text.len() < 8);
            let is_inlined = is_short || *pattern == EMPTY || *pattern == NEVER;
            return Ok(if is_inlined { pattern.clone() } else { Pattern::Named(name.to_owned()) });
        }
        let Some(&rule) = self.rules.get(name) else {
            let cause = format!("{} is not a rule about characters", shown(name));
            let cure = "define it, or correct its spelling";
            return Err(ErrorKind::UndeclaredSymbol.at(span.clone(), cause, cure));
        };
        if self.open.iter().filter(|open| open.name == name).count() < NESTING {
            return self.rule(rule, depth, notes);
        }
        let name = shown(&self.open[0].name);
        let note = format!("{name} nests only {NESTING} deep; `#[extend]` can count further");
        notes.push((self.open[0].span.clone(), note));
        Ok(NEVER)
    }

    /// Counts pieces, and says whether there are any left.
    fn spend(&self, pieces: usize) -> bool {
        self.pieces.set(self.pieces.get() + pieces);
        self.pieces.get() <= PIECES
    }

    fn height(&self, pattern: &Pattern) -> usize {
        1 + match pattern {
            Pattern::Named(name) => self.lowered[&**name].height,
            _ => pattern.parts().iter().map(|part| self.height(part)).max().unwrap_or(0),
        }
    }

    pub fn is_nullable(&self, pattern: &Pattern) -> bool {
        match pattern {
            Pattern::Text(text) => text.is_empty(),
            Pattern::Class(_) | Pattern::Any => false,
            Pattern::Named(name) => self.lowered[&**name].is_nullable,
            Pattern::Sequence(parts) => parts.iter().all(|part| self.is_nullable(part)),
            Pattern::Choice(parts) => parts.iter().any(|part| self.is_nullable(part)),
            Pattern::Repeat(inner, Count::OneOrMore, _) => self.is_nullable(inner),
            Pattern::Repeat(..) => true,
        }
    }

    /// What stands for `pattern` inside a class, if it is always one character.
    pub fn members(&self, pattern: &Pattern) -> Option<String> {
        let members = match pattern {
            _ if !self.spend(1) => None,
            Pattern::Any => Some(r"\s\S".to_owned()),
            Pattern::Named(name) => return self.members(self.get(name)),
            Pattern::Choice(parts) => return parts.iter().map(|it| self.members(it)).collect(),
            _ => pattern.own_members(),
        };
        members.filter(|members| self.spend(members.len() / 8))
    }

    /// The same for the first character of `pattern`, whatever its length.
    pub fn first_members(&self, pattern: &Pattern) -> Option<String> {
        let parts = match pattern {
            _ if !self.spend(1) => return None,
            Pattern::Text(text) => return Some(text.chars().take(1).map(super::member).collect()),
            Pattern::Named(name) => return self.first_members(self.get(name)),
            Pattern::Class(_) | Pattern::Any => return self.members(pattern),
            Pattern::Sequence(parts) => {
                let required = parts.iter().position(|part| !self.is_nullable(part));
                &parts[..required.map_or(parts.len(), |position| position + 1)]
            }
            _ => pattern.parts(),
        };
        parts.iter().map(|part| self.first_members(part)).collect()
    }

    /// `pattern` without the empty text, which no token may match.
    pub fn without_empty(&self, pattern: &Pattern, span: &Span) -> Result<Pattern> {
        let inside = |pattern| self.without_empty(pattern, span);
        if !self.spend(size(pattern)) {
            return Err(too_large(span));
        }
        Ok(match pattern {
            _ if !self.is_nullable(pattern) => pattern.clone(),
            Pattern::Named(name) => inside(self.get(name))?,
            Pattern::Choice(parts) => {
                Pattern::choice(parts.iter().map(inside).collect::<Result<Vec<_>>>()?)
            }
            Pattern::Sequence(parts) => {
                let from = |(position, first)| {
                    let rest: &[Pattern] = &parts[position + 1..];
                    if !self.spend(rest.iter().map(size).sum()) {
                        return Err(too_large(span));
                    }
                    Ok(Pattern::sequence([inside(first)?].into_iter().chain(rest.iter().cloned())))
                };
                Pattern::choice(parts.iter().enumerate().map(from).collect::<Result<Vec<_>>>()?)
            }
            Pattern::Repeat(inner, Count::ZeroOrOne, _) => inside(inner)?,
            Pattern::Repeat(inner, _, is_lazy) => inside(inner)?.repeat(Count::OneOrMore, *is_lazy),
            _ => NEVER,
        })
    }

    /// The one word that `pattern` matches, and whether it does so in any letter case. Older
    /// grammars spell that with a class or a fragment for each letter.
    pub fn word(&self, pattern: &Pattern) -> Option<(String, bool)> {
        match pattern {
            Pattern::Text(text) => Some((text.clone(), false)),
            Pattern::Named(name) if self.spend(1) => self.word(self.get(name)),
            Pattern::Class(class) => match *class.as_bytes() {
                [_, only, _] => Some((char::from(only).into(), false)),
                [_, one, other, _] if one != other && one.eq_ignore_ascii_case(&other) => {
                    Some((char::from(one.to_ascii_lowercase()).into(), true))
                }
                _ => None,
            },
            Pattern::Sequence(parts) => {
                let (mut word, mut has_exact, mut has_any) = (String::new(), false, false);
                for part in parts {
                    let (text, nocase) = self.word(part).filter(|_| word.len() < NAME_LIMIT)?;
                    has_exact |= !nocase && text.contains(char::is_alphabetic);
                    has_any |= nocase;
                    word += &text;
                }
                (!(has_exact && has_any || word.is_empty())).then_some((word, has_any))
            }
            _ => None,
        }
    }
}

type Notes = Vec<(Span, String)>;

fn size(pattern: &Pattern) -> usize {
    1 + pattern.parts().iter().map(size).sum::<usize>()
}

fn too_large(span: &Span) -> ReadError {
    let cause = "this pattern is too large or too deep, with all that it names written out";
    ErrorKind::Malformed.at(span.clone(), cause, "simplify it, or make its outer part a rule")
}
