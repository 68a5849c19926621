//! Skipping a run of bytes many at a time: 16 with SSE2, and elsewhere 8 in a machine word.
//!
//! This is the only module with `unsafe`. It needs it to call SSE2 instructions, which the build's
//! target is known to have, and to read a block after one comparison, where slicing takes two.

use crate::data::automaton::Run;

/// Bytes that are tested at once.
trait Block {
    /// How many of them, from the first, are in `run`, unless all are.
    fn length_of(&self, run: Run) -> Option<usize>;
}

const WIDTH: usize =
    if cfg!(all(target_arch = "x86_64", target_feature = "sse2")) { 16 } else { 8 };

/// How many bytes of a run over one range are tested one by one.
const SHORT_RUN: usize = 2;

impl Run {
    /// The position of the first byte from `position` on that is not in the run.
    #[inline(always)]
    pub fn skip(self, bytes: &[u8], mut position: usize) -> usize {
        // A run over one range, such as digits, is often short and of the same length each time.
        // The processor can guess a branch and go on, but it has to wait for a block's result.
        if let (&[(first, last)], false) = (self.ranges, self.inverted) {
            for _ in 0..SHORT_RUN {
                if !bytes.get(position).is_some_and(|byte| (first..=last).contains(byte)) {
                    return position;
                }
                position += 1;
            }
        }
        self.skip_in_blocks(bytes, position)
    }

    /// [`Run::skip`], for a run that is not a constant.
    #[inline(always)]
    pub(crate) fn skip_in_blocks(self, bytes: &[u8], position: usize) -> usize {
        self.skip_by::<WIDTH>(bytes, position)
    }

    #[inline(always)]
    fn skip_by<const N: usize>(self, bytes: &[u8], mut position: usize) -> usize
    where
        [u8; N]: Block,
    {
        let past_last_block = bytes.len().saturating_sub(N - 1);
        while position < past_last_block {
            // SAFETY: the loop's condition puts `N` bytes from `position` inside `bytes`, and an
            // array of bytes needs no alignment.
            let block = unsafe { &*bytes.as_ptr().add(position).cast::<[u8; N]>() };
            match block.length_of(self) {
                Some(length) => return position + length,
                None => position += N,
            }
        }
        self.skip_singly(bytes, position)
    }

    /// For the last few bytes of the input.
    #[inline(always)]
    fn skip_singly(self, bytes: &[u8], mut position: usize) -> usize {
        let contains =
            |byte: &u8| self.ranges.iter().any(|&(first, last)| (first..=last).contains(byte));
        while bytes.get(position).is_some_and(|byte| contains(byte) != self.inverted) {
            position += 1;
        }
        position
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
impl Block for [u8; 16] {
    #[inline(always)]
    fn length_of(&self, run: Run) -> Option<usize> {
        use core::arch::x86_64::{
            _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmplt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
            _mm_or_si128, _mm_set1_epi8, _mm_setzero_si128,
        };
        // SAFETY: this is only built for targets with SSE2. The load reads the 16 bytes that `self`
        // refers to, and needs no alignment.
        let in_ranges = unsafe {
            let block = _mm_loadu_si128(self.as_ptr().cast());
            let mut found = _mm_setzero_si128();
            for &(first, last) in run.ranges {
                let in_range = if first == last {
                    _mm_cmpeq_epi8(block, _mm_set1_epi8(first as i8))
                } else {
                    // SSE2 compares with sign only, so `first` is moved to the lowest signed byte.
                    let moved =
                        _mm_add_epi8(block, _mm_set1_epi8(0x80_u8.wrapping_sub(first) as i8));
                    let count = (last - first).wrapping_add(1);
                    _mm_cmplt_epi8(moved, _mm_set1_epi8(count.wrapping_add(0x80) as i8))
                };
                found = _mm_or_si128(found, in_range);
            }
            _mm_movemask_epi8(found) as u32
        };
        let ends = if run.inverted { in_ranges } else { in_ranges ^ 0xFFFF };
        (ends != 0).then(|| ends.trailing_zeros() as usize)
    }
}

impl Block for [u8; 8] {
    #[inline(always)]
    fn length_of(&self, run: Run) -> Option<usize> {
        let word = u64::from_le_bytes(*self);
        let mut in_ranges = 0;
        for &(first, last) in run.ranges {
            let above = last.checked_add(1).map_or(0, |bound| at_least(word, bound));
            in_ranges |= at_least(word, first) & !above;
        }
        let ends = if run.inverted { in_ranges } else { in_ranges ^ TOPS };
        (ends != 0).then(|| ends.trailing_zeros() as usize / 8)
    }
}

const ONES: u64 = u64::from_ne_bytes([0x01; 8]);
const TOPS: u64 = u64::from_ne_bytes([0x80; 8]);

/// The top bit of each byte of `word` that is at least `bound`. The lower seven bits are compared
/// by a subtraction that cannot borrow from the next byte.
#[inline(always)]
fn at_least(word: u64, bound: u8) -> u64 {
    let lower_bits = (word | TOPS) - ONES * u64::from(bound & 0x7F);
    TOPS & if bound < 0x80 { word | lower_bits } else { word & lower_bits }
}

#[cfg(test)]
mod tests {
    use std::boxed::Box;
    use std::vec;

    use super::Run;

    fn check(run: Run, bytes: &[u8], start: usize) {
        let expected = run.skip_singly(bytes, start);
        assert_eq!(run.skip(bytes, start), expected, "{run:?} {bytes:?}");
        assert_eq!(run.skip_by::<8>(bytes, start), expected, "{run:?} {bytes:?}");
    }

    #[test]
    fn both_paths_agree_with_a_plain_loop_on_every_byte() {
        let edges = [0, 1, b'0', b'9', 0x7E, 0x7F, 0x80, 0x81, 0xFE, 0xFF];
        let ranges = edges.iter().flat_map(|&first| edges.map(|last| (first, last)));
        // No run is one range of all bytes: that is written as no range, inverted.
        for range in ranges.filter(|&(first, last)| first <= last && (first, last) != (0, 0xFF)) {
            let ranges = Box::leak(Box::new([range]));
            for (byte, inverted) in (0..=u8::MAX).flat_map(|byte| [(byte, false), (byte, true)]) {
                let mut bytes = [if inverted { !range.0 } else { range.0 }; 20];
                bytes[5] = byte;
                check(Run { ranges, inverted }, &bytes, 0);
            }
        }
    }

    /// Each buffer is an allocation of its own, so a memory checker sees any read past its end.
    #[test]
    fn a_run_may_start_and_end_anywhere_near_the_end_of_a_buffer() {
        let letters = Run { ranges: &[(b'a', b'z')], inverted: false };
        let word = Run { ranges: &[(b'a', b'z'), (b'_', b'_'), (0x80, 0xFF)], inverted: false };
        let quoted = Run { ranges: &[(b'"', b'"'), (0, 0x1F)], inverted: true };
        for length in 0..50 {
            for (start, stop) in
                (0..=length).flat_map(|start| (start..=length).map(move |stop| (start, stop)))
            {
                let mut bytes = vec![b'x'; length].into_boxed_slice();
                bytes.iter_mut().skip(stop).take(1).for_each(|byte| *byte = b'"');
                check(letters, &bytes, start);
                check(word, &bytes, start);
                check(quoted, &bytes, start);
            }
        }
    }
}
