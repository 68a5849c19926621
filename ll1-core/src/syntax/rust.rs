//! The Rust that `syn` reads: types, visibilities and items.
//!
//! This module only cuts out the tokens to show it. Those must be few, since an error in them may
//! not hide the next declaration, and their depth must be checked.

use proc_macro2::{Delimiter, TokenStream};
use quote::{quote, quote_spanned};
use syn::parse::{Parse, ParseStream, Parser};
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;

use super::cursor::{Cursor, Result};
use super::{code, depth};
use crate::diagnostic::{Code, catalogue};
use crate::util::limits;
use crate::util::span::Span;

/// What stands in for a type that could not be read. The macro makes it a type that the compiler
/// accepts anywhere, so that the fault gives one error.
pub fn unknown_type() -> TokenStream {
    quote!(entries::__internal::__Unknown)
}

/// Runs `parser` on `code`, which stands at `span`.
pub(super) fn parse<P: Parser>(
    cursor: &Cursor<'_>,
    parser: P,
    code: TokenStream,
    span: Span,
) -> Result<P::Output> {
    if !depth::syntax_fits(&code) {
        let what = "brackets, operators and keywords inside one another";
        return Err(catalogue::too_large(span, what, limits::TYPE_NESTING).into());
    }
    parser.parse2(code).map_err(|error| {
        let message = error.to_string();
        match message.strip_prefix("unexpected end of input, expected ") {
            Some(expected) => catalogue::unfinished(Span { start: span.end, ..span }, expected),
            None => catalogue::bad_rust(cursor.map.record(error.span()), &message),
        }
        .into()
    })
}

/// A `T`, and the tokens behind it.
fn with_rest<T: Parse>(input: ParseStream<'_>) -> syn::Result<(T, TokenStream)> {
    Ok((input.parse()?, input.parse()?))
}

/// Reads `pub`, `pub(crate)` or the like, if it comes next.
pub(super) fn visibility(cursor: &mut Cursor<'_>) -> Result<Option<TokenStream>> {
    let start = cursor.position();
    if !cursor.eat_word("pub") {
        return Ok(None);
    }
    cursor.eat_group(Delimiter::Parenthesis);
    let written = cursor.taken_since(start);
    parse(cursor, syn::Visibility::parse, written.clone(), cursor.span_since(start))?;
    Ok(Some(written))
}

/// Reads a type.
pub(super) fn rust_type(cursor: &mut Cursor<'_>) -> Result<TokenStream> {
    let start = cursor.position();
    let is_closed = skip_until(cursor, |cursor| cursor.is_punctuation(0, '='));
    if cursor.position() == start {
        return Err(cursor.expected("a type"));
    }
    if !is_closed {
        return Err(cursor.expected("`>` to close the type"));
    }
    let candidate = code::taken_since(cursor, start)?;
    let (mut found, rest) = parse(cursor, with_rest, candidate, cursor.span_since(start))?;
    cursor.put_back(rest);

    let mut unnamed = UnnamedType(None);
    unnamed.visit_type_mut(&mut found);
    match unnamed.0 {
        Some(syn::Type::ImplTrait(opaque)) => {
            Err(catalogue::impl_trait(cursor.map.record(opaque.impl_token.span)).into())
        }
        Some(other) => Err(catalogue::inferred_type(cursor.map.record(other.span())).into()),
        None => code::taken_since(cursor, start),
    }
}

/// Finds the first `impl Trait` or `_`. Generated code has to name each type.
struct UnnamedType(Option<syn::Type>);

impl VisitMut for UnnamedType {
    fn visit_type_mut(&mut self, found: &mut syn::Type) {
        match found {
            syn::Type::ImplTrait(_) | syn::Type::Infer(_) => {
                self.0.get_or_insert(std::mem::replace(found, syn::Type::Verbatim(quote!())));
            }
            _ => syn::visit_mut::visit_type_mut(self, found),
        }
    }

    /// An array's length may infer what it likes.
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}

/// Reads `<T, 'a>`, which the module may not have.
pub(super) fn generics(cursor: &mut Cursor<'_>) -> Result<syn::Generics> {
    let start = cursor.position();
    skip_until(cursor, |cursor| cursor.is_group(0, Delimiter::Brace));
    parse(cursor, syn::Generics::parse, cursor.taken_since(start), cursor.span_since(start))
}

/// Reads the item whose attributes begin at `start` into `items`. One that lacks only its `;`
/// gets there too, so that its names are still known.
pub(super) fn item(cursor: &mut Cursor<'_>, start: usize, items: &mut TokenStream) -> Result<()> {
    let (head, is_import) = (cursor.position(), cursor.is_word(0, "use"));
    skip_until(cursor, |it| it.is_punctuation(0, '=') || it.is_group(0, Delimiter::Brace));
    cursor.eat_group(Delimiter::Brace);
    let mut outline = depth::outline(code::taken_since(cursor, head)?);
    let (span, last) = (cursor.span_since(head), cursor.map.last(cursor.previous_span()));
    // A value passes through unparsed, like a body and like an action.
    if cursor.is_punctuation(0, '=') && !cursor.is_behind(Delimiter::Brace) {
        outline.extend(quote_spanned!(last=> = omitted));
        cursor.skip_to_end_of_declaration();
    }
    outline.extend(quote_spanned!(last=> ;));
    let needs_semicolon = match parse(cursor, with_rest::<syn::Item>, outline, span) {
        Ok((_, rest)) => rest.is_empty(),
        // An editor completes `use a::;` only if it is there, and the compiler reports it.
        Err(_) if is_import && cursor.is_punctuation(0, ';') => true,
        // The compiler has the stack for a signature that is too long for `syn`.
        Err(error) if error.code == Code::TooLarge => {
            cursor.is_punctuation(0, ';') || !cursor.is_behind(Delimiter::Brace)
        }
        Err(error) => return Err(error),
    };
    let outcome = if needs_semicolon { cursor.expect_semicolon() } else { Ok(()) };
    items.extend(code::taken_since(cursor, start)?);
    items.extend(outcome.is_err().then(|| quote!(;)));
    outcome
}

/// Moves on until the declaration ends, or `is_end` holds outside `<` and `>`. Says whether it
/// has stopped outside them.
fn skip_until(cursor: &mut Cursor<'_>, is_end: impl Fn(&Cursor<'_>) -> bool) -> bool {
    let mut open_angles = 0_usize;
    while !(cursor.is_at_end_of_declaration() || open_angles == 0 && is_end(cursor)) {
        if cursor.eat('<') {
            open_angles += 1;
        } else if cursor.eat('>') {
            open_angles = open_angles.saturating_sub(1);
        } else if !cursor.eat_pair('-', '>') {
            cursor.take();
        }
    }
    open_angles == 0
}
