//! A run that only recognises the edited input, and the checkpoints from which it can be repeated.

use alloc::vec;
use alloc::vec::Vec;

use super::edits::{Edited, Ledger, Remembering};
use super::layout::Layout;
use crate::data::Halt;
use crate::driver::{Consumer, Failure, Machine, Overlay, Trial};
use crate::errors::{Checked, Error};
use crate::lexer::{Scanned, Source, Supply, TokenKind};
use crate::services::entry::{Entry, Setup};

/// How many tokens lie between checkpoints, besides one for each frame that has to be copied.
const CHECKPOINT_INTERVAL: usize = 96;

pub(super) struct Run<'a, T: TokenKind> {
    pub input: &'a T::Input,
    pub machine: Trial<'a>,
    pub source: Source<T, Edited<'a>>,
    pub layout: Layout,
    /// How many tokens it has matched or skipped.
    pub taken: usize,
    /// How far its choices have read. An edit before this could have changed one.
    pub frontier: usize,
    /// How many guards it has asked, unless it is a trial.
    pub asked: Option<usize>,
}

impl<T: TokenKind> Clone for Run<'_, T> {
    fn clone(&self) -> Self {
        let (source, layout) = (self.source.clone(), self.layout.clone());
        Self { machine: self.machine.clone(), source, layout, ..*self }
    }
}

/// Notes what a token is taken as.
impl Consumer for u16 {
    #[inline(always)]
    fn shift(&mut self, next: Scanned, _: bool) -> Result<(), Halt> {
        *self = next.token;
        Ok(())
    }
}

impl<'a, T: TokenKind> Run<'a, T> {
    pub fn new(
        setup: Setup<impl Entry<Token = T>>,
        input: &'a T::Input,
        ledger: &'a Ledger,
    ) -> Self {
        // In the bare program a list takes no stack, so a trial that ends a long one is cheap.
        let machine = Machine::new(setup.bare(), Overlay::default());
        let (source, layout) = (setup.source(Edited::new(ledger), input), Layout::default());
        Self { input, machine, source, layout, taken: 0, frontier: 0, asked: Some(0) }
    }

    pub fn ledger(&self) -> &'a Ledger {
        self.source.lexer.supply.ledger
    }

    pub fn text(&self) -> &'a [u8] {
        self.input.as_ref()
    }

    /// A run that goes on from here, and whose clones cost the same however deep the stack is.
    pub fn fork(&self) -> Run<'_, T> {
        let (source, layout) = (self.source.clone(), self.layout.clone());
        Run { machine: self.machine.fork(), source, layout, ..*self }
    }

    /// The next token, which has yet to be fed or skipped.
    #[inline(always)]
    pub fn take(&mut self) -> Scanned {
        self.ledger().frontier.set(self.frontier);
        let next = self.source.next(self.input, drop).unwrap_or_default();
        self.frontier = self.ledger().frontier.get();
        next
    }

    /// Matches `next`, and gives the token that it is taken as.
    #[inline(always)]
    pub fn feed(&mut self, next: Scanned) -> Result<u16, Failure> {
        let (ledger, height, mut token) = (self.ledger(), self.machine.height(), next.token);
        ledger.frontier.set(self.frontier);
        let fed = {
            let (upcoming, asked) = (self.source.upcoming(self.input), self.asked.as_mut());
            self.machine.feed(next, &mut Remembering { upcoming, ledger, asked }, &mut token)
        };
        self.frontier = ledger.frontier.get();
        ledger.spend(height.saturating_sub(self.machine.height()));
        fed?;
        self.layout.matched(&self.machine, Scanned { token, ..next }, self.input.as_ref());
        self.machine.settle();
        self.taken += 1;
        Ok(token)
    }

    /// Takes a token and feeds it. Scans and trials share this copy of the lexer and the driver.
    #[inline(never)]
    pub fn step(&mut self) -> (Scanned, Result<u16, Failure>) {
        let next = self.take();
        (next, self.feed(next))
    }

    /// The tokens that it has yet to read, before the filter, with the end of input for ever.
    pub fn lexemes(&self) -> impl Iterator<Item = Scanned> + use<'a, T> {
        let (input, lexer) = (self.input, &self.source.lexer);
        let (mut supply, mut scanner) = (lexer.supply.clone(), lexer.scanner.clone());
        let end = scanner.end;
        supply.refresh();
        core::iter::from_fn(move || supply.scan(&mut scanner, input))
            .filter(move |next| !next.is_trivia(end))
    }

    /// The first error from here on, just as a parse without recovery would give it.
    pub fn error(&self) -> Error<T> {
        let mut checked =
            Checked::resume(self.machine.fork(), self.source.clone(), self.layout.brackets());
        loop {
            if let Err(error) = checked.drain(self.input) {
                return error;
            }
        }
    }
}

/// Copies of the run that is making the plan, in order. No repair lies before the first.
pub(super) struct Checkpoints<'a, T: TokenKind>(Vec<Run<'a, T>>);

impl<'a, T: TokenKind> Checkpoints<'a, T> {
    pub fn new(first: Run<'a, T>) -> Self {
        Self(vec![first])
    }

    /// Runs on from the last to the end of input, or gives the run that has failed on the way.
    pub fn scan(&mut self) -> Option<(Run<'a, T>, Scanned, Failure)> {
        let mut run = self.before(|_| true);
        let (end, mut last) = (run.machine.tables.end, run.taken);
        loop {
            match run.step() {
                (next, Err(failure)) => return Some((run, next, failure)),
                (next, _) if next.token == end => return None,
                _ if run.taken - last < CHECKPOINT_INTERVAL + run.machine.height() => {}
                _ => {
                    self.0.push(run.clone());
                    last = run.taken;
                }
            }
        }
    }

    /// The latest that `is_early`, or else the first.
    pub fn before(&self, is_early: impl Fn(&Run<'a, T>) -> bool) -> Run<'a, T> {
        let mut run = self.0[self.0.partition_point(is_early).saturating_sub(1)].clone();
        run.source.lexer.supply.refresh();
        run
    }

    /// The run as it was after `taken` tokens, or as early as it can be had.
    pub fn at(&self, taken: usize) -> Run<'a, T> {
        let mut run = self.before(|run| run.taken <= taken);
        while run.taken < taken {
            let (_, fed) = run.step();
            assert!(fed.is_ok(), "a run that is repeated takes the same tokens");
        }
        run
    }

    /// How many tokens come before the one at `offset`, or `None` if that cannot be gone back to.
    pub fn taken_before(&self, offset: usize) -> Option<usize> {
        let mut run = self.before(|run| run.source.lexer.supply.given <= offset);
        if run.source.lexer.supply.given > offset {
            return None;
        }
        loop {
            let (taken, (next, fed)) = (run.taken, run.step());
            if next.start >= offset || fed.is_err() {
                return Some(taken);
            }
        }
    }

    /// Makes `run` the last, since what follows it is about to be edited.
    pub fn go_back_to(&mut self, run: Run<'a, T>) {
        run.ledger().forget_answers_from(run.asked.unwrap_or(0));
        self.0.truncate(self.0.partition_point(|earlier| earlier.taken < run.taken));
        self.0.push(run);
    }

    /// Makes `run` the only one.
    pub fn begin_again(&mut self, run: Run<'a, T>) {
        self.0.clear();
        self.go_back_to(run);
    }
}
