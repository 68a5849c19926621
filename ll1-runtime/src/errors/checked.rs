//! A run that looks before each step, so that an error can say exactly what was expected.
//!
//! That doubles the driver's work. So where the input can be read twice, a run goes unchecked, and
//! only one that fails is repeated with checks.

use super::{Brackets, Error, Probe};
use crate::data::stacks::Store;
use crate::driver::{Consumer, Frame, Machine, Progress, Start};
use crate::lexer::{Scanned, Source, Supply, TokenKind};

#[derive(Clone)]
pub(crate) struct Checked<T: TokenKind, S, F> {
    pub machine: Machine<F>,
    pub source: Source<T, S>,
    /// The next token, while a choice before it waits for more input.
    pub waiting: Option<Scanned>,
    /// Whether it is a guard that waits.
    pub awaits_guard: bool,
    /// Whether the input ended in what could have become a longer token that fits.
    is_cut_short: bool,
    brackets: Brackets,
}

impl<T: TokenKind, S: Supply, F: Store<Frame> + Default> Checked<T, S, F> {
    pub fn new(start: Start, source: Source<T, S>) -> Self {
        Self::resume(Machine::new(start, F::default()), source, Brackets::default())
    }

    pub fn resume(machine: Machine<F>, source: Source<T, S>, brackets: Brackets) -> Self {
        Self { machine, source, waiting: None, awaits_guard: false, is_cut_short: false, brackets }
    }

    /// The next token, once it is sure to fit and its choices can be made. The error may be that of
    /// a later token, and has no line and column yet.
    #[inline]
    pub fn next(&mut self, input: &T::Input) -> Result<Option<Scanned>, Error<T>> {
        let Self { machine, source, is_cut_short, .. } = self;
        let (lexer, length) = (source.lexer.scanner.lexer, input.as_ref().len());
        let mut observe = |probe: &mut Probe<'_, F>, next: Scanned| {
            if next.reached == length && next.start < length {
                *is_cut_short |= probe.could_become_acceptable(lexer, input, next);
            }
        };
        let on_trivia = |trivia| observe(&mut Probe::new(machine, trivia, &mut ()), trivia);
        let Some(next) = self.waiting.take().or_else(|| source.next(input, on_trivia)) else {
            return Ok(None);
        };
        let (bracket, offset) = (self.brackets.innermost(), source.lexer.supply.offset());
        let error: Error<T> = {
            let mut upcoming = source.upcoming(input);
            let mut probe = Probe::new(machine, next, &mut upcoming);
            match probe.admit(observe) {
                Ok(true) => return Ok(Some(next)),
                Ok(false) => {
                    (self.waiting, self.awaits_guard) = (Some(next), probe.awaits_guard);
                    return Ok(None);
                }
                Err(refused) => {
                    let error: Error<T> = probe.error(lexer, input, refused);
                    let found = error.found().map_or(refused.token, T::index);
                    error.with_opening(probe.unclosed(bracket, found), offset)
                }
            }
        };
        // What a filter inserts at the end of input, it might not insert before more.
        let is_at_end = T::HAS_FILTER && error.span().start == length;
        Err(error.or_incomplete(self.is_cut_short || source.has_open_guard || is_at_end))
    }

    /// Feeds the token that [`Checked::next`] gave, which only a full stack keeps from matching.
    #[inline]
    pub fn feed(
        &mut self,
        next: Scanned,
        input: &T::Input,
        consumer: &mut dyn Consumer,
    ) -> Result<Progress, Error<T>> {
        let fed = self.machine.feed_slowly(next, &mut self.source.upcoming(input), consumer);
        self.matched(next);
        fed.map_err(|_| Error::too_deep(self.machine.tables, next))
    }

    /// Notes that the machine has just matched `next`.
    #[inline]
    pub fn matched(&mut self, next: Scanned) {
        self.brackets.matched(&self.machine, next, self.source.lexer.supply.offset());
    }

    /// Feeds every token that can be fed yet.
    pub fn drain(&mut self, input: &T::Input) -> Result<(), Error<T>> {
        while let Some(next) = self.next(input)? {
            if self.feed(next, input, &mut ())? == Progress::Stopped {
                // Only user code that answers differently each time ends a run that has failed.
                return Err(Error::unexpected(self.machine.tables, next, &[]));
            }
        }
        Ok(())
    }
}
