//! The `Token` and `Rule` enums.

use ll1_core::Parts;
use ll1_core::model::{RuleVariant, Token};
use ll1_core::util::index::TokenId;
use ll1_core::util::span::Name;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::documentation::{code, or_summary, repeated};
use crate::expand::Emitter;
use crate::names::{is_camel_case, plain};

struct Variant {
    name: Ident,
    docs: TokenStream,
    display: String,
}

impl Variant {
    /// Its name for generated code, which an editor should not take for a use in the grammar.
    fn mention(&self) -> Ident {
        let mut name = self.name.clone();
        name.set_span(Span::call_site());
        name
    }
}

impl Emitter<'_> {
    /// The enums, and for the inner module their implementations.
    pub fn kinds(&self, parts: Option<Parts<'_>>) -> (TokenStream, TokenStream) {
        let lexicon = &self.grammar.lexicon;
        let tokens: Vec<_> = lexicon.tokens.ids().filter_map(|id| self.token_variant(id)).collect();
        let rules: Vec<Variant> = (self.grammar.rule_variants.iter())
            .map(|rule| Variant {
                name: self.derived_name(&rule.variant, rule.name.span),
                docs: self.rule_docs(rule),
                display: rule.name.text.clone(),
            })
            .collect();

        let (token_enum, token_common) = fieldless(quote!(Token), "The grammar's tokens.", &tokens);
        let (rule_enum, rule_common) = fieldless(quote!(Rule), "The grammar's rules.", &rules);
        let (input, words) = (self.types.input(quote!()), lexicon.set_words());
        let literals = lexicon.tokens.iter().take(tokens.len()).map(|token| self.literal(token));
        let (names, indices) = (tokens.iter().map(Variant::mention), 0..=u16::MAX);
        let (upcoming, filter) = self.upcoming(parts);
        let implementations = quote! {
            #filter
            #token_common
            #rule_common

            impl Token {
                /// The tokens of `text`, without trivia or `Eof`. It goes on after an error.
                #[inline]
                pub fn lex(text: &#input) -> Lexemes<'_, Self> {
                    Lexemes::new(GrammarLexer, &TABLES, text)
                }

                /// The token's one spelling, if it is a literal.
                pub const fn literal(self) -> Option<&'static #input> {
                    const LITERALS: &[Option<&#input>] = &[#(#literals),*];
                    LITERALS[self as usize]
                }
            }

            impl TokenKind for Token {
                type Input = #input;
                type Lexer = GrammarLexer;
                type Set = [u64; #words];

                #upcoming

                #[inline(always)]
                fn index(self) -> u16 {
                    self as u16
                }

                #[inline(always)]
                fn from_index(index: u16) -> Option<Self> {
                    match index {
                        #(#indices => Some(Self::#names),)*
                        _ => None,
                    }
                }
            }

            impl RuleKind for Rule {
                #[inline(always)]
                fn index(self) -> u16 {
                    self as u16
                }

                #[inline]
                fn from_index(index: u16) -> Self {
                    Self::ALL[index as usize]
                }
            }
        };
        (quote!(#token_enum #rule_enum), implementations)
    }

    fn token_variant(&self, id: TokenId) -> Option<Variant> {
        let token = &self.grammar.lexicon.tokens[id];
        let variant = token.variant.as_ref()?;
        let name = match &token.name {
            _ if token.unknown || id == self.grammar.lexicon.end => plain(variant),
            Some(name) if name == variant && is_camel_case(name) => {
                self.binding(&Name { text: name.clone(), span: token.span })
            }
            Some(_) => self.derived_name(variant, token.span),
            None => self.item_name(variant, token.span),
        };
        let mut docs = or_summary(&token.docs, &code(&token.written()));
        docs.extend(token.name.is_some().then(|| self.descriptions.token(id)));
        Some(Variant { name, docs, display: token.display_name() })
    }

    fn rule_docs(&self, rule: &RuleVariant) -> TokenStream {
        let docs = or_summary(&rule.docs, &code(&rule.name.text));
        // An entry's function has its docs too.
        let is_entry = |entry| self.grammar.rules[entry].name == rule.name;
        if self.grammar.entries().any(is_entry) { repeated(&docs) } else { docs }
    }

    fn literal(&self, token: &Token) -> TokenStream {
        let literal = token.literal.as_deref().map(|bytes| match self.module.bytes {
            true => Literal::byte_string(bytes),
            false => Literal::string(&String::from_utf8_lossy(bytes)),
        });
        literal.map_or_else(|| quote!(None), |literal| quote!(Some(#literal)))
    }
}

/// An enum, and its `ALL` and `Display`.
fn fieldless(name: TokenStream, summary: &str, variants: &[Variant]) -> (TokenStream, TokenStream) {
    let names = variants.iter().map(|variant| &variant.name);
    let mentions = variants.iter().map(Variant::mention);
    let docs = variants.iter().map(|variant| &variant.docs);
    let displays = variants.iter().map(|variant| &variant.display);
    let definition = quote! {
        #[doc = #summary]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord,
        )]
        pub enum #name {
            #(#docs #names,)*
        }
    };
    let implementations = quote! {
        impl #name {
            /// Every variant, in order.
            pub const ALL: &'static [Self] = &[#(Self::#mentions),*];
        }

        impl fmt::Display for #name {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                const NAMES: &[&str] = &[#(#displays),*];
                formatter.pad(NAMES[*self as usize])
            }
        }
    };
    (definition, implementations)
}
