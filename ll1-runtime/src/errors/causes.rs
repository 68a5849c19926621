//! Every way that an [`Error`] comes about, with its wording.

use core::fmt::Display;
use core::ops::Range;

use super::expected::{Expected, Focus};
use super::message::Excerpt;
use super::{Error, ErrorKind, Message};
use crate::data::automaton::Automaton;
use crate::data::input::after_character;
use crate::data::tables::Tables;
use crate::lexer::{
    BAD_EXTENSION, BAD_FILTER, ENDS_IN_MODE, Lexer, Modes, NO_MATCH, NOTHING_TO_POP, Scanned,
    TOO_MANY_MODES, TokenKind, UNFINISHED,
};

const TOO_DEEP: &str = "the input is nested too deeply";

/// Why an action gave no value.
pub enum Rejection<E> {
    /// It failed, in a grammar without an `error` type.
    Message(Message),
    /// It failed, in a grammar with one.
    Declared(E),
    /// Its value, of a generated type, would pass the nesting limit.
    TooDeep,
}

impl<T: TokenKind> Error<T> {
    /// An error of your own, for an iterator that is given to `parse_tokens`. One of the kind
    /// [`ErrorKind::UnexpectedEnd`] is incomplete. [`Error::locate`] adds its line and column.
    pub fn new(kind: ErrorKind, span: Range<usize>, message: impl Display) -> Self {
        Self::with_message(kind, span, message.into())
    }

    fn with_message(kind: ErrorKind, span: Range<usize>, message: Message) -> Self {
        Self {
            kind,
            is_incomplete: kind == ErrorKind::UnexpectedEnd,
            found: None,
            expected: Expected::NOTHING,
            span,
            line: 0,
            column: 0,
            message,
            action_error: None,
            #[cfg(feature = "alloc")]
            repair: None,
            tables: None,
        }
    }

    /// `next` is a token that cannot come here, and `text` is its text.
    pub(crate) fn unexpected(tables: &'static Tables, next: Scanned, text: &[u8]) -> Self {
        let name = tables.token_names[usize::from(next.token)];
        let kind = match next.token == tables.end {
            true => ErrorKind::UnexpectedEnd,
            false => ErrorKind::UnexpectedToken,
        };
        // A literal's name is its text already, and a label may begin with an article.
        let message = match name.starts_with('`') || text.is_empty() {
            true => format_args!("found {name}").into(),
            false => format_args!("found {name} {}", Excerpt(text)).into(),
        };
        let error = Self::with_message(kind, next.start..next.end, message);
        Self { found: T::from_index(next.token), tables: Some(tables), ..error }
    }

    /// `next` is a lexical fault, or a token that cannot come here.
    #[cold]
    pub(crate) fn at_token(
        tables: &'static Tables,
        lexer: T::Lexer,
        input: &T::Input,
        next: Scanned,
    ) -> Self {
        use ErrorKind::{InvalidCharacter, TooDeep, UnexpectedEnd, UnexpectedToken};
        let (bytes, mut span) = (input.as_ref(), next.start..next.end);
        let text = Excerpt(&bytes[span.clone()]);
        let has_modes = <T::Lexer as Lexer>::Modes::CAN_CHANGE;
        let (kind, message): (_, Message) = match next.token {
            NO_MATCH if next.reached == next.start => {
                (InvalidCharacter, format_args!("invalid character {text}").into())
            }
            NO_MATCH if next.reached < bytes.len() => {
                span.end = after_character(input, next.reached);
                let character = Excerpt(&bytes[next.reached..span.end]);
                (
                    InvalidCharacter,
                    format_args!("invalid character {character} after {text}").into(),
                )
            }
            NO_MATCH | UNFINISHED => {
                (UnexpectedEnd, format_args!("unfinished token {text}").into())
            }
            BAD_EXTENSION => {
                let cause = "is extended past the end or into a character";
                (InvalidCharacter, format_args!("{text} {cause}").into())
            }
            BAD_FILTER if T::HAS_FILTER => {
                (ErrorKind::Action, "the filter inserts without end, or gives `Eof`".into())
            }
            NOTHING_TO_POP if has_modes => {
                (UnexpectedToken, format_args!("{text} closes nothing").into())
            }
            TOO_MANY_MODES if has_modes => (TooDeep, "too many lexer modes are open".into()),
            ENDS_IN_MODE if has_modes => {
                let (mode, _) = lexer.automaton().modes[usize::from(next.mode)];
                (UnexpectedEnd, format_args!("the input ends inside `{mode}`").into())
            }
            _ => return Self::unexpected(tables, next, text.0),
        };
        let focus =
            begun(tables, lexer.automaton(), next, text.0).map_or(Focus::None, Focus::Begun);
        let mut expected = Expected::NOTHING;
        expected.focus = focus;
        Self { tables: Some(tables), expected, ..Self::with_message(kind, span, message) }
    }

