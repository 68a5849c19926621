//! The one table-driven loop.
//!
//! [`Machine::advance`] is the textbook's step: match the token on top of the stack, or replace the
//! row there by the production that the table chooses. The stack holds positions in a [`Program`],
//! each standing for the rest of a production, whose symbols a textbook would push one by one.

mod choice;
#[cfg(feature = "alloc")]
mod gaps;
mod trial;

pub(crate) use self::choice::Prediction;
#[cfg(feature = "alloc")]
pub(crate) use self::gaps::Gaps;
#[cfg(feature = "alloc")]
pub(crate) use self::trial::{Overlay, Trial};
pub(crate) use self::trial::{Reading, Window};
use crate::data::Halt;
use crate::data::bits::contains;
use crate::data::memo::Memo;
use crate::data::stacks::Store;
use crate::data::tables::{Program, Step, Tables, Unfolding};
use crate::lexer::{Scanned, Source, Supply, TokenKind, Upcoming};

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
    fn predict(&mut self, _row: u16, _prediction: Prediction, _next: Scanned) {}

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

    #[inline(always)]
    fn trivia(&mut self, _trivia: Scanned) {}

    #[inline(always)]
    fn unfold(&mut self, _step: Unfolding, _next: Scanned) {}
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
    /// This decision needs input that is not known.
    Undecided(u16),
}

/// How a run begins.
#[derive(Clone, Copy)]
pub(crate) struct Start {
    pub tables: &'static Tables,
    pub program: &'static Program,
    pub row: u16,
    pub max_depth: usize,
    /// For a part of the input, the floor of its operators. Otherwise the input must end after it.
    pub part: Option<u8>,
}

/// A parse in progress. Hot loops give it its frames by reference, so that the rest of it can stay
/// in registers.
#[derive(Clone)]
pub(crate) struct Machine<F> {
    pub tables: &'static Tables,
    program: &'static Program,
    rows: u32,
    memo: Memo,
    position: usize,
    height: usize,
    /// How many more levels of nesting are allowed.
    depth_left: usize,
    frames: F,
}

impl<F: Store<Frame>> Machine<F> {
    #[inline(always)]
    pub fn new(Start { tables, program, row, max_depth, part }: Start, mut frames: F) -> Self {
        let resume = if part.is_some() { STOP } else { EXPECT_END };
        frames.put(0, Frame { resume, floor: part.unwrap_or(0), nests: 0 });
        let (rows, memo) = (tables.rows.len() as u32, Memo::new(program.memo));
        let position = ENTRIES + usize::from(row);
        Self { tables, program, rows, memo, position, height: 1, depth_left: max_depth, frames }
    }

    /// Feeds it the tokens of `source` until the run stops. The error has the token that failed.
    #[inline(always)]
    pub fn run<T: TokenKind>(
        &mut self,
        source: &mut Source<T, impl Supply>,
        input: &T::Input,
        consumer: &mut impl Consumer,
    ) -> Result<(), (Failure, Scanned)> {
        while let Some(next) = source.next(
            input,
            #[inline(always)]
            |trivia| consumer.trivia(trivia),
        ) {
            let fed = self.feed(next, &mut source.upcoming(input), consumer);
            if fed.map_err(|failure| (failure, next))? == Progress::Stopped {
                break;
            }
        }
        Ok(())
    }

