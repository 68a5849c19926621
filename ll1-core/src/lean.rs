//! Collecting and sorting, in forms that compile quickly.
//!
//! Every user builds this crate, and the compiler makes a new copy of the standard library's
//! `collect` and `sort` for each type of iterator and of key. Those copies would be a sixth of all
//! the code that it generates here.

use std::cmp::Ordering;

/// Collecting by a plain loop.
pub trait CollectVec: Iterator + Sized {
    /// The items, in order.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}

/// Sorts `items`, and keeps the order of equal ones.
pub fn sort<T: Ord>(items: &mut [T]) {
    let order = sorted_positions(items.len(), &|left, right| items[left].cmp(&items[right]));
    arrange(order, &mut |left, right| items.swap(left, right));
}

/// The `items` in order, each once.
pub fn distinct<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    sort(&mut items);
    items.dedup();
    items
}

/// Sorts `items` by a key that is made once for each, and keeps the order of those with equal keys.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    let keys = items.iter().map(key).collect_vec();
    let order = sorted_positions(keys.len(), &|left, right| keys[left].cmp(&keys[right]));
    arrange(order, &mut |left, right| items.swap(left, right));
}

fn sorted_positions(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions = (0..count).collect_vec();
    positions.sort_by(|&left, &right| compare(left, right));
    positions
}

/// Brings the item at `sources[position]` to each position, one cycle at a time.
fn arrange(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for first in 0..sources.len() {
        let mut position = first;
        loop {
            let source = std::mem::replace(&mut sources[position], position);
            if source == first || source == position {
                break;
            }
            swap(position, source);
            position = source;
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn sorting_agrees_with_the_standard_stable_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..100 {
            let items: Vec<_> =
                (0..length).map(|place| (random.u8(..10), length - place)).collect();
            let [mut ours, mut standard] = [items.clone(), items];
            super::sort_by_key(&mut ours, |item| item.0);
            standard.sort_by_key(|item| item.0);
            assert_eq!(ours, standard);
            super::sort(&mut ours);
            standard.sort();
            assert_eq!(ours, standard);
        }
    }
}