    pub(crate) fn too_deep(tables: &'static Tables, next: Scanned) -> Self {
        let error = Self::new(ErrorKind::TooDeep, next.start..next.end, TOO_DEEP);
        Self { found: T::from_index(next.token), tables: Some(tables), ..error }
    }

    /// The input ends inside a token, but none that could come here.
    pub(crate) fn beyond_completion(self) -> Self {
        Self { kind: ErrorKind::InvalidCharacter, is_incomplete: false, ..self }
    }

    pub(crate) fn or_incomplete(self, is_cut_short: bool) -> Self {
        Self { is_incomplete: self.is_incomplete || is_cut_short, ..self }
    }

    /// The error with what was expected, unless it is no matter of which token came.
    pub(crate) fn refused(mut self, tables: &'static Tables, mut expected: Expected<T>) -> Self {
        if matches!(self.kind, ErrorKind::Action | ErrorKind::TooDeep | ErrorKind::TooLong) {
            return self;
        }
        if let Focus::Begun(begun) = self.expected.focus
            && begun.iter().any(|&token| token > tables.end || expected.contains(token))
        {
            expected.focus = Focus::Begun(begun);
        }
        // A mode's name means little to whoever wrote the input, so the rules speak if they can.
        let is_lexer_at_end = self.tables.is_some() && self.found.is_none() && self.span.is_empty();
        if is_lexer_at_end && !expected.tokens.is_empty() && !expected.contains(tables.end) {
            self = Self { line: self.line, column: self.column, ..Self::at_end(tables, self.span) };
        }
        Self { tables: Some(tables), expected, ..self }
    }

    fn at_end(tables: &'static Tables, span: Range<usize>) -> Self {
        Self::unexpected(tables, Scanned::empty(tables.end, span.start), &[])
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn repaired(self, repair: super::Repair<T>, words: alloc::string::String) -> Self {
        Self { repair: Some((repair, words).into()), ..self }
    }

    /// The error of a part of a stream that begins at `offset`.
    #[cfg(feature = "alloc")]
    pub(crate) fn moved_by(self, offset: usize) -> Self {
        Self { span: self.span.start + offset..self.span.end + offset, ..self }
    }

    /// The same error with the type that `parse` has in a grammar with an `error` declaration, so
    /// that one from `validate`, `tree` or the lexer can go the same way.
    pub fn widened<E>(self) -> Error<T, E> {
        Error {
            kind: self.kind,
            is_incomplete: self.is_incomplete,
            found: self.found,
            expected: self.expected,
            span: self.span,
            line: self.line,
            column: self.column,
            message: self.message,
            action_error: None,
            #[cfg(feature = "alloc")]
            repair: self.repair,
            tables: self.tables,
        }
    }
}

/// The tokens that the fault `next` has begun with its `text`, if they are few.
fn begun(tables: &Tables, automaton: &Automaton, next: Scanned, text: &[u8]) -> Option<[u16; 4]> {
    let is_broken = next.token == UNFINISHED || next.is_unmatched() && next.reached > next.start;
    let is_literal = |token: u16| tables.token_names[usize::from(token)].starts_with('`');
    match is_broken.then(|| automaton.open_outcomes(next, text))? {
        // What is missing is its end, and its name would ask for its beginning.
        &[only] if next.token == UNFINISHED && is_literal(only) => Some([NO_MATCH; 4]),
        few if (1..=4).contains(&few.len()) => Some(core::array::from_fn(|at| few[at % few.len()])),
        _ => None,
    }
}

impl<T: TokenKind, E> Error<T, E> {
    pub(crate) fn rejected((rejection, span): (Rejection<E>, Range<usize>)) -> Self {
        let (message, action_error) = match rejection {
            Rejection::Message(message) => (message, None),
            Rejection::Declared(error) => ("".into(), Some(error)),
            Rejection::TooDeep => return Error::new(ErrorKind::TooDeep, span, TOO_DEEP).widened(),
        };
        Self { action_error, ..Error::with_message(ErrorKind::Action, span, message).widened() }
    }
}
