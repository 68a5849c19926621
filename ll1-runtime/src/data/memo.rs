//! The cells of the table that have been looked up before.
//!
//! `phf` hashes with SipHash, which would cost more than all the rest of a step. So each cell is
//! taken from `TABLE` once, when a parse first needs it. A cell that is not known yet holds 0.

#[cfg(feature = "std")]
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// A cell of a memo that all parses share. Threads that race to fill it write the same value, and a
/// static of these is all zeros, so it needs no lock and no start-up. Without `std` it is empty.
#[derive(Debug, Default)]
pub struct SharedCell(#[cfg(feature = "std")] AtomicU32);

impl SharedCell {
    /// A cell that is not known yet.
    pub const fn new() -> Self {
        Self(
            #[cfg(feature = "std")]
            AtomicU32::new(0),
        )
    }
}

/// The shared cells.
#[cfg(feature = "std")]
#[derive(Clone, Copy)]
pub(crate) struct Memo(&'static [SharedCell]);

#[cfg(feature = "std")]
impl Memo {
    #[inline(always)]
    pub fn new(shared: &'static [SharedCell]) -> Self {
        Self(shared)
    }

    #[inline(always)]
    pub fn get(&self, cell: u32) -> u32 {
        self.0.get(cell as usize).map_or(0, |shared| shared.0.load(Relaxed))
    }

    #[inline(always)]
    pub fn set(&mut self, cell: u32, value: u32) {
        self.0.get(cell as usize).inspect(|shared| shared.0.store(value, Relaxed));
    }
}

/// A small target may have little RAM and no atomics, so each parse keeps a few cells of its own.
#[cfg(not(feature = "std"))]
#[derive(Clone, Copy)]
pub(crate) struct Memo([(u32, u32); 32]);

#[cfg(not(feature = "std"))]
impl Memo {
    #[inline]
    pub fn new(_: &'static [SharedCell]) -> Self {
        Self(Default::default())
    }

    #[inline]
    pub fn get(&self, cell: u32) -> u32 {
        let (known, value) = self.0[cell as usize % self.0.len()];
        if known == cell { value } else { 0 }
    }

    #[inline]
    pub fn set(&mut self, cell: u32, value: u32) {
        self.0[cell as usize % self.0.len()] = (cell, value);
    }
}
