//! A parse step by step, as a textbook shows it.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;

use crate::driver::tables::{Step, Tables};
use crate::driver::{Checked, Consumer, Progress, Slot, diagnose};
use crate::error::{Error, Escaped};
use crate::input::Sealed as _;
use crate::kinds::{Entry, InputOf, LexerOf, RuleKind, TokenKind};
use crate::lexer::{Scanned, Scanner};
use crate::parser::Parser;
use crate::storage::Growing;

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

/// The iterator of [`Parser::trace`]. Its last step accepts or is an error.
pub struct Trace<'input, E: Entry> {
    parser: Parser<E>,
    input: &'input InputOf<E>,
    scanner: Scanner<LexerOf<E>>,
    run: Checked<E, Growing>,
    /// The next token, until the trace is over.
    next: Option<Scanned>,
}

/// Notes the production of a step.
struct Predicted(Option<u16>);

impl Consumer for Predicted {
    fn predict(&mut self, _: u16, cell: Slot, _: Scanned) {
        self.0 = Some(cell.production);
    }
}

impl<'input, E: Entry> Trace<'input, E> {
    pub(crate) fn new(parser: &Parser<E>, input: &'input InputOf<E>) -> Self {
        let mut scanner = Scanner::new(parser.entry.lexer(), parser.entry.tables().end, input);
        let next = Some(scanner.next_token_slowly(input));
        Self {
            parser: *parser,
            input,
            scanner,
            run: Checked::new(parser.entry, parser.bare()),
            next,
        }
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
        let (next, machine) = (self.next.take()?, &mut self.run.machine);
        let tables = machine.tables;
        // Returns and the checks of `nonassoc` are no steps of a textbook's, unless they fail.
        let mut outcome = Ok(Progress::Going);
        while outcome.is_ok() && matches!(machine.current_step(), Step::Return | Step::Refuse(..)) {
            outcome = machine.step(next, &mut ());
        }
        let stack = machine.pending().filter_map(|step| symbol(tables, step)).collect();
        let (cell, mut predicted) = ((machine.current_step().row(), next.token), Predicted(None));

        let action = match outcome.and_then(|_| machine.step(next, &mut predicted)) {
            Err(_) => TraceAction::Error(diagnose::<E, Growing>(
                self.parser.entry,
                self.parser.bare(),
                self.input,
            )),
            Ok(Progress::Going) => {
                self.next = Some(next);
                let number = predicted.0.map(|found| tables.productions[usize::from(found)].number);
                TraceAction::Predict(number.filter(|&number| number > 0).map(usize::from))
            }
            Ok(_) if next.token == tables.end => TraceAction::Accept,
            Ok(_) => {
                self.next = Some(self.scanner.next_token_slowly(self.input));
                TraceAction::Pop(E::Token::from_index(next.token)?)
            }
        };
        let input_left = self.input.slice(next.start..self.input.as_ref().len());
        Some(TraceStep { tables, input_left, stack, action, cell })
    }
}

impl<E: Entry> FusedIterator for Trace<'_, E> {}

impl<E: Entry> fmt::Debug for Trace<'_, E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Trace")
            .field("offset", &self.scanner.position)
            .finish_non_exhaustive()
    }
}
