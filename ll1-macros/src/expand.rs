//! The shape of the generated module.
//!
//! The user's own code (types, actions, `extend` functions and stand-ins) stands in the module
//! itself, where the user's imports apply, and names all else by full paths. The rest stands in an
//! inner module that imports only the runtime, so nothing that the user defines can change it.

use ll1_core::model::Grammar;
use ll1_core::model::print::Macro;
use ll1_core::syntax::{self, Module, SourceMap};
use proc_macro2::TokenStream;
use quote::quote;

use crate::diagnostics;
use crate::types::Types;

/// What every part of the expansion is written from.
pub struct Emitter<'a> {
    pub module: &'a Module,
    pub map: &'a SourceMap,
    pub grammar: &'a Grammar,
    pub types: Types,
}

pub fn expand(runtime: TokenStream, input: TokenStream) -> TokenStream {
    let (module, map, errors) = syntax::parse(input);
    let compilation = ll1_core::compile(&module, errors, &Macro);
    let diagnostics = diagnostics::emit(&compilation.diagnostics, &map);
    if module.name.text.is_empty() {
        return quote!(const _: () = { #diagnostics };);
    }
    let (grammar, parts) = (&compilation.grammar, compilation.parts());
    let bnf = compilation.analysis.as_ref().map(|analysis| &analysis.bnf);
    let emitter =
        Emitter { module: &module, map: &map, grammar, types: Types::new(&module, grammar, bnf) };

    let Module { attributes, visibility, rust_items, .. } = &module;
    let name = emitter.item_name(&module.name.text, module.name.span);
    let documentation = crate::names::documentation(attributes, "A parser made by `ll1_grammar!`.");
    let (enums, kinds) = emitter.kinds(parts);
    let (entry_functions, entries) = emitter.entries(parts);
    let ast = emitter.ast();
    let aliases = emitter.aliases();
    // Actions stay beside conflicts, so that their own errors show and completion works in them.
    let actions = bnf.map(|bnf| emitter.user_code(bnf));
    let tables = emitter.tables(parts);
    let lexer = emitter.lexer(parts);
    let values = parts.map(|parts| emitter.values(parts));
    let direct = parts.filter(|_| module.direct).map(|parts| emitter.direct(parts));
    quote! {
        #attributes
        #documentation
        #visibility mod #name {
            use #runtime::__support as __ll1;
            pub use self::__generated::{GRAMMAR, TABLE};

            #rust_items
            #enums
            #ast
            #entry_functions
            #aliases
            #actions
            #diagnostics

            mod __generated {
                use #runtime::__support::*;
                use super::{Rule, Token};

                #kinds
                #entries
                #tables
                #lexer
                #values
                #direct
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
