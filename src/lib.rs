//! An LL(1) parser generator.

#![no_std]

#[doc(hidden)]
pub use ll1_macros::ll1_grammar_in as __ll1_grammar_in;
pub use ll1_runtime::*;

/// Turns a grammar into a module with a parser for each `pub rule`.
#[macro_export]
macro_rules! ll1_grammar {
    ($($grammar:tt)*) => {
        $crate::__ll1_grammar_in! { $crate $($grammar)* }
    };
}
