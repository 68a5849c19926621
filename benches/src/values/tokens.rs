//! The result of lexing.

use std::hash::{DefaultHasher, Hash};
use std::ops::Range;

use crate::harness::Fingerprint;

/// A digest of a token stream, cheap enough to leave the time to the lexer.
#[derive(Default)]
pub struct TokenSummary {
    count: usize,
    spans: usize,
    /// Never compared, since lexers number their tokens differently. It is kept so that the
    /// optimiser cannot drop the work of telling tokens apart.
    kinds: usize,
}

impl TokenSummary {
    /// Adds a token, given as its enum's discriminant.
    #[inline]
    pub fn record(&mut self, kind: usize, span: Range<usize>) {
        self.count += 1;
        self.spans = self.spans.wrapping_add(span.start.wrapping_mul(span.end));
        self.kinds = self.kinds.wrapping_add(kind);
    }
}

impl Fingerprint for TokenSummary {
    fn fingerprint(&self, hasher: &mut DefaultHasher) {
        (self.count, self.spans).hash(hasher);
    }
}
