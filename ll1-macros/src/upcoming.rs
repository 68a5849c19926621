//! The user's code that sees tokens before the parser takes them: guards, and the filter.

use ll1_core::Parts;
use ll1_core::bnf::Bnf;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::expand::Emitter;
use crate::names::{number, numbered};

impl Emitter<'_> {
    /// Each guard as a function in the user's scope.
    pub fn guards(&self, bnf: &Bnf) -> TokenStream {
        let ahead = Ident::new("ahead", Span::mixed_site());
        let functions = bnf.guards.entries().map(|(id, guard)| {
            let (name, code) = (numbered("__guard_", id), &guard.code);
            quote! {
                fn #name(#ahead: __ll1::Ahead<'_, '_, Token>) -> __ll1::bool {
                    __ll1::ask(#ahead, #code)
                }
            }
        });
        functions.collect()
    }

    /// The members of `TokenKind` that lead to them, and the filter's type for the inner module.
    pub fn upcoming(&self, parts: Option<Parts<'_>>) -> (TokenStream, Option<TokenStream>) {
        let guards = parts.iter().flat_map(|parts| parts.analysis.bnf.guards.ids()).map(|id| {
            let (number, function) = (number(id), numbered("__guard_", id));
            quote!(#number => __Code::#function(ahead))
        });
        let looks_ahead = parts.is_some_and(|parts| !parts.analysis.table.decisions.is_empty());
        let queue = if looks_ahead { quote!(Queue<Scanned>) } else { quote!(()) };
        let has_filter = parts.is_some() && self.module.filter.is_some();
        let filter = if has_filter { quote!(GrammarFilter) } else { quote!(NoFilter) };
        let members = quote! {
            type Queue = #queue;
            type Filter = #filter;
            const HAS_FILTER: bool = #has_filter;

            fn guard(guard: u16, ahead: Ahead<'_, '_, Self>) -> bool {
                match guard {
                    #(#guards,)*
                    _ => false,
                }
            }
        };
        let input = self.types.input(quote!());
        // The user's type may be private, and an associated type may not.
        let wrapper = quote! {
            /// The grammar's filter.
            #[derive(Clone, Default)]
            pub struct GrammarFilter(super::__Filter);

            impl Filter<Token> for GrammarFilter {
                #[inline(always)]
                fn filter(&mut self, next: &Lexeme<'_, Token>, skipped: &#input) -> Filtered<Token> {
                    Filter::<Token>::filter(&mut self.0, next, skipped)
                }
            }

            impl fmt::Debug for GrammarFilter {
                fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                    formatter.write_str("GrammarFilter")
                }
            }
        };
        (members, has_filter.then_some(wrapper))
    }
}
