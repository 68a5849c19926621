//! A hash function with no collision among the keywords, by hash and displace.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use ll1_runtime::__support::{Keyword, Keywords, Verdict};

/// So few keywords get a sparse table of one bucket, which spares the lookup of a displacement.
const FEW: usize = 40;
const ATTEMPTS: usize = 5_000;
/// The odd number nearest to 2^64 divided by the golden ratio. Its powers are the multipliers.
const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;

pub(super) struct Table {
    pub multiplier: u64,
    pub displacements: Vec<u16>,
    pub slots: Vec<Keyword>,
}

pub(super) fn build(keywords: &BTreeMap<u64, Verdict>) -> Option<Table> {
    let count = keywords.len();
    // About one multiplier in a few hundred fits the sparse table, and one in two the other.
    let (buckets, slots) = match count <= FEW {
        true => (1, (count * count / 12).max(count + 2)),
        false => (count / 2, count + count / 4),
    };
    let (buckets, slots) = (buckets.next_power_of_two(), slots.next_power_of_two());
    u16::try_from(slots).ok()?;
    let multipliers = std::iter::successors(Some(GOLDEN), |it| Some(it.wrapping_mul(GOLDEN)));
    multipliers.take(ATTEMPTS).find_map(|multiplier| attempt(keywords, multiplier, buckets, slots))
}

fn attempt(
    keywords: &BTreeMap<u64, Verdict>,
    multiplier: u64,
    bucket_count: usize,
    slot_count: usize,
) -> Option<Table> {
    let mut buckets: Vec<_> = (0..bucket_count).map(|number| (number, Vec::new())).collect();
    for (&key, &verdict) in keywords {
        let (bucket, slot) = Keywords::hash(key, multiplier, bucket_count, slot_count);
        let members: &mut Vec<(usize, Keyword)> = &mut buckets[bucket].1;
        if members.iter().any(|&(taken, _)| taken == slot) {
            return None;
        }
        members.push((slot, Keyword { key, verdict }));
    }
    // The fullest buckets are the hardest to place, so they go while there is most room.
    buckets.sort_by_key(|(_, members)| Reverse(members.len()));
    let (mut displacements, mut slots) = (vec![0; bucket_count], vec![Keyword::VACANT; slot_count]);
    for (number, members) in buckets {
        let is_vacant = |slot: usize| slots[slot].key == Keyword::VACANT.key;
        let fits = |moved: &usize| members.iter().all(|(slot, _)| is_vacant(slot ^ moved));
        let moved = (0..slot_count).find(fits)?;
        members.into_iter().for_each(|(slot, keyword)| slots[slot ^ moved] = keyword);
        displacements[number] = moved as u16;
    }
    Some(Table { multiplier, displacements, slots })
}
