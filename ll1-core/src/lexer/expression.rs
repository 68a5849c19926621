//! What a pattern matches, however it was written.

use super::alphabet::Ranges;
use crate::diagnostic::{Diagnostic, catalogue};
use crate::model::{Lexicon, Pattern, Spelling};
use crate::util::span::Place;

/// A regular expression over symbols, which are code points or bytes.
pub enum Expression {
    /// One symbol from these ranges, which are sorted and disjoint and include both ends.
    Symbol(Ranges),
    /// Each of these in turn.
    Sequence(Vec<Expression>),
    /// Any of these, the preferred one first.
    Choice(Vec<Expression>),
    /// One of them several times.
    Repetition(Repetition),
}

/// An expression that is matched several times.
pub struct Repetition {
    /// What is repeated.
    pub body: Box<Expression>,
    /// How often it must be.
    pub least: u32,
    /// How often it may be, if there is a bound.
    pub most: Option<u32>,
    /// Whether more is preferred to less.
    pub is_greedy: bool,
}

/// Why a text is no pattern.
pub enum Refusal {
    /// It is no regular expression.
    Malformed {
        /// What is wrong with it.
        cause: String,
        /// Where, if that is known.
        place: Option<Place>,
    },
    /// It looks at text that it does not match.
    LookAround,
}

impl Expression {
    /// The meaning of `pattern`, if a token can have it.
    pub(super) fn of(pattern: &Pattern, lexicon: &Lexicon) -> Result<Self, Box<Diagnostic>> {
        let (span, bytes) = (pattern.span, lexicon.bytes);
        let expression = match &pattern.spelling {
            Spelling::Literal(text) | Spelling::NoCase(text)
                if !bytes && str::from_utf8(text).is_err() =>
            {
                return Err(catalogue::literal_is_not_text(span).into());
            }
            Spelling::Literal(text) => Self::literal(text, bytes),
            Spelling::NoCase(text) => Self::spelled(text, bytes, any_case),
            Spelling::Regex(source) => {
                super::regex::read(source, bytes).map_err(|refusal| match refusal {
                    Refusal::LookAround => catalogue::look_around(span),
                    Refusal::Malformed { cause, place } => {
                        catalogue::bad_regex(span, source, &cause, place)
                    }
                })?
            }
        };
        if expression.can_be_empty() {
            return Err(catalogue::matches_empty(span, &lexicon.tokens[pattern.token]).into());
        }
        Ok(expression)
    }

    /// Exactly `text`, as characters or as `bytes`.
    pub fn literal(text: &[u8], bytes: bool) -> Self {
        Self::spelled(text, bytes, exactly)
    }

    /// What each symbol of a literal matches.
    pub(super) fn symbols(spelling: &Spelling, bytes: bool) -> Option<Vec<Ranges>> {
        match spelling {
            Spelling::Literal(text) => Some(decode(text, bytes).into_iter().map(exactly).collect()),
            Spelling::NoCase(text) => Some(decode(text, bytes).into_iter().map(any_case).collect()),
            Spelling::Regex(_) => None,
        }
    }

    fn spelled(text: &[u8], bytes: bool, ranges: fn(u32) -> Ranges) -> Self {
        Self::Sequence(decode(text, bytes).into_iter().map(ranges).map(Self::Symbol).collect())
    }

    fn can_be_empty(&self) -> bool {
        match self {
            Self::Symbol(_) => false,
            Self::Sequence(parts) => parts.iter().all(Self::can_be_empty),
            Self::Choice(choices) => choices.iter().any(Self::can_be_empty),
            Self::Repetition(repetition) => repetition.least == 0 || repetition.body.can_be_empty(),
        }
    }
}

fn decode(text: &[u8], bytes: bool) -> Vec<u32> {
    match str::from_utf8(text) {
        Ok(text) if !bytes => text.chars().map(u32::from).collect(),
        _ => text.iter().copied().map(u32::from).collect(),
    }
}

fn exactly(symbol: u32) -> Ranges {
    vec![(symbol, symbol)]
}

/// `symbol`, and if it is an ASCII letter its other case.
fn any_case(symbol: u32) -> Ranges {
    match u8::try_from(symbol) {
        Ok(letter) if letter.is_ascii_alphabetic() => {
            let (upper, lower) = (letter.to_ascii_uppercase(), letter.to_ascii_lowercase());
            vec![(upper.into(), upper.into()), (lower.into(), lower.into())]
        }
        _ => exactly(symbol),
    }
}
