//! Diagnostics as Rust that makes the compiler show them, with what stable Rust has for that.

use ll1_core::diagnostic::Diagnostic;
use ll1_core::syntax::SourceMap;
use ll1_core::util::span::Span;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

/// The errors and the warnings. They stand in the module, so that its attributes apply to them.
///
/// The first error is written as the length of an array. The compiler accepts such a type anywhere
/// without a further word, so it stands in for those that could not be read.
pub fn emit(diagnostics: &[Diagnostic], map: &SourceMap) -> (TokenStream, TokenStream) {
    let (mut errors, mut warnings) = (Vec::new(), TokenStream::new());
    for diagnostic in diagnostics {
        if !diagnostic.is_error() {
            warnings.extend(warning(diagnostic, map));
            continue;
        }
        errors.push(error(diagnostic.span, &diagnostic.to_string(), map));
        // An error has one place, so each other place takes an error of its own.
        for (span, part) in &diagnostic.related {
            errors.push(error(*span, &format!("(continued) {part}"), map));
        }
    }
    let errors = (errors.split_first())
        .map(|(first, others)| quote!(pub(crate) type __Unknown = [(); #first]; #(#others)*));
    (errors.unwrap_or_default(), warnings)
}

/// An error covers the range from the span of its first token to that of its last.
fn error(span: Span, message: &str, map: &SourceMap) -> TokenStream {
    let path = quote_spanned!(map.first(span)=> ::core::compile_error!);
    let arguments = quote_spanned!(map.last(span)=> { #message });
    quote!(#path #arguments)
}

/// The only warning that a macro can cause is for the use of something deprecated.
fn warning(diagnostic: &Diagnostic, map: &SourceMap) -> TokenStream {
    let message = diagnostic.to_string();
    let constant = quote_spanned!(map.last(diagnostic.span)=> GRAMMAR_WARNING);
    quote! {
        const _: () = {
            #[deprecated = #message]
            const GRAMMAR_WARNING: () = ();
            #constant
        };
    }
}
