//! Finds the longest of some names at the start of a text.

use aho_corasick::{AhoCorasick, AhoCorasickKind, Anchored, Input, MatchKind, StartKind};

use crate::{ErrorKind, ReadError};

pub(crate) struct LongestMatch(AhoCorasick);

impl LongestMatch {
    pub fn new<'a>(names: impl IntoIterator<Item = &'a str>) -> Result<Self, ReadError> {
        AhoCorasick::builder()
            .match_kind(MatchKind::LeftmostLongest)
            .start_kind(StartKind::Anchored)
            // A DFA would take a table row for each byte of each name.
            .kind(Some(AhoCorasickKind::NoncontiguousNFA))
            .prefilter(false)
            .build(names)
            .map(Self)
            .map_err(|_| ErrorKind::Malformed.at(0..0, "there are too many names", "use fewer"))
    }

    /// The index and length of the longest name that `text` starts with. It is never empty.
    pub fn at_start(&self, text: &str) -> Option<(usize, usize)> {
        let found = self.0.find(Input::new(text).anchored(Anchored::Yes))?;
        (!found.is_empty()).then(|| (found.pattern().as_usize(), found.len()))
    }
}
