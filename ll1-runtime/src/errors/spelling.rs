//! The keyword that a word was probably meant to be.

use crate::data::tables::Tables;

/// A keyword of this many letters is still known with two slips in it. A shorter one allows one.
const LONG_KEYWORD: usize = 7;

impl Tables {
    /// The text of `token`, if messages show it as a literal.
    pub(crate) fn literal(&self, token: u16) -> Option<&'static [u8]> {
        match self.token_names.get(usize::from(token))?.as_bytes() {
            [b'`', text @ .., b'`'] => Some(text),
            _ => None,
        }
    }

    /// The same, if it is a word.
    pub(crate) fn keyword(&self, token: u16) -> Option<&'static [u8]> {
        self.literal(token).filter(|text| text.first().is_some_and(u8::is_ascii_alphabetic))
    }
}

/// How many letters were added, dropped, changed or swapped to make `word` of `keyword`, if so few
/// that it can still be known. Another letter case counts for nothing.
pub(crate) fn slips(word: &[u8], keyword: &[u8]) -> Option<usize> {
    let most = if keyword.len() < LONG_KEYWORD { usize::from(keyword.len() > 1) } else { 2 };
    (word.len().abs_diff(keyword.len())..most + 1).find(|&slips| is_within(word, keyword, slips))
}

fn is_within(left: &[u8], right: &[u8], slips: usize) -> bool {
    let shared = left.iter().zip(right).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count();
    let (left, right) = (&left[shared..], &right[shared..]);
    let is_swap = matches!((left, right), ([a, b, ..], [c, d, ..])
        if a.eq_ignore_ascii_case(d) && b.eq_ignore_ascii_case(c));
    let ways = [(1, 0), (0, 1), (1, 1), (2, 2)];
    let leads_on = |&(own, other): &(usize, usize)| {
        let rests = left.get(own..).zip(right.get(other..));
        rests.is_some_and(|(left, right)| is_within(left, right, slips - 1))
    };
    left.is_empty() && right.is_empty()
        || slips > 0 && ways[..3 + usize::from(is_swap)].iter().any(leads_on)
}
