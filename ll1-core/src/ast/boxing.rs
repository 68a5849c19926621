//! Where a generated type needs a `Box`.
//!
//! A named field is boxed if it can lead back to its own type with no `Vec` or `Box` on the way. A
//! tuple variant is boxed only if that still leaves a cycle. Neither depends on the order of rules.

use crate::model::generated::{Definition, Shape};
use crate::util::graph::{self, Graph};
use crate::util::index::{DefinitionId, List};

pub(super) fn break_cycles(definitions: &mut List<DefinitionId, Definition>) {
    for boxes_tuples in [false, true] {
        let component = graph::component_numbers(&contents(definitions));
        for id in definitions.ids() {
            let variants = definitions[id].variants.iter_mut();
            let variants = variants.filter(|variant| variant.is_tuple == boxes_tuples);
            for field in variants.flat_map(|variant| &mut variant.fields) {
                put_in_box(&mut field.shape, &|inner| component[inner] == component[id]);
            }
        }
    }
}

/// For each type, those that lie in its own memory.
fn contents(definitions: &List<DefinitionId, Definition>) -> Graph<DefinitionId> {
    let is_inline = |shape: &Shape| matches!(shape, Shape::Option(_) | Shape::Tuple(_));
    definitions.map(|definition| {
        let shapes = definition.fields().flat_map(|field| field.shape.descendants(is_inline));
        let unboxed = shapes.filter_map(|shape| match *shape {
            Shape::Node { definition, is_boxed: false } => Some(definition),
            _ => None,
        });
        unboxed.collect()
    })
}

fn put_in_box(shape: &mut Shape, leads_back: &impl Fn(DefinitionId) -> bool) {
    match shape {
        Shape::Node { definition, is_boxed } => *is_boxed = leads_back(*definition),
        Shape::Option(inner) => put_in_box(inner, leads_back),
        Shape::Tuple(parts) => parts.iter_mut().for_each(|part| put_in_box(part, leads_back)),
        Shape::Opaque(_) | Shape::Flag | Shape::Box(_) | Shape::List(_) => {}
    }
}
