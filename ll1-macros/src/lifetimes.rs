//! The lifetimes in a grammar's types, which every generated item has to declare.

use proc_macro2::{Group, Punct, Spacing, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::names::ends_with;

/// What `'_` in the state's type becomes, since an alias has to name its lifetimes.
const ANONYMOUS: &str = "__state";

pub fn lifetime(name: &str) -> TokenStream {
    let (apostrophe, name) = (Punct::new('\'', Spacing::Joint), format_ident!("{name}"));
    quote!(#apostrophe #name)
}

/// A state's type with a name for each lifetime that it leaves out, as in `&Arena` and `Env<'_>`.
/// In the arguments of a function type, those mean something else.
pub fn named_lifetimes(state: TokenStream) -> TokenStream {
    let trees: Vec<_> = state.into_iter().collect();
    let anonymous = lifetime(ANONYMOUS);
    let name = |(position, tree): (usize, &TokenTree)| {
        let (before, through_next) = (&trees[..position], &trees[..trees.len().min(position + 2)]);
        let is_called = matches!(before, [.., TokenTree::Ident(name)]
            if name == "fn" || name.to_string().starts_with("Fn"));
        match tree {
            TokenTree::Group(group) if !is_called => {
                TokenTree::from(Group::new(group.delimiter(), named_lifetimes(group.stream())))
                    .into()
            }
            TokenTree::Ident(name) if name == "_" && ends_with(before, "'") => {
                TokenTree::from(format_ident!("{ANONYMOUS}")).into()
            }
            TokenTree::Punct(mark) if mark.as_char() == '&' && !ends_with(through_next, "'") => {
                quote!(&#anonymous)
            }
            other => quote!(#other),
        }
    };
    trees.iter().enumerate().map(name).collect()
}

#[derive(Default)]
pub struct Lifetimes {
    /// All but `'input` and `'static`, as often as they are written.
    pub names: Vec<String>,
    /// Those that `'input` may have to outlive, since one type has both, as `&'ast Expr<'input>`
    /// and `Expr<'ast, 'input>` do. The parts of a tuple count each alone.
    pub outlived: Vec<String>,
}

impl Lifetimes {
    /// Notes the lifetimes in `written`, and says whether `'input` is among them.
    pub fn gather(&mut self, written: &[TokenTree], higher_ranked: &mut Vec<String>) -> bool {
        let (mut own, mut has_input) = (Vec::new(), false);
        for (position, tree) in written.iter().enumerate() {
            match (tree, &written[..position]) {
                (TokenTree::Group(group), _) => {
                    for part in parts(&group.stream().into_iter().collect::<Vec<_>>()) {
                        has_input |= self.gather(part, higher_ranked);
                    }
                }
                (TokenTree::Ident(name), [.., TokenTree::Ident(word), _, _]) if word == "for" => {
                    higher_ranked.push(name.to_string());
                }
                (TokenTree::Ident(name), before) if ends_with(before, "'") => {
                    has_input |= name == "input";
                    own.push(name.to_string());
                }
                _ => {}
            }
        }
        own.retain(|name| {
            !["input", "static", "_"].contains(&&**name) && !higher_ranked.contains(name)
        });
        self.outlived.extend(own.iter().filter(|_| has_input).cloned());
        self.names.extend(own);
        has_input
    }
}

/// The inside of a tuple, cut at each comma that is not between `<` and `>`.
fn parts(trees: &[TokenTree]) -> impl Iterator<Item = &[TokenTree]> {
    let mut open_angles = 0_usize;
    trees.split(move |tree| {
        let TokenTree::Punct(mark) = tree else { return false };
        match mark.as_char() {
            '<' => open_angles += 1,
            '>' => open_angles = open_angles.saturating_sub(1),
            _ => {}
        }
        mark.as_char() == ',' && open_angles == 0
    })
}
