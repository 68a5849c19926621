//! A parse step by step, as a textbook shows it.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;

use super::entry::{Entry, InputOf, RuleKind, Setup};
use super::storage::{Frames, Growing};
use crate::data::input::Sealed as _;
use crate::data::tables::{Step, Tables};
use crate::driver::{Consumer, Machine, Prediction, Progress};
use crate::errors::{Error, Escaped};
use crate::lexer::{ByTables, Scanned, Source, TokenKind};

/// Something on the parser's stack. `T` and `R` are the grammar's `Token` and `Rule`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Symbol<T, R> {
    /// A token that is still to be matched.
    Token(T),
    /// A rule that is still to be expanded.
    Rule(R),
    /// A group, an option or a repetition of a rule, as it is written.
    Part(&'static str),
}

/// What one step of a trace does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TraceAction<T: TokenKind> {
    /// Replaces the top of the stack by a production. Its number is that of a written alternative;
    /// the choices inside a rule have none.
    Predict(Option<usize>),
    /// Matches the next token and takes it off the stack.
    Pop(T),
    /// Ends the parse with success.
    Accept,
    /// Ends the parse with an error.
    Error(Error<T>),
}

/// One line of a trace: the state before a step, and the step.
pub struct TraceStep<'input, T: TokenKind, R: RuleKind> {
    tables: &'static Tables,
    input_left: &'input T::Input,
    stack: Vec<Symbol<T, R>>,
    action: TraceAction<T>,
    cell: (Option<u16>, u16),
    production: Option<usize>,
}

impl<'input, T: TokenKind, R: RuleKind> TraceStep<'input, T, R> {
    /// The input from the next token on.
    pub fn input_left(&self) -> &'input T::Input {
        self.input_left
    }

    /// The stack, top first. At its bottom is `Eof`.
    pub fn stack(&self) -> &[Symbol<T, R>] {
        &self.stack
    }

    /// What the step does.
    pub fn action(&self) -> &TraceAction<T> {
        &self.action
    }

    /// The row on top of the stack, if it is one, and the next token's number.
    #[doc(hidden)]
    pub fn cell(&self) -> (Option<u16>, u16) {
        self.cell
    }

    /// The production that it predicts, counted from 0, even that of a helper.
    #[doc(hidden)]
    pub fn production(&self) -> Option<usize> {
        self.production
    }
}

/// The input left, the stack and the action, with ` | ` between.
impl<T: TokenKind, R: RuleKind> fmt::Display for TraceStep<'_, T, R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |token: T| self.tables.token_names[usize::from(token.index())];
        write!(formatter, "{} |", Escaped(self.input_left.as_ref()))?;
        for symbol in &self.stack {
            match *symbol {
                Symbol::Token(token) if token.index() == self.tables.end => {
                    write!(formatter, " $")?
                }
                Symbol::Token(token) => write!(formatter, " {}", name(token))?,
                Symbol::Rule(rule) => write!(formatter, " {rule}")?,
                Symbol::Part(text) => write!(formatter, " {text}")?,
            }
        }
        match &self.action {
            TraceAction::Predict(Some(number)) => write!(formatter, " | predict {number}"),
            TraceAction::Predict(None) => write!(formatter, " | predict"),
            TraceAction::Pop(token) => write!(formatter, " | pop {}", name(*token)),
            TraceAction::Accept => write!(formatter, " | accept"),
            TraceAction::Error(error) => write!(formatter, " | error: {}", error.message()),
        }
    }
}

impl<T: TokenKind, R: RuleKind> fmt::Debug for TraceStep<'_, T, R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (formatter.debug_struct("TraceStep").field("input_left", &self.input_left))
            .field("stack", &self.stack)
            .field("action", &self.action)
            .finish()
    }
}

/// The iterator of [`Parser::trace`](crate::Parser::trace). Its last step accepts or is an error.
pub struct Trace<'input, E: Entry> {
    setup: Setup<E>,
    input: &'input InputOf<E>,
    source: Source<E::Token, ByTables>,
    machine: Machine<Frames>,
    /// The next token, until the trace is over.
    next: Option<Scanned>,
}

/// Notes the prediction of a step.
impl Consumer for Option<Prediction> {
    fn predict(&mut self, _: u16, prediction: Prediction, _: Scanned) {
        *self = Some(prediction);
    }
}

impl<'input, E: Entry> Trace<'input, E> {
    pub(crate) fn new(setup: Setup<E>, input: &'input InputOf<E>) -> Self {
        let mut source = setup.source(ByTables, input);
        let (next, machine) =
            (source.next(input, drop), Machine::new(setup.bare(), Frames::default()));
        Self { setup, input, source, machine, next }
    }
}

fn symbol<T: TokenKind, R: RuleKind>(tables: &Tables, step: Step) -> Option<Symbol<T, R>> {
    if let Step::Token(token) = step {
        return T::from_index(token).map(Symbol::Token);
    }
    let row = step.row()?;
    let part = Symbol::Part(tables.rows[usize::from(row)].text);
    Some(tables.rule(row).map_or(part, |rule| Symbol::Rule(R::from_index(rule))))
}

impl<'input, E: Entry> Iterator for Trace<'input, E> {
    type Item = TraceStep<'input, E::Token, E::Rule>;

    fn next(&mut self) -> Option<Self::Item> {
        let (next, Self { setup, input, source, machine, .. }) = (self.next.take()?, &mut *self);
        let (tables, mut predicted) = (machine.tables, None);
        let mut step = |machine: &mut Machine<_>| {
            machine.advance::<false>(next, &mut source.upcoming(input), &mut predicted)
        };
        // Returns and the checks of marks are no steps of a textbook's, unless they fail.
        let is_shown = |step: Step| matches!(step, Step::Token(_)) || step.row().is_some();
        let mut outcome = Ok(Progress::Going);
        while outcome.is_ok() && !is_shown(machine.current_step()) {
            outcome = step(machine);
        }
        let stack = machine.pending().filter_map(|step| symbol(tables, step)).collect();
        let top = machine.current_step();
        let outcome = outcome.and_then(|_| step(machine));
        let production = predicted.map(|found| found.production(&tables.bare));

        let action = match (outcome, top) {
            (Err(_), _) => TraceAction::Error(setup.diagnose::<Growing>(input)),
            (Ok(_), Step::Token(token)) if token == tables.end => TraceAction::Accept,
            (Ok(_), Step::Token(token)) => {
                self.next = source.next(input, drop);
                TraceAction::Pop(E::Token::from_index(token)?)
            }
            (Ok(_), _) => {
                self.next = Some(next);
                let number = production.map(|found| tables.productions[found].number);
                TraceAction::Predict(number.filter(|&number| number > 0).map(usize::from))
            }
        };
        let input_left = self.input.slice(next.start..self.input.as_ref().len());
        let cell = (top.row(), next.token);
        Some(TraceStep { tables, input_left, stack, action, cell, production })
    }
}

impl<E: Entry> FusedIterator for Trace<'_, E> {}

impl<E: Entry> fmt::Debug for Trace<'_, E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Trace")
            .field("offset", &self.source.lexer.scanner.position)
            .finish_non_exhaustive()
    }
}
