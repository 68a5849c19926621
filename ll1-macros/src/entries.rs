//! For each `pub rule`: its function, its type, and what ties that type to the engines.

use ll1_core::Parts;
use ll1_core::model::value_type::ValueType;
use ll1_core::util::index::RuleId;
use proc_macro2::TokenStream;
use quote::quote;

use crate::documentation::or_summary;
use crate::expand::Emitter;
use crate::names::{is_snake_case, number};

pub struct Entries {
    pub functions: TokenStream,
    /// For the module `entries`.
    pub types: TokenStream,
    /// For the inner module.
    pub implementations: TokenStream,
}

impl Emitter<'_> {
    pub fn entries(&self, parts: Option<Parts<'_>>) -> Entries {
        let (mut types, mut functions, mut implementations) = (Vec::new(), Vec::new(), Vec::new());
        for id in self.grammar.entries() {
            let (rule, entry) = (&self.grammar.rules[id], self.entry_type(id));
            let docs = &self.grammar.rule_variants[rule.variant].docs;
            let summary = format!("The parser for the rule `{}`.", rule.name.text);
            let (docs, description) =
                (or_summary(docs, &summary), self.descriptions.rule(rule.variant));
            let name = match is_snake_case(&rule.name.text) {
                true => self.binding(&rule.name),
                false => self.derived_name(&rule.name.text, rule.name.span),
            };
            let visibility = &rule.entry;
            let about =
                format!("Stands for the rule `{}` in the type of its parser.", rule.name.text);
            types.push(quote! {
                #[doc = #about]
                #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
                pub struct #entry;
            });
            functions.push(quote! {
                #docs
                #description
                #[inline]
                #visibility const fn #name() -> __ll1::Parser<entries::#entry> {
                    __ll1::Parser::new(entries::#entry)
                }
            });
            implementations.push(self.entry(id, parts));
        }
        let [functions, types, implementations] =
            [functions, types, implementations].map(TokenStream::from_iter);
        Entries { functions, types, implementations }
    }

    pub fn entry_type(&self, rule: RuleId) -> proc_macro2::Ident {
        let variant = &self.grammar.rule_variants[self.grammar.rules[rule].variant];
        self.derived_name(&variant.variant, variant.name.span)
    }

    fn entry(&self, id: RuleId, parts: Option<Parts<'_>>) -> TokenStream {
        let (entry, row, value_type) =
            (self.entry_type(id), number(id), &self.grammar.rules[id].value_type);
        let (parameters, arguments) = (&self.types.parameters, &self.types.arguments);
        let (input, state, output) =
            (self.types.input(quote!()), self.types.state(), self.types.inner(value_type));
        let signature = quote!(super::#state, #output, super::__Failure);
        let run = match parts {
            None => quote!(::core::unreachable!("the grammar has errors")),
            Some(_) => {
                let output = self.value_from(value_type, quote!(value));
                quote!(task.run::<Values #arguments>(|value| #output))
            }
        };
        let (validate, parse) = match parts.filter(|_| self.module.direct) {
            Some(_) => self.direct_entry(id),
            None => Default::default(),
        };
        let order = match parts.is_some_and(|parts| !parts.analysis.bnf.unfolded.is_empty()) {
            true => quote!(Reordered),
            false => quote!(AsParsed),
        };
        quote! {
            impl Entry for super::entries::#entry {
                type Token = Token;
                type Rule = Rule;
                type Order = #order;

                #[inline(always)]
                fn lexer(self) -> GrammarLexer {
                    GrammarLexer
                }

                #[inline(always)]
                fn tables(self) -> &'static Tables {
                    &TABLES
                }

                #[inline(always)]
                fn row(self) -> u16 {
                    #row
                }

                #validate
            }

            impl #parameters Actions<'input, #signature> for super::entries::#entry {
                #[inline]
                fn with_values<W: WithValues<'input, #input, #signature>>(task: W) -> W::Outcome {
                    #run
                }

                #parse
            }
        }
    }

    /// An `Option` of `value_type`, from the `Option<Values>` that a rule has left on the stack.
    pub fn value_from(&self, value_type: &ValueType, top: TokenStream) -> TokenStream {
        if *value_type == ValueType::Unit {
            return quote!({ let _ = #top; Some(()) });
        }
        let variant = self.types.variant(value_type);
        quote! {
            match #top {
                Some(Values::#variant(value)) => Some(value.0),
                _ => None,
            }
        }
    }
}
