//! What went wrong, and where.

mod brackets;
mod causes;
mod checked;
mod expected;
mod message;
mod probe;
#[cfg(feature = "alloc")]
mod render;
mod spelling;

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, string::String};
use core::convert::Infallible;
use core::fmt::{self, Debug, Display, Write as _};
use core::ops::Range;

use self::brackets::Opening;
#[cfg(feature = "alloc")]
pub(crate) use self::brackets::REMEMBERED;
pub(crate) use self::brackets::{Bracket, Brackets};
pub use self::causes::Rejection;
pub(crate) use self::checked::Checked;
use self::expected::Expected;
pub use self::message::Message;
use self::message::OneLine;
#[cfg(feature = "alloc")]
pub(crate) use self::message::{Escaped, Excerpt};
pub(crate) use self::probe::Probe;
#[cfg(feature = "alloc")]
pub(crate) use self::spelling::slips;
use crate::data::input::Position;
use crate::data::tables::Tables;
use crate::lexer::{TokenKind, Tokens};

/// Why input was refused. `T` is the grammar's `Token`, and `E` its `error` type.
///
/// It displays as one line: where, what was found and what was expected.
#[derive(Clone)]
pub struct Error<T: TokenKind, E = Infallible> {
    kind: ErrorKind,
    is_incomplete: bool,
    found: Option<T>,
    expected: Expected<T>,
    opening: Opening,
    span: Range<usize>,
    line: usize,
    column: usize,
    message: Message,
    action_error: Option<E>,
    /// What recovery did, and the words for that.
    #[cfg(feature = "alloc")]
    repair: Option<Box<(Repair<T>, String)>>,
    /// For the names of tokens, which the `ll1` command only learns as it runs.
    tables: Option<&'static Tables>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token that cannot come here.
    UnexpectedToken,
    /// The input ends too soon: between tokens, inside one, or inside a lexer mode.
    UnexpectedEnd,
    /// Text that is no token.
    InvalidCharacter,
    /// The nesting limit is passed, or a fixed stack is full.
    TooDeep,
    /// A fallible action failed, or code that wraps the lexer did.
    Action,
    /// A token is longer than a stream allows, or the input longer than a tree can hold.
    TooLong,
}

/// What recovery did to go on after an error.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Repair<T> {
    /// It read on as if this token stood at this byte offset.
    Insert(T, usize),
    /// It passed over these bytes: one token, or several.
    Delete(Range<usize>),
    /// It read these bytes as this token.
    Replace(Range<usize>, T),
    /// It gave up on the rules that were open at this byte offset, until one could go on.
    Abandon(usize),
    /// It read these two neighbouring tokens in the other order.
    Swap(Range<usize>, Range<usize>),
}

impl<T: TokenKind, E> Error<T, E> {
    /// What kind of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The bytes at fault. At the end of input there are none, and the range is empty.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The line on which the span starts, from 1.
    ///
    /// It is 0 if the text was not at hand, as in `parse_tokens`, until [`Error::locate`] has it.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column at which the span starts, from 1: in characters, or under `#![bytes]` in bytes.
    /// It is 0 when the line is.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The token that was refused, which may be `Eof`. There is none if the text is no token, or
    /// an action failed.
    pub fn found(&self) -> Option<T> {
        self.found
    }

    /// Every token that could have continued this very input, and no other. There are none if the
    /// fault does not lie in which token came. The message may name fewer.
    pub fn expected(&self) -> Tokens<T> {
        self.expected.tokens.clone()
    }

    /// The keyword that a word was probably meant to be. The message asks "did you mean".
    pub fn suggestion(&self) -> Option<T> {
        self.expected.suggestion
    }

    /// The bytes that opened a bracket or a token, if the fault seems to be that it is not closed.
    /// A bracket is a pair of tokens such as `(` and `)`, or `while` and `end`.
    pub fn opening(&self) -> Option<Range<usize>> {
        self.opening.span(self.span.start)
    }

    /// Whether more input could mend it. That includes finishing a half-typed token, so a prompt
    /// should pass its text with the line break, and then ask for another line if this holds.
    pub fn is_incomplete(&self) -> bool {
        self.is_incomplete
    }

    /// The failed action's error, in a grammar that declares an `error` type.
    pub fn action_error(&self) -> Option<&E> {
        self.action_error.as_ref()
    }

    /// [`Error::action_error`], by value.
    pub fn into_action_error(self) -> Option<E> {
        self.action_error
    }

    /// What recovery did about it.
    #[cfg(feature = "alloc")]
    pub fn repair(&self) -> Option<&Repair<T>> {
        self.repair.as_deref().map(|(repair, _)| repair)
    }

    /// The error with its line and column in `text`.
    #[must_use]
    pub fn locate(self, text: &T::Input) -> Self {
        self.placed(&mut Position::start(text), text)
    }

    /// What the error displays as, without the place: for tools that show that themselves.
    pub fn message(&self) -> impl Display + '_
    where
        E: Display,
    {
        Wording(self)
    }

    /// The error with its line and column, found by moving `position` forwards to it.
    pub(crate) fn placed(mut self, position: &mut Position, input: &T::Input) -> Self {
        *position = position.moved_to(input, self.span.start);
        (self.line, self.column) = (position.line, position.column);
        self
    }
}

struct Wording<'a, T: TokenKind, E>(&'a Error<T, E>);

impl<T: TokenKind, E: Display> Display for Wording<'_, T, E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(error) = self;
        match &error.action_error {
            Some(cause) => write!(OneLine(&mut *formatter), "{cause}")?,
            None => formatter.write_str(error.message.as_str())?,
        }
        if let Some(tables) = error.tables {
            error.expected.write(tables, formatter)?;
            if let Some(keyword) = error.expected.suggestion {
                let name = tables.token_names[usize::from(keyword.index())];
                write!(formatter, "; did you mean {name}?")?;
            }
        }
        #[cfg(feature = "alloc")]
        if let Some((_, words)) = error.repair.as_deref() {
            write!(formatter, " ({words})")?;
        }
        Ok(())
    }
}

impl<T: TokenKind, E: Display> Display for Error<T, E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            0 => write!(formatter, "byte {}: {}", self.span.start, self.message()),
            line => write!(formatter, "{line}:{}: {}", self.column, self.message()),
        }
    }
}

impl<T: TokenKind, E: Debug> Debug for Error<T, E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Error");
        fields.field("kind", &self.kind).field("span", &self.span);
        fields.field("line", &self.line).field("column", &self.column);
        match &self.action_error {
            Some(cause) => fields.field("action_error", cause),
            None => fields.field("message", &self.message.as_str()),
        };
        fields.field("expected", &self.expected.tokens).finish_non_exhaustive()
    }
}

/// Two errors are equal if they are the same fault, whatever their hints and repairs.
impl<T: TokenKind, E: PartialEq> PartialEq for Error<T, E> {
    fn eq(&self, other: &Self) -> bool {
        let plain =
            |it: &Self| (it.kind, it.span(), it.line, it.column, it.found, it.is_incomplete);
        plain(self) == plain(other)
            && self.expected.tokens == other.expected.tokens
            && self.message == other.message
            && self.action_error == other.action_error
    }
}

impl<T: TokenKind, E: Eq> Eq for Error<T, E> {}

impl<T: TokenKind, E: Debug + Display> core::error::Error for Error<T, E> {}
