//! `-> struct`, `-> enum`, `=> Name`, and the marks that shape such a type.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::Token;
use syn::punctuated::Punctuated;

use super::attributes::{Attribute, AttributeKind};
use super::cursor::{Cursor, Result};
use super::{code, rust};
use crate::model::generated::{TypeKind, TypeMarks};
use crate::util::span::Name;

/// Reads `struct` or `enum`, if one comes next.
pub(super) fn type_kind(cursor: &mut Cursor<'_>) -> Option<TypeKind> {
    [TypeKind::Struct, TypeKind::Enum].into_iter().find(|kind| cursor.eat_word(kind.keyword()))
}

pub(super) fn is_at_variant(cursor: &Cursor<'_>) -> bool {
    cursor.is_pair(0, '=', '>') && cursor.is_name(2)
}

/// Reads `=> Name`, if it comes next.
pub(super) fn variant(cursor: &mut Cursor<'_>) -> Result<Option<Name>> {
    let has_name = is_at_variant(cursor) && cursor.eat_pair('=', '>');
    has_name.then(|| cursor.declared_name("the variant's name")).transpose()
}

/// Reads the inside of `derive(...)`.
pub(super) fn derives(cursor: &mut Cursor<'_>, _: &str) -> Result<Vec<TokenStream>> {
    while cursor.take().is_some() {}
    let list = Punctuated::<syn::Path, Token![,]>::parse_terminated;
    let paths = rust::parse(cursor, list, code::taken_since(cursor, 0)?, cursor.span_since(0))?;
    Ok(paths.iter().map(ToTokens::to_token_stream).collect())
}

/// Whether `attribute` means something only on a generated type.
pub(super) fn is_type_mark(attribute: &Attribute) -> bool {
    use AttributeKind::{Derive, Serde, Span};
    matches!(attribute.kind, Derive(_) | Serde | Span)
}

/// Whether `attribute` is one of Rust's that a generated type takes as it is.
pub(super) fn passes_to_type(attribute: &Attribute) -> bool {
    ["cfg_attr", "must_use", "non_exhaustive", "repr"].contains(&&*attribute.name)
}

pub(super) fn mark(marks: &mut TypeMarks, attribute: Attribute) {
    match attribute.kind {
        AttributeKind::Span => marks.span = Some(attribute.span),
        AttributeKind::Derive(paths) => marks.derives.extend(paths),
        _ => marks.attributes.extend(attribute.as_outer()),
    }
}
