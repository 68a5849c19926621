//! Characters that no pattern tells apart, gathered into classes.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use crate::util::index::distinct;
use crate::util::limits;

/// Ranges of code points or bytes, both ends included.
pub(super) type Ranges = Vec<(u32, u32)>;

pub(super) const SURROGATES: RangeInclusive<u32> = 0xD800..=0xDFFF;

/// A division of all code points, or all bytes, into numbered classes.
#[derive(Debug)]
pub struct Alphabet {
    /// The first symbol of each stretch and the stretch's class, in order from 0.
    pub stretches: Vec<(u32, usize)>,
    /// How many classes there are.
    pub class_count: usize,
    /// Whether the symbols are bytes.
    pub bytes: bool,
}

impl Alphabet {
    /// The coarsest classes of which each of `sets` is a union, and each set as its classes; or
    /// the position of the set at which that becomes too much work.
    pub(super) fn new(sets: &[Ranges], bytes: bool) -> Result<(Self, Vec<Vec<usize>>), usize> {
        let mut cuts: Vec<_> = sets.iter().flatten().flat_map(|&(a, b)| [a, b + 1]).collect();
        cuts.push(0);
        cuts.retain(|&cut| cut <= last_symbol(bytes));
        let cuts = distinct(cuts);
        let stretches_of = |set: &Ranges| -> Vec<usize> {
            let position = |symbol: u32| cuts.partition_point(|&cut| cut < symbol);
            set.iter().flat_map(|&(first, last)| position(first)..position(last + 1)).collect()
        };

        // Each set splits every class that it touches in two. The numbers are made dense after.
        let (mut classes, mut highest) = (vec![0; cuts.len()], 0);
        let mut work = 0;
        for (position, set) in sets.iter().enumerate() {
            let (stretches, mut inside) = (stretches_of(set), HashMap::new());
            work += stretches.len();
            if work > limits::CLASS_WORK {
                return Err(position);
            }
            for stretch in stretches {
                classes[stretch] = *inside.entry(classes[stretch]).or_insert_with(|| {
                    highest += 1;
                    highest
                });
            }
        }
        let mut dense = HashMap::new();
        for class in &mut classes {
            let next = dense.len();
            *class = *dense.entry(*class).or_insert(next);
        }

        let classes_of = |set: &Ranges| distinct(stretches_of(set).iter().map(|&at| classes[at]));
        let classes_of_set: Vec<_> = sets.iter().map(classes_of).collect();
        let stretches: Vec<_> = cuts.into_iter().zip(classes).collect();
        Ok((Self { stretches, class_count: dense.len(), bytes }, classes_of_set))
    }

    /// The class of a code point or a byte.
    pub fn class_of(&self, symbol: u32) -> usize {
        self.stretches[self.stretches.partition_point(|&(first, _)| first <= symbol) - 1].1
    }

    /// Each stretch of symbols with its class.
    pub fn ranges(&self) -> impl Iterator<Item = (RangeInclusive<u32>, usize)> + '_ {
        let lasts = self.stretches.iter().skip(1).map(|&(next, _)| next - 1);
        (self.stretches.iter().zip(lasts.chain([last_symbol(self.bytes)])))
            .map(|(&(first, class), last)| (first..=last, class))
    }

    /// Appends `symbol` to `text`.
    pub fn encode(&self, symbol: u32, text: &mut Vec<u8>) {
        match char::from_u32(symbol).filter(|_| !self.bytes) {
            Some(character) => text.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            None => text.push(symbol as u8),
        }
    }

    /// The last byte that is a symbol by itself.
    pub fn last_single_byte(&self) -> u8 {
        if self.bytes { u8::MAX } else { 0x7F }
    }

    /// The classes that hold a character of several bytes.
    pub(super) fn wide_classes(&self) -> Vec<usize> {
        let last_narrow = u32::from(self.last_single_byte());
        let wide = self.ranges().filter(|(range, _)| *range.end() > last_narrow);
        distinct(wide.map(|(_, class)| class))
    }
}

fn last_symbol(bytes: bool) -> u32 {
    if bytes { u8::MAX.into() } else { char::MAX.into() }
}
