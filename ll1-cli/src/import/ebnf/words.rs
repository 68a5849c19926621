//! Finds the rules that spell words. EBNF has one kind of rule, where the macro has tokens too.

use std::collections::{HashMap, HashSet};

use ll1_core::util::graph::{self, Graph};
use ll1_core::util::index::{Id, RuleId};

use super::classes::{self, parse};
use crate::draft::{Draft, Item, Kind, Role, Rule, Token};
use crate::error::shown;
use crate::grammar::Options;
use crate::import::patterns::{self, Definition, Patterns};
use crate::import::reading;
use crate::{ErrorKind, ReadError};

/// What a rule without recursion is made of.
#[derive(Clone, Copy, Default)]
struct Shape {
    /// It is always one character.
    is_character: bool,
    /// It has a class of letters or digits, or of all but some characters, itself or in a rule of
    /// one character. `[+-]` does not count, as that also stands between words.
    is_spelled: bool,
}

/// Makes tokens of the rules that spell words, and of the classes that other rules are left with.
pub(super) fn extract(draft: &mut Draft, options: &Options) -> Result<(), ReadError> {
    let rules = std::mem::take(&mut draft.rules);
    let shapes = shapes(&rules);
    let regular: Vec<&Rule> = rules.iter().filter(|it| shapes.contains_key(&*it.name)).collect();
    let mut notes = Draft::default();
    let patterns = Patterns::new(&regular, &mut notes)?;

    // Specifications name their tokens in capitals, if they name their other rules otherwise.
    let is_capitals = |name: &str| name.len() > 1 && !name.contains(char::is_lowercase);
    let has_convention = rules.iter().any(|rule| rule.is_entry && !is_capitals(&rule.name));
    let has_classes = shapes.values().any(|shape| shape.is_spelled);
    let is_named = |name: &str| options.tokens.iter().any(|token| token == name);
    if let Some(rule) =
        rules.iter().find(|it| is_named(&it.name) && !shapes.contains_key(&*it.name))
    {
        let cause =
            format!("{} leads back to itself or to a token, so it is none", shown(&rule.name));
        return Err(ErrorKind::Malformed.at(rule.span.clone(), cause, "leave this --token out"));
    }
    let can_be = |rule: &&Rule| !rule.is_entry && !patterns.is_nullable(patterns.get(&rule.name));
    let is_word = |rule: &&Rule| {
        let Shape { is_character, is_spelled } = shapes[&*rule.name];
        let is_token = has_convention && has_classes && is_capitals(&rule.name);
        is_spelled && !is_character || is_token || is_named(&rule.name)
    };
    let candidates = regular.iter().copied().filter(can_be);
    let mut words: HashSet<&str> = candidates.filter(is_word).map(|rule| &*rule.name).collect();

    let first = |name: &str| parse(&patterns.first_members(patterns.get(name)).unwrap_or_default());
    let (mut kept, mut tokens) = divide(&rules, &words);
    let mut loose = classes::loose(kept.iter().copied(), &patterns);
    // A class that is left in a rule is a token of one character, which a word would swallow.
    let swallows = |first| loose.iter().any(|(_, class)| classes::overlap(class, &first));
    if tokens.iter().map(|name| first(name)).any(swallows) {
        words.retain(|name| is_named(name));
        (kept, tokens) = divide(&rules, &words);
        loose = classes::loose(kept.iter().copied(), &patterns);
    }

    let stays: HashSet<&str> = kept.iter().map(|rule| &*rule.name).collect();
    let definition = |rule: &&Rule| {
        // A rule that is also a piece of a word keeps its name, and its fragment gets another.
        let is_needed = tokens.contains(&*rule.name) || stays.contains(&*rule.name);
        let role = if is_needed { Role::Token } else { Role::Fragment };
        let end = rule.alternatives.last().map_or(0, |last| last.span.end).max(rule.span.end);
        let (name, span) = (Some(rule.name.clone()), rule.span.start..end);
        let token = Token { name, role, span, ..Token::default() };
        Definition { token, pattern: patterns.get(&rule.name).clone(), nocase: false }
    };
    let all: Vec<Definition> = regular.iter().map(definition).collect();
    let own: Vec<Definition> =
        all.iter().filter(|it| tokens.contains(it.name())).cloned().collect();
    draft.rules = kept.into_iter().cloned().collect();
    let mut namer = crate::draft::Namer::new(rules.iter().map(|rule| &*rule.name));
    let spelled = patterns::spell(&own, &all, &mut namer);
    for token in spelled.iter().filter(|token| token.role == Role::Token) {
        let name = token.name.as_deref().unwrap_or_default();
        let note = format!("{} is read as one token, with no white space inside", shown(name));
        draft.omit(token.span.clone(), note);
    }
    let is_inside = |span: &crate::Span| spelled.iter().any(|it| it.span.contains(&span.start));
    draft.omissions.extend(notes.omissions.into_iter().filter(|it| is_inside(&it.span)));
    draft.tokens.extend(spelled);

    let mut beginnings = classes::replace(draft, &loose);
    tokens.iter().for_each(|name| beginnings.union(&first(name)));
    reading::skip_spaces(draft, |space| classes::holds(&beginnings, space));
    Ok(())
}

