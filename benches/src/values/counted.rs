//! A result that only its own library can read.

use std::hash::{DefaultHasher, Hash};

use crate::harness::Fingerprint;

/// A tree, or the arena that holds one, so that dropping it is timed. Trees of different libraries
/// are too unlike to compare whole, so only one number must agree, such as that of the statements.
pub struct Counted<T> {
    _tree: T,
    count: usize,
}

impl<T> Counted<T> {
    pub fn new(tree: T, count: usize) -> Self {
        Self { _tree: tree, count }
    }
}

impl<T> Fingerprint for Counted<T> {
    fn fingerprint(&self, hasher: &mut DefaultHasher) {
        self.count.hash(hasher);
    }
}
