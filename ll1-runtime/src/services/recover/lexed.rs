//! The input as recovery reads it: lexed once, so that repairs can be tried anywhere.

use alloc::vec::Vec;
use core::ops::Range;

use crate::data::input::start_of;
use crate::lexer::{Ahead, Lexeme, Scanned, TokenKind, Upcoming, WithTrivia};
use crate::services::entry::{Entry, Setup};

pub(super) struct Lexed<'input, T: TokenKind> {
    pub input: &'input T::Input,
    /// Up to and including the end of input. Lexical faults in a row count as one token.
    pub tokens: Vec<Scanned>,
    /// Each piece of trivia, with the position of the token after it.
    pub trivia: Vec<(usize, Scanned)>,
}

impl<'input, T: TokenKind> Lexed<'input, T> {
    pub fn new(setup: Setup<impl Entry<Token = T>>, input: &'input T::Input) -> Self {
        let (mut source, end) = (setup.source(WithTrivia, input), setup.entry.tables().end);
        let (mut tokens, mut trivia) = (Vec::<Scanned>::new(), Vec::new());
        while let Some(next) = source.next(input, |piece| trivia.push((tokens.len(), piece))) {
            match tokens.last_mut() {
                Some(last) if last.is_fault() && next.is_fault() && last.end == next.start => {
                    last.end = next.end;
                }
                _ => tokens.push(next),
            }
            if next.token == end {
                break;
            }
        }
        Self { input, tokens, trivia }
    }

    /// The bytes of the tokens at `positions`. With no token, that is the end of the one before.
    pub fn span_of(&self, positions: Range<usize>) -> Range<usize> {
        let last = positions.end.checked_sub(1).map(|last| self.tokens[last]);
        let end = last.map_or(start_of(self.input), |last| last.end);
        self.tokens[positions.start].start.min(end)..end
    }

    /// The tokens from `position` on, as those that come after the next one.
    pub fn upcoming(&self, position: usize) -> impl Upcoming {
        (self, position)
    }
}

impl<T: TokenKind> Upcoming for (&Lexed<'_, T>, usize) {
    fn peek(&mut self, distance: usize) -> Option<Scanned> {
        let (Lexed { tokens, .. }, position) = *self;
        tokens.get(position + distance - 1).or(tokens.last()).copied()
    }

    fn ask(&mut self, guard: u16, next: Scanned, distance: usize) -> Option<bool> {
        let (Lexed { input, tokens, .. }, position) = *self;
        let later = tokens.get(position..tokens.len() - 1).unwrap_or_default();
        let tokens = [next].into_iter().chain(later.iter().copied()).skip(distance);
        Some(Ahead::<T>::ask(guard, tokens.map_while(|next| Lexeme::of(*input, next, 0))))
    }
}
