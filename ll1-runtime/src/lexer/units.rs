//! Where the words and signs of a block of input are, found all at once.

use super::Lexer;
use super::vector::{BLOCK, members};

/// The units that lie ahead in a block, as a bit for each byte.
///
/// Side by side, the two masks would be updated as one vector, and be slow to read back.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Units {
    /// The first byte of each unit.
    firsts: u64,
    /// Where the block begins.
    base: usize,
    /// The last byte of each unit.
    lasts: u64,
}

impl Units {
    pub const NONE: Self = Self { base: 0, firsts: 0, lasts: 0 };

    /// The units that lie whole in the block from `base` on.
    #[inline(always)]
    pub fn find(lexer: impl Lexer, bytes: &[u8], base: usize) -> Self {
        let (firsts, lasts) = Self::edges(lexer, bytes, base);
        Self { base, firsts, lasts }
    }

    /// One copy for each lexer, with its sets of bytes as constants. A pair returns in registers.
    #[inline(never)]
    fn edges(lexer: impl Lexer, bytes: &[u8], base: usize) -> (u64, u64) {
        let Some(shortcuts) = lexer.shortcuts() else { return (0, 0) };
        let rest = &bytes[base..];
        let mut padded;
        let (block, before) = match (rest.first_chunk(), bytes.last_chunk()) {
            _ if rest.is_empty() => return (0, 0),
            (Some(block), _) => (block, 0),
            (None, Some(last)) => (last, BLOCK - rest.len()),
            (None, None) => {
                padded = [0; BLOCK];
                padded[..rest.len()].copy_from_slice(rest);
                (&padded, 0)
            }
        };
        let words = members(&shortcuts.word, block) >> before;
        let blanks = members(&shortcuts.blank, block) >> before;
        // A word that touches the end of the block may go on, and is left to the next.
        let length = rest.len().min(BLOCK) - words.leading_ones() as usize;
        let solid = !blanks & u64::MAX.checked_shr((BLOCK - length) as u32).unwrap_or(0);
        let joined = words & (words >> 1);
        (solid & !(joined << 1), solid & !joined)
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.firsts == 0
    }

    /// Where the first unit starts and ends.
    #[inline(always)]
    pub fn first(&self) -> (usize, usize) {
        let position = |bits: u64| self.base + bits.trailing_zeros() as usize;
        (position(self.firsts), position(self.lasts) + 1)
    }

    #[inline(always)]
    pub fn drop_first(&mut self) {
        self.firsts &= self.firsts.wrapping_sub(1);
        self.lasts &= self.lasts.wrapping_sub(1);
    }

    /// Drops the units before `position`, or all if it cuts one.
    #[inline(always)]
    pub fn drop_before(&mut self, position: usize) {
        let passed = position.wrapping_sub(self.base);
        let ahead = if passed < BLOCK { u64::MAX << passed } else { 0 };
        (self.firsts, self.lasts) = (self.firsts & ahead, self.lasts & ahead);
        if self.lasts.trailing_zeros() < self.firsts.trailing_zeros() {
            self.firsts = 0;
        }
    }
}
