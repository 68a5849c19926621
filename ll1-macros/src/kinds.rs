//! The `Token` and `Rule` enums.

use ll1_core::Parts;
use ll1_core::model::Token;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::expand::Emitter;
use crate::names::{code_span, documentation};

struct Variant {
    name: Ident,
    docs: TokenStream,
    display: String,
}

impl Variant {
    fn new(name: Ident, docs: &TokenStream, written: &str, display: String) -> Self {
        let fallback = documentation(docs, &code_span(written));
        Self { name, docs: quote!(#docs #fallback), display }
    }
}

impl Emitter<'_> {
    /// The enums, and for the inner module their implementations.
    pub fn kinds(&self, parts: Option<Parts<'_>>) -> (TokenStream, TokenStream) {
        let lexicon = &self.grammar.lexicon;
        let tokens: Vec<Variant> = (lexicon.tokens.iter())
            .filter_map(|token| {
                let name = self.item_name(token.variant.as_ref()?, token.span);
                Some(Variant::new(name, &token.docs, &token.written(), token.display_name()))
            })
            .collect();
        let rules: Vec<Variant> = (self.grammar.rule_variants.iter())
            .map(|rule| {
                let name = self.item_name(&rule.variant, rule.name.span);
                Variant::new(name, &rule.docs, &rule.name.text, rule.name.text.clone())
            })
            .collect();

        let (token_enum, token_common) = fieldless(quote!(Token), "The grammar's tokens.", &tokens);
        let (rule_enum, rule_common) = fieldless(quote!(Rule), "The grammar's rules.", &rules);
        let (input, words) = (self.types.input(quote!()), lexicon.set_words());
        let literals = lexicon.tokens.iter().take(tokens.len()).map(|token| self.literal(token));
        let (names, indices) = (tokens.iter().map(|token| &token.name), 0..=u16::MAX);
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
    let names: Vec<_> = variants.iter().map(|variant| &variant.name).collect();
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
            pub const ALL: &'static [Self] = &[#(Self::#names),*];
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
