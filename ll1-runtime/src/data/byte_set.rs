//! Sets of bytes in a form that can be tested many at a time.

/// A few ranges of bytes, or all bytes outside them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ByteSet {
    ranges: [(u8, u8); Self::MOST_RANGES],
    range_count: u8,
    /// Whether the ranges are the bytes that it does not hold.
    pub inverted: bool,
}

impl ByteSet {
    /// Each range costs a few vector instructions.
    pub const MOST_RANGES: usize = 6;

    /// The set of `ranges`, which include both ends. None of them may be all bytes.
    pub const fn new(ranges: &[(u8, u8)], inverted: bool) -> Self {
        let mut room = [(0, 0); Self::MOST_RANGES];
        room.split_at_mut(ranges.len()).0.copy_from_slice(ranges);
        Self { ranges: room, range_count: ranges.len() as u8, inverted }
    }

    /// Its ranges. Compiled lexers have them as constants.
    #[inline(always)]
    pub fn ranges(&self) -> &[(u8, u8)] {
        &self.ranges[..usize::from(self.range_count)]
    }

    /// Whether it holds `byte`.
    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        self.ranges().iter().any(|&(first, last)| (first..=last).contains(&byte)) != self.inverted
    }
}
