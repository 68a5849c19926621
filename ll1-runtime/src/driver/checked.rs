//! A run that looks before each step, so that an error can say exactly what was expected.
//!
//! That doubles the driver's work. So where the input can be read twice, a run goes unchecked, and
//! only one that fails is repeated with checks.

use super::{Failure, Frame, Machine, Progress, Slot, Start};
use crate::error::{Error, ErrorKind};
use crate::input::Position;
use crate::kinds::{Entry, InputOf, LexerOf, TokenKind};
use crate::lexer::{Automaton, Lexer, Modes, NOTHING_TO_POP, Scanned, Scanner, State, UNFINISHED};
use crate::storage::{Places, Storage};

pub(crate) struct Checked<E: Entry, S: Storage> {
    pub machine: Machine<S::Frames, S::Memo>,
    pub lexer: LexerOf<E>,
    /// Whether the input ended in what could have become a longer token that fits.
    is_cut_short: bool,
}

impl<E: Entry, S: Storage> Clone for Checked<E, S> {
    fn clone(&self) -> Self {
        Self { machine: self.machine.clone(), ..*self }
    }
}

impl<E: Entry, S: Storage> Checked<E, S> {
    pub fn new(entry: E, start: Start) -> Self {
        let machine = Machine::new(start, S::Frames::default(), S::EMPTY_MEMO);
        Self { machine, lexer: entry.lexer(), is_cut_short: false }
    }

    /// Notes a token or trivia, before it is fed or passed over.
    #[inline]
    pub fn observe(&mut self, input: &InputOf<E>, next: Scanned) {
        if next.reached == input.as_ref().len() && next.start < next.reached {
            self.is_cut_short |= self.machine.could_become_acceptable(self.lexer, input, next);
        }
    }

    /// Checks that `next` can come now. The error has no line and column yet.
    #[inline]
    pub fn admit(&mut self, input: &InputOf<E>, next: Scanned) -> Result<(), Error<E::Token>> {
        self.observe(input, next);
        match self.machine.accepts(next.token) {
            true => Ok(()),
            false => Err(self.error(Failure::Unexpected, input, next)),
        }
    }

    #[cold]
    pub fn error(
        &mut self,
        failure: Failure,
        input: &InputOf<E>,
        next: Scanned,
    ) -> Error<E::Token> {
        let error = self.machine.error(self.lexer, failure, input, next);
        error.or_incomplete(self.is_cut_short && failure == Failure::Unexpected)
    }
}

impl<F: Places<Frame>, M: AsMut<[Slot]>> Machine<F, M> {
    /// Whether more input could make `next`, which ran out of input, trivia or a token that fits.
    #[cold]
    fn could_become_acceptable<L: Lexer>(
        &mut self,
        lexer: L,
        input: &L::Input,
        next: Scanned,
    ) -> bool {
        let outcomes = lexer.automaton().open_outcomes(next, &input.as_ref()[next.start..]);
        outcomes.iter().any(|&token| token > self.tables.end || self.accepts(token))
    }

    /// The error for a `failure` at `next`, which has not been fed.
    pub fn error<T: TokenKind>(
        &mut self,
        lexer: T::Lexer,
        failure: Failure,
        input: &T::Input,
        next: Scanned,
    ) -> Error<T> {
        if failure != Failure::Unexpected {
            return Error::too_deep(self.tables, next);
        }
        // The rules may allow what the lexer's modes do not.
        let (automaton, end) = (lexer.automaton(), self.tables.end);
        let closes_nothing = (next.token == NOTHING_TO_POP)
            .then(|| automaton.longest(0, input.as_ref(), next.start).token);
        let is_possible = |token| match token == end {
            true => !next.is_in_mode,
            false => {
                Some(token) != closes_nothing
                    && !automaton.is_for_other_modes(token, next.mode, end)
            }
        };
        let mut expected = self.expected();
        if <T::Lexer as Lexer>::Modes::CAN_CHANGE {
            expected.tokens = expected.tokens.retain(is_possible);
        }
        let error = Error::at_token(self.tables, lexer, input, next).refused(self.tables, expected);
        let is_cut_off = error.kind() == ErrorKind::UnexpectedEnd
            && (next.is_unmatched() || next.token == UNFINISHED);
        match is_cut_off && !self.could_become_acceptable(lexer, input, next) {
            true => error.beyond_completion(),
            false => error,
        }
    }
}

impl Automaton {
    /// Whether `token` can only be lexed in modes other than `mode`, and no trivia leads to one.
    fn is_for_other_modes(&self, token: u16, mode: u8, end: u16) -> bool {
        let has = |start: u16| self.outcomes(start).contains(&token);
        let changes_mode = |state: &State| {
            let effect = state.effect.checked_sub(1).map(|it| self.effects[usize::from(it)]);
            state.token > end && effect.is_some_and(|it| it.pops || it.pushes.is_some())
        };
        !has(self.start(mode))
            && self.modes.iter().any(|&(_, start)| has(start))
            && !self.states.iter().any(changes_mode)
    }

    /// What more input could make of `next`. `text` is all that its scan has read.
    pub(crate) fn open_outcomes(&self, next: Scanned, text: &[u8]) -> &'static [u16] {
        if next.token == UNFINISHED {
            // Its pattern has matched, and only its `extend` function is still looking for the end.
            let token = self.longest(next.mode, text, 0).token;
            let in_mode = self.outcomes(self.start(next.mode));
            return in_mode.iter().find(|&&own| own == token).map_or(&[], core::slice::from_ref);
        }
        let state = self.state_after(next.mode, text);
        state.filter(|&state| !self.state(state).is_final).map_or(&[], |it| self.outcomes(it))
    }
}

/// The first error in `input`, at which an unchecked run has failed.
#[cold]
#[inline(never)]
pub(crate) fn diagnose<E: Entry, S: Storage>(
    entry: E,
    start: Start,
    input: &InputOf<E>,
) -> Error<E::Token> {
    let mut checked = Checked::<E, S>::new(entry, Start { program: &start.tables.bare, ..start });
    let mut scanner = Scanner::new(entry.lexer(), start.tables.end, input);
    let error = loop {
        let next = scanner.next_lexeme_slowly(input);
        if next.is_trivia(start.tables.end) {
            checked.observe(input, next);
            continue;
        }
        if let Err(error) = checked.admit(input, next) {
            break error;
        }
        match checked.machine.feed_slowly(next, &mut ()) {
            Err(failure) => break checked.error(failure, input, next),
            // Only an `extend` function that answers differently each time gets here.
            Ok(Progress::Stopped) => break checked.error(Failure::Unexpected, input, next),
            Ok(_) => {}
        }
    };
    error.placed(&mut Position::start(input), input)
}
