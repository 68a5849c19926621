//! What a pattern matches, however it was written.

use std::rc::Rc;

use super::alphabet::Ranges;
use crate::model::Spelling;

/// A regular expression over symbols, which are code points or bytes.
pub(super) enum Expression {
    /// One symbol from these ranges, which are sorted and disjoint and include both ends.
    Symbol(Ranges),
    /// Each of these in turn.
    Sequence(Vec<Expression>),
    /// Any of these, the preferred one first.
    Choice(Vec<Expression>),
    /// One of them several times.
    Repetition(Repetition),
    /// A fragment, which all its uses share.
    Fragment(Rc<Piece>),
}

/// An expression that is matched several times.
pub(super) struct Repetition {
    /// What is repeated.
    pub body: Box<Expression>,
    /// How often it must be.
    pub least: u32,
    /// How often it may be, if there is a bound.
    pub most: Option<u32>,
    /// Whether more is preferred to less.
    pub is_greedy: bool,
}

/// What a fragment matches, measured once, since fragments can use one another exponentially often.
pub(super) struct Piece {
    pub expression: Expression,
    pub measure: Measure,
}

/// An expression with its fragments and counted repetitions written out.
#[derive(Clone, Copy)]
pub(super) struct Measure {
    pub size: usize,
    pub depth: usize,
    pub can_be_empty: bool,
}

impl Piece {
    pub fn new(expression: Expression) -> Self {
        Self { measure: expression.measure(), expression }
    }
}

impl Expression {
    /// Exactly `text`, as characters or as `bytes`.
    pub fn literal(text: &[u8], bytes: bool) -> Self {
        Self::spelled(text, bytes, exactly)
    }

    /// `text` in any ASCII letter case.
    pub fn in_any_case(text: &[u8], bytes: bool) -> Self {
        Self::spelled(text, bytes, any_case)
    }

    /// What each symbol of a literal matches.
    pub fn symbols(spelling: &Spelling, bytes: bool) -> Option<Vec<Ranges>> {
        match spelling {
            Spelling::Literal(text) => Some(decode(text, bytes).into_iter().map(exactly).collect()),
            Spelling::NoCase(text) => Some(decode(text, bytes).into_iter().map(any_case).collect()),
            Spelling::Regex(_) => None,
        }
    }

    fn spelled(text: &[u8], bytes: bool, ranges: fn(u32) -> Ranges) -> Self {
        Self::Sequence(decode(text, bytes).into_iter().map(ranges).map(Self::Symbol).collect())
    }

    /// The symbols that it matches, if it matches one symbol and nothing else.
    pub fn class(&self) -> Option<Ranges> {
        match self {
            Self::Symbol(ranges) => Some(ranges.clone()),
            Self::Sequence(parts) if parts.len() == 1 => parts[0].class(),
            Self::Choice(choices) => {
                Some(choices.iter().map(Self::class).collect::<Option<Vec<_>>>()?.concat())
            }
            Self::Fragment(piece) => piece.expression.class(),
            Self::Sequence(_) | Self::Repetition(_) => None,
        }
    }

    pub fn measure(&self) -> Measure {
        let around = |parts: &[Measure], can_be_empty: bool| Measure {
            size: parts.iter().fold(1, |size, part| part.size.saturating_add(size)),
            depth: 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0),
            can_be_empty,
        };
        let each = |parts: &[Self]| parts.iter().map(Self::measure).collect::<Vec<_>>();
        match self {
            Self::Symbol(_) => around(&[], false),
            Self::Sequence(parts) => {
                let parts = each(parts);
                around(&parts, parts.iter().all(|part| part.can_be_empty))
            }
            Self::Choice(choices) => {
                let choices = each(choices);
                around(&choices, choices.iter().any(|choice| choice.can_be_empty))
            }
            Self::Repetition(Repetition { body, least, most, .. }) => {
                let (body, copies) = (body.measure(), most.unwrap_or(*least).max(1));
                let all = Measure { size: body.size.saturating_mul(copies as usize), ..body };
                around(&[all], *least == 0 || body.can_be_empty)
            }
            Self::Fragment(piece) => around(&[piece.measure], piece.measure.can_be_empty),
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
