//! The handle that a `pub rule` gives, and everything that can be done with it.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::actions::Actions;
use crate::errors::Error;
use crate::lexer::{Lexeme, TokensOnly};
use crate::services::complete::{self, Completion};
use crate::services::entry::{Entry, InputOf, Setup};
use crate::services::events::Events;
use crate::services::given::ParseTokens;
use crate::services::storage::{Fixed, Growing, Storage};
use crate::services::values::{Context, ParseText};
#[cfg(feature = "alloc")]
use crate::services::{derivation, recover, stream::Stream, trace::Trace, tree, tree::TreeOf};

/// Deep enough for any document that people write, and shallow enough for a recursive `Drop` on a
/// thread's default stack.
const DEFAULT_MAX_DEPTH: usize = 2_000;

/// A parser for one `pub rule`. It holds only its nesting limit, so making one is free.
///
/// `E` is the rule's type in the grammar's `entries` module, and `S` says where stacks are kept.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Parser<E, S = Growing> {
    setup: Setup<E>,
    storage: PhantomData<S>,
}

impl<E: Entry> Parser<E> {
    #[doc(hidden)]
    #[inline]
    pub const fn new(entry: E) -> Self {
        Self { setup: Setup { entry, max_depth: DEFAULT_MAX_DEPTH }, storage: PhantomData }
    }
}

impl<E: Entry, S: Storage> Parser<E, S> {
    /// The parser with another nesting limit; the default is 2,000.
    ///
    /// A level is a rule that is entered inside itself, directly or not, with something of its
    /// caller still to come. So a list is flat even when written with right recursion. The limit
    /// is there for your own recursive code, such as `Drop`: with `usize::MAX`, depth costs the
    /// parser only heap.
    ///
    /// In a value of a generated type, each node inside another is a level too, and a large one
    /// more than one. For a type of your own, a chain of operators or right recursion is not.
    pub const fn max_depth(self, max_depth: usize) -> Self {
        Self { setup: Setup { max_depth, ..self.setup }, ..self }
    }

    /// The parser with stacks of `N` places each, which never grow. A full stack gives
    /// [`TooDeep`](crate::ErrorKind::TooDeep).
    ///
    /// It always uses the table engine, whose use of the native stack is the same for any input.
    pub const fn fixed_stack<const N: usize>(self) -> Parser<E, Fixed<N>> {
        const { assert!(N > 0, "the entry rule itself takes one place") };
        Parser { setup: self.setup, storage: PhantomData }
    }

    /// Parses all of `text`, and gives the rule's value or the first error.
    pub fn parse<'input, Output, Failure>(
        &self,
        text: &'input InputOf<E>,
    ) -> Result<Output, Error<E::Token, Failure>>
    where
        E: Actions<'input, (), Output, Failure>,
    {
        self.parse_with(text, &mut ())
    }

    /// [`Parser::parse`], for a grammar that declares a `state`.
    #[inline]
    pub fn parse_with<'input, State: ?Sized, Output, Failure>(
        &self,
        text: &'input InputOf<E>,
        state: &mut State,
    ) -> Result<Output, Error<E::Token, Failure>>
    where
        E: Actions<'input, State, Output, Failure>,
    {
        let (setup, mut context) = (self.setup, Context::new(state, self.setup.max_depth));
        if E::IS_DIRECT && !S::IS_FIXED {
            return match E::parse_directly(text, &mut context, setup.max_depth) {
                (Ok(output), true) => Ok(output),
                _ => Err(context.into_error::<E, S>(setup, text)),
            };
        }
        let task = ParseText { setup, storage: self.storage, input: text, context: &mut context };
        E::with_values(task).ok_or_else(|| context.into_error::<E, S>(setup, text))
    }

    /// Parses tokens from any iterator like that of `Token::lex`. Named trivia is passed over, and
    /// the iterator's end or an `Eof` ends the input.
    ///
    /// The parser sees no text, so an error has a line and a column only after [`Error::locate`].
    pub fn parse_tokens<'input, Output, Failure>(
        &self,
        lexemes: impl IntoIterator<Item = Result<Lexeme<'input, E::Token>, Error<E::Token>>>,
    ) -> Result<Output, Error<E::Token, Failure>>
    where
        E: Actions<'input, (), Output, Failure>,
    {
        self.parse_tokens_with(lexemes, &mut ())
    }

    /// [`Parser::parse_tokens`], for a grammar that declares a `state`.
    pub fn parse_tokens_with<'input, State: ?Sized, Output, Failure>(
        &self,
        lexemes: impl IntoIterator<Item = Result<Lexeme<'input, E::Token>, Error<E::Token>>>,
        state: &mut State,
    ) -> Result<Output, Error<E::Token, Failure>>
    where
        E: Actions<'input, State, Output, Failure>,
    {
        let (storage, lexemes) = (self.storage, lexemes.into_iter());
        E::with_values(ParseTokens { setup: self.setup, storage, lexemes, state })
    }

    /// Checks that `text` is in the language. No action runs, and memory depends on depth only.
    pub fn validate(&self, text: &InputOf<E>) -> Result<(), Error<E::Token>> {
        let setup @ Setup { entry, max_depth } = self.setup;
        let direct = (!S::IS_FIXED).then(|| entry.validate_directly(text, max_depth)).flatten();
        let by_table = || setup.drive::<S>((setup.bare(), TokensOnly), text, &mut ()).is_ok();
        if direct.unwrap_or_else(by_table) { Ok(()) } else { Err(setup.diagnose::<S>(text)) }
    }

    /// Each rule as it is entered and left, and each token between. No action runs.
    ///
    /// An operator continues the rule that its left operand began, since that cannot be entered
    /// again after the fact: `1 - 2` is `Enter 1 - Enter 2 Leave Leave`.
    pub fn events<'input>(&self, text: &'input InputOf<E>) -> Events<'input, E, S> {
        Events::new(self.setup, text)
    }

    /// What may stand at a cursor, given the text before it.
    pub fn complete(&self, text_before_cursor: &InputOf<E>) -> Completion<E::Token> {
        complete::complete::<E, S>(self.setup, text_before_cursor)
    }
}

