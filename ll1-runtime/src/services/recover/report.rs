//! The errors of a recovery, each with its place and with words for its repair.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::MOST_ERRORS;
use super::lexed::Lexed;
use super::search::Edit;
use crate::data::input::Position;
use crate::driver::{Consumer, Failure, Gaps, Trial};
use crate::errors::{Error, Excerpt, Probe, Repair};
use crate::lexer::{Scanned, TokenKind};
use crate::services::entry::{Entry, InputOf, Setup};
use crate::services::storage::Growing;

/// A repair may lie before its error, but errors only move forwards and so do repairs. So each has
/// a position of its own, and all of them are placed in linear time.
pub(super) struct Report<'input, E: Entry> {
    setup: Setup<E>,
    input: &'input InputOf<E>,
    lexed: &'input Lexed<'input, E::Token>,
    error_position: Position,
    repair_position: Position,
    pub errors: Vec<Error<E::Token>>,
}

impl<'input, E: Entry> Report<'input, E> {
    pub fn new(setup: Setup<E>, lexed: &'input Lexed<'input, E::Token>) -> Self {
        let input = lexed.input;
        Self {
            setup,
            input,
            lexed,
            error_position: Position::start(input),
            repair_position: Position::start(input),
            errors: Vec::new(),
        }
    }

    /// The error for a `failure` of the token at `failed`, which `machine` is about to be fed.
    pub fn error(
        &mut self,
        machine: &Trial<'_>,
        failure: Failure,
        failed: usize,
    ) -> Error<E::Token> {
        let Self { setup, input, .. } = *self;
        if self.errors.is_empty() {
            return setup.diagnose::<Growing>(input);
        }
        let next = self.lexed.tokens[failed];
        let error = match failure {
            Failure::Unexpected => {
                let mut upcoming = self.lexed.upcoming(failed + 1);
                let mut probe = Probe::new(machine, next, &mut upcoming);
                let refused = probe.admit(|_, _| {}).err().unwrap_or(next);
                probe.error(setup.entry.lexer(), input, refused)
            }
            _ => Error::too_deep(machine.tables, next),
        };
        error.placed(&mut self.error_position, input)
    }

    /// Adds `error` with its repair, and then each lexical fault that the repair skips.
    pub fn add(&mut self, error: Error<E::Token>, failed: usize, edit: &Edit, left_out: Omissions) {
        let (repair, words) = self.describe(edit, edit.at < failed, left_out);
        self.errors.push(error.repaired(repair, words));

        let (entry, input) = (self.setup.entry, self.input);
        for position in failed + 1..edit.skipped().end {
            if self.errors.len() >= MOST_ERRORS {
                break;
            }
            let next = self.lexed.tokens[position];
            if next.is_fault() {
                let repair = Repair::Delete(self.lexed.span_of(position..position + 1));
                let error = Error::at_token(entry.tables(), entry.lexer(), input, next);
                let error = error.placed(&mut self.error_position, input);
                self.errors.push(error.repaired(repair, "skipped".into()));
            }
        }
        // Skipped faults can fill the list before the error at which recovery gives up.
        self.errors.truncate(MOST_ERRORS);
    }

    fn describe(
        &mut self,
        edit: &Edit,
        is_earlier: bool,
        left_out: Omissions,
    ) -> (Repair<E::Token>, String) {
        let span = self.lexed.span_of(edit.skipped());
        self.repair_position = self.repair_position.moved_to(self.input, span.start);
        let place = if is_earlier { format!(" at {}", self.place(span.start)) } else { "".into() };
        let text = Excerpt(&self.input.as_ref()[span.clone()]);
        let subject = if is_earlier { format!(" {text}{place}") } else { "".into() };
        match edit.insert.and_then(E::Token::from_index) {
            Some(token) => {
                let name = self.name(Omission::Token(token.index()));
                match span.is_empty() {
                    true => (Repair::Insert(token, span.start), format!("missing {name}{place}")),
                    false => (Repair::Replace(span, token), format!("read{subject} as {name}")),
                }
            }
            None if span.is_empty() => self.describe_omissions(left_out, span.start),
            None if edit.skip == 1 => (Repair::Delete(span), format!("skipped{subject}")),
            None => self.describe_long_skip(edit, span),
        }
    }

    fn describe_long_skip(
        &mut self,
        edit: &Edit,
        span: Range<usize>,
    ) -> (Repair<E::Token>, String) {
        let resume = self.lexed.tokens[edit.skipped().end];
        let words = match resume.token == self.setup.entry.tables().end {
            true => "skipped the rest of the input".into(),
            false => format!("skipped up to {}", self.place(resume.start)),
        };
        (Repair::Delete(span), words)
    }

    fn describe_omissions(&self, left_out: Omissions, at: usize) -> (Repair<E::Token>, String) {
        let Some(first) = left_out.first else {
            // Only a mark stood in the way, such as `nonassoc`.
            return (Repair::Abandon(at), "read on regardless".into());
        };
        let name = self.name(first);
        match (first, left_out.count - 1) {
            (Omission::Token(token), 0) => {
                let insertion = E::Token::from_index(token).map(|token| Repair::Insert(token, at));
                (insertion.unwrap_or(Repair::Abandon(at)), format!("missing {name}"))
            }
            (Omission::Rule(_), 0) => (Repair::Abandon(at), format!("missing {name}")),
            (_, more) => (Repair::Abandon(at), format!("missing {name} and {more} more")),
        }
    }

    fn name(&self, symbol: Omission) -> &'static str {
        let tables = self.setup.entry.tables();
        match symbol {
            Omission::Token(token) => tables.token_names[usize::from(token)],
            Omission::Rule(row) => {
                let row = tables.rows[usize::from(row)];
                row.label.unwrap_or(row.text)
            }
        }
    }

    /// The line and column of `offset`, which lies in or after the latest repair.
    fn place(&self, offset: usize) -> String {
        let Position { line, column, .. } = self.repair_position.moved_to(self.input, offset);
        format!("{line}:{column}")
    }
}

#[derive(Clone, Copy)]
enum Omission {
    Token(u16),
    Rule(u16),
}

/// What an edit has abandoned.
#[derive(Clone, Copy, Default)]
pub(super) struct Omissions {
    first: Option<Omission>,
    count: usize,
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
    }

    fn missing_rule(&mut self, row: u16, _: Scanned) {
        self.add(Omission::Rule(row));
    }
}