    /// Takes steps until `next` is matched or the run stops.
    #[inline(always)]
    pub fn feed(
        &mut self,
        next: Scanned,
        upcoming: &mut (impl Upcoming + ?Sized),
        consumer: &mut (impl Consumer + ?Sized),
    ) -> Result<Progress, Failure> {
        loop {
            match self.advance::<true>(next, upcoming, consumer)? {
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
        upcoming: &mut dyn Upcoming,
        consumer: &mut dyn Consumer,
    ) -> Result<Progress, Failure> {
        self.feed(next, upcoming, consumer)
    }

    /// Takes one step. With `SHORTCUTS`, a prediction also takes the step that is sure to follow
    /// it: most productions are empty, or begin with the token that chose them.
    #[inline(always)]
    pub fn advance<const SHORTCUTS: bool>(
        &mut self,
        next: Scanned,
        upcoming: &mut (impl Upcoming + ?Sized),
        consumer: &mut (impl Consumer + ?Sized),
    ) -> Result<Progress, Failure> {
        match self.current_step() {
            Step::Token(token) => return self.expect(token, false, next, consumer),
            Step::Keep(token) => return self.expect(token, true, next, consumer),
            Step::Call(row, floor, nests) => {
                let prediction = self.choose(row, next, upcoming)?;
                if !SHORTCUTS || !prediction.is_short() {
                    self.push(floor, nests)?;
                    return self.expand::<SHORTCUTS>(row, prediction, next, consumer);
                }
                // So short a production needs no frame.
                self.depth_left.checked_sub(nests.into()).ok_or(Failure::TooDeep)?;
                consumer.predict(row, prediction, next);
                if prediction.shifts() {
                    return self.shift(false, next, consumer);
                }
                self.position += 1;
            }
            Step::Jump(row) => {
                let prediction = self.choose(row, next, upcoming)?;
                return self.expand::<SHORTCUTS>(row, prediction, next, consumer);
            }
            Step::Operators(row) => {
                let mut prediction = self.choose(row, next, upcoming)?;
                if prediction.power() < self.frames.get(self.height - 1).floor {
                    prediction = Prediction::shortest(self.tables, self.program, row);
                }
                return self.expand::<SHORTCUTS>(row, prediction, next, consumer);
            }
            Step::Refuse(row, power) => match self.choose(row, next, upcoming) {
                Ok(operator) if operator.power() == power => return Err(Failure::Unexpected),
                Ok(_) | Err(Failure::Unexpected) => self.position += 1,
                Err(undecided) => return Err(undecided),
            },
            Step::Exclude(keywords) => {
                if contains(self.tables.exclusions[usize::from(keywords)], next.token) {
                    return Err(Failure::Unexpected);
                }
                self.position += 1;
            }
            Step::Operate(operation) => {
                consumer.operate(operation, next).map_err(|Halt| Failure::Halted)?;
                self.position += 1;
            }
            Step::Unfold(step) => {
                consumer.unfold(step, next);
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
    pub fn current_step(&self) -> Step {
        self.program.steps[self.position]
    }

    /// Whether the next step depends on the next token.
    pub fn needs_token(&self) -> bool {
        use Step::{Leave, Operate, Return, Unfold};
        !matches!(self.current_step(), Operate(_) | Unfold(_) | Return | Leave(_))
    }

    /// The steps still to be taken, next first.
    pub fn pending(&self) -> impl Iterator<Item = Step> + '_ {
        let first = (self.position, self.height);
        let places = core::iter::successors(Some(first), |&(position, height)| {
            if self.program.steps[position].falls_through() {
                return Some((position + 1, height));
            }
            let below = height.checked_sub(1)?;
            Some((self.frames.get(below).resume.into(), below))
        });
        places.map(|(position, _)| self.program.steps[position])
    }

    /// Goes on with the production that has been chosen for `row`.
    #[inline(always)]
    fn expand<const SHORTCUTS: bool>(
        &mut self,
        row: u16,
        prediction: Prediction,
        next: Scanned,
        consumer: &mut (impl Consumer + ?Sized),
    ) -> Result<Progress, Failure> {
        consumer.predict(row, prediction, next);
        self.position = prediction.start().into();
        if SHORTCUTS && prediction.shifts() {
            return self.shift(prediction.keeps(), next, consumer);
        }
        if SHORTCUTS && prediction.is_short() {
            self.pop();
        }
        Ok(Progress::Going)
    }

    /// Matches `token`. A soft keyword that stands for it goes to the consumer as that token.
    #[inline(always)]
    fn expect(
        &mut self,
        token: u16,
        keep: bool,
        next: Scanned,
        consumer: &mut (impl Consumer + ?Sized),
    ) -> Result<Progress, Failure> {
        if next.token != token && self.tables.name_for(next.token) != token {
            return Err(Failure::Unexpected);
        }
        self.shift(keep, Scanned { token, ..next }, consumer)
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
    fn push(&mut self, floor: u8, nests: u8) -> Result<(), Failure> {
        self.depth_left = self.depth_left.checked_sub(nests.into()).ok_or(Failure::TooDeep)?;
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
        self.depth_left += usize::from(frame.nests);
        self.position = frame.resume.into();
    }
}
