//! Bounds on how deep Rust code goes. Later passes and `syn` walk it by recursion.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

use crate::model::rust::is_keyword;
use crate::util::limits;

/// Whether few enough brackets stand inside one another.
pub(super) fn brackets_fit(code: &TokenStream) -> bool {
    let mut open = vec![code.clone().into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
        if open.len() > limits::CODE_NESTING {
            return false;
        }
    }
    true
}

/// Whether `syn` can read `code`.
///
/// It also recurses where there is no bracket, as in `&&&T`, `A<A<T>>` and `1 + 1 + 1`. So every
/// operator and keyword counts as a level, until a comma or a semicolon ends them all.
pub(super) fn syntax_fits(code: &TokenStream) -> bool {
    fits_below(code, 0)
}

fn fits_below(code: &TokenStream, outer: usize) -> bool {
    /// A `::` counts 1: only a `use` recurses on it, and in small frames.
    const LEVEL: usize = 8;
    const DEEPEST: usize = limits::TYPE_NESTING * LEVEL;

    let (mut depth, mut open_angles) = (outer, Vec::new());
    // A closure's parameters have commas too, and these end nothing.
    let (mut may_be_closure, mut joined) = (false, None);
    for tree in code.clone() {
        let previous = joined.take();
        match &tree {
            TokenTree::Group(group) => {
                depth += LEVEL;
                if depth > DEEPEST || !fits_below(&group.stream(), depth) {
                    return false;
                }
            }
            TokenTree::Ident(word) if is_keyword(word) => depth += LEVEL,
            TokenTree::Ident(_) | TokenTree::Literal(_) => {}
            TokenTree::Punct(mark) => {
                joined = (mark.spacing() == Spacing::Joint).then(|| mark.as_char());
                match (previous, mark.as_char()) {
                    (_, ',') if may_be_closure => {}
                    (_, ',' | ';') => depth = open_angles.last().copied().unwrap_or(outer),
                    (Some(':'), ':') => depth += 1,
                    (Some('-' | '='), '>') | (_, ':' | '\'') => {}
                    (_, '>') if open_angles.pop().is_some() => {}
                    (_, operator) => {
                        depth += LEVEL;
                        may_be_closure |= operator == '|';
                        open_angles.extend((operator == '<').then_some(depth));
                    }
                }
            }
        }
        if depth > DEEPEST {
            return false;
        }
    }
    true
}

/// `code` with nothing in its blocks, which may be long, deep or half typed, and only a name in
/// its square brackets. That is still the same kind of item or expression.
pub(super) fn outline(code: TokenStream) -> TokenStream {
    let outlined = |tree| {
        let TokenTree::Group(group) = tree else { return tree };
        let inside = match group.delimiter() {
            Delimiter::Brace => TokenStream::new(),
            Delimiter::Bracket => quote::quote!(omitted),
            Delimiter::Parenthesis | Delimiter::None => outline(group.stream()),
        };
        let mut outlined = Group::new(group.delimiter(), inside);
        outlined.set_span(group.span());
        outlined.into()
    };
    code.into_iter().map(outlined).collect()
}
