//! What contestants return, and the conversions that they share so that only parsing differs.

mod convert;
mod counted;
mod json;
mod tokens;

use std::hash::{DefaultHasher, Hash};

pub use convert::{number, string};
pub use counted::Counted;
pub use json::{Json, Member};
pub use tokens::TokenSummary;

use crate::harness::Fingerprint;

/// A verdict has nothing to compare beyond having accepted.
impl Fingerprint for () {
    fn fingerprint(&self, _: &mut DefaultHasher) {}
}

impl Fingerprint for f64 {
    fn fingerprint(&self, hasher: &mut DefaultHasher) {
        // Rust leaves the sign and payload of a NaN to the optimiser.
        (!self.is_nan()).then(|| self.to_bits()).hash(hasher);
    }
}

impl<Item: Fingerprint> Fingerprint for Vec<Item> {
    fn fingerprint(&self, hasher: &mut DefaultHasher) {
        self.len().hash(hasher);
        self.iter().for_each(|item| item.fingerprint(hasher));
    }
}

impl Fingerprint for serde_json::Value {
    fn fingerprint(&self, hasher: &mut DefaultHasher) {
        self.hash(hasher);
    }
}
