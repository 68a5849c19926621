//! The stack of lexer modes.

use core::fmt::Debug;

use crate::data::stacks::{Spilling, Store};

/// The modes that have been entered and not left. Below them all is the default mode, 0.
pub trait Modes: Clone + Debug + Default + Send + Sync {
    /// Whether there can be any. Without them, a program holds none of their errors.
    const CAN_CHANGE: bool = true;

    /// The innermost mode, if any has been entered.
    fn top(&self) -> Option<u8>;

    /// Enters `mode`, unless the stack is full.
    fn push(&mut self, mode: u8) -> bool;

    /// Leaves the innermost mode, unless there is none.
    fn pop(&mut self) -> bool;
}

/// For a lexer with only the default mode, which no token enters or leaves.
#[derive(Clone, Debug, Default)]
pub struct NoModes;

impl Modes for NoModes {
    const CAN_CHANGE: bool = false;

    #[inline(always)]
    fn top(&self) -> Option<u8> {
        None
    }

    fn push(&mut self, _: u8) -> bool {
        false
    }

    fn pop(&mut self) -> bool {
        false
    }
}

/// Room for 64 modes, and with an allocator for any number.
#[derive(Clone, Debug, Default)]
pub struct ModeStack {
    modes: Spilling<u8, 64>,
    height: usize,
}

impl Modes for ModeStack {
    #[inline]
    fn top(&self) -> Option<u8> {
        self.height.checked_sub(1).map(|top| self.modes.get(top))
    }

    #[inline]
    fn push(&mut self, mode: u8) -> bool {
        let has_room = self.modes.put(self.height, mode);
        self.height += usize::from(has_room);
        has_room
    }

    #[inline]
    fn pop(&mut self) -> bool {
        self.height.checked_sub(1).map(|lower| self.height = lower).is_some()
    }
}
