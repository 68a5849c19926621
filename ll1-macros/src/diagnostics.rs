//! Diagnostics as Rust that makes the compiler show them, with what stable Rust has for that.

use ll1_core::diagnostic::Diagnostic;
use ll1_core::syntax::SourceMap;
use ll1_core::util::span::Span;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

/// The errors, which stand beside the module, and the warnings, which stand in it so that its
/// attributes apply to them.
pub fn emit(diagnostics: &[Diagnostic], map: &SourceMap) -> (TokenStream, TokenStream) {
    let (mut errors, mut warnings) = (TokenStream::new(), TokenStream::new());
    for diagnostic in diagnostics {
        if !diagnostic.is_error() {
            warnings.extend(warning(diagnostic, map));
            continue;
        }
        errors.extend(error(diagnostic.span, &diagnostic.to_string(), map));
        // An error has one place, so each other place takes an error of its own.
        for (span, part) in &diagnostic.related {
            errors.extend(error(*span, &format!("(continued) {part}"), map));
        }
    }
    (errors, warnings)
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
