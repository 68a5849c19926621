//! The module `ast`: the types of rules with `-> struct` and `-> enum`.

mod constructor;
mod layout;
mod lifetimes;
mod visit;

use ll1_core::ast::is_reexported;
use ll1_core::model::generated::{Definition, Field, Shape, TypeKind, Variant};
use ll1_core::model::value_type::ValueType;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub use self::lifetimes::lifetimes_of_definitions;
use crate::expand::Emitter;
use crate::names::{code_span, documentation};

impl Emitter<'_> {
    /// The module, and the names from it that the grammar's own module has too.
    pub fn ast(&self) -> Option<TokenStream> {
        let definitions = Some(&self.grammar.definitions).filter(|all| !all.is_empty())?;
        let mut aliases = Vec::new();
        let types: Vec<_> =
            definitions.iter().map(|it| self.definition(it, &mut aliases)).collect();
        let layouts = self.layouts();
        let visit = self.module.visit.map(|_| self.visit());
        let names = (definitions.iter())
            .filter(|definition| is_reexported(&definition.name))
            .map(|definition| format_ident!("{}", *definition.name))
            .chain(self.module.visit.into_iter().flat_map(|_| self.visit_items()));
        Some(quote! {
            /// The types that the grammar's rules define.
            pub mod ast {
                // Derives are named as the grammar's module imports them.
                use super::*;

                #(#types)*
                #visit
            }

            // Through a glob, these give way to whatever the user's code declares or imports.
            mod __names {
                pub use super::ast::{#(#names),*};
            }
            pub use self::__names::*;

            #(#aliases)*
            #layouts
        })
    }

    fn definition(&self, definition: &Definition, aliases: &mut Vec<TokenStream>) -> TokenStream {
        let rule = &self.grammar.rules[definition.rule];
        let docs = &self.grammar.rule_variants[rule.variant].docs;
        let summary = format!("The value of the rule {}.", code_span(&rule.name.text));
        let (fallback, attributes) = (documentation(docs, &summary), &definition.marks.attributes);
        let (name, derives) = (self.type_name(definition), self.derives(definition));
        let lifetimes = self.types.lifetimes_of(&definition.name);
        let mut body = |variant| self.fields(definition, variant, aliases);
        let declaration = match definition.kind {
            TypeKind::Struct => {
                let fields = definition.variants.iter().map(body);
                quote!(pub struct #name #lifetimes #(#fields)*)
            }
            TypeKind::Enum => {
                let variants = definition.variants.iter().map(|variant| {
                    let (attributes, fields) = (&variant.attributes, body(variant));
                    let fallback = documentation(attributes, &code_span(&variant.text));
                    let name = self.variant_name(variant);
                    quote!(#attributes #fallback #name #fields)
                });
                quote!(pub enum #name #lifetimes { #(#variants,)* })
            }
        };
        quote! {
            #docs
            #fallback
            #[derive(#(#derives),*)]
            #attributes
            #declaration
        }
    }

    /// The three that every type has, and then the user's. To name one twice is no error.
    fn derives(&self, definition: &Definition) -> Vec<TokenStream> {
        let mut derives = vec![
            quote!(::core::fmt::Debug),
            quote!(::core::clone::Clone),
            quote!(::core::cmp::PartialEq),
        ];
        for path in &definition.marks.derives {
            // Other crates have derives of one name, such as `Encode`.
            let is_known = |(position, known): (usize, &TokenStream)| match position {
                0..3 => last_segment(known) == last_segment(path),
                _ => known.to_string() == path.to_string(),
            };
            if !derives.iter().enumerate().any(is_known) {
                derives.push(path.clone());
            }
        }
        derives
    }

    /// What follows the name of a struct or a variant.
    fn fields(
        &self,
        definition: &Definition,
        variant: &Variant,
        aliases: &mut Vec<TokenStream>,
    ) -> TokenStream {
        let lifetimes = self.types.lifetimes_of(&definition.name);
        let mut leaf = |leaf: &ValueType| match leaf {
            ValueType::Generated(name) => self.types.in_ast(name),
            // A written type means what it does in the grammar's module, whatever `ast` defines.
            ValueType::Written(_) => {
                let (name, written) =
                    (format_ident!("__Field{}", aliases.len()), self.types.written(leaf));
                aliases.push(quote!(type #name #lifetimes = #written;));
                quote!(super::#name #lifetimes)
            }
            _ => self.types.written(leaf),
        };
        let types = variant.fields.iter().map(|field| self.field_type(&field.shape, &mut leaf));
        let span = definition.marks.span.map(|_| quote!(__ll1::Range<__ll1::usize>));
        if variant.is_tuple {
            let types = types.chain(span);
            return quote!((#(#types),*));
        }
        if variant.fields.is_empty() && span.is_none() && definition.kind == TypeKind::Enum {
            return TokenStream::new();
        }
        let visibility = (definition.kind == TypeKind::Struct).then(|| quote!(pub));
        let fields = variant.fields.iter().zip(types).map(|(field, field_type)| {
            let (attributes, name) = (&field.attributes, self.field_name(field));
            let fallback = documentation(attributes, &code_span(&field.text));
            quote!(#attributes #fallback #visibility #name: #field_type,)
        });
        let span = span.map(|range| {
            quote! {
                /// The bytes of the input that it was read from.
                #visibility span: #range,
            }
        });
        quote!({ #(#fields)* #span })
    }

    /// `leaf` spells each type that is not made of others, for the module that this stands in.
    fn field_type(
        &self,
        shape: &Shape,
        leaf: &mut dyn FnMut(&ValueType) -> TokenStream,
    ) -> TokenStream {
        let parts: Vec<_> = shape.parts().iter().map(|part| self.field_type(part, leaf)).collect();
        match shape {
            Shape::Opaque(opaque) => leaf(opaque),
            Shape::Flag => quote!(__ll1::bool),
            &Shape::Node { definition, is_boxed } => {
                let node =
                    leaf(&ValueType::Generated(self.grammar.definitions[definition].name.clone()));
                if is_boxed { quote!(__ll1::Box<#node>) } else { node }
            }
            Shape::Box(_) => quote!(__ll1::Box<#(#parts)*>),
            Shape::Option(_) => quote!(__ll1::Option<#(#parts)*>),
            Shape::List(_) => quote!(__ll1::Vec<#(#parts)*>),
            Shape::Tuple(_) => quote!((#(#parts,)*)),
        }
    }

    fn type_name(&self, definition: &Definition) -> Ident {
        self.item_name(&definition.name, self.grammar.rules[definition.rule].name.span)
    }

    fn variant_name(&self, variant: &Variant) -> Ident {
        self.item_name(&variant.name.text, variant.name.span)
    }

    fn field_name(&self, field: &Field) -> Ident {
        self.item_name(&field.name.text, field.name.span)
    }

    /// An expression or a pattern for `variant`, inside `ast`, with these `values` for its fields
    /// and `span` behind them.
    fn instance(
        &self,
        definition: &Definition,
        variant: &Variant,
        values: impl Iterator<Item = TokenStream>,
        span: TokenStream,
    ) -> TokenStream {
        let (name, own) = (format_ident!("{}", *definition.name), self.variant_name(variant));
        let path = match definition.kind {
            TypeKind::Struct => quote!(#name),
            TypeKind::Enum => quote!(#name::#own),
        };
        let span = definition.marks.span.map(|_| span).into_iter();
        if variant.is_tuple {
            return quote!(#path(#(#values,)* #(#span)*));
        }
        let names = variant.fields.iter().map(|field| self.field_name(field));
        quote!(#path { #(#names: #values,)* #(span: #span)* })
    }
}

/// A local variable that no name of the user's can clash with.
fn variable(number: usize) -> Ident {
    format_ident!("__part{number}")
}

fn last_segment(path: &TokenStream) -> String {
    path.clone().into_iter().last().map(|name| name.to_string()).unwrap_or_default()
}
