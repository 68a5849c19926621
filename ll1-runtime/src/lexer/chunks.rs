//! Scanning input that comes in chunks: a token is given once no more input could change it.

use super::scan::Scan;
use super::{Lexer, Match, Scanned, Scanner, Supply, UNFINISHED};

/// How many bytes an `extend` function or a guard may be shown again for each byte that arrives.
/// Asking it after every chunk could take quadratic time; this keeps it linear, and is reached only
/// by a long token that comes in tiny chunks.
const RETRY_ALLOWANCE: usize = 512;

#[derive(Clone, Default)]
pub(crate) struct Chunks {
    /// Where the input at hand lies in the whole.
    pub offset: usize,
    /// Whether no more will come.
    pub is_whole: bool,
    pub max_token_length: usize,
    /// Where a token starts that is longer than that. Nothing is given after it.
    pub too_long: Option<usize>,
    paused: Option<Scan>,
    /// A match whose `extend` function has found no end yet.
    unextended: Option<Match>,
    allowance: usize,
}

impl Chunks {
    /// Notes that `length` more bytes have arrived.
    pub fn arrive(&mut self, length: usize) {
        self.allowance = self.allowance.saturating_add(RETRY_ALLOWANCE * length);
    }

    /// Whether `length` bytes may be read again now.
    pub fn may_retry(&mut self, length: usize) -> bool {
        self.is_whole || self.allowance.checked_sub(length).map(|it| self.allowance = it).is_some()
    }

    /// Prepares for the first `length` bytes to be dropped from the input.
    pub fn drop_front(&mut self, length: usize) {
        let paused = self.paused.iter_mut().map(|scan| &mut scan.found);
        for found in paused.chain(&mut self.unextended) {
            (found.end, found.reached) = (found.end - length, found.reached - length);
        }
        self.offset += length;
    }

    fn finished<L: Lexer>(
        &mut self,
        scanner: &mut Scanner<L>,
        input: &L::Input,
    ) -> Option<Scanned> {
        let (start, is_whole) = (scanner.position, self.is_whole);
        let waiting = input.as_ref().len() - start;
        let found = match self.unextended {
            None if waiting == 0 && !is_whole => return None,
            None => scanner.resume(&mut self.paused, input.as_ref(), is_whole)?,
            Some(found) => {
                (waiting > self.max_token_length || self.may_retry(waiting)).then_some(found)?
            }
        };
        let next = scanner.settle(input, found, is_whole);
        self.unextended = (next.token == UNFINISHED && !is_whole).then_some(found);
        if self.unextended.is_some() {
            scanner.position = start;
            return None;
        }
        Some(next)
    }
}

impl Supply for Chunks {
    fn scan<L: Lexer>(&mut self, scanner: &mut Scanner<L>, input: &L::Input) -> Option<Scanned> {
        if self.too_long.is_some() {
            return None;
        }
        let (start, next) = (scanner.position, self.finished(scanner, input));
        let reached = next.map_or(input.as_ref().len(), |next| next.end.max(next.reached));
        self.too_long = (reached - start > self.max_token_length).then_some(start);
        next.filter(|_| self.too_long.is_none())
    }

    fn offset(&self) -> usize {
        self.offset
    }

    fn answer_at_end(&self, answer: bool) -> Option<bool> {
        self.is_whole.then_some(answer)
    }
}
