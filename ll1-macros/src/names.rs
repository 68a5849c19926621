//! Identifiers and other small pieces of generated code.

use std::fmt::{Debug, Write};

use ll1_core::model::generated::PAYLOAD;
use ll1_core::model::rust::identifier;
use ll1_core::util::index::Id;
use ll1_core::util::span::{Name, Span};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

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

    /// A name that is made from the declared `name`, as `FooBar` is from `foo_bar`. It stands at the
    /// keyword before that, so that an editor finds the declaration and does not rename it.
    pub fn derived_name(&self, text: &str, name: Span) -> Ident {
        self.item_name(text, Span { start: name.start.saturating_sub(1), ..name })
    }

    /// A name that the user's own code refers to.
    pub fn binding(&self, name: &Name) -> Ident {
        match &*name.text {
            // It is made up, so an editor should not find it at its item.
            PAYLOAD => plain(PAYLOAD),
            written => identifier(written, self.map.first(name.span)),
        }
    }
}

/// A name that has no place in the grammar.
pub fn plain(text: &str) -> Ident {
    identifier(text, proc_macro2::Span::call_site())
}

/// Whether the compiler finds no fault with `name` for a function or a field of the user's own.
pub fn is_snake_case(name: &str) -> bool {
    !name.contains(char::is_uppercase) && !name.contains("__")
}

/// Whether the compiler finds no fault with `name` for a variant of the user's own.
pub fn is_camel_case(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && !name.contains('_')
}

/// The path from the user's scope to the module of what an editor should not offer there.
pub fn internal() -> TokenStream {
    quote!(entries::__internal)
}

/// `stem` with the index of `id` behind it.
pub fn numbered(stem: &str, id: impl Id) -> Ident {
    format_ident!("{stem}{}", id.index())
}

/// An index, of whichever integer type its place needs.
pub fn number(id: impl Id) -> Literal {
    Literal::usize_unsuffixed(id.index())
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
