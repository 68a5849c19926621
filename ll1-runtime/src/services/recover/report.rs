//! The errors of a recovery, each with its place and with words for its repair.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::ops::Range;

use super::MOST_ERRORS;
use super::changes::Change;
use super::trial::Found;
use crate::data::input::Position;
use crate::data::tables::Tables;
use crate::driver::{Consumer, Gaps};
use crate::errors::{Error, Excerpt, Repair};
use crate::lexer::{Scanned, TokenKind};

pub(super) struct Report<'input, T: TokenKind> {
    tables: &'static Tables,
    input: &'input T::Input,
    /// The places that have been worked out, in order, so that each is found from the one before.
    positions: Vec<Position>,
    pub errors: Vec<Error<T>>,
}

impl<'input, T: TokenKind> Report<'input, T> {
    pub fn new(tables: &'static Tables, input: &'input T::Input) -> Self {
        Self { tables, input, positions: vec![Position::start(input)], errors: Vec::new() }
    }

    /// Adds `error`, which a change has mended.
    pub fn changed(&mut self, error: Error<T>, found: &Found) {
        let (bytes, span) = (self.input.as_ref(), |old: Scanned| old.start..old.end);
        let text = |old: Scanned| Excerpt(&bytes[span(old)]);
        let place = match found.is_earlier {
            true => format!(" at {}", self.place(found.change.start())),
            false => String::new(),
        };
        let subject =
            |old| if found.is_earlier { format!(" {}{place}", text(old)) } else { "".into() };
        let (token, mut meant) = (found.change.chosen().and_then(T::from_index), None);
        let name = token.map_or("", |token| self.name(Omission::Token(token.index())));
        let (repair, words) = match found.change {
            Change::Insert(_, at) => {
                (token.map(|token| Repair::Insert(token, at)), format!("missing {name}{place}"))
            }
            Change::Delete(old) => {
                (Some(Repair::Delete(span(old))), format!("skipped{}", subject(old)))
            }
            Change::Replace(old, _) | Change::Respell(old, _) => {
                meant = token.filter(|_| matches!(found.change, Change::Respell(..)));
                let repair = token.map(|token| Repair::Replace(span(old), token));
                (repair, format!("read{} as {name}", subject(old)))
            }
            Change::Swap { first, second, .. } => {
                let words = format!("swapped {} and {}{place}", text(first), text(second));
                (Some(Repair::Swap(span(first), span(second))), words)
            }
        };
        let error = error.with_opening(found.closes, 0).with_suggestion(meant);
        self.add(error, repair.unwrap_or(Repair::Abandon(found.change.start())), words);
    }

    /// Adds `error`, at which the `count` tokens in `span` were skipped up to `resume`.
    pub fn skipped(
        &mut self,
        error: Error<T>,
        (span, count, resume): (Range<usize>, usize, Scanned),
        left_out: Omissions,
    ) {
        let words = match count {
            _ if span.is_empty() && (count == 0 || left_out.count > 0) => {
                let (repair, words) = self.describe_omissions(left_out, span.start);
                return self.add(error, repair, words);
            }
            1 => "skipped".into(),
            _ if resume.token == self.tables.end => "skipped the rest of the input".into(),
            _ => format!("skipped up to {}", self.place(resume.start)),
        };
        self.add(error, Repair::Delete(span), words);
    }

    /// Adds the error for a lexical `fault` among skipped tokens.
    pub fn fault(&mut self, lexer: T::Lexer, fault: Scanned) {
        let error = Error::at_token(self.tables, lexer, self.input, fault);
        self.add(error, Repair::Delete(fault.start..fault.end), "skipped".into());
    }

    fn add(&mut self, error: Error<T>, repair: Repair<T>, words: String) {
        if self.errors.len() < MOST_ERRORS {
            let mut position = self.position(error.span().start);
            self.errors.push(error.placed(&mut position, self.input).repaired(repair, words));
        }
    }

    fn describe_omissions(&self, left_out: Omissions, at: usize) -> (Repair<T>, String) {
        let Some(first) = left_out.first else {
            // Only a mark stood in the way, such as `nonassoc`.
            return (Repair::Abandon(at), "read on regardless".into());
        };
        let name = self.name(first);
        match (first, left_out.count - 1) {
            (Omission::Token(token), 0) => {
                let insertion = T::from_index(token).map(|token| Repair::Insert(token, at));
                (insertion.unwrap_or(Repair::Abandon(at)), format!("missing {name}"))
            }
            (Omission::Rule(_), 0) => (Repair::Abandon(at), format!("missing {name}")),
            (_, more) => (Repair::Abandon(at), format!("missing {name} and {more} more")),
        }
    }

    fn name(&self, symbol: Omission) -> &'static str {
        match symbol {
            Omission::Token(token) => self.tables.token_names[usize::from(token)],
            Omission::Rule(row) => {
                let row = self.tables.rows[usize::from(row)];
                row.label.unwrap_or(row.text)
            }
        }
    }

    fn position(&mut self, offset: usize) -> Position {
        let index = self.positions.partition_point(|known| known.offset <= offset).max(1);
        let position = self.positions[index - 1].moved_to(self.input, offset);
        self.positions.insert(index, position);
        position
    }

    fn place(&mut self, offset: usize) -> String {
        let Position { line, column, .. } = self.position(offset);
        format!("{line}:{column}")
    }
}

#[derive(Clone, Copy)]
enum Omission {
    Token(u16),
    Rule(u16),
}

/// What a skip has abandoned.
#[derive(Clone, Copy, Default)]
pub(super) struct Omissions {
    first: Option<Omission>,
    count: usize,
    pub last_token: Option<u16>,
}

impl Omissions {
    fn add(&mut self, omission: Omission) {
        self.first.get_or_insert(omission);
        self.count += 1;
    }
}

impl Consumer for Omissions {}

impl Gaps for Omissions {
    fn missing_token(&mut self, token: Scanned, _: bool) {
        self.add(Omission::Token(token.token));
        self.last_token = Some(token.token);
    }

    fn missing_rule(&mut self, row: u16, _: Scanned) {
        self.add(Omission::Rule(row));
    }
}
