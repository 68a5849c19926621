//! Seeded random numbers of our own, so that no dependency's update changes a workload.

use std::ops::Range;

/// A linear congruential generator with Knuth's MMIX constants.
pub struct Random {
    state: u64,
}

impl Random {
    pub fn new(seed: u64) -> Self {
        Self { state: seed }
    }

    pub fn within(&mut self, range: Range<usize>) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        // The low bits of such a generator have short periods.
        range.start + (self.state >> 33) as usize % range.len()
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        self.within(0..100) < chance
    }

    pub fn pick<Item: Copy>(&mut self, items: &[Item]) -> Item {
        items[self.within(0..items.len())]
    }
}
