//! The module `ast`: the types of rules with `-> struct` and `-> enum`.

mod constructor;
mod layout;
mod lifetimes;
mod visit;

use ll1_core::ast::is_reexported;
use ll1_core::model::generated::{Definition, Field, Shape, TypeKind, Variant};
use ll1_core::model::value_type::ValueType;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

pub use self::lifetimes::lifetimes_of_definitions;
use crate::documentation::{code, or_summary, repeated};
use crate::expand::Emitter;
use crate::names::{internal, is_camel_case, is_snake_case, plain};
use crate::types::from_within;

impl Emitter<'_> {
    /// The module, and the names from it that the grammar's own module has too; and what they need
    /// in the internal module.
    pub fn ast(&self) -> Option<(TokenStream, TokenStream)> {
        let definitions = Some(&self.grammar.definitions).filter(|all| !all.is_empty())?;
        let mut aliases = Vec::new();
        let types: Vec<_> =
            definitions.iter().map(|it| self.definition(it, &mut aliases)).collect();
        let layouts = from_within(self.layouts());
        let visit = self.module.visit.map(|_| self.visit());
        let names = (definitions.iter())
            .filter(|definition| is_reexported(&definition.name))
            .map(|definition| format_ident!("{}", *definition.name))
            .chain(self.module.visit.into_iter().flat_map(|_| self.visit_items()));
        let internal = internal();
        let public = quote! {
            /// The types that the grammar's rules define.
            pub mod ast {
                // Derives are named as the grammar's module imports them.
                use super::*;

                #(#types)*
                #visit
            }

            // Through a glob, these give way to whatever the user's code declares or imports.
            pub use self::#internal::__names::*;
        };
        let hidden = quote! {
            pub(in super::super) mod __names {
                pub use super::super::super::ast::{#(#names),*};
            }

            #(#aliases)*
            #layouts
        };
        Some((public, hidden))
    }

    fn definition(&self, definition: &Definition, aliases: &mut Vec<TokenStream>) -> TokenStream {
        let rule = &self.grammar.rules[definition.rule];
        let docs = &self.grammar.rule_variants[rule.variant].docs;
        let summary = format!("The value of the rule {}.", code(&rule.name.text));
        let (docs, attributes) =
            (repeated(&or_summary(docs, &summary)), &definition.marks.attributes);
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
                    let attributes = or_summary(attributes, &code(&variant.text));
                    let name = self.variant_name(definition, variant);
                    quote!(#attributes #name #fields)
                });
                quote!(pub enum #name #lifetimes { #(#variants,)* })
            }
        };
        quote! {
            #docs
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
                let (name, written) = (
                    format_ident!("__Field{}", aliases.len()),
                    from_within(self.types.written(leaf)),
                );
                aliases.push(quote!(pub(in super::super) type #name #lifetimes = #written;));
                let internal = internal();
                quote!(super::#internal::#name #lifetimes)
            }
            _ => self.types.written(leaf),
        };
        let types = variant.fields.iter().map(|field| {
            ending_at(self.field_type(&field.shape, &mut leaf), self.place(field.name.span))
        });
        let span = definition.marks.span.map(|_| quote!(__ll1::Range<__ll1::usize>));
        if variant.is_tuple {
            let types = types.chain(span);
            return quote!((#(#types),*));
        }
        if variant.fields.is_empty() && span.is_none() && definition.kind == TypeKind::Enum {
            return TokenStream::new();
        }
        let visibility = |at| (definition.kind == TypeKind::Struct).then(|| Ident::new("pub", at));
        let fields = variant.fields.iter().zip(types).map(|(field, field_type)| {
            let (attributes, name) = (&field.attributes, self.field_name(field));
            let attributes = or_summary(attributes, &code(&field.text));
            // At the name itself, this word would keep an editor from renaming the field.
            let mut colon = field.name.span;
            colon.start += 1;
            let visibility = visibility(self.place(colon));
            quote!(#attributes #visibility #name: #field_type,)
        });
        let span = span.map(|range| {
            let visibility = visibility(Span::call_site());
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
        self.derived_name(&definition.name, self.grammar.rules[definition.rule].name.span)
    }

    /// A name that stands behind `=>` is the user's own, which an editor can rename.
    fn variant_name(&self, definition: &Definition, variant: &Variant) -> Ident {
        let (rule, name) = (&self.grammar.rules[definition.rule], &variant.name);
        let is_written = rule.alternatives.iter().any(|it| it.variant.as_ref() == Some(name));
        match is_written {
            true if is_camel_case(&name.text) => self.binding(name),
            true => self.item_name(&name.text, name.span),
            false => self.derived_name(&name.text, rule.name.span),
        }
    }

    fn field_name(&self, Field { name, .. }: &Field) -> Ident {
        match is_snake_case(&name.text) {
            true => self.binding(name),
            false => self.item_name(&name.text, name.span),
        }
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
        let (name, own) = (format_ident!("{}", *definition.name), plain(&variant.name.text));
        let path = match definition.kind {
            TypeKind::Struct => quote!(#name),
            TypeKind::Enum => quote!(#name::#own),
        };
        let span = definition.marks.span.map(|_| span).into_iter();
        if variant.is_tuple {
            return quote!(#path(#(#values,)* #(#span)*));
        }
        let names = variant.fields.iter().map(|field| plain(&field.name.text));
        quote!(#path { #(#names: #values,)* #(span: #span)* })
    }
}

/// `field_type` with its end at `place`, so that an error about a derive points at the field. That
/// end is no name, which an editor would take for a mention.
fn ending_at(mut field_type: TokenStream, place: Span) -> TokenStream {
    if let Some(TokenTree::Ident(_)) = field_type.clone().into_iter().last() {
        field_type.extend(quote!(<>));
    }
    let mut trees = Vec::from_iter(field_type);
    trees.last_mut().into_iter().for_each(|last| last.set_span(place));
    trees.into_iter().collect()
}

/// A local variable that no name of the user's can clash with.
fn variable(number: usize) -> Ident {
    format_ident!("__part{number}")
}

fn last_segment(path: &TokenStream) -> String {
    path.clone().into_iter().last().map(|name| name.to_string()).unwrap_or_default()
}
