//! Bindings, and the types that rules generate from them.

use std::collections::{HashMap, HashSet};
use std::mem::{replace, take};

use ll1_core::model::Token;
use ll1_core::resolve::resolve;

use super::names::{camel_case, snake_case};
use super::{Alternative, Count, Draft, Item, Kind, Namer, Rule};

impl Draft {
    /// Makes the labels of each alternative into different bindings, as Rust would spell them.
    pub(super) fn rename_bindings(&mut self) {
        for alternative in self.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            let mut namer = Namer::default();
            let mut rename = |item: &mut Item| {
                item.binding = item.binding.as_ref().map(|label| namer.name(&snake_case(label)));
            };
            alternative.items.iter_mut().for_each(|item| item.walk_mut(&mut rename));
        }
    }

    /// Makes each rule generate a type that holds all that tells its sentences apart.
    pub(super) fn generate_types(&mut self) {
        let lexicon = resolve(&self.module(), &mut Vec::new()).lexicon;
        let variant = |token: &Token| Some((token.literal.clone()?, token.variant.clone()?));
        let mut typing = Typing {
            keywords: self.keywords(),
            literals: lexicon.tokens.iter().filter_map(variant).collect(),
            namer: self.namer(),
            pending: take(&mut self.rules),
        };
        typing.pending.reverse();
        while let Some(mut rule) = typing.pending.pop() {
            let waiting = typing.pending.len();
            typing.rule(&mut rule);
            typing.pending[waiting..].reverse();
            self.rules.push(rule);
        }
    }
}

struct Typing {
    /// The named tokens that have one spelling.
    keywords: HashSet<String>,
    /// The variant of `Token` for each literal.
    literals: HashMap<Vec<u8>, String>,
    namer: Namer,
    /// The rules still to be typed, the next one last.
    pending: Vec<Rule>,
}

impl Typing {
    fn rule(&mut self, rule: &mut Rule) {
        let is_enum = rule.alternatives.len() > 1;
        rule.value_type = Some(if is_enum { "enum" } else { "struct" });
        let mut variants = Namer::default();
        for alternative in &mut rule.alternatives {
            let stem = self.variant(alternative);
            alternative.label = is_enum.then(|| variants.name(&stem));
            let is_binary =
                alternative.starts_with(&rule.name) && alternative.ends_with(&rule.name);
            if let [left, .., right] = &mut alternative.items[..]
                && is_binary
            {
                left.binding.get_or_insert("left".to_owned());
                right.binding.get_or_insert("right".to_owned());
            }
            for item in &mut alternative.items {
                let stem = self.field(item);
                item.binding = item.binding.take().or(stem);
                self.name_parts(item, &rule.name, item.binding.clone().as_deref());
            }
        }
    }

    fn is_constant(&self, item: &Item) -> bool {
        item.is_constant(&self.keywords)
    }

    /// The name of the field for `item`, if its text can vary.
    fn field(&self, item: &Item) -> Option<String> {
        let (mut label, mut symbol, mut keyword) = (None, None, None);
        item.walk(&mut |inner| {
            label = label.or(inner.binding.as_deref());
            symbol = symbol.or(inner.name().filter(|_| !self.is_constant(inner)));
            keyword = keyword.or(word(inner));
        });
        let is_choice = matches!(item.kind, Kind::Group(_));
        let keyword = keyword.map(|word| if is_choice { "keyword" } else { word });
        let mut stem = snake_case(label.or(symbol).or(keyword).unwrap_or("sign"));
        if matches!(&item.kind, Kind::Repeat(repeat) if repeat.count != Count::ZeroOrOne)
            && label.is_none()
            && !stem.ends_with('s')
        {
            stem = format!("{}s", stem.trim_end_matches('_'));
        }
        (!self.is_constant(item)).then_some(stem)
    }

    /// Its label, or else what it is or begins with.
    fn variant(&self, alternative: &Alternative) -> String {
        let mut items = Vec::new();
        alternative.items.iter().for_each(|item| item.walk(&mut |inner| items.push(inner)));
        let literal = |item: &Item| match &item.kind {
            Kind::Literal(text) => self.literals.get(text.as_bytes()).map(|it| camel_case(it)),
            _ => None,
        };
        let named = |item: &Item| word(item).map(camel_case).or_else(|| literal(item));
        let constant = alternative.items.iter().find(|item| self.is_constant(item));
        let operator = items.get(1..).filter(|_| alternative.precedence.is_some());
        (alternative.label.as_deref().map(camel_case))
            .or_else(|| named(constant?))
            .or_else(|| operator?.iter().find_map(|item| named(item)))
            .or_else(|| items.iter().find_map(|item| named(item)))
            .unwrap_or("Empty".to_owned())
    }

    /// Only a rule can have variants or fields, so each group that needs some becomes one.
    fn name_parts(&mut self, item: &mut Item, rule: &str, field: Option<&str>) {
        let is_plain = match &item.kind {
            Kind::Group(group) if group.len() == 1 => {
                group[0].items.iter().filter(|inner| !self.is_constant(inner)).count() <= 1
            }
            Kind::Group(group) => {
                group.iter().all(|it| matches!(&it.items[..], [only] if self.is_constant(only)))
            }
            _ => true,
        };
        if is_plain {
            for inner in item.inner_mut() {
                self.name_parts(inner, rule, field);
                inner.binding = None;
            }
            return;
        }
        let (rule, field) = (rule.trim_end_matches('_'), field.unwrap_or("part"));
        let name = self.namer.name(&format!("{rule}_{}", field.trim_end_matches('_')));
        if let Kind::Group(alternatives) = replace(&mut item.kind, Kind::Name(name.clone())) {
            self.pending.push(Rule::new(name, item.span.clone(), alternatives));
        }
    }
}

/// The name of a symbol, or the text of a literal that could be one.
fn word(item: &Item) -> Option<&str> {
    match &item.kind {
        Kind::Literal(text) => Some(&**text).filter(|it| it.starts_with(char::is_alphabetic)),
        _ => item.name(),
    }
}
