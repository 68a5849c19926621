//! What may stand at a cursor.

use core::ops::Range;

use crate::driver::Checked;
use crate::kinds::{Entry, InputOf, TokenKind};
use crate::lexer::{Automaton, ENDS_IN_MODE, Lexer, Scanned, Scanner, UNFINISHED};
use crate::parser::Parser;
use crate::storage::Storage;
use crate::tokens::Tokens;

/// The answer of [`Parser::complete`].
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

pub(crate) fn complete<E: Entry, S: Storage>(
    parser: &Parser<E, S>,
    input: &InputOf<E>,
) -> Completion<E::Token> {
    let (cursor, end) = (input.as_ref().len(), parser.entry.tables().end);
    let automaton = parser.entry.lexer().automaton();
    let mut run = Checked::<E, S>::new(parser.entry, parser.bare());
    let mut scanner = Scanner::new(run.lexer, end, input);
    let at_cursor = |tokens| Completion { tokens, span: cursor..cursor };
    // The state of the trivia that ends at the cursor, if any does.
    let mut in_trivia = None;
    loop {
        let next = scanner.next_lexeme_slowly(input);
        if next.token == end || next.token == ENDS_IN_MODE {
            let can_stand = |token| match token == end {
                true => next.token == end,
                false => can_begin_here(automaton, next.mode, in_trivia, token),
            };
            return at_cursor(run.machine.acceptable().retain(can_stand));
        }
        if next.reached == cursor || next.token == UNFINISHED {
            let tokens = half_typed(&mut run, input, next);
            if !tokens.is_empty() {
                return Completion { tokens, span: next.start..cursor };
            }
        }
        if !next.is_trivia(end) && run.machine.feed_slowly(next, &mut ()).is_err() {
            return at_cursor(Tokens::NONE);
        }
        in_trivia = (next.is_trivia(end) && next.end == cursor)
            .then(|| automaton.state_after(next.mode, &input.as_ref()[next.start..]))
            .flatten();
    }
}

/// The tokens that fit and that `next`, whose scan ran into the cursor, can still become.
fn half_typed<E: Entry, S: Storage>(
    run: &mut Checked<E, S>,
    input: &InputOf<E>,
    next: Scanned,
) -> Tokens<E::Token> {
    let text = &input.as_ref()[next.start..];
    // A word may always go on. Other text is finished once it can stand as it is.
    let is_word = |&last: &u8| last.is_ascii_alphanumeric() || last == b'_' || !last.is_ascii();
    let can_stand = next.is_trivia(run.machine.tables.end)
        || !text.last().is_some_and(is_word) && run.machine.accepts(next.token);
    if can_stand && next.end == next.reached {
        return Tokens::NONE;
    }
    let outcomes = run.lexer.automaton().open_outcomes(next, text);
    run.machine.acceptable().retain(|token| outcomes.contains(&token))
}

/// Whether the lexer could begin `token` here: in this mode, and not as more of the trivia before.
fn can_begin_here(automaton: &Automaton, mode: u8, in_trivia: Option<u16>, token: u16) -> bool {
    (0..automaton.class_count as u16).any(|class| {
        let begun = automaton.step(automaton.start(mode), class);
        begun.is_some_and(|state| automaton.outcomes(state).contains(&token))
            && in_trivia.is_none_or(|state| automaton.step(state, class).is_none())
    })
}