#[cfg(feature = "alloc")]
impl<E: Entry> Parser<E> {
    /// The numbers of the productions in the leftmost derivation of `text`. The alternatives of
    /// rules count from 1 in written order; groups and repetitions have no numbers.
    pub fn derivation(&self, text: &InputOf<E>) -> Result<Vec<usize>, Error<E::Token>> {
        derivation::derivation(self.setup, text)
    }

    /// Each step of the parse as a textbook shows it, up to acceptance or the first error.
    pub fn trace<'input>(&self, text: &'input InputOf<E>) -> Trace<'input, E> {
        Trace::new(self.setup, text)
    }

    /// The parse tree of `text`, whose leaves spell all of it. No action runs.
    pub fn tree<'input>(
        &self,
        text: &'input InputOf<E>,
    ) -> Result<TreeOf<'input, E>, Error<E::Token>> {
        tree::build(self.setup, text)
    }

    /// A tree for any `text`, with error nodes where it is broken, and its errors.
    ///
    /// The first error is the one that [`Parser::validate`] gives. After 100, the rest of the input
    /// becomes one error node.
    pub fn recover<'input>(
        &self,
        text: &'input InputOf<E>,
    ) -> (TreeOf<'input, E>, Vec<Error<E::Token>>) {
        recover::tree(self.setup, text)
    }

    /// Parses any `text` as [`Parser::recover`] repairs it.
    ///
    /// Where a value is lost to an error, the nearest rule around it with a `#[recover(...)]` gives
    /// its stand-in. If there is none, there is no value at all. An action never sees made-up text.
    pub fn parse_recovering<'input, Output, Failure>(
        &self,
        text: &'input InputOf<E>,
    ) -> (Option<Output>, Vec<Error<E::Token, Failure>>)
    where
        E: Actions<'input, (), Output, Failure>,
    {
        self.parse_recovering_with(text, &mut ())
    }

    /// [`Parser::parse_recovering`], for a grammar that declares a `state`.
    pub fn parse_recovering_with<'input, State: ?Sized, Output, Failure>(
        &self,
        text: &'input InputOf<E>,
        state: &mut State,
    ) -> (Option<Output>, Vec<Error<E::Token, Failure>>)
    where
        E: Actions<'input, State, Output, Failure>,
    {
        E::with_values(recover::ParseRecovering { setup: self.setup, input: text, state })
    }

    /// A parser that takes its input in chunks, and gives the same events as [`Parser::events`].
    pub fn stream(&self) -> Stream<E> {
        Stream::new(self.setup)
    }
}
