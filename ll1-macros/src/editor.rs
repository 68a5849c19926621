//! Code that does nothing but show an editor what the names in a grammar mean.
//!
//! rust-analyzer follows each token of the grammar to those in the expansion that have its span.
//! So every rule and token is an item whose name has the span of the declaration, and every use of
//! one is an import of that item.
//!
//! To complete a word, it expands the grammar a second time with a longer word in that place, and
//! looks at the same offset of the first expansion. So nothing that comes before the word in the
//! expansion may depend on the word: this code comes first, then the actions, and the errors last.

use std::collections::HashSet;

use ll1_core::model::body::{Item, ItemKind};
use ll1_core::syntax::{Module, Reference};
use ll1_core::util::span::{Name, Span};
use proc_macro2::TokenStream;
use quote::quote;

use crate::expand::Emitter;
use crate::names::{is_camel_case, is_snake_case, plain};

impl Emitter<'_> {
    pub fn editor_support(&self) -> TokenStream {
        let mut declared = HashSet::new();
        let items = self.named_items(&mut declared);
        let (known, unknown): (Vec<_>, Vec<_>) =
            uses(self.module).into_iter().partition(|name| declared.contains(&*name.text));
        let [known, unknown] =
            [known, unknown].map(|names| names.into_iter().map(|name| self.binding(name)));
        let rule_types = self.module.rules.iter().filter_map(|rule| rule.value_type.as_ref());
        let types = rule_types.chain(self.module.state.as_ref().map(|(_, state)| state));
        quote! {
            #[cfg(not(any(doc, doctest)))]
            const _: () = {
                // Only completion reads these. A word that is being typed is unknown, and the last
                // import holds its place in the expansion that does not have it yet.
                #(#[cfg(any())] type Written = #types;)*
                #(#[cfg(any())] use grammar::#unknown;)*
                #[cfg(any())] use grammar::nothing_typed_yet;

                #(use grammar::#known as _;)*

                mod grammar {
                    #items
                }
            };
        }
    }

    /// An item for each rule and token. That is the public one where it can be, so that renaming
    /// also reaches the Rust around the grammar.
    fn named_items<'g>(&'g self, declared: &mut HashSet<&'g str>) -> TokenStream {
        let mut items = TokenStream::new();
        // Only a type of C may have a name in any letter case without a warning.
        let stand_in = |name: &Name, docs: &TokenStream, description: TokenStream| {
            let name = self.binding(name);
            quote!(#docs #description #[repr(C)] pub(super) struct #name;)
        };
        let entries: HashSet<_> =
            self.grammar.entries().map(|rule| self.grammar.rules[rule].variant).collect();
        for (variant, rule) in self.grammar.rule_variants.iter().enumerate() {
            declared.insert(&rule.name.text);
            items.extend(if entries.contains(&variant) && is_snake_case(&rule.name.text) {
                let function = plain(&rule.name.text);
                quote!(pub(super) use super::#function;)
            } else {
                stand_in(&rule.name, &rule.docs, self.descriptions.rule(variant))
            });
        }
        for (id, token) in self.grammar.lexicon.tokens.entries() {
            let Some(name) = token.name.as_ref().filter(|_| !token.unknown) else { continue };
            if !declared.insert(name) {
                continue;
            }
            items.extend(if token.variant == token.name && is_camel_case(name) {
                let variant = plain(name);
                quote!(pub(super) use super::Token::#variant;)
            } else {
                let name = Name { text: name.clone(), span: token.span };
                stand_in(&name, &token.docs, self.descriptions.token(id))
            });
        }
        items
    }
}

/// Each place where the name of a rule or a token stands, but for its first declaration.
fn uses(module: &Module) -> Vec<&Name> {
    let (mut names, mut seen) = (Vec::new(), HashSet::new());
    for token in &module.tokens {
        names.extend(token.name.iter().filter(|name| !seen.insert(&name.text)));
        token.soft.iter().for_each(|soft| in_mark(&soft.keywords, &mut names));
    }
    for rule in &module.rules {
        let mut own = Vec::new();
        in_mark(&rule.greedy, &mut own);
        for alternative in &rule.alternatives {
            alternative.items.iter().for_each(|item| in_item(item, &mut own));
        }
        own.retain(|name| rule.parameters.iter().all(|parameter| parameter.name.text != name.text));
        names.extend(own);
    }
    names
}

fn in_item<'m>(item: &'m Item<Reference>, names: &mut Vec<&'m Name>) {
    item.walk(&mut |item| {
        match &item.kind {
            ItemKind::Atom(Reference::Name(name, arguments)) => {
                names.push(name);
                arguments.iter().for_each(|argument| in_item(argument, names));
            }
            ItemKind::Repeat(repeat) => in_mark(&repeat.greedy, names),
            _ => {}
        }
        in_mark(&item.except, names);
    });
}

fn in_mark<'m>(tokens: &'m [(Reference, Span)], names: &mut Vec<&'m Name>) {
    names.extend(tokens.iter().filter_map(|(token, _)| match token {
        Reference::Name(name, _) => Some(name),
        Reference::Literal(_) => None,
    }));
}
