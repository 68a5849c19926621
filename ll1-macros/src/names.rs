//! Identifiers and other small pieces of generated code.

use std::fmt::{Debug, Write};

use ll1_core::model::print::is_keyword;
use ll1_core::util::index::Id;
use ll1_core::util::span::{Name, Span};
use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::expand::Emitter;

fn identifier(text: &str, span: proc_macro2::Span) -> Ident {
    match text {
        "_" | "self" | "Self" | "super" | "crate" => Ident::new(&format!("{text}_"), span),
        _ if is_keyword(text) => Ident::new_raw(text, span),
        _ => Ident::new(text, span),
    }
}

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
    (!ll1_core::syntax::mentions(attributes.clone(), "doc")).then(|| quote!(#[doc = #fallback]))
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

/// Whether the last of `trees` are the punctuation `marks`.
pub fn ends_with(trees: &[TokenTree], marks: &str) -> bool {
    let is = |(tree, mark): (&TokenTree, char)| match tree {
        TokenTree::Punct(found) => found.as_char() == mark,
        _ => false,
    };
    trees.len() >= marks.len() && trees.iter().rev().zip(marks.chars().rev()).all(is)
}
