//! Whether some tokens could come next, found by trying them on a fork of the machine.
//!
//! The table alone would allow too much: it lets a rule end on any token of its FOLLOW set, whether
//! or not that token can follow here. The stack knows. Where a decision would look past the last
//! of the tokens, each production that it could still lead to is tried.

use super::{Consumer, Failure, Frame, Machine, Prediction};
use crate::data::Halt;
use crate::data::stacks::{Spilling, Store};
use crate::data::tables::Tables;
use crate::lexer::{Scanned, Upcoming};

/// A fork of a machine. It is one type, so what works with it is compiled only once.
pub(crate) type Trial<'a> = Machine<Overlay<'a>>;

/// Frames that read through to other frames until they are written, so that a trial costs what it
/// does and not what the stack holds.
#[derive(Clone, Default)]
pub(crate) struct Overlay<'a> {
    base: Option<&'a dyn Store<Frame>>,
    /// How many frames of the base still show.
    shared: usize,
    own: Spilling<Frame, { if cfg!(feature = "alloc") { 32 } else { 128 } }>,
}

impl Store<Frame> for Overlay<'_> {
    #[inline]
    fn get(&self, index: usize) -> Frame {
        match self.base.filter(|_| index < self.shared) {
            Some(base) => base.get(index),
            None => self.own.get(index - self.shared),
        }
    }

    #[inline]
    fn put(&mut self, index: usize, frame: Frame) -> bool {
        self.shared = self.shared.min(index);
        self.own.put(index - self.shared, frame)
    }
}

/// The next few tokens.
pub(crate) struct Window<'a> {
    pub tokens: &'a [u16],
    /// What a guard says at a position among them, if that is known.
    pub guards: &'a mut dyn FnMut(u16, usize) -> Option<bool>,
}

/// One way in which the tokens of a [`Window`] can be read.
#[derive(Clone, Copy)]
pub(crate) struct Reading {
    /// Whether they decide every choice that is made before the first of them.
    pub is_decided: bool,
    /// What the last one is taken as. That differs for a soft keyword that stands for a name.
    pub token: u16,
    /// The outermost rule with a label that begins with the last one.
    pub labelled: Option<u16>,
}

/// That a decision at a position leads to a production.
struct Assumption<'a> {
    place: (usize, u16),
    production: u16,
    earlier: Option<&'a Assumption<'a>>,
}

/// A window from one position on.
struct Rest<'a, 'window> {
    window: &'a mut Window<'window>,
    position: usize,
    assumed: Option<&'a Assumption<'a>>,
}

impl Upcoming for Rest<'_, '_> {
    fn peek(&mut self, distance: usize) -> Option<Scanned> {
        self.window.tokens.get(self.position + distance).map(|&token| Scanned::empty(token, 0))
    }

    fn ask(&mut self, guard: u16, _: Scanned, _: usize) -> Option<bool> {
        (self.window.guards)(guard, self.position)
    }

    fn assume(&self, decision: u16) -> Option<u16> {
        let mut assumptions = core::iter::successors(self.assumed, |later| later.earlier);
        assumptions.find(|it| it.place == (self.position, decision)).map(|it| it.production)
    }
}

impl Consumer for (&Tables, Reading) {
    fn predict(&mut self, row: u16, _: Prediction, next: Scanned) {
        let (tables, Reading { labelled, .. }) = self;
        if tables.rows[usize::from(row)].label.is_some() && tables.can_begin(row, next.token) {
            labelled.get_or_insert(row);
        }
    }

    fn shift(&mut self, next: Scanned, _: bool) -> Result<(), Halt> {
        self.1.token = next.token;
        Ok(())
    }
}

impl<F: Store<Frame>> Machine<F> {
    /// A machine that goes on from here and leaves this one as it is.
    #[inline]
    pub fn fork(&self) -> Trial<'_> {
        let Self { tables, program, rows, memo, position, height, depth_left, .. } = *self;
        let frames = Overlay { base: Some(&self.frames), shared: height, own: Default::default() };
        Machine { tables, program, rows, memo, position, height, depth_left, frames }
    }

    /// The token that will close the one that it has just matched, if that has opened a bracket.
    #[inline]
    pub fn closer_owed(&self) -> Option<u16> {
        let (brackets, step) = (self.program.brackets, (self.position as u16).wrapping_sub(1));
        brackets.binary_search_by_key(&step, |&(own, _)| own).ok().map(|found| brackets[found].1)
    }

    /// A reading of `window` that `is_wanted`, however deep it nests.
    pub fn read(
        &self,
        window: &mut Window<'_>,
        is_wanted: fn(Reading, u16) -> bool,
    ) -> Option<Reading> {
        self.read_assuming(window, is_wanted, None, true)
    }

    fn read_assuming(
        &self,
        window: &mut Window<'_>,
        is_wanted: fn(Reading, u16) -> bool,
        assumed: Option<&Assumption<'_>>,
        is_decided: bool,
    ) -> Option<Reading> {
        let (tables, mut trial) = (self.tables, self.fork());
        trial.depth_left = usize::MAX / 2;
        let mut last = None;
        for (position, &token) in window.tokens.iter().enumerate() {
            let mut watcher = (tables, Reading { is_decided, token, labelled: None });
            let mut rest = Rest { window, position, assumed };
            match trial.feed_slowly(Scanned::empty(token, 0), &mut rest, &mut watcher) {
                Ok(_) => last = Some(watcher.1).filter(|&reading| is_wanted(reading, token)),
                Err(Failure::Unexpected) => return None,
                Err(Failure::Undecided(decision)) => {
                    return tables.decision(decision)?.outcomes.iter().find_map(|&production| {
                        let place = (position, decision);
                        let assumed = Some(&Assumption { place, production, earlier: assumed });
                        self.read_assuming(window, is_wanted, assumed, is_decided && position > 0)
                    });
                }
                // A stack is full, which is for the real run to report.
                Err(Failure::TooDeep | Failure::Halted) => return Some(watcher.1),
            }
        }
        last
    }
}
