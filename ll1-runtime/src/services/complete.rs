//! What may stand at a cursor.

use core::ops::Range;

use super::entry::{Entry, InputOf, Setup};
use super::storage::Storage;
use crate::data::automaton::{Automaton, Winner};
use crate::data::stacks::Store;
use crate::driver::Frame;
use crate::errors::{Checked, Probe};
use crate::lexer::{
    ByTables, ENDS_IN_MODE, Filtering, Lexer, Scanned, Scanner, Supply, TokenKind, Tokens,
    UNFINISHED,
};

/// The answer of [`Parser::complete`](crate::Parser::complete).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion<T: TokenKind> {
    tokens: Tokens<T>,
    span: Range<usize>,
}

impl<T: TokenKind> Completion<T> {
    /// The tokens that may come, `Eof` among them if the input may end. Where one is half typed,
    /// they are those that it can still become. There are none inside a comment.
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
struct BeforeCursor<S> {
    supply: S,
    held: Option<Scanned>,
    is_released: bool,
    /// What a guard that reads up to the cursor is taken to say.
    open_guards_hold: bool,
}

impl<S> BeforeCursor<S> {
    fn new(supply: S, open_guards_hold: bool) -> Self {
        Self { supply, held: None, is_released: false, open_guards_hold }
    }
}

impl<S: Supply> Supply for BeforeCursor<S> {
    fn scan<L: Lexer>(&mut self, scanner: &mut Scanner<L>, input: &L::Input) -> Option<Scanned> {
        if self.held.is_some() {
            return self.held.take_if(|_| core::mem::take(&mut self.is_released));
        }
        let next = self.supply.scan(scanner, input)?;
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
    let found = under_both_answers(|open_guards_hold| {
        let source = setup.source(BeforeCursor::new(ByTables, open_guards_hold), input);
        offer(Checked::<_, _, S::Frames>::new(setup.bare(), source), input)
    });
    #[cfg(feature = "alloc")]
    let found = found.or_else(|| {
        (!S::IS_FIXED).then_some(())?;
        super::recover::before_cursor(setup, input, |machine, source| {
            under_both_answers(|open_guards_hold| {
                let source =
                    source.clone().map_supply(|it| BeforeCursor::new(it, open_guards_hold));
                offer(Checked::resume(machine.fork(), source, Default::default()), input)
            })
        })
    });
    let cursor = input.as_ref().len();
    found.unwrap_or(Completion { tokens: Tokens::NONE, span: cursor..cursor })
}

/// What is offered whether or not the guards that read up to the cursor hold.
fn under_both_answers<T: TokenKind>(
    offer: impl Fn(bool) -> (Option<Completion<T>>, bool),
) -> Option<Completion<T>> {
    let (first, second) = match offer(true) {
        (first, false) => return first,
        (first, true) => (first, offer(false).0),
    };
    let (Some(first), Some(second)) = (first.clone(), second.clone()) else {
        return first.or(second);
    };
    if first.span != second.span {
        return Some(if first.span.start < second.span.start { first } else { second });
    }
    let tokens = Tokens::from_indices(first.tokens.chain(second.tokens).map(TokenKind::index));
    Some(Completion { tokens, span: first.span })
}

/// The completion unless an error comes first, and whether it depends on what open guards say.
fn offer<T: TokenKind, S: Supply, F: Store<Frame> + Default>(
    mut run: Checked<T, BeforeCursor<S>, F>,
    input: &T::Input,
) -> (Option<Completion<T>>, bool) {
    let (cursor, end) = (input.as_ref().len(), run.machine.tables.end);
    let automaton = run.source.lexer.scanner.lexer.automaton();
    // The state of the trivia that ends at the cursor, if any does.
    let mut in_trivia = None;
    let (tokens, start) = loop {
        let (Ok(()), Some(next)) = (run.drain(input), run.source.lexer.supply.held) else {
            return (None, run.source.has_open_guard);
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
    (Some(Completion { tokens, span: start..cursor }), run.source.has_open_guard)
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
