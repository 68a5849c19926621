//! Identifiers and other small pieces of generated code.

use std::fmt::{Debug, Write};

use ll1_core::model::rust::identifier;
use ll1_core::util::index::Id;
use ll1_core::util::span::{Name, Span};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use syn::Attribute;
use syn::parse::Parser;

use crate::expand::Emitter;

impl Emitter<'_> {
    /// A place in the user's source for code that is the macro's, so that errors in it point at
    /// the grammar and lints leave it alone.
    pub fn place(&self, span: Span) -> proc_macro2::Span {
        proc_macro2::Span::call_site().located_at(self.map.first(span))
    }

    /// The name of something that is generated for the declaration at `span`.
    pub fn item_name(&self, text: &str, span: Span) -> Ident {
        identifier(text, self.place(span))
    }

    /// A name that the user's own code refers to.
    pub fn binding(&self, name: &Name) -> Ident {
        identifier(&name.text, self.map.first(name.span))
    }
}

/// `stem` with the index of `id` behind it.
pub fn numbered(stem: &str, id: impl Id) -> Ident {
    format_ident!("{stem}{}", id.index())
}

/// An index, of whichever integer type its place needs.
pub fn number(id: impl Id) -> Literal {
    Literal::usize_unsuffixed(id.index())
}

/// `fallback` as a doc comment, unless `attributes` have one.
pub fn documentation(attributes: &TokenStream, fallback: &str) -> Option<TokenStream> {
    let attributes = Attribute::parse_outer.parse2(attributes.clone()).unwrap_or_default();
    let is_comment = |it: &Attribute| it.path().is_ident("doc") && it.meta.require_list().is_err();
    (!attributes.iter().any(is_comment)).then(|| quote!(#[doc = #fallback]))
}

/// `text` as code in a doc comment. More backticks than it holds keep it text.
pub fn code_span(text: &str) -> String {
    let fence = "`".repeat(text.matches('`').count() + 1);
    format!("{fence} {text} {fence}")
}

/// A slice of what `Debug` makes of each element, behind `prefix`.
///
/// Tables are long and macros run unoptimised. One string that the compiler reads is many times
/// faster than a token at a time.
pub fn slice<T: Debug>(prefix: &str, elements: impl IntoIterator<Item = T>) -> TokenStream {
    let mut source = String::from("&[");
    for element in elements {
        let _ = write!(source, "{prefix}{element:?},");
    }
    source.push(']');
    parse(&source)
}

/// Rust that this crate has written as text.
pub fn parse(source: &str) -> TokenStream {
    source.parse().expect("generated Rust is well formed")
}
