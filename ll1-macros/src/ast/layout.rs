//! How much stack one level of a generated type takes. Only the compiler knows its sizes.

use ll1_core::model::generated::{Definition, Shape};
use ll1_core::model::value_type::ValueType;
use ll1_core::syntax::mentions;
use ll1_core::util::index::distinct;
use proc_macro2::TokenStream;
use quote::quote;

use super::last_segment;
use crate::expand::Emitter;

impl Emitter<'_> {
    /// A constant on each type that an action can make deeper.
    pub(super) fn layouts(&self) -> TokenStream {
        let alternatives = self.grammar.rules.iter().flat_map(|rule| &rule.alternatives);
        let deepened = alternatives.filter_map(|it| it.action.as_ref()?.deepens);
        let definitions = distinct(deepened).into_iter();
        definitions.map(|id| self.layout(&self.grammar.definitions[id])).collect()
    }

    fn layout(&self, definition: &Definition) -> TokenStream {
        let size = |shape: &Shape| {
            let field = self.field_type(shape, &mut |leaf: &ValueType| self.types.written(leaf));
            quote!(::core::mem::size_of::<#field>())
        };
        let variants = definition.variants.iter().map(|variant| {
            let span = definition.marks.span.map(|_| quote!(2 * ::core::mem::size_of::<&()>()));
            let sizes = variant.fields.iter().map(|field| size(&field.shape)).chain(span);
            quote!(&[#(#sizes),*])
        });
        let shapes = definition.fields().flat_map(|field| field.shape.descendants(|_| true));
        let elements = shapes.filter_map(|shape| match shape {
            Shape::List(element) if wrappers(element).is_some() => Some(size(element)),
            _ => None,
        });
        let wrappers = definition.fields().filter_map(|it| wrappers(&it.shape)).max().unwrap_or(0);
        let marks = &definition.marks;
        let serializes = marks.derives.iter().any(|path| last_segment(path) == "Serialize")
            || mentions(marks.attributes.clone(), "Serialize");
        let (own, lifetimes) =
            (self.types.in_ast(&definition.name), self.types.lifetimes_of(&definition.name));
        quote! {
            impl #lifetimes self::ast::#own {
                const __STACK_PER_LEVEL: __ll1::usize = __ll1::Layout {
                    size: ::core::mem::size_of::<Self>(),
                    variants: &[#(#variants),*],
                    elements: &[#(#elements),*],
                    wrappers: #wrappers,
                    serializes: #serializes,
                }
                .stack_per_level();
            }
        }
    }
}

/// The most options, lists and tuples around a node in `shape`, if it has one.
fn wrappers(shape: &Shape) -> Option<usize> {
    let inside = shape.parts().iter().filter_map(wrappers).max();
    match shape {
        Shape::Node { .. } => Some(0),
        Shape::Box(_) => inside,
        _ => inside.map(|count| count + 1),
    }
}