/// The rules that stay rules, and those among `words` that they use.
fn divide<'a>(rules: &'a [Rule], words: &HashSet<&str>) -> (Vec<&'a Rule>, HashSet<&'a str>) {
    let ids: HashMap<&str, RuleId> = ids(rules);
    let uses =
        |rule: &Rule| Vec::from_iter(rule.names().iter().filter_map(|it| ids.get(it).copied()));
    let is_word = |rule: &Rule| words.contains(&*rule.name);
    let whole: Graph<RuleId> = rules.iter().map(uses).collect();
    let cut: Graph<RuleId> =
        rules.iter().map(|it| if is_word(it) { Vec::new() } else { uses(it) }).collect();
    let in_word = graph::reachable(&whole, whole.ids().filter(|id| is_word(&rules[id.index()])));
    let roots = whole.ids().filter(|&id| !in_word[id] || rules[id.index()].is_entry);
    let is_needed = graph::reachable(&cut, roots);
    let needed = whole.ids().filter(|&id| is_needed[id]).map(|id| &rules[id.index()]);
    let (tokens, kept): (Vec<&Rule>, Vec<&Rule>) = needed.partition(|rule| is_word(rule));
    (kept, tokens.into_iter().map(|rule| &*rule.name).collect())
}

fn ids(rules: &[Rule]) -> HashMap<&str, RuleId> {
    rules.iter().enumerate().map(|(id, rule)| (&*rule.name, RuleId::new(id))).collect()
}

/// The shape of each rule that leads neither back to itself nor to a name without a rule.
fn shapes(rules: &[Rule]) -> HashMap<&str, Shape> {
    let ids = ids(rules);
    let uses = |rule: &Rule| rule.names().iter().filter_map(|it| ids.get(it).copied()).collect();
    let graph: Graph<RuleId> = rules.iter().map(uses).collect();
    let mut shapes = HashMap::new();
    for rule in graph::components(&graph).into_iter().flatten().map(|id| &rules[id.index()]) {
        if rule.names().iter().all(|name| shapes.contains_key(name)) {
            let whole = Kind::Group(rule.alternatives.clone()).at(rule.span.clone());
            shapes.insert(&*rule.name, shape(&whole, &shapes));
        }
    }
    shapes
}

fn shape(item: &Item, shapes: &HashMap<&str, Shape>) -> Shape {
    match &item.kind {
        Kind::Name(name) => Some(shapes[&**name]).filter(|it| it.is_character).unwrap_or_default(),
        Kind::Literal(text) => Shape { is_character: text.chars().count() == 1, is_spelled: false },
        Kind::Class(class) => {
            let is_spelled = class.starts_with("[^") || class.contains(char::is_alphanumeric);
            Shape { is_character: true, is_spelled }
        }
        Kind::Any => Shape { is_character: true, is_spelled: true },
        Kind::Except(pair) => shape(&pair[0], shapes),
        Kind::Repeat(repeat) => Shape { is_character: false, ..shape(&repeat.item, shapes) },
        Kind::Group(choice) => {
            let mut whole = Shape { is_character: true, is_spelled: false };
            for items in choice.iter().map(|alternative| &alternative.items) {
                whole.is_character &= items.len() == 1;
                for part in items.iter().map(|item| shape(item, shapes)) {
                    whole.is_character &= part.is_character;
                    whole.is_spelled |= part.is_spelled;
                }
            }
            whole
        }
        Kind::End => Shape::default(),
    }
}
