//! The one source of tokens: the lexer, then the filter, then a queue of what has been looked at.

use core::fmt;

use super::{Filtering, Lexeme, Lexer, Scanned, Scanner, TokenKind};
use crate::data::input::start_of;
use crate::data::queue::Fifo;

/// What a choice may ask about the input after the next token. Nothing is known of input that has
/// not arrived.
pub(crate) trait Upcoming {
    /// Whether it is ever asked. If not, the code that asks is left out.
    #[inline(always)]
    fn is_needed(&self) -> bool {
        true
    }

    /// The token that lies `distance` after the next one, from 1.
    fn peek(&mut self, distance: usize) -> Option<Scanned>;

    /// What `guard` says of the tokens from the one that lies `distance` after `next`.
    fn ask(&mut self, guard: u16, next: Scanned, distance: usize) -> Option<bool>;

    /// The production to go on with if `decision` cannot be made.
    fn assume(&self, _decision: u16) -> Option<u16> {
        None
    }
}

/// For steps that make no choice.
impl Upcoming for () {
    fn peek(&mut self, _: usize) -> Option<Scanned> {
        None
    }

    fn ask(&mut self, _: u16, _: Scanned, _: usize) -> Option<bool> {
        None
    }
}

/// What a `#[when]` guard is given: the tokens from the next one on, as the parser will get them.
///
/// It has no trivia and no `Eof`, and passes over text that is no token. In recovery, a token that
/// a repair has made up has no text.
pub struct Ahead<'a, 'input, T: TokenKind>(&'a mut dyn FnMut() -> Option<Lexeme<'input, T>>);

impl<'input, T: TokenKind> Ahead<'_, 'input, T> {
    /// What `guard` says of `lexemes`.
    pub(crate) fn ask(guard: u16, lexemes: impl Iterator<Item = Lexeme<'input, T>>) -> bool {
        let mut lexemes = lexemes.fuse();
        T::guard(guard, Ahead(&mut || lexemes.next()))
    }
}

impl<'input, T: TokenKind> Iterator for Ahead<'_, 'input, T> {
    type Item = Lexeme<'input, T>;

    fn next(&mut self) -> Option<Self::Item> {
        (self.0)()
    }
}

impl<T: TokenKind> fmt::Debug for Ahead<'_, '_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Ahead").finish_non_exhaustive()
    }
}

/// How a [`Source`] works its scanner.
pub(crate) trait Supply: Clone {
    /// Whether trivia that a choice has looked past is still given.
    const IS_LOSSLESS: bool = false;

    /// The next token or trivia, if it has arrived.
    fn scan<L: Lexer>(&mut self, scanner: &mut Scanner<L>, input: &L::Input) -> Option<Scanned>;

    /// Where the input at hand lies in the whole.
    #[inline(always)]
    fn offset(&self) -> usize {
        0
    }

    /// What counts as the `answer` of a guard that has read all the input at hand.
    fn answer_at_end(&self, answer: bool) -> Option<bool> {
        Some(answer)
    }
}

