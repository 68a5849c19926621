//! The one table-driven loop.
//!
//! Its stack holds positions in a [`Program`], each standing for the rest of a production: the
//! tokens, rules and actions that a textbook would push one by one.

mod checked;
mod lookahead;
mod memo;
#[cfg(feature = "alloc")]
mod repair;
pub(crate) mod tables;

pub(crate) use self::checked::{Checked, diagnose};
pub(crate) use self::memo::Slot;
#[cfg(feature = "alloc")]
pub(crate) use self::repair::{Gaps, Overlay, Trial};
use self::tables::{Program, Step, Tables};
use crate::lexer::Scanned;
use crate::storage::Places;
use crate::values::Halt;

/// Where a run goes on when its rule has ended: at the end of input, or straight to a stop.
const EXPECT_END: u16 = 0;
const STOP: u16 = 1;
/// Where the jump to the first rule stands.
const ENTRIES: usize = 2;

/// A production that is waiting for a row to end.
#[derive(Clone, Copy, Debug, Default)]
pub struct Frame {
    resume: u16,
    /// The least power of the operators that the row may take.
    floor: u8,
    /// How many levels of nesting the row counts as.
    nests: u8,
}

/// Watches a run. `next` is always the first token that has not been matched.
pub(crate) trait Consumer {
    #[inline(always)]
    fn predict(&mut self, _row: u16, _cell: Slot, _next: Scanned) {}

    #[inline(always)]
    fn shift(&mut self, _next: Scanned, _keep: bool) -> Result<(), Halt> {
        Ok(())
    }

    #[inline(always)]
    fn operate(&mut self, _operation: u16, _next: Scanned) -> Result<(), Halt> {
        Ok(())
    }

    #[inline(always)]
    fn leave(&mut self, _row: u16) {}
}

impl Consumer for () {}

/// What a step did.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Progress {
    /// It left the token for a later step.
    Going,
    Shifted,
    Stopped,
}

/// Why a step could not be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    Unexpected,
    TooDeep,
    /// The consumer gave up: an action failed, or the stack of values is full.
    Halted,
}

/// A parse in progress. Hot loops give it its frames and memo by reference, so that the rest of it
/// can stay in registers.
#[derive(Clone)]
pub(crate) struct Machine<F, M> {
    pub tables: &'static Tables,
    program: &'static Program,
    position: usize,
    height: usize,
    /// How many more levels of nesting are allowed.
    room: usize,
    frames: F,
    memo: M,
}

/// How a run begins.
#[derive(Clone, Copy)]
pub(crate) struct Start {
    pub tables: &'static Tables,
    pub program: &'static Program,
    pub row: u16,
    pub room: usize,
    /// For a part of the input, the floor of its operators. Otherwise the input must end after it.
    pub part: Option<u8>,
}

impl<F: Places<Frame>, M: AsMut<[Slot]>> Machine<F, M> {
    #[inline(always)]
    pub fn new(Start { tables, program, row, room, part }: Start, mut frames: F, memo: M) -> Self {
        let resume = if part.is_some() { STOP } else { EXPECT_END };
        frames.put(0, Frame { resume, floor: part.unwrap_or(0), nests: 0 });
        Self {
            tables,
            program,
            position: ENTRIES + usize::from(row),
            height: 1,
            room,
            frames,
            memo,
        }
    }

    #[inline(always)]
    pub fn current_step(&self) -> Step {
        self.program.steps[self.position]
    }

    /// Takes one step.
    #[inline(always)]
    pub fn step(
        &mut self,
        next: Scanned,
        consumer: &mut impl Consumer,
    ) -> Result<Progress, Failure> {
        self.advance(false, next, consumer)
    }

    /// Takes steps until `next` is matched or the run stops.
    #[inline(always)]
    pub fn feed(
        &mut self,
        next: Scanned,
        consumer: &mut (impl Consumer + ?Sized),
    ) -> Result<Progress, Failure> {
        loop {
            match self.advance(true, next, consumer)? {
                Progress::Going => {}
                done => return Ok(done),
            }
        }
    }

    /// [`Machine::feed`], for callers that are not worth a copy of the loop.
    #[inline(never)]
    pub fn feed_slowly(
        &mut self,
        next: Scanned,
        consumer: &mut dyn Consumer,
    ) -> Result<Progress, Failure> {
        self.feed(next, consumer)
    }

