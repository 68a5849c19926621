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
        let parenthesis = self.tokens.iter().find(|token| token.text() == Some("("));
        let mut typing = Typing {
            keywords: self.keywords(),
            literals: lexicon.tokens.iter().filter_map(variant).collect(),
            parenthesis: parenthesis.and_then(|token| token.name.clone()),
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
    /// The name of the token `(`, if it has one.
    parenthesis: Option<String>,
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
            if is_enum && self.is_parenthesised(alternative, &rule.name) {
                continue;
            }
            let (is_labelled, stem) = (alternative.label.is_some(), self.variant(alternative));
            let variant = variants.name(&stem);
            if let [only @ Item { binding: None, .. }] = &mut alternative.items[..]
                && is_enum
            {
                // A tuple variant, which the macro can often name by itself.
                let is_implied = self.implied_variant(only).is_some_and(|it| it == variant);
                let field = if is_labelled { Some(snake_case(&variant)) } else { self.field(only) };
                self.name_parts(only, &rule.name, field.as_deref());
                alternative.label = (!is_implied).then_some(variant);
            } else {
                alternative.label = is_enum.then_some(variant);
                self.bind(alternative, &rule.name);
            }
        }
    }

    fn bind(&mut self, alternative: &mut Alternative, rule: &str) {
        let is_binary = alternative.starts_with(rule) && alternative.ends_with(rule);
        if let [left, .., right] = &mut alternative.items[..]
            && is_binary
        {
            left.binding.get_or_insert("left".to_owned());
            right.binding.get_or_insert("right".to_owned());
        }
        for item in &mut alternative.items {
            let stem = self.field(item);
            item.binding = item.binding.take().or(stem);
            self.name_parts(item, rule, item.binding.clone().as_deref());
        }
    }

    /// Whether it is `"(" rule ")"` with no label, so that its value can pass through.
    fn is_parenthesised(&self, alternative: &Alternative, rule: &str) -> bool {
        let [opening, inside, closing] = &alternative.items[..] else { return false };
        let is_named = self.parenthesis.is_some() && opening.name() == self.parenthesis.as_deref();
        (is_named || opening.kind == Kind::Literal("(".into()))
            && [opening, closing].iter().all(|item| self.is_constant(item))
            && inside.name() == Some(rule)
            && alternative.label.is_none()
            && alternative.items.iter().all(|item| item.binding.is_none())
    }

    /// The macro's own name for the variant of a lone item, where that is sure.
    fn implied_variant(&self, item: &Item) -> Option<String> {
        match &item.kind {
            Kind::Literal(text) => self.literals.get(text.as_bytes()).cloned(),
            Kind::Name(name) if name.starts_with(char::is_lowercase) => {
                let variant = camel_case(name);
                let letters = name.chars().filter(|next| *next != '_');
                let is_kept = |(old, new): (char, char)| old == new || old.is_lowercase();
                letters.zip(variant.chars()).all(is_kept).then_some(variant)
            }
            _ => None,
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
        let inside = if let Kind::Repeat(repeat) = &item.kind { &repeat.item } else { item };
        let stem = match &inside.kind {
            Kind::Group(choice) if choice.len() > 1 => {
                symbol.map(|_| "part").or(keyword.map(|_| "keyword"))
            }
            _ => symbol.or(keyword),
        };
        let mut stem = snake_case(label.or(stem).unwrap_or("sign"));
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
