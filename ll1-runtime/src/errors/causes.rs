//! Every way that an [`Error`] comes about, with its wording.

use core::fmt::Display;
use core::ops::Range;

use super::expected::{Expected, Focus};
use super::message::Excerpt;
use super::spelling::slips;
use super::{Bracket, Error, ErrorKind, Message, Opening};
use crate::data::automaton::Automaton;
use crate::data::input::{after_character, is_break};
use crate::data::tables::Tables;
use crate::lexer::{
    BAD_EXTENSION, BAD_FILTER, ENDS_IN_MODE, Lexer, Modes, NO_MATCH, NOTHING_TO_POP, Scanned,
    TOO_MANY_MODES, TokenKind, Tokens, UNFINISHED,
};

const TOO_DEEP: &str = "the input is nested too deeply";
const AFTER: &str = " after ";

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
            opening: Opening::default(),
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
        let (bytes, mut span, first) =
            (input.as_ref(), next.start..next.end, after_character(input, next.start));
        if next.is_unmatched() {
            // Recovery takes several such faults in a row as one.
            span.end = next.reached.max(first);
        }
        let (text, automaton) = (Excerpt(&bytes[span.clone()]), lexer.automaton());
        let mut begun = begun(tables, automaton, next, text.0);
        let (mut opening_length, mut breaker_length) = (0, 0);
        let has_modes = <T::Lexer as Lexer>::Modes::CAN_CHANGE;
        let (kind, message): (_, Message) = match next.token {
            NO_MATCH if next.reached == next.start => {
                (InvalidCharacter, format_args!("invalid character {text}").into())
            }
            NO_MATCH if is_cut_off_by_line_end(automaton, next, bytes) => {
                let only = begun.filter(|&[one, rest @ ..]| rest == [one; 3]).map(|all| all[0]);
                let named = only.filter(|&token| tables.literal(token).is_none());
                let name = named
                    .map_or("token", |it| without_article(tables.token_names[usize::from(it)]));
                begun = named.map(|_| [NO_MATCH; 4]).or(begun);
                opening_length = first - next.start;
                (InvalidCharacter, format_args!("unfinished {name} {text}").into())
            }
            NO_MATCH if next.reached < bytes.len() => {
                span.end = after_character(input, next.reached);
                breaker_length = span.end - next.reached;
                let character = Excerpt(&bytes[next.reached..span.end]);
                (
                    InvalidCharacter,
                    format_args!("invalid character {character}{AFTER}{text}").into(),
                )
            }
            NO_MATCH | UNFINISHED => {
                // The pattern of a token with `extend` is its opening.
                let end = if next.token == UNFINISHED { next.reached } else { first };
                opening_length = end - next.start;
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
                let (mode, _) = automaton.modes[usize::from(next.mode)];
                (UnexpectedEnd, format_args!("the input ends inside `{mode}`").into())
            }
            _ => return Self::unexpected(tables, next, text.0),
        };
        let mut error = Self::with_message(kind, span, message);
        (error.tables, error.opening) = (Some(tables), Opening::new(0, opening_length));
        error.expected.focus =
            begun.map_or(Focus::None, |it| Focus::Begun(it, breaker_length as u8));
        error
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

    /// The error with what was expected in place of `text`, unless any token would have failed.
    pub(crate) fn refused(
        mut self,
        tables: &'static Tables,
        mut expected: Expected<T>,
        text: &[u8],
    ) -> Self {
        if matches!(self.kind, ErrorKind::Action | ErrorKind::TooDeep | ErrorKind::TooLong) {
            return self;
        }
        if let Focus::Begun(begun, breaker_length) = self.expected.focus {
            match begun.iter().any(|&token| token > tables.end || expected.contains(token)) {
                true => expected.focus = self.expected.focus,
                false => self.spare_the_breaker(breaker_length),
            }
        }
        if self.found.is_some_and(|found| tables.literal(found.index()).is_none()) {
            expected.suggestion = nearest_keyword(tables, expected.tokens.clone(), text);
        }
        // A mode's name means little to whoever wrote the input, so the rules speak if they can.
        let is_lexer_at_end = self.tables.is_some() && self.found.is_none() && self.span.is_empty();
        if is_lexer_at_end && !expected.tokens.is_empty() && !expected.contains(tables.end) {
            self = Self { line: self.line, column: self.column, ..Self::at_end(tables, self.span) };
        }
        Self { tables: Some(tables), expected, ..self }
    }

    /// Blames the beginning of a broken token, since no other character could have made it fit.
    fn spare_the_breaker(&mut self, length: u8) {
        let words = self.message.as_str();
        let before = words.as_bytes().windows(AFTER.len()).position(|it| it == AFTER.as_bytes());
        if let Some(text) = before.and_then(|before| words.get(before + AFTER.len()..))
            && length > 0
        {
            self.message = format_args!("found {text}").into();
            self.span.end -= usize::from(length);
        }
    }

    /// The error with the `bracket` that it leaves open, if any. Its span counts from `offset`.
    pub(crate) fn with_opening(mut self, bracket: Option<Bracket>, offset: usize) -> Self {
        // An unfinished token has its own.
        if self.opening().is_none_or(|own| own.start < self.span.start) {
            let Bracket { start, length, .. } = bracket.unwrap_or_default();
            let distance = (offset + self.span.start).checked_sub(start).unwrap_or(usize::MAX);
            self.opening = Opening::new(distance, length.into());
        }
        self
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn with_suggestion(mut self, suggestion: Option<T>) -> Self {
        self.expected.suggestion = suggestion;
        self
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
            opening: self.opening,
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

impl Scanned {
    /// Whether it is the beginning of a token, and not all of one.
    pub(crate) fn is_broken(self) -> bool {
        self.token == UNFINISHED || self.is_unmatched() && self.reached > self.start
    }
}

/// Whether the fault `next` runs into a line break, and does not just want one of another kind.
fn is_cut_off_by_line_end(automaton: &Automaton, next: Scanned, bytes: &[u8]) -> bool {
    let takes =
        |state, byte: u8| automaton.step(state, automaton.narrow[usize::from(byte)]).is_some();
    bytes.get(next.reached).is_some_and(|&byte| is_break(byte))
        && (automaton.state_after(next.mode, &bytes[next.start..next.reached]))
            .is_some_and(|state| !takes(state, b'\r') && !takes(state, b'\n'))
}

fn without_article(name: &str) -> &str {
    name.strip_prefix("a ").or(name.strip_prefix("an ")).unwrap_or(name)
}

/// The keyword among `tokens` that is spelt most like `word`. Two letters tell too little.
fn nearest_keyword<T: TokenKind>(tables: &Tables, tokens: Tokens<T>, word: &[u8]) -> Option<T> {
    let distance = |token: T| {
        let keyword = tables.keyword(token.index())?;
        let is_telling = word.len() + keyword.len() > 4 || word.iter().rev().eq(keyword);
        Some((slips(word, keyword).filter(|&slips| is_telling || slips == 0)?, token))
    };
    tokens.filter_map(distance).min_by_key(|&(slips, _)| slips).map(|(_, token)| token)
}

/// The tokens that the fault `next` has begun with its `text`, if they are few.
fn begun(tables: &Tables, automaton: &Automaton, next: Scanned, text: &[u8]) -> Option<[u16; 4]> {
    match next.is_broken().then(|| automaton.open_outcomes(next, text))? {
        // What is missing is its end, and its name would ask for its beginning.
        &[only] if next.token == UNFINISHED && tables.literal(only).is_some() => {
            Some([NO_MATCH; 4])
        }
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
