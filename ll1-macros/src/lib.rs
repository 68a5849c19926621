//! The procedural macro of the `ll1` parser generator, which re-exports it and has the manual.
//!
//! `ll1-core` reads and checks a grammar. This crate only writes the result as Rust, and that
//! cannot fail.

mod actions;
mod ast;
mod diagnostics;
mod direct;
mod documentation;
mod editor;
mod entries;
mod expand;
mod kinds;
mod lexer;
mod lifetimes;
mod names;
mod operations;
mod tables;
mod types;
mod upcoming;
mod values;

use proc_macro::TokenStream;
use quote::quote;

/// `ll1_grammar!` for a crate that depends on `ll1-macros` and `ll1-runtime`, and not on `ll1`.
#[proc_macro]
pub fn ll1_grammar(input: TokenStream) -> TokenStream {
    expand::expand(quote!(::ll1_runtime), input.into()).into()
}

/// `ll1_grammar!`, with the runtime's path as its first token. The `ll1` crate passes `$crate`, so
/// that it works under any name.
#[doc(hidden)]
#[proc_macro]
pub fn ll1_grammar_in(input: TokenStream) -> TokenStream {
    let mut trees = proc_macro2::TokenStream::from(input).into_iter();
    let runtime = trees.next();
    expand::expand(quote!(#runtime), trees.collect()).into()
}
