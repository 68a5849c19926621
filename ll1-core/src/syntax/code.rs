//! Actions and the arguments of marks. They pass through unparsed, so that an editor can still
//! complete code that is half typed.

use std::rc::Rc;

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use syn::ext::IdentExt;

use super::cursor::{Cursor, Result};
use super::{depth, metavariables};
use crate::diagnostic::catalogue;
use crate::model::body::Action;
use crate::util::limits;
use crate::util::span::{Name, Span};

/// Reads `{ ... }` or `{? ... }`, if one comes next.
pub(super) fn action(cursor: &mut Cursor<'_>) -> Result<Option<Rc<Action>>> {
    let span = cursor.span();
    let Some(written) = cursor.eat_group(Delimiter::Brace) else { return Ok(None) };
    let mut trees = checked(written.stream(), span)?.into_iter().peekable();
    let fallible = trees.next_if(|tree| is_punctuation(tree, '?')).is_some();
    let mut code = Group::new(Delimiter::Brace, trees.collect());
    code.set_span(written.span());

    let (mut uses_span, mut spanned_bindings) = (false, Vec::new());
    replace_span_calls(code.stream(), &mut |binding, _| {
        match binding {
            None => uses_span = true,
            Some(ident) => spanned_bindings.push(Name {
                text: ident.unraw().to_string(),
                span: cursor.map.record(ident.span()),
            }),
        }
        TokenStream::new()
    });
    let text = written.span().source_text().filter(|text| text.starts_with('{'));
    let text = text.unwrap_or_else(|| written.to_string());
    let mut uses_trivia = false;
    replace_trivia_calls(code.stream(), &mut |_| {
        uses_trivia = true;
        TokenStream::new()
    });
    let plain = Action::new(code, text, span);
    Ok(Some(Rc::new(Action { fallible, uses_span, uses_trivia, spanned_bindings, ..plain })))
}

/// Reads all that is left in the brackets of a mark, which must be something.
pub(super) fn argument(cursor: &mut Cursor<'_>, expected: &str) -> Result<TokenStream> {
    if cursor.is_at_end() {
        return Err(cursor.expected(expected));
    }
    let start = cursor.position();
    while cursor.take().is_some() {}
    // The brackets' place lets messages show the code as it is written.
    let mut argument = Group::new(Delimiter::None, taken_since(cursor, start)?);
    argument.set_span(cursor.brackets);
    Ok(TokenTree::from(argument).into())
}

/// The tokens from `start` to the cursor, ready to be walked and to be emitted.
pub(super) fn taken_since(cursor: &Cursor<'_>, start: usize) -> Result<TokenStream> {
    checked(cursor.taken_since(start), cursor.span_since(start))
}

fn checked(code: TokenStream, span: Span) -> Result<TokenStream> {
    if !depth::brackets_fit(&code) {
        let what = "brackets inside one another in Rust code";
        return Err(catalogue::too_large(span, what, limits::CODE_NESTING).into());
    }
    Ok(metavariables::bracketed(code))
}

/// `code` with each `span!()` and `span!(binding)` replaced by what `replace` gives for the
/// binding and the call's place. A path such as `tracing::span!` is left alone.
pub fn replace_span_calls(
    code: TokenStream,
    replace: &mut impl FnMut(Option<&Ident>, proc_macro2::Span) -> TokenStream,
) -> TokenStream {
    replace_calls(code, "span", &mut |arguments, place| match arguments {
        [] => Some(replace(None, place)),
        [TokenTree::Ident(binding)] => Some(replace(Some(binding), place)),
        _ => None,
    })
}

/// `code` with each `trivia!()` replaced by what `replace` gives for the call's place.
pub fn replace_trivia_calls(
    code: TokenStream,
    replace: &mut impl FnMut(proc_macro2::Span) -> TokenStream,
) -> TokenStream {
    replace_calls(code, "trivia", &mut |arguments, place| {
        arguments.is_empty().then(|| replace(place))
    })
}

/// `code` with each call of the macro `name` replaced, if `replace` accepts its arguments.
fn replace_calls(
    code: TokenStream,
    name: &str,
    replace: &mut impl FnMut(&[TokenTree], proc_macro2::Span) -> Option<TokenStream>,
) -> TokenStream {
    let trees: Vec<_> = code.into_iter().collect();
    let mut output = Vec::with_capacity(trees.len());
    let mut position = 0;
    while let Some(tree) = trees.get(position) {
        if let Some(arguments) = call(name, &trees[position..])
            && !ends_in_path(&trees[..position])
            && let Some(replacement) = replace(&arguments, tree.span())
        {
            output.extend(replacement);
            position += 3;
            continue;
        }
        output.push(match tree {
            TokenTree::Group(group) => {
                let inside = replace_calls(group.stream(), name, replace);
                let mut rebuilt = Group::new(group.delimiter(), inside);
                rebuilt.set_span(group.span());
                rebuilt.into()
            }
            other => other.clone(),
        });
        position += 1;
    }
    output.into_iter().collect()
}

/// The arguments, if `trees` begin with a call of the macro `name`.
fn call(name: &str, trees: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let [TokenTree::Ident(called), bang, TokenTree::Group(arguments), ..] = trees else {
        return None;
    };
    (is_punctuation(bang, '!') && called == name).then(|| arguments.stream().into_iter().collect())
}

fn ends_in_path(trees: &[TokenTree]) -> bool {
    let [.., TokenTree::Punct(first), second] = trees else { return false };
    first.as_char() == ':' && first.spacing() == Spacing::Joint && is_punctuation(second, ':')
}

/// Whether `code` may use `name`: as an identifier, or inside a format string.
pub fn mentions(code: TokenStream, name: &str) -> bool {
    code.into_iter().any(|tree| match tree {
        TokenTree::Ident(ident) => ident.unraw() == name,
        TokenTree::Group(group) => mentions(group.stream(), name),
        TokenTree::Literal(literal) => [format!("{{{name}"), format!("{name}$")]
            .iter()
            .any(|it| literal.to_string().contains(it)),
        TokenTree::Punct(_) => false,
    })
}

fn is_punctuation(tree: &TokenTree, character: char) -> bool {
    matches!(tree, TokenTree::Punct(found) if found.as_char() == character)
}
