//! The traits that generated code implements, so that the runtime can speak in a grammar's types.

use core::fmt::{Debug, Display};
use core::hash::Hash;

use crate::driver::tables::Tables;
use crate::input::Input;
use crate::lexer::Lexer;
use crate::tokens::Words;

/// A grammar's `Token` enum. Use it as a bound; only `ll1_grammar!` implements it.
pub trait TokenKind: Copy + Debug + Display + Ord + Hash + Send + Sync + 'static {
    /// What the grammar reads: `str`, or `[u8]` under `#![bytes]`.
    type Input: Input + ?Sized;

    #[doc(hidden)]
    type Lexer: Lexer<Input = Self::Input>;

    /// Room for one bit for each token that rules see.
    #[doc(hidden)]
    type Set: Words;

    #[doc(hidden)]
    fn index(self) -> u16;

    /// Nothing for trivia without a name, or for a lexical fault.
    #[doc(hidden)]
    fn from_index(index: u16) -> Option<Self>;
}

/// A grammar's `Rule` enum. Use it as a bound; only `ll1_grammar!` implements it.
pub trait RuleKind: Copy + Debug + Display + Ord + Hash + Send + Sync + 'static {
    #[doc(hidden)]
    fn index(self) -> u16;

    #[doc(hidden)]
    fn from_index(index: u16) -> Self;
}

/// A `pub rule`, as the type in a grammar's `entries` module that a [`Parser`](crate::Parser)
/// is for. Use it as a bound; only `ll1_grammar!` implements it.
pub trait Entry: Copy + Debug + Send + Sync + 'static {
    /// The grammar's `Token` enum.
    type Token: TokenKind;
    /// The grammar's `Rule` enum.
    type Rule: RuleKind;

    #[doc(hidden)]
    fn lexer(self) -> <Self::Token as TokenKind>::Lexer;

    #[doc(hidden)]
    fn tables(self) -> &'static Tables;

    #[doc(hidden)]
    fn row(self) -> u16;

    /// The direct engine's verdict, if the grammar has that engine.
    #[doc(hidden)]
    #[inline]
    fn validate_directly(self, _input: &InputOf<Self>, _max_depth: usize) -> Option<bool> {
        None
    }
}

pub(crate) type InputOf<E> = <<E as Entry>::Token as TokenKind>::Input;
pub(crate) type LexerOf<E> = <<E as Entry>::Token as TokenKind>::Lexer;
