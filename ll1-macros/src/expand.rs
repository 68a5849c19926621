//! The shape of the generated module.
//!
//! The user's own code (actions, guards, `extend` functions and stand-ins) stands in the module
//! itself, where the user's imports apply, and names all else by full paths. It is the body of an
//! `impl`, so that an editor offers no generated name there. The rest is out of sight in `entries`:
//! aliases of the user's types, and a module that imports only the runtime, so that nothing which
//! the user defines can change it.

use ll1_core::model::Grammar;
use ll1_core::model::print::Macro;
use ll1_core::syntax::{self, Module, SourceMap};
use proc_macro2::TokenStream;
use quote::quote;

use crate::diagnostics;
use crate::documentation::{Descriptions, or_summary};
use crate::entries::Entries;
use crate::types::Types;

/// What every part of the expansion is written from.
pub struct Emitter<'a> {
    pub module: &'a Module,
    pub map: &'a SourceMap,
    pub grammar: &'a Grammar,
    pub types: Types,
    pub descriptions: Descriptions,
}

pub fn expand(runtime: TokenStream, input: TokenStream) -> TokenStream {
    let (module, map, errors) = syntax::parse(input);
    let compilation = ll1_core::compile(&module, errors, &Macro);
    let (errors, warnings) = diagnostics::emit(&compilation.diagnostics, &map);
    if module.name.text.is_empty() {
        return quote!(const _: () = { #errors };);
    }
    let (grammar, parts) = (&compilation.grammar, compilation.parts());
    let partial_analysis = compilation.partial_analysis();
    let analysis = compilation.analysis.as_ref().or(partial_analysis.as_ref());
    let bnf = analysis.map(|analysis| &analysis.bnf);
    let (types, descriptions) =
        (Types::new(&module, grammar, bnf), Descriptions::new(grammar, analysis));
    let emitter = Emitter { module: &module, map: &map, grammar, types, descriptions };

    let Module { attributes, visibility, rust_items, .. } = &module;
    let name = emitter.item_name(&module.name.text, module.name.span);
    let attributes = or_summary(attributes, "A parser made by `ll1_grammar!`.");
    let (enums, kinds) = emitter.kinds(parts);
    let editor_support = emitter.editor_support();
    let Entries { functions, types, implementations } = emitter.entries(parts);
    let (ast, for_ast) = emitter.ast().unwrap_or_default();
    let aliases = emitter.aliases();
    // Actions stay beside errors, so that their own errors show and completion works in them.
    let actions = bnf.map(|bnf| emitter.user_code(bnf));
    let extensions = parts.map(|_| emitter.extensions());
    let tables = emitter.tables(parts);
    let lexer = emitter.lexer(parts);
    let values = parts.map(|parts| emitter.values(parts));
    let direct = parts.filter(|_| module.direct).map(|parts| emitter.direct(parts));
    quote! {
        #attributes
        #visibility mod #name {
            use #runtime::__support as __ll1;
            pub use self::entries::__internal::generated::{GRAMMAR, TABLE};

            #rust_items
            #editor_support
            #enums
            #ast
            #functions
            #actions
            #warnings

            /// A type for each `pub rule`, by which the type of its parser can be named.
            pub mod entries {
                #types

                pub(super) mod __internal {
                    use super::super::*;

                    pub(in super::super) enum __Code {}
                    #aliases
                    #for_ast
                    #extensions
                    #errors

                    pub(in super::super) mod generated {
                        use #runtime::__support::*;
                        use super::{Rule, Token, __Code};

                        #kinds
                        #implementations
                        #tables
                        #lexer
                        #values
                        #direct
                    }
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use quote::quote;

    use super::expand;

    #[test]
    fn the_same_grammar_always_expands_to_the_same_code() {
        let expansion = || {
            let grammar = quote! {
                mod sums {
                    #![direct]
                    skip regex(r"\s+");
                    token Name = regex(r"\w+");
                    pub rule sum -> usize = #[left] a:sum "+" b:sum { a + b } | n:Name { n.len() };
                    pub rule sums -> Vec<usize> = "(" sum* % "," ")";
                }
            };
            expand(quote!(::ll1), grammar).to_string()
        };
        assert!(!expansion().contains("compile_error"));
        assert_eq!(expansion(), expansion());
    }

    #[test]
    fn the_expansion_has_no_unsafe_and_no_allow() {
        let grammar = quote!(mod lists { #![direct] pub rule list -> usize = a:"a"* { a.len() }; });
        let expansion = expand(quote!(::ll1), grammar).to_string();
        assert!(expansion.contains("fn list"));
        assert!(!expansion.contains("unsafe") && !expansion.contains("allow"));
    }
}
