//! The parser's stack, simulated: which tokens it can take, and what it then becomes.
//!
//! A stack knows only the frames that were pushed since the choice. Below them, a row may return to
//! any place where it is used. That makes the analysis strong LL(k).

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::calls::{Calls, Frame, Next};
use crate::bnf::{Bnf, NOT_AN_OPERATOR};
use crate::sets::{self, Sets};
use crate::util::graph;
use crate::util::index::{ExclusionId, List, RowId, TokenId, distinct};

/// A stack. Equal ones have one id.
pub(super) type StackId = usize;

/// The stack that takes no token, as after the end of input.
pub(super) const FINISHED: StackId = 0;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Stack {
    Frame(Frame, StackId),
    /// Any of these frames, with whatever can be below it; or perhaps the end of input.
    Unknown {
        frames: Rc<[Frame]>,
        may_end: bool,
    },
}

/// A token that a stack can take.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Move {
    pub token: TokenId,
    pub exclusion: Option<ExclusionId>,
    pub after: StackId,
}

/// The work that was allowed has been done.
pub(super) struct TooMuchWork;

pub(super) struct Stacks<'a> {
    bnf: &'a Bnf,
    end: TokenId,
    pub calls: Calls<'a>,
    is_left_recursive: List<RowId, bool>,
    stacks: Vec<Stack>,
    ids: HashMap<Stack, StackId>,
    below: HashMap<(RowId, u8), StackId>,
    moves: HashMap<(StackId, Option<RowId>), Rc<[Move]>>,
    /// How many steps have been taken, and how many may be.
    work: usize,
    work_limit: usize,
}

impl<'a> Stacks<'a> {
    pub fn new(bnf: &'a Bnf, sets: &Sets, end: TokenId) -> Self {
        let mut is_left_recursive = bnf.rows.map(|_| false);
        for row in graph::cycles(&sets::left_corners(bnf, &sets.nullable)).into_iter().flatten() {
            is_left_recursive[row] = true;
        }
        let finished = Stack::Unknown { frames: Rc::new([]), may_end: false };
        Self {
            bnf,
            end,
            calls: Calls::new(bnf),
            is_left_recursive,
            stacks: vec![finished.clone()],
            ids: HashMap::from([(finished, FINISHED)]),
            below: HashMap::new(),
            moves: HashMap::new(),
            work: 0,
            work_limit: 0,
        }
    }

    pub fn work(&self) -> usize {
        self.work
    }

    /// Allows this many steps from now on.
    pub fn allow(&mut self, steps: usize) {
        self.work_limit = self.work + steps;
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), TooMuchWork> {
        self.work += steps;
        if self.work > self.work_limit { Err(TooMuchWork) } else { Ok(()) }
    }

    /// `frame`, wherever its row is used.
    pub fn anywhere(&mut self, frame: Frame) -> StackId {
        if self.calls.is_done(frame) {
            return self.below_frame(frame);
        }
        self.id(Stack::Unknown { frames: Rc::new([frame]), may_end: false })
    }

    /// What `stack` can take, in token order, apart from the operators of the row `settled`.
    pub fn moves(
        &mut self,
        stack: StackId,
        settled: Option<RowId>,
    ) -> Result<Rc<[Move]>, TooMuchWork> {
        if let Some(known) = self.moves.get(&(stack, settled)) {
            return Ok(known.clone());
        }
        let (mut moves, mut seen, mut begun) = (Vec::new(), HashSet::new(), HashSet::new());
        let (mut stacks, mut frames) = (vec![stack], Vec::new());
        loop {
            self.spend(1)?;
            if let Some((frame, below)) = frames.pop() {
                match self.calls.next(frame) {
                    None => stacks.push(below),
                    Some(Next::Match { token, exclusion, rest }) => {
                        moves.push(Move { token, exclusion, after: self.push(rest, below) });
                    }
                    Some(Next::Call { row, floor, rest }) => {
                        // Left recursion would grow the stack for ever, so it is forgotten.
                        let below = match self.is_left_recursive[row] {
                            true => self.below(row, floor),
                            false => self.push(rest, below),
                        };
                        for callee in self.calls.beginnings(row, floor) {
                            let power = self.bnf.productions[callee.production].power;
                            if self.calls.allows(rest, power)
                                && (settled != Some(row) || power == NOT_AN_OPERATOR)
                                && begun.insert((callee, below))
                            {
                                frames.push((callee, below));
                            }
                        }
                    }
                }
                continue;
            }
            let Some(stack) = stacks.pop() else { break };
            match self.stacks[stack].clone() {
                _ if !seen.insert(stack) => {}
                Stack::Frame(frame, below) => frames.push((frame, below)),
                Stack::Unknown { frames: any, may_end } => {
                    let end = Move { token: self.end, exclusion: None, after: FINISHED };
                    moves.extend(may_end.then_some(end));
                    frames.extend(any.iter().map(|&frame| (frame, self.below_frame(frame))));
                }
            }
        }
        let moves: Rc<[Move]> = distinct(moves).into();
        self.moves.insert((stack, settled), moves.clone());
        Ok(moves)
    }

    /// Stacks that go on alike should be equal, so that an ambiguity shows at once. So a frame that
    /// is done is left out, and one on whatever can be below it is written as unknown.
    fn push(&mut self, frame: Frame, below: StackId) -> StackId {
        if self.calls.is_done(frame) {
            return below;
        }
        if matches!(self.stacks[below], Stack::Unknown { .. }) && below == self.below_frame(frame) {
            return self.anywhere(frame);
        }
        self.id(Stack::Frame(frame, below))
    }

    fn below_frame(&mut self, frame: Frame) -> StackId {
        self.below(self.bnf.productions[frame.production].row, frame.floor)
    }

    /// Whatever can be on the stack when `row` ends.
    fn below(&mut self, row: RowId, floor: u8) -> StackId {
        if let Some(&known) = self.below.get(&(row, floor)) {
            return known;
        }
        let (mut frames, mut may_end) = (Vec::new(), false);
        let (mut pending, mut seen) = (vec![(row, floor)], HashSet::from([(row, floor)]));
        while let Some((row, floor)) = pending.pop() {
            may_end |= floor == 0 && self.bnf.entries.contains(&row);
            for &caller in self.calls.callers(row, floor) {
                self.work += 1;
                let outer = (self.bnf.productions[caller.production].row, caller.floor);
                if !self.calls.is_done(caller) {
                    frames.push(caller);
                } else if seen.insert(outer) {
                    pending.push(outer);
                }
            }
        }
        let stack = self.id(Stack::Unknown { frames: distinct(frames).into(), may_end });
        self.below.insert((row, floor), stack);
        stack
    }

    fn id(&mut self, stack: Stack) -> StackId {
        *self.ids.entry(stack).or_insert_with_key(|stack| {
            self.stacks.push(stack.clone());
            self.stacks.len() - 1
        })
    }
}
