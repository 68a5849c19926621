//! Testing many bytes at a time: 16 with SSE2 or NEON, and elsewhere 8 in a machine word.
//!
//! This is the only module with `unsafe`. It needs it to call vector instructions, which the
//! target is known to have, and to read a vector after one comparison, where slicing takes two.

use crate::data::byte_set::ByteSet;

/// Whether the target has vectors. Without them, testing a block costs more than it saves.
pub(super) const HAS_VECTORS: bool = cfg!(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
));

const WIDTH: usize = if HAS_VECTORS { 16 } else { 8 };

/// The bytes that one word has a bit for.
pub(super) const BLOCK: usize = 64;

/// How many bytes of a run over one range are tested one by one.
const SHORT_RUN: usize = 2;

/// Bytes that are tested at once.
trait Vector {
    /// How many of them, from the first, are in `set`, unless all are.
    fn run_length(&self, set: &ByteSet) -> Option<usize>;

    /// A bit for each of them that is in one of `ranges`, the first lowest.
    fn bits(&self, ranges: &[(u8, u8)]) -> u64;
}

/// A bit for each byte of `block` that is in `set`, the first lowest.
#[inline(always)]
pub(super) fn members(set: &ByteSet, block: &[u8; BLOCK]) -> u64 {
    members_by::<WIDTH>(set, block)
}

#[inline(always)]
fn members_by<const N: usize>(set: &ByteSet, block: &[u8; BLOCK]) -> u64
where
    [u8; N]: Vector,
{
    let mut bits = 0;
    for (index, vector) in block.as_chunks::<N>().0.iter().enumerate() {
        bits |= vector.bits(set.ranges()) << (index * N);
    }
    if set.inverted { !bits } else { bits }
}

