//! What may stand at a cursor.

use core::ops::Range;

use super::entry::{Entry, InputOf, Setup};
use super::storage::Storage;
use crate::data::automaton::{Automaton, Winner};
use crate::errors::{Checked, Probe};
use crate::lexer::{
    ENDS_IN_MODE, Filtering, Lexer, Scanned, Scanner, Supply, TokenKind, Tokens, UNFINISHED,
};

/// The answer of [`Parser::complete`](crate::Parser::complete).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion<T: TokenKind> {
    tokens: Tokens<T>,
    span: Range<usize>,
}

impl<T: TokenKind> Completion<T> {
    /// The tokens that may come, `Eof` among them if the input may end. Where one is half typed,
    /// they are those that it can still become. There are none after an error or inside a comment.
    pub fn tokens(&self) -> Tokens<T> {
        self.tokens.clone()
    }

    /// What a completion would replace: the half-typed token, or else an empty range at the cursor.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

/// Holds back each lexeme that runs into the cursor, so that no choice is made by it.
#[derive(Clone)]
struct BeforeCursor {
    held: Option<Scanned>,
    is_released: bool,
    /// What a guard that reads up to the cursor is taken to say.
    open_guards_hold: bool,
}

impl Supply for BeforeCursor {
    fn scan<L: Lexer>(&mut self, scanner: &mut Scanner<L>, input: &L::Input) -> Option<Scanned> {
        if self.held.is_some() {
            return self.held.take_if(|_| core::mem::take(&mut self.is_released));
        }
        let next = scanner.next_lexeme_slowly(input);
        let is_at_cursor = next.reached == input.as_ref().len() || next.token == UNFINISHED;
        self.held = is_at_cursor.then_some(next);
        Some(next).filter(|_| !is_at_cursor)
    }

    fn answer_at_end(&self, _: bool) -> Option<bool> {
        Some(self.open_guards_hold)
    }
}

pub(crate) fn complete<E: Entry, S: Storage>(
    setup: Setup<E>,
    input: &InputOf<E>,
) -> Completion<E::Token> {
    let (first, has_open_guard) = complete_assuming::<E, S>(setup, input, true);
    if !has_open_guard {
        return first;
    }
    let (second, _) = complete_assuming::<E, S>(setup, input, false);
    if first.span != second.span {
        return if first.span.start < second.span.start { first } else { second };
    }
    let tokens = Tokens::from_indices(first.tokens.chain(second.tokens).map(TokenKind::index));
    Completion { tokens, span: first.span }
}

/// The completion, and whether it depends on `open_guards_hold`.
fn complete_assuming<E: Entry, S: Storage>(
    setup: Setup<E>,
    input: &InputOf<E>,
    open_guards_hold: bool,
) -> (Completion<E::Token>, bool) {
    let (cursor, end) = (input.as_ref().len(), setup.entry.tables().end);
    let automaton = setup.entry.lexer().automaton();
    let supply = BeforeCursor { held: None, is_released: false, open_guards_hold };
    let mut run = Checked::<_, _, S::Frames>::new(setup.bare(), setup.source(supply, input));
    // The state of the trivia that ends at the cursor, if any does.
    let mut in_trivia = None;
    let (tokens, start) = loop {
        let (Ok(()), Some(next)) = (run.drain(input), run.source.lexer.supply.held) else {
            break (Tokens::NONE, cursor);
        };
        let (filtering, text) = (run.source.lexer.filtering.clone(), &input.as_ref()[next.start..]);
        let tokens = {
            let mut upcoming = run.source.upcoming(input);
            let mut probe = Probe::new(&run.machine, run.waiting.unwrap_or(next), &mut upcoming);
            let admitted = run.waiting.map(|_| probe.admit(|_, _| {}));
            debug_assert!(
                matches!(admitted, None | Some(Ok(false))),
                "the run waits for the cursor"
            );
            let mut fits = |token| {
                let typed = Scanned { token, end: cursor, ..next };
                probe.reading_with(filtered(filtering.clone(), typed, end, input)).is_some()
            };
            let is_between_tokens = next.token == end || next.token == ENDS_IN_MODE;
            // A word may always go on. Other text is finished once it can stand as it is.
            let is_word = |&last: &u8| last.is_ascii_alphanumeric() || last == b'_' || last >= 0x80;
            let is_finished = !is_between_tokens
                && next.end == next.reached
                && (next.is_trivia(end) || !text.last().is_some_and(is_word) && fits(next.token));
            let can_stand = |token| match (is_between_tokens, token == end) {
                (true, true) => next.token == end,
                (true, false) => can_begin_here(automaton, next.mode, in_trivia, token),
                (false, _) => automaton.open_outcomes(next, text).contains(&token),
            };
            let tokens = (0..=end).filter(|&token| !is_finished && can_stand(token) && fits(token));
            Some(Tokens::from_indices(tokens))
                .filter(|found| is_between_tokens || !found.is_empty())
        };
        if let Some(tokens) = tokens {
            break (tokens, next.start);
        }
        run.source.lexer.supply.is_released = true;
        in_trivia = (next.is_trivia(end) && next.end == cursor)
            .then(|| automaton.state_after(next.mode, text))
            .flatten();
    };
    (Completion { tokens, span: start..cursor }, run.source.has_open_guard)
}

/// The tokens that the parser would get for `next`.
fn filtered<T: TokenKind>(
    mut filtering: Filtering<T>,
    next: Scanned,
    end: u16,
    input: &T::Input,
) -> impl Iterator<Item = u16> {
    let mut is_to_come = true;
    core::iter::from_fn(move || {
        let given = is_to_come.then(|| match T::HAS_FILTER {
            true => filtering.apply(next, end, (input, 0)),
            false => (next, false),
        })?;
        is_to_come = given.1;
        Some(given.0.token)
    })
}

/// Whether the lexer could begin `token` here: in this mode, and not as more of the trivia before.
fn can_begin_here(automaton: &Automaton, mode: u8, in_trivia: Option<u16>, token: u16) -> bool {
    (0..automaton.class_count as u16).any(|class| {
        let begun = automaton.step(automaton.start(mode), class);
        begun.is_some_and(|state| automaton.outcomes(state).contains(&token))
            && in_trivia.is_none_or(|state| {
                let winner = automaton.winner_before(state, class.into());
                automaton.step(state, class).is_none() && winner != Winner::NONE
            })
    })
}
