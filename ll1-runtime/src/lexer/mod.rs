//! From input to tokens, on demand.

#[cfg(feature = "alloc")]
mod chunks;
mod filter;
mod guard;
mod modes;
mod scan;
mod scanner;
mod shortcuts;
mod source;
mod token;
mod units;
#[allow(unsafe_code)]
mod vector;

#[cfg(feature = "alloc")]
pub(crate) use self::chunks::Chunks;
pub(crate) use self::filter::Filtering;
pub use self::filter::{Filter, Filtered, NoFilter};
pub use self::modes::{ModeStack, Modes, NoModes};
pub use self::scanner::{Scanned, Scanner};
use self::shortcuts::LONGEST_UNIT;
pub use self::shortcuts::{Keyword, Keywords, Shortcuts, Verdict};
pub use self::source::Ahead;
#[cfg(feature = "alloc")]
pub(crate) use self::source::WithTrivia;
pub(crate) use self::source::{ByCode, ByTables, Source, Supply, TokensOnly, Upcoming};
pub use self::token::{Lexeme, TokenKind, Tokens};
use crate::data::Halt;
use crate::data::automaton::{Automaton, Winner};
use crate::data::bits::Words;
use crate::data::input::Input;

/// No token matches. Faults are numbered above all tokens, so that the driver refuses them at the
/// very point where it would have needed the token.
pub const NO_MATCH: u16 = Winner::NONE.token;
/// An `extend` function found no end.
pub(crate) const UNFINISHED: u16 = NO_MATCH - 1;
/// An `extend` function gave an end past the input or inside a character.
pub(crate) const BAD_EXTENSION: u16 = NO_MATCH - 2;
pub(crate) const NOTHING_TO_POP: u16 = NO_MATCH - 3;
pub(crate) const TOO_MANY_MODES: u16 = NO_MATCH - 4;
pub(crate) const ENDS_IN_MODE: u16 = NO_MATCH - 5;
/// A filter inserts without end, or ends the input.
pub(crate) const BAD_FILTER: u16 = NO_MATCH - 6;
pub(crate) const FIRST_FAULT: u16 = BAD_FILTER;
/// Trivia that no `skip` matched: a byte-order mark, or a token that a filter dropped.
pub(crate) const OTHER_TRIVIA: u16 = FIRST_FAULT - 1;

/// A grammar's lexer.
pub trait Lexer: Copy + Send + Sync + 'static {
    /// What it reads.
    type Input: Input + ?Sized;
    /// Its stack of modes.
    type Modes: Modes;
    /// A bit for each state if a scan can run on without bound past its token, and else no room.
    type Guarded: Words;

    /// Its automaton, as tables.
    fn automaton(self) -> &'static Automaton;

    /// The longest match at `start`. All but the largest lexers have this compiled to code.
    #[inline]
    fn longest(self, mode: u8, bytes: &[u8], start: usize) -> Match {
        self.automaton().longest(mode, bytes, start)
    }

    /// What it knows of words and signs without its automaton, if it has names.
    #[inline(always)]
    fn shortcuts(self) -> Option<&'static Shortcuts> {
        None
    }

    /// The longest match at `start` in the default mode, where a name or a keyword begins.
    #[inline]
    fn word(self, bytes: &[u8], start: usize) -> Match {
        let known = self.shortcuts().and_then(|shortcuts| {
            let end = shortcuts.word.skip_by_vectors(bytes, start + 1);
            let token =
                (end - start <= LONGEST_UNIT).then(|| shortcuts.token(bytes, start, end))??;
            Some(Match::new(token, 0, end))
        });
        known.unwrap_or_else(|| self.automaton().longest(0, bytes, start))
    }

    /// Calls the `extend` function of `effect`.
    fn extend(self, _effect: u16, _matched: &Self::Input, _rest: &Self::Input) -> Option<usize> {
        Some(0)
    }
}

/// What one scan found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    /// The token, or [`NO_MATCH`].
    pub token: u16,
    /// Its position in [`Automaton::effects`], counted from 1; 0 for none.
    pub effect: u16,
    /// Where it ends.
    pub end: usize,
    /// How far the scan got, which may be past the token.
    pub reached: usize,
}

impl Match {
    /// No match from `start`.
    #[inline(always)]
    pub const fn none(start: usize) -> Self {
        Self { token: NO_MATCH, effect: 0, end: start, reached: start }
    }

    /// A token that ends where the scan is.
    #[inline(always)]
    pub const fn new(token: u16, effect: u16, end: usize) -> Self {
        Self { token, effect, end, reached: end }
    }

    /// Where the token ends, if there is one.
    #[inline(always)]
    pub const fn ending(self) -> Result<usize, Halt> {
        if self.token == NO_MATCH { Err(Halt) } else { Ok(self.end) }
    }

    /// This match, after the scan has failed further on.
    #[inline(always)]
    pub const fn reaching(self, reached: usize) -> Self {
        Self { reached, ..self }
    }
}