impl ByteSet {
    /// The position of the first byte from `position` on that is not in the set.
    ///
    /// Unoptimised, each inlined copy would add kilobytes to the frame of a compiled lexer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip(&self, bytes: &[u8], mut position: usize) -> usize {
        // A run over one range, such as digits, is often short and of the same length each time.
        // The processor can guess a branch and go on, but it has to wait for a vector's result.
        if let (&[(first, last)], false) = (self.ranges(), self.inverted) {
            for _ in 0..SHORT_RUN {
                if !bytes.get(position).is_some_and(|byte| (first..=last).contains(byte)) {
                    return position;
                }
                position += 1;
            }
        }
        self.skip_by_vectors(bytes, position)
    }

    /// [`ByteSet::skip`], for a set that is not a constant.
    #[inline(always)]
    pub(crate) fn skip_by_vectors(&self, bytes: &[u8], position: usize) -> usize {
        self.skip_by::<WIDTH>(bytes, position)
    }

    #[inline(always)]
    fn skip_by<const N: usize>(&self, bytes: &[u8], mut position: usize) -> usize
    where
        [u8; N]: Vector,
    {
        let past_last_vector = bytes.len().saturating_sub(N - 1);
        while position < past_last_vector {
            // SAFETY: the loop's condition puts `N` bytes from `position` inside `bytes`, and an
            // array of bytes needs no alignment.
            let vector = unsafe { &*bytes.as_ptr().add(position).cast::<[u8; N]>() };
            match vector.run_length(self) {
                Some(length) => return position + length,
                None => position += N,
            }
        }
        self.skip_singly(bytes, position)
    }

    /// For the last few bytes of the input.
    #[inline(always)]
    fn skip_singly(&self, bytes: &[u8], mut position: usize) -> usize {
        while bytes.get(position).is_some_and(|&byte| self.contains(byte)) {
            position += 1;
        }
        position
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2 {
    use core::arch::x86_64::{
        _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmplt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
        _mm_or_si128, _mm_set1_epi8, _mm_setzero_si128,
    };

    use super::{ByteSet, Vector};

    impl Vector for [u8; 16] {
        #[inline(always)]
        fn run_length(&self, set: &ByteSet) -> Option<usize> {
            let in_ranges = self.bits(set.ranges()) as u32;
            let ends = if set.inverted { in_ranges } else { in_ranges ^ 0xFFFF };
            (ends != 0).then(|| ends.trailing_zeros() as usize)
        }

        #[inline(always)]
        fn bits(&self, ranges: &[(u8, u8)]) -> u64 {
            // SAFETY: this is only built for targets with SSE2. The load reads the 16 bytes that
            // `self` refers to, and needs no alignment.
            unsafe {
                let bytes = _mm_loadu_si128(self.as_ptr().cast());
                let mut found = _mm_setzero_si128();
                for &(first, last) in ranges {
                    let in_range = if first == last {
                        _mm_cmpeq_epi8(bytes, _mm_set1_epi8(first as i8))
                    } else {
                        // SSE2 compares with sign only, so `first` becomes the lowest signed byte.
                        let offset = _mm_set1_epi8(0x80_u8.wrapping_sub(first) as i8);
                        let bound = _mm_set1_epi8((last - first).wrapping_add(0x81) as i8);
                        _mm_cmplt_epi8(_mm_add_epi8(bytes, offset), bound)
                    };
                    found = _mm_or_si128(found, in_range);
                }
                u64::from(_mm_movemask_epi8(found) as u32)
            }
        }
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon {
    use core::arch::aarch64::{
        uint8x16_t, vandq_u8, vceqq_u8, vcleq_u8, vdupq_n_u8, vdupq_n_u64, vget_lane_u64,
        vgetq_lane_u16, vld1q_u8, vorrq_u8, vpaddq_u8, vreinterpret_u64_u8, vreinterpretq_u8_u64,
        vreinterpretq_u16_u8, vshrn_n_u16, vsubq_u8,
    };

    use super::{ByteSet, Vector};

    /// All ones in each byte that is in one of `ranges`.
    #[inline(always)]
    fn in_ranges(vector: &[u8; 16], ranges: &[(u8, u8)]) -> uint8x16_t {
        // SAFETY: this is only built for targets with NEON. The load reads the 16 bytes that
        // `vector` refers to, and needs no alignment.
        unsafe {
            let (bytes, mut found) = (vld1q_u8(vector.as_ptr()), vdupq_n_u8(0));
            for &(first, last) in ranges {
                let in_range = match first == last {
                    true => vceqq_u8(bytes, vdupq_n_u8(first)),
                    false => vcleq_u8(vsubq_u8(bytes, vdupq_n_u8(first)), vdupq_n_u8(last - first)),
                };
                found = vorrq_u8(found, in_range);
            }
            found
        }
    }

    impl Vector for [u8; 16] {
        /// NEON cannot gather a bit of each byte in one instruction, but it can gather four.
        #[inline(always)]
        fn run_length(&self, set: &ByteSet) -> Option<usize> {
            // SAFETY: this is only built for targets with NEON.
            let nibbles = unsafe {
                let pairs = vreinterpretq_u16_u8(in_ranges(self, set.ranges()));
                vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(pairs)))
            };
            let ends = if set.inverted { nibbles } else { !nibbles };
            (ends != 0).then(|| ends.trailing_zeros() as usize / 4)
        }

        /// Each byte keeps the bit of its place, and three rounds of adding pairs gather them.
        #[inline(always)]
        fn bits(&self, ranges: &[(u8, u8)]) -> u64 {
            // SAFETY: this is only built for targets with NEON.
            unsafe {
                let places = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
                let mut sums = vandq_u8(in_ranges(self, ranges), places);
                for _ in 0..3 {
                    sums = vpaddq_u8(sums, sums);
                }
                u64::from(vgetq_lane_u16::<0>(vreinterpretq_u16_u8(sums)))
            }
        }
    }
}

mod word {
    use super::{ByteSet, Vector};

    const ONES: u64 = u64::from_ne_bytes([0x01; 8]);
    const TOPS: u64 = u64::from_ne_bytes([0x80; 8]);

    /// The top bit of each byte of `word` that is at least `bound`. The lower seven bits are
    /// compared by a subtraction that cannot borrow from the next byte.
    #[inline(always)]
    fn at_least(word: u64, bound: u8) -> u64 {
        let lower_bits = (word | TOPS) - ONES * u64::from(bound & 0x7F);
        TOPS & if bound < 0x80 { word | lower_bits } else { word & lower_bits }
    }

    /// The top bit of each byte that is in one of `ranges`.
    #[inline(always)]
    fn in_ranges(vector: &[u8; 8], ranges: &[(u8, u8)]) -> u64 {
        let (word, mut found) = (u64::from_le_bytes(*vector), 0);
        for &(first, last) in ranges {
            let above = last.checked_add(1).map_or(0, |bound| at_least(word, bound));
            found |= at_least(word, first) & !above;
        }
        found
    }

    impl Vector for [u8; 8] {
        #[inline(always)]
        fn run_length(&self, set: &ByteSet) -> Option<usize> {
            let tops = in_ranges(self, set.ranges());
            let ends = if set.inverted { tops } else { tops ^ TOPS };
            (ends != 0).then(|| ends.trailing_zeros() as usize / 8)
        }

        /// The product has a copy of each top bit in the highest byte, in the place of its own.
        #[inline(always)]
        fn bits(&self, ranges: &[(u8, u8)]) -> u64 {
            in_ranges(self, ranges).wrapping_mul(0x0002_0408_1020_4081) >> 56
        }
    }
}

#[cfg(test)]
mod tests {
    use std::vec;

    use super::{BLOCK, ByteSet, members, members_by};

    fn check(set: ByteSet, bytes: &[u8], start: usize) {
        let expected = set.skip_singly(bytes, start);
        assert_eq!(set.skip(bytes, start), expected, "{set:?} {bytes:?}");
        assert_eq!(set.skip_by::<8>(bytes, start), expected, "{set:?} {bytes:?}");
    }

    #[test]
    fn vectors_and_words_agree_with_a_plain_loop_on_every_byte() {
        let edges = [0, 1, b'0', b'9', 0x7E, 0x7F, 0x80, 0x81, 0xFE, 0xFF];
        let ranges = edges.iter().flat_map(|&first| edges.map(|last| (first, last)));
        for range in ranges.filter(|&(first, last)| first <= last && (first, last) != (0, 0xFF)) {
            for (byte, inverted) in (0..=u8::MAX).flat_map(|byte| [(byte, false), (byte, true)]) {
                let set = ByteSet::new(&[range], inverted);
                let mut block = [if inverted { !range.0 } else { range.0 }; BLOCK];
                block[usize::from(byte) % BLOCK] = byte;
                check(set, &block, 0);
                let bits =
                    block.iter().rfold(0, |bits, &it| bits << 1 | u64::from(set.contains(it)));
                assert_eq!([members(&set, &block), members_by::<8>(&set, &block)], [bits; 2]);
            }
        }
    }

    /// Each buffer is an allocation of its own, so a memory checker sees any read past its end.
    #[test]
    fn a_run_may_start_and_end_anywhere_near_the_end_of_a_buffer() {
        let letters = ByteSet::new(&[(b'a', b'z')], false);
        let word = ByteSet::new(&[(b'a', b'z'), (b'_', b'_'), (0x80, 0xFF)], false);
        let quoted = ByteSet::new(&[(b'"', b'"'), (0, 0x1F)], true);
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
