//! `-> struct`: the bindings of all alternatives are the fields of one type.

use proc_macro2::TokenStream;

use super::Builder;
use crate::diagnostic::catalogue;
use crate::model::Alternative;
use crate::model::generated::{Constructor, Field, Shape, Source, Variant};
use crate::util::span::Name;

impl Builder<'_> {
    pub(super) fn structure(&mut self, alternatives: &mut [Alternative]) {
        let builds = |found: &Alternative| found.action.is_none() && !self.passes_through(found);
        let mut builders: Vec<_> =
            (0..alternatives.len()).filter(|&position| builds(&alternatives[position])).collect();
        // Where only actions make the value, their bindings still have to say what it is.
        if builders.is_empty() {
            builders.extend(alternatives.iter().position(|found| found.action.is_some()));
        }
        let own_fields: Vec<_> =
            builders.iter().map(|&position| self.struct_fields(&alternatives[position])).collect();
        let fields = self.merged(&own_fields);

        for (&position, own) in builders.iter().zip(&own_fields) {
            if alternatives[position].action.is_none() {
                let sources = fields.iter().map(|field| source(field, own)).collect();
                let constructor = Constructor { definition: self.id, variant: 0, sources };
                self.construct(&mut alternatives[position], constructor);
            }
        }
        let rule = &self.grammar.rules[self.definition.rule].name;
        self.definition.variants.push(Variant {
            name: Name { text: self.definition.name.to_string(), span: rule.span },
            text: rule.text.clone(),
            attributes: TokenStream::new(),
            is_tuple: false,
            fields,
        });
    }

    /// With no variant to describe, what stands before an alternative belongs to its first item.
    fn struct_fields(&mut self, alternative: &Alternative) -> Vec<Field> {
        let mut fields = self.fields(alternative);
        if alternative.items.first().is_some_and(|first| first.binding.is_some()) {
            fields[0].attributes.extend(alternative.attributes.clone());
        }
        fields
    }

    /// Each field once, in the order of first mention. One that an alternative lacks is optional.
    fn merged(&mut self, alternatives: &[Vec<Field>]) -> Vec<Field> {
        let mut merged: Vec<Field> = Vec::new();
        for field in alternatives.iter().flatten() {
            match merged.iter_mut().find(|known| known.name.text == field.name.text) {
                None => merged.push(field.clone()),
                Some(known) if field.shape == optional(&known.shape) => {
                    known.shape = field.shape.clone();
                }
                Some(known) if known.shape == field.shape => {}
                Some(known) if known.shape == optional(&field.shape) => {}
                Some(known) => self.errors.push(catalogue::unequal_fields(field, known)),
            }
        }
        for field in &mut merged {
            let can_be_empty =
                matches!(field.shape, Shape::Option(_) | Shape::List(_) | Shape::Flag);
            if !can_be_empty && alternatives.iter().any(|own| namesake(field, own).is_none()) {
                field.shape = optional(&field.shape);
            }
        }
        merged
    }
}

fn optional(shape: &Shape) -> Shape {
    Shape::Option(Box::new(shape.clone()))
}

fn namesake<'a>(field: &Field, among: &'a [Field]) -> Option<&'a Field> {
    among.iter().find(|other| other.name.text == field.name.text)
}

/// Where `field` comes from in the alternative whose own fields are `own`.
fn source(field: &Field, own: &[Field]) -> Source {
    match namesake(field, own) {
        Some(own) if own.shape == field.shape => Source::Binding(own.name.clone()),
        Some(own) if optional(&own.shape) == field.shape => Source::Present(own.name.clone()),
        _ => Source::Absent,
    }
}
