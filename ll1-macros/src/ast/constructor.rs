//! The code of the action that builds a variant from the bindings of its alternative.

use ll1_core::model::generated::{Constructor, Shape, Source};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::variable;
use crate::expand::Emitter;

impl Emitter<'_> {
    /// It calls `span!()`, as an action that a user wrote would.
    pub fn constructor(&self, constructor: &Constructor) -> TokenStream {
        let definition = &self.grammar.definitions[constructor.definition];
        let variant = &definition.variants[constructor.variant];
        let values =
            variant.fields.iter().zip(&constructor.sources).map(|(field, source)| {
                match (source, &field.shape) {
                    (Source::Binding(name), shape) => {
                        converted(shape, self.binding(name).into_token_stream())
                    }
                    (Source::Present(name), Shape::Option(inner)) => {
                        let value = converted(inner, self.binding(name).into_token_stream());
                        quote!(__ll1::Some(#value))
                    }
                    _ => quote!(::core::default::Default::default()),
                }
            });
        let instance = self.instance(definition, variant, values, quote!(span!()));
        quote!(self::ast::#instance)
    }
}

/// The field of this `shape` that is made of `value`, which has the type that an action gets.
fn converted(shape: &Shape, value: TokenStream) -> TokenStream {
    let differs = |part: &Shape| matches!(part, Shape::Flag | Shape::Node { is_boxed: true, .. });
    if !shape.descendants(|_| true).into_iter().any(differs) {
        return value;
    }
    let variables: Vec<_> = (0..shape.parts().len()).map(variable).collect();
    let parts = shape.parts().iter().zip(&variables).map(|(part, it)| converted(part, quote!(#it)));
    match shape {
        Shape::Flag => quote!(__ll1::Option::is_some(&#value)),
        Shape::Option(_) => quote!(__ll1::Option::map(#value, |#(#variables)*| #(#parts)*)),
        Shape::Tuple(_) => quote!({ let (#(#variables,)*) = #value; (#(#parts,)*) }),
        _ => quote!(__ll1::Box::new(#value)),
    }
}