    /// Takes one step. If it `fuses`, a prediction also takes the step that is sure to follow it:
    /// most productions are empty or begin with the token that chose them.
    #[inline(always)]
    fn advance(
        &mut self,
        fuses: bool,
        next: Scanned,
        consumer: &mut (impl Consumer + ?Sized),
    ) -> Result<Progress, Failure> {
        match self.current_step() {
            Step::Token(token) | Step::Keep(token) if token != next.token => {
                return Err(Failure::Unexpected);
            }
            Step::Token(_) => return self.shift(false, next, consumer),
            Step::Keep(_) => return self.shift(true, next, consumer),
            Step::Call(row, floor, nests) => {
                let cell = self.lookup(row, next.token).ok_or(Failure::Unexpected)?;
                if !fuses || !cell.is_short() {
                    self.push(floor, nests)?;
                    return self.begin(fuses, row, cell, next, consumer);
                }
                // So short a production needs no frame.
                self.room.checked_sub(nests.into()).ok_or(Failure::TooDeep)?;
                consumer.predict(row, cell, next);
                if cell.shifts() {
                    return self.shift(false, next, consumer);
                }
                self.position += 1;
            }
            Step::Jump(row) => {
                let cell = self.lookup(row, next.token).ok_or(Failure::Unexpected)?;
                return self.begin(fuses, row, cell, next, consumer);
            }
            Step::Operators(row) => {
                let mut cell = self.lookup(row, next.token).ok_or(Failure::Unexpected)?;
                if cell.power < self.frames.get(self.height - 1).floor {
                    cell = self.shortest(row);
                }
                return self.begin(fuses, row, cell, next, consumer);
            }
            Step::Refuse(row, power) => {
                if self.refuses(row, power, next.token) {
                    return Err(Failure::Unexpected);
                }
                self.position += 1;
            }
            Step::Operate(operation) => {
                consumer.operate(operation, next).map_err(|Halt| Failure::Halted)?;
                self.position += 1;
            }
            Step::Return => self.pop(),
            Step::Leave(row) => {
                consumer.leave(row);
                self.pop();
            }
            Step::Stop => return Ok(Progress::Stopped),
        }
        Ok(Progress::Going)
    }

    #[inline(always)]
    fn begin(
        &mut self,
        fuses: bool,
        row: u16,
        cell: Slot,
        next: Scanned,
        consumer: &mut (impl Consumer + ?Sized),
    ) -> Result<Progress, Failure> {
        self.enter(row, cell, next, consumer);
        if fuses && cell.shifts() {
            return self.shift(cell.keeps(), next, consumer);
        }
        if fuses && cell.is_short() {
            self.pop();
        }
        Ok(Progress::Going)
    }

    /// Feeds what `scan` gives until the run stops. Gives the token that it stopped or failed at.
    #[inline(always)]
    pub fn run<C: Consumer>(
        &mut self,
        consumer: &mut C,
        mut scan: impl FnMut(&mut C) -> Scanned,
    ) -> Result<Scanned, (Failure, Scanned)> {
        loop {
            let next = scan(consumer);
            match self.feed(next, consumer) {
                Ok(Progress::Stopped) => return Ok(next),
                Ok(_) => {}
                Err(failure) => return Err((failure, next)),
            }
        }
    }

    #[inline(always)]
    fn shift(
        &mut self,
        keep: bool,
        next: Scanned,
        consumer: &mut (impl Consumer + ?Sized),
    ) -> Result<Progress, Failure> {
        consumer.shift(next, keep).map_err(|Halt| Failure::Halted)?;
        self.position += 1;
        Ok(Progress::Shifted)
    }

    #[inline(always)]
    fn enter(
        &mut self,
        row: u16,
        cell: Slot,
        next: Scanned,
        consumer: &mut (impl Consumer + ?Sized),
    ) {
        consumer.predict(row, cell, next);
        self.position = cell.start.into();
    }

    #[inline(always)]
    fn push(&mut self, floor: u8, nests: u8) -> Result<(), Failure> {
        self.room = self.room.checked_sub(nests.into()).ok_or(Failure::TooDeep)?;
        if !self.frames.put(self.height, Frame { resume: self.position as u16 + 1, floor, nests }) {
            return Err(Failure::TooDeep);
        }
        self.height += 1;
        Ok(())
    }

    #[inline(always)]
    fn pop(&mut self) {
        self.height -= 1;
        let frame = self.frames.get(self.height);
        self.room += usize::from(frame.nests);
        self.position = frame.resume.into();
    }

    #[inline(always)]
    fn lookup(&mut self, row: u16, token: u16) -> Option<Slot> {
        memo::lookup(self.memo.as_mut(), self.tables, self.program, row, token)
    }

    #[inline(always)]
    fn shortest(&self, row: u16) -> Slot {
        Slot::of(self.program, self.tables.rows[usize::from(row)].shortest)
    }

    #[inline(always)]
    fn refuses(&mut self, row: u16, power: u8, token: u16) -> bool {
        self.lookup(row, token).is_some_and(|cell| cell.power == power)
    }
}
