//! `-> enum`: each alternative is a variant, unless an action or its value gives the enum.

use std::collections::HashMap;

use super::Builder;
use super::shape::says_nothing;
use crate::diagnostic::catalogue;
use crate::model::body::ItemKind;
use crate::model::generated::{Constructor, PAYLOAD, Source, Variant};
use crate::model::{Alternative, Atom, Declared, Item};
use crate::resolve::{readable, without_brackets};
use crate::util::span::Name;

impl Builder<'_> {
    pub(super) fn enumeration(&mut self, declared: &Declared, alternatives: &mut [Alternative]) {
        let mut places = HashMap::new();
        for alternative in alternatives {
            let has_value = alternative.action.is_some() || self.passes_through(alternative);
            if has_value && alternative.variant.is_none() {
                continue;
            }
            let enumeration = &self.definition.name;
            let name = match self.variant_name(declared, alternative) {
                None => {
                    let could_pass = self.has_own_type(alternative);
                    Err(catalogue::unnamed_variant(alternative.span, enumeration, could_pass))
                }
                Some(name) => match places.insert(name.text.clone(), name.span) {
                    Some(earlier) => Err(catalogue::duplicate_variant(&name, earlier, enumeration)),
                    None => Ok(name),
                },
            };
            // The variant is still made, since the type's lifetimes may come from its fields.
            let name = name.unwrap_or_else(|error| {
                self.errors.push(error);
                Name { text: format!("__Unnamed{}", self.errors.len()), span: alternative.span }
            });
            self.variant(name, alternative);
        }
    }

    fn variant(&mut self, name: Name, alternative: &mut Alternative) {
        let payload = lone(&alternative.items).filter(|&position| {
            let item = &alternative.items[position];
            alternative.action.is_none() && item.binding.is_none() && self.has_payload(item)
        });
        if let Some(item) = payload.map(|position| &mut alternative.items[position]) {
            item.binding = Some(Name { text: PAYLOAD.to_owned(), span: item.span });
        }
        let fields = self.fields(alternative);
        if alternative.action.is_none() {
            let sources = fields.iter().map(|field| Source::Binding(field.name.clone())).collect();
            let variant = self.definition.variants.len();
            self.construct(alternative, Constructor { definition: self.id, variant, sources });
        }
        self.definition.variants.push(Variant {
            name,
            text: self.text(&alternative.items),
            attributes: alternative.attributes.clone(),
            is_tuple: payload.is_some(),
            fields,
        });
    }

    /// Whether a variant that is only `item` holds its value: that of a token or a rule.
    fn has_payload(&self, item: &Item) -> bool {
        let mut found = false;
        item.walk(&mut |inner| {
            found |= matches!(inner.kind, ItemKind::Atom(_)) && !says_nothing(self.grammar, inner);
        });
        found
    }

    /// The name behind `=>`, or else that of the alternative's one token or rule.
    fn variant_name(&self, declared: &Declared, alternative: &Alternative) -> Option<Name> {
        if alternative.variant.is_some() {
            return alternative.variant.clone();
        }
        let item = &alternative.items[lone(&alternative.items)?];
        // Every use of a parameterised rule has the same variants, whatever its arguments.
        let text = match (declared.references.get(&item.span), &item.kind) {
            (Some(written), _) => readable(without_brackets(written).as_bytes()),
            (None, ItemKind::Atom(Atom::Rule(rule))) => {
                readable(without_brackets(&self.grammar.rules[*rule].name.text).as_bytes())
            }
            (None, ItemKind::Atom(Atom::Token(token))) => {
                let token = &self.grammar.lexicon.tokens[*token];
                readable(token.name.as_deref().map(str::as_bytes).or(token.literal.as_deref())?)
            }
            _ => return None,
        };
        Some(Name { text, span: item.span })
    }
}

/// The position of the only one of `items` that is no action.
fn lone(items: &[Item]) -> Option<usize> {
    let mut positions = (0..items.len()).filter(|&position| !items[position].is_action());
    positions.next().filter(|_| positions.next().is_none())
}
