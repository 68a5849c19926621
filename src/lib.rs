//! An LL(1) parser generator. You write a grammar inline with [`ll1_grammar!`], and it is checked
//! while your crate compiles. If it compiles, the parser runs in linear time, never backtracks,
//! does nothing at start-up and never overflows the stack, unless a type of your own
//! [grows too deep to drop](Parser::max_depth).
//!
//! ```
//! ll1::ll1_grammar! {
//!     mod sums {
//!         skip " ";
//!         token Number = regex("[0-9]+");
//!
//!         pub rule sum -> i64
//!             = #[left] a:sum "-" b:sum { a - b }
//!             | "(" sum ")"
//!             | digits:Number {? digits.parse() };
//!     }
//! }
//!
//! assert_eq!(sums::sum().parse("9 - (4 - 1) - 2"), Ok(4));
//!
//! let error = sums::sum().parse("9 - )").unwrap_err();
//! assert_eq!(error.to_string(), "1:5: found `)`, expected Number or `(`");
//! ```
//!
//! [`ll1_grammar!`] has the whole language, and [`Parser`] all that a parser can do.
//!
//! It is the wrong tool for a language that is ambiguous by design, and for a grammar that is only
//! known as the program runs.
//!
//! # Features
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `std` | yes | `alloc`, and a memo of the table that all parses share |
//! | `alloc` | yes | trees, traces, recovery, streams, collected lists, and stacks that grow |
//! | `ptrhash` | no | tables for a build that has `phf`'s feature of that name |
//!
//! With neither `std` nor `alloc`, lexing, `validate`, `events`, `complete` and `parse` work on a
//! stack of [fixed size](Parser::fixed_stack).

#![no_std]

#[doc(hidden)]
pub use ll1_macros::ll1_grammar_in as __ll1_grammar_in;
pub use ll1_runtime::*;

/// Turns a grammar into a module with a parser for each `pub rule`.
///
#[doc = include_str!("../docs/language.md")]
#[macro_export]
macro_rules! ll1_grammar {
    ($($grammar:tt)*) => {
        $crate::__ll1_grammar_in! { $crate $($grammar)* }
    };
}

/// The other pages of the manual, so that their snippets are tested.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/tutorial.md")]
    struct Tutorial;
    #[doc = include_str!("../docs/choices.md")]
    struct Choices;
    #[doc = include_str!("../docs/types.md")]
    struct Types;
    #[doc = include_str!("../docs/runtime.md")]
    struct Runtime;
}
