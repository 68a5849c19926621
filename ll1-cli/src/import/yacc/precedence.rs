//! `%left`, `%right`, `%nonassoc` and `%prec` as marks on alternatives.

use std::collections::HashMap;

use super::syntax::Directive;
use crate::Span;
use crate::draft::{Alternative, Draft, Fixity, Item, Kind};

/// A level from 1, and how it associates. That of `%precedence` does not say.
type Level = (Option<Fixity>, usize);

struct Levels<'a> {
    aliases: &'a HashMap<String, String>,
    by_symbol: HashMap<(bool, &'a str), Level>,
}

impl<'a> Levels<'a> {
    /// Whether the symbol is a name, and its text.
    fn key<'k>(&self, symbol: &'k Item) -> Option<(bool, &'k str)>
    where
        'a: 'k,
    {
        match &symbol.kind {
            Kind::Literal(text) => {
                Some(self.aliases.get(text).map_or((false, text), |it| (true, it)))
            }
            _ => Some((true, symbol.name()?)),
        }
    }

    fn of(&self, symbol: &Item) -> Option<Level> {
        self.by_symbol.get(&self.key(symbol)?).copied()
    }
}

pub(super) fn mark(
    draft: &mut Draft,
    directives: &[Directive],
    overrides: &[(Span, Item)],
    aliases: &HashMap<String, String>,
) {
    let (mut levels, mut highest) = (Levels { aliases, by_symbol: HashMap::new() }, 0);
    for directive in directives {
        let fixity = match &*directive.name {
            "%left" => Some(Fixity::Left),
            "%right" => Some(Fixity::Right),
            "%nonassoc" => Some(Fixity::NonAssociative),
            "%precedence" => None,
            _ => continue,
        };
        highest += 1;
        let keys: Vec<_> = directive.symbols().filter_map(|symbol| levels.key(symbol)).collect();
        levels.by_symbol.extend(keys.into_iter().map(|key| (key, (fixity, highest))));
    }

    let mut overrides: HashMap<&Span, &Item> = overrides.iter().map(|(at, it)| (at, it)).collect();
    for rule in &mut draft.rules {
        let has_operators = rule.alternatives.iter().any(|it| it.starts_with(&rule.name));
        for alternative in rule.alternatives.iter_mut().filter(|_| has_operators) {
            let named = overrides.get(&alternative.span).and_then(|symbol| levels.of(symbol));
            alternative.precedence = precedence(alternative, &rule.name, named, &levels, highest);
            if alternative.precedence.is_some() {
                overrides.remove(&alternative.span);
            }
        }
    }
    for symbol in overrides.into_values() {
        let note =
            "this `%prec` is on no operator, so it is left out; `ll1 check` shows the choice";
        draft.approximate(symbol.span.clone(), note);
    }
}

/// An operator with no level gets no mark, as yacc would report a conflict for it too.
fn precedence(
    alternative: &Alternative,
    rule: &str,
    named: Option<Level>,
    levels: &Levels,
    highest: usize,
) -> Option<(Fixity, usize)> {
    let mut tokens = alternative.items.iter().filter_map(|item| levels.of(item));
    match (alternative.starts_with(rule), alternative.ends_with(rule)) {
        (true, true) => named.or(tokens.next_back()).and_then(|(fixity, it)| Some((fixity?, it))),
        (false, true) => named.or(tokens.next_back()).map(|(_, level)| (Fixity::Prefix, level)),
        // Only the token behind the operand competes. Without a level, yacc shifts it.
        (true, false) => {
            let (fixity, level) =
                levels.of(alternative.items.get(1)?).unwrap_or((None, highest + 1));
            Some((fixity.unwrap_or(Fixity::Left), level))
        }
        (false, false) => None,
    }
}