macro_rules! supplies {
    ($(#[$doc:meta] $(#[$condition:meta])? $name:ident: $method:ident, $is_lossless:literal;)*) => {$(
        #[$doc]
        $(#[$condition])?
        #[derive(Clone)]
        pub(crate) struct $name;

        $(#[$condition])?
        impl Supply for $name {
            const IS_LOSSLESS: bool = $is_lossless;

            #[inline(always)]
            fn scan<L: Lexer>(&mut self, from: &mut Scanner<L>, input: &L::Input) -> Option<Scanned> {
                Some(from.$method(input))
            }
        }
    )*};
}

supplies! {
    /// Gives no trivia.
    TokensOnly: next_token, false;
    /// Gives all trivia.
    #[cfg(feature = "alloc")]
    WithTrivia: next_lexeme, true;
    /// Gives the trivia that no choice has looked past.
    ByCode: next_lexeme, false;
    /// The same, for callers that are not worth a copy of the lexer's code.
    ByTables: next_lexeme_slowly, false;
}

/// The lexer with its filter: all that a guard copies to look ahead.
#[derive(Clone)]
pub(crate) struct Pipeline<T: TokenKind, S> {
    pub supply: S,
    pub scanner: Scanner<T::Lexer>,
    pub filtering: Filtering<T>,
    /// The token before which the filter is inserting.
    held: Option<Scanned>,
}

impl<T: TokenKind, S: Supply> Pipeline<T, S> {
    #[inline(always)]
    fn next(&mut self, input: &T::Input) -> Option<Scanned> {
        let next = match T::HAS_FILTER.then(|| self.held.take()).flatten() {
            Some(held) => held,
            None => self.supply.scan(&mut self.scanner, input)?,
        };
        if !T::HAS_FILTER || next.is_trivia(self.scanner.end) {
            return Some(next);
        }
        let place = (input, self.supply.offset());
        let (given, is_inserted) = self.filtering.apply(next, self.scanner.end, place);
        self.held = is_inserted.then_some(next);
        Some(given)
    }

    /// The one copy of the lexer's code that looking ahead has.
    #[inline(never)]
    fn next_ahead(&mut self, input: &T::Input) -> Option<Scanned> {
        self.next(input)
    }
}

/// The tokens of one input.
#[derive(Clone)]
pub(crate) struct Source<T: TokenKind, S> {
    pub lexer: Pipeline<T, S>,
    queue: T::Queue,
    /// Whether a guard has read all the input, so that more input might change its answer.
    pub has_open_guard: bool,
}

impl<T: TokenKind, S: Supply> Source<T, S> {
    /// A source at the start of `input`. `end` is the number of the end of input.
    #[inline(always)]
    pub fn new(supply: S, lexer: T::Lexer, end: u16, input: &T::Input) -> Self {
        let (scanner, filtering) =
            (Scanner::new(lexer, end, input), Filtering::new(start_of(input)));
        let lexer = Pipeline { supply, scanner, filtering, held: None };
        Self { lexer, queue: T::Queue::default(), has_open_guard: false }
    }

    /// The next token that rules see, if it has arrived. Any trivia before it goes to `on_trivia`.
    #[inline(always)]
    pub fn next(
        &mut self,
        input: &T::Input,
        mut on_trivia: impl FnMut(Scanned),
    ) -> Option<Scanned> {
        loop {
            let next = match self.queue.pop() {
                Some(queued) => queued,
                None => self.lexer.next(input)?,
            };
            if !next.is_trivia(self.lexer.scanner.end) {
                return Some(next);
            }
            on_trivia(next);
        }
    }

    /// This source, for a choice to look into.
    #[inline(always)]
    pub fn upcoming<'a>(&'a mut self, input: &'a T::Input) -> impl Upcoming + 'a {
        (self, input)
    }

    /// The same with another supply, which is made of this one's.
    #[cfg(feature = "alloc")]
    pub fn map_supply<R>(self, convert: impl FnOnce(S) -> R) -> Source<T, R> {
        let Self { lexer: Pipeline { supply, scanner, filtering, held }, queue, has_open_guard } =
            self;
        let lexer = Pipeline { supply: convert(supply), scanner, filtering, held };
        Source { lexer, queue, has_open_guard }
    }

    /// Where the first token that it has yet to give, or the trivia that its filter needs, starts.
    #[cfg(feature = "alloc")]
    pub fn first_needed(&self) -> usize {
        let Pipeline { supply, scanner, filtering, .. } = &self.lexer;
        let unscanned = match T::HAS_FILTER {
            true => filtering.last_end - supply.offset(),
            false => scanner.position,
        };
        self.queue.get(0).map_or(unscanned, |first| first.start.min(unscanned))
    }

    /// Prepares for the first `length` bytes to be dropped from `input`.
    #[cfg(feature = "alloc")]
    pub fn drop_front(&mut self, input: &T::Input, length: usize) {
        self.lexer.scanner.drop_front(input.as_ref(), length);
        self.lexer.held = self.lexer.held.map(|held| held.moved_back(length));
        let mut queue = core::mem::take(&mut self.queue);
        while let Some(queued) = queue.pop() {
            self.queue.push(queued.moved_back(length));
        }
    }
}

impl<T: TokenKind, S: Supply> Upcoming for (&mut Source<T, S>, &T::Input) {
    #[inline(always)]
    fn is_needed(&self) -> bool {
        T::Queue::IS_USED
    }

    #[inline]
    fn peek(&mut self, distance: usize) -> Option<Scanned> {
        // Errors ask through `dyn`, which would keep this code in parsers that never run it.
        if !self.is_needed() {
            return None;
        }
        let (Source { lexer, queue, .. }, input) = self;
        let (end, mut index, mut tokens) = (lexer.scanner.end, 0, 0);
        loop {
            let Some(queued) = queue.get(index) else {
                let next = lexer.next_ahead(input)?;
                // Only trees keep trivia, and they have an allocator.
                if !next.is_trivia(end) || S::IS_LOSSLESS {
                    queue.push(next);
                }
                continue;
            };
            (index, tokens) = (index + 1, tokens + usize::from(!queued.is_trivia(end)));
            if tokens == distance {
                return Some(queued);
            }
        }
    }

    fn ask(&mut self, guard: u16, next: Scanned, distance: usize) -> Option<bool> {
        if !self.is_needed() {
            return None;
        }
        let (Source { lexer, queue, has_open_guard }, input) = self;
        let (end, offset, mut copy) = (lexer.scanner.end, lexer.supply.offset(), None);
        let queued = (0..).map_while(|index| queue.get(index));
        let unread =
            core::iter::repeat_with(|| copy.get_or_insert_with(|| lexer.clone()).next_ahead(input));
        let mut is_at_end = false;
        let lexemes = ([next].into_iter().chain(queued).map(Some).chain(unread))
            .filter(|next| next.is_none_or(|next| !next.is_trivia(end)))
            .skip(distance)
            .filter(|next| next.is_none_or(|next| !next.is_fault()))
            .map_while(|next| {
                let next = next.filter(|next| next.token != end);
                is_at_end |= next.is_none();
                Lexeme::of(*input, next?, offset)
            });
        let answer = Ahead::<T>::ask(guard, lexemes);
        let answer = if is_at_end { lexer.supply.answer_at_end(answer)? } else { answer };
        *has_open_guard |= is_at_end;
        Some(answer)
    }
}
