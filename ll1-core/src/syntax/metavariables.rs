//! What a `macro_rules!` around the grammar has put in for `$e:expr` and the like.
//!
//! Each such piece arrives in invisible brackets, which the compiler ignores in a procedural
//! macro's output: with `1 + 2` for `$e`, `$e * 2` would be 5. So they become real brackets
//! wherever they make a difference. The tokens inside keep their spans, and so their hygiene.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use syn::{Expr, Type};

use super::depth;

/// Which neighbours would take a part of a piece for their own.
enum Looseness {
    /// None, as with a name or a call.
    Closed,
    /// A method call or the like behind it, as with `-1`.
    Prefixed,
    /// An operator behind it, if it begins a statement, as with a `match`.
    Block,
    /// Any operator, as with `1 + 2` or the pattern `A | B`.
    Expression,
    /// A `&` before it: `dyn A + B`.
    Bounds,
}

/// `code` with real brackets where they are needed. Its depth must have been checked.
pub(super) fn bracketed(code: TokenStream) -> TokenStream {
    if !has_any(code.clone()) {
        return code;
    }
    let trees: Vec<_> = code.into_iter().collect();
    let rebuild = |(position, tree): (usize, &TokenTree)| {
        let TokenTree::Group(group) = tree else { return tree.clone() };
        let needed = (group.delimiter() == Delimiter::None)
            .then(|| brackets(group, &trees[..position], &trees[position + 1..]));
        let (delimiter, span) = match needed.flatten() {
            // These brackets are the macro's, so no lint calls them needless.
            Some(delimiter) => (delimiter, Span::call_site().located_at(group.span())),
            None => (group.delimiter(), group.span()),
        };
        let mut rebuilt = Group::new(delimiter, bracketed(group.stream()));
        rebuilt.set_span(span);
        rebuilt.into()
    };
    trees.iter().enumerate().map(rebuild).collect()
}

fn has_any(code: TokenStream) -> bool {
    code.into_iter().any(|tree| match tree {
        TokenTree::Group(group) => group.delimiter() == Delimiter::None || has_any(group.stream()),
        _ => false,
    })
}

fn brackets(piece: &Group, before: &[TokenTree], after: &[TokenTree]) -> Option<Delimiter> {
    let character = |tree: &TokenTree| match tree {
        TokenTree::Punct(mark) => Some(mark.as_char()),
        _ => None,
    };
    let (previous, next) = (before.last().map(character), after.first().map(character));
    let separates = |neighbour| matches!(neighbour, None | Some(Some(',' | ';')));
    if separates(previous) && separates(next) {
        return None;
    }
    let is_generic_argument =
        matches!((previous.flatten(), next.flatten()), (Some('<' | ','), Some('>' | ',')));
    let is_needed = match looseness(piece.stream()) {
        Looseness::Closed => false,
        Looseness::Prefixed => after.first().is_some_and(begins_suffix),
        Looseness::Block => next.flatten().is_some_and(|mark| !",;#".contains(mark)),
        Looseness::Expression if is_generic_argument => return Some(Delimiter::Brace),
        Looseness::Expression | Looseness::Bounds => true,
    };
    is_needed.then_some(Delimiter::Parenthesis)
}

/// Whether a field, a method, a call, an index or a `?` begins with `tree`.
fn begins_suffix(tree: &TokenTree) -> bool {
    match tree {
        TokenTree::Punct(mark) if mark.as_char() == '.' => mark.spacing() == Spacing::Alone,
        TokenTree::Punct(mark) => mark.as_char() == '?',
        TokenTree::Group(group) => {
            matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
        }
        TokenTree::Ident(_) | TokenTree::Literal(_) => false,
    }
}

fn looseness(piece: TokenStream) -> Looseness {
    let piece = depth::outline(piece);
    // Only a chain of operators is this long with its blocks left out.
    if !depth::syntax_fits(&piece) {
        return Looseness::Expression;
    }
    match (syn::parse2(piece.clone()), syn::parse2(piece)) {
        (Ok(expression), _) => of_expression(&expression),
        (_, Ok(Type::TraitObject(object))) if object.bounds.len() > 1 => Looseness::Bounds,
        (_, Ok(Type::ImplTrait(opaque))) if opaque.bounds.len() > 1 => Looseness::Bounds,
        _ => Looseness::Closed,
    }
}

fn of_expression(expression: &Expr) -> Looseness {
    use Expr::*;
    match expression {
        Group(inner) => of_expression(&inner.expr),
        // A negative number is one literal to `syn`, and `$field()` is no method call.
        Unary(_) | Reference(_) | RawAddr(_) | Lit(_) | Field(_) => Looseness::Prefixed,
        Block(_) | Const(_) | ForLoop(_) | If(_) | Loop(_) | Match(_) | Unsafe(_) | While(_) => {
            Looseness::Block
        }
        Assign(_) | Binary(_) | Break(_) | Cast(_) | Closure(_) | Range(_) | Return(_)
        | Struct(_) => Looseness::Expression,
        _ => Looseness::Closed,
    }
}
