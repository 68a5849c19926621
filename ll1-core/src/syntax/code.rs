//! The Rust inside a grammar: actions and types. It passes through unparsed.

use std::rc::Rc;

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};

use super::cursor::{Cursor, Result};
use crate::diagnostic::catalogue;
use crate::model::body::Action;
use crate::util::limits;
use crate::util::span::{Name, Span};

pub(super) fn unraw(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(str::to_owned).unwrap_or(text)
}

/// Reads `{ ... }` or `{? ... }`, if one comes next.
pub(super) fn action(cursor: &mut Cursor<'_>) -> Result<Option<Rc<Action>>> {
    let span = cursor.span();
    let Some(written) = cursor.eat_group(Delimiter::Brace) else { return Ok(None) };
    check_nesting(written.stream(), span)?;
    let mut trees = written.stream().into_iter().peekable();
    let fallible = trees.next_if(|tree| is_punctuation(tree, '?')).is_some();
    let mut code = Group::new(Delimiter::Brace, trees.collect());
    code.set_span(written.span());

    let (mut uses_span, mut spanned_bindings) = (false, Vec::new());
    replace_span_calls(code.stream(), &mut |binding, _| {
        match binding {
            None => uses_span = true,
            Some(ident) => spanned_bindings
                .push(Name { text: unraw(ident), span: cursor.map.record(ident.span()) }),
        }
        TokenStream::new()
    });
    let text = written.span().source_text().filter(|text| text.starts_with('{'));
    let text = text.unwrap_or_else(|| written.to_string());
    Ok(Some(Rc::new(Action { code, text, fallible, uses_span, spanned_bindings, span })))
}

/// Reads a type, which ends at `=` or `;`.
pub(super) fn rust_type(cursor: &mut Cursor<'_>) -> Result<TokenStream> {
    let (start, first) = (cursor.position(), cursor.span());
    let mut open_angles = 0_usize;
    loop {
        if cursor.eat_pair('-', '>') {
            continue;
        }
        let is_outside = open_angles == 0;
        if cursor.is_at_end_of_declaration()
            || is_outside && (cursor.is_punctuation(0, '=') || cursor.is_literal(0))
        {
            break;
        }
        match cursor.take() {
            Some(tree) if is_punctuation(&tree, '<') => open_angles += 1,
            Some(tree) if is_punctuation(&tree, '>') => open_angles = open_angles.saturating_sub(1),
            _ => {}
        }
    }
    if cursor.position() == start {
        return Err(cursor.expected("a type"));
    }
    if open_angles > 0 {
        return Err(cursor.expected("`>` to close the type"));
    }
    check_nesting(cursor.taken_since(start), first.to(cursor.previous_span()))?;
    Ok(cursor.taken_since(start))
}

/// Reads all that is left, which must be something.
pub(super) fn rest(cursor: &mut Cursor<'_>, expected: &str) -> Result<TokenStream> {
    if cursor.is_at_end() {
        return Err(cursor.expected(expected));
    }
    let (start, first) = (cursor.position(), cursor.span());
    while cursor.take().is_some() {}
    check_nesting(cursor.taken_since(start), first.to(cursor.previous_span()))?;
    Ok(cursor.taken_since(start))
}

/// Later passes walk code by recursion, which this makes safe.
fn check_nesting(code: TokenStream, span: Span) -> Result<()> {
    let mut open = vec![code.into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
        if open.len() > limits::CODE_NESTING {
            let what = "brackets inside one another in Rust code";
            return Err(catalogue::too_large(span, what, limits::CODE_NESTING).into());
        }
    }
    Ok(())
}

/// `code` with each `span!()` and `span!(binding)` replaced by what `replace` gives for the
/// binding and the call's place. A path such as `tracing::span!` is left alone.
pub fn replace_span_calls(
    code: TokenStream,
    replace: &mut impl FnMut(Option<&Ident>, proc_macro2::Span) -> TokenStream,
) -> TokenStream {
    let trees: Vec<_> = code.into_iter().collect();
    let mut output = Vec::with_capacity(trees.len());
    let mut position = 0;
    while let Some(tree) = trees.get(position) {
        if let Some(binding) = span_call(&trees[position..])
            && !ends_in_path(&trees[..position])
        {
            output.extend(replace(binding.as_ref(), tree.span()));
            position += 3;
            continue;
        }
        output.push(match tree {
            TokenTree::Group(group) => {
                let inside = replace_span_calls(group.stream(), replace);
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

fn span_call(trees: &[TokenTree]) -> Option<Option<Ident>> {
    let [TokenTree::Ident(name), bang, TokenTree::Group(arguments), ..] = trees else {
        return None;
    };
    if !is_punctuation(bang, '!') || name != "span" {
        return None;
    }
    match arguments.stream().into_iter().collect::<Vec<_>>().as_slice() {
        [] => Some(None),
        [TokenTree::Ident(binding)] => Some(Some(binding.clone())),
        _ => None,
    }
}

fn ends_in_path(trees: &[TokenTree]) -> bool {
    let [.., TokenTree::Punct(first), second] = trees else { return false };
    first.as_char() == ':' && first.spacing() == Spacing::Joint && is_punctuation(second, ':')
}

/// Whether `code` may use `name`: as an identifier, or inside a format string.
pub fn mentions(code: TokenStream, name: &str) -> bool {
    code.into_iter().any(|tree| match tree {
        TokenTree::Ident(ident) => unraw(&ident) == name,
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
