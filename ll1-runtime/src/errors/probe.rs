//! What can come after the tokens that a machine has been fed and a few more, and the error if a
//! token cannot.

use super::expected::{Expected, Focus};
use super::{Bracket, Error, ErrorKind};
use crate::data::stacks::Store;
use crate::data::tables::Step;
use crate::driver::{Frame, Machine, Reading, Window};
use crate::lexer::{
    Lexer, Modes, NOTHING_TO_POP, Scanned, TokenKind, Tokens, UNFINISHED, Upcoming,
};

/// Room for all the tokens that a choice looks at, and for those that a filter may put after them.
const LONGEST_WINDOW: usize = 32;

/// A machine, and the tokens after it that some reading takes. It is not fed those until they
/// decide its choices, since an error must name what any reading could have taken.
pub(crate) struct Probe<'a, F> {
    machine: &'a Machine<F>,
    /// The first of the tokens, and the input after that.
    first: Scanned,
    upcoming: &'a mut dyn Upcoming,
    tokens: [u16; LONGEST_WINDOW],
    length: usize,
    /// Whether a guard has needed input that has not arrived.
    pub awaits_guard: bool,
}

impl<'a, F: Store<Frame>> Probe<'a, F> {
    #[inline]
    pub fn new(machine: &'a Machine<F>, first: Scanned, upcoming: &'a mut dyn Upcoming) -> Self {
        let tokens = [0; LONGEST_WINDOW];
        Self { machine, first, upcoming, tokens, length: 0, awaits_guard: false }
    }

    /// Takes tokens until they decide each choice before the first, and shows each to `observe`.
    /// Gives `false` if it has to wait for input, and as the error a token that no reading takes.
    #[inline]
    pub fn admit(&mut self, mut observe: impl FnMut(&mut Self, Scanned)) -> Result<bool, Scanned> {
        let mut later = Some(self.first);
        while let Some(next) = later {
            observe(self, next);
            self.tokens[self.length] = next.token;
            match self.read(self.length + 1, self.length + 1, |_, _| true) {
                _ if self.awaits_guard => break,
                None => return Err(next),
                Some(reading) if reading.is_decided => return Ok(true),
                Some(_) => self.length += 1,
            }
            later = self.upcoming.peek(self.length);
        }
        Ok(false)
    }

    /// How many tokens it has taken.
    pub fn len(&self) -> usize {
        self.length
    }

    /// A reading that goes on with `tokens`, and takes the last of them as what it is.
    pub fn reading_with(&mut self, tokens: impl IntoIterator<Item = u16>) -> Option<Reading> {
        let places = self.tokens[self.length..].iter_mut();
        let added = places.zip(tokens).map(|(place, token)| *place = token).count();
        self.read(self.length + added, self.length, |reading, token| reading.token == token)
    }

    /// Reads the first `length` tokens, of which `real` stand in the input for guards to see.
    #[inline]
    fn read(
        &mut self,
        length: usize,
        real: usize,
        is_wanted: fn(Reading, u16) -> bool,
    ) -> Option<Reading> {
        let Self { machine, first, upcoming, tokens, awaits_guard, .. } = self;
        let mut guards = |guard, position| {
            let answer = (position < real).then(|| upcoming.ask(guard, *first, position))?;
            *awaits_guard |= answer.is_none();
            answer
        };
        machine.read(&mut Window { tokens: &tokens[..length], guards: &mut guards }, is_wanted)
    }

    /// Every token that could continue this very input.
    pub fn expected<T: TokenKind>(&mut self) -> Expected<T> {
        let (tables, mut expected) = (self.machine.tables, Expected::NOTHING);
        expected.tokens = Tokens::from_indices((0..=tables.end).filter(|&token| {
            let reading = self.reading_with([token]);
            expected.note_label(reading.and_then(|reading| reading.labelled));
            reading.is_some()
        }));
        let is_required = |step: &Step| match step {
            Step::Token(_) | Step::Keep(_) => true,
            _ => step.row().is_some_and(|row| !tables.rows[usize::from(row)].nullable),
        };
        if let Some(Step::Token(token) | Step::Keep(token)) =
            self.machine.pending().find(is_required)
            && self.length == 0
        {
            expected.focus = Focus::Required(token);
        }
        expected
    }

    /// Whether more input could make `next`, which ran out of input, trivia or a token that fits.
    #[cold]
    pub fn could_become_acceptable<L: Lexer>(
        &mut self,
        lexer: L,
        input: &L::Input,
        next: Scanned,
    ) -> bool {
        let outcomes = lexer.automaton().open_outcomes(next, &input.as_ref()[next.start..]);
        let end = self.machine.tables.end;
        outcomes.iter().any(|&token| token > end || self.reading_with([token]).is_some())
    }

    /// The `innermost` bracket, if it is its closer that the refused `token` seems to lack.
    #[cold]
    pub fn unclosed(&mut self, innermost: Option<Bracket>, token: u16) -> Option<Bracket> {
        let (tables, closer) = (self.machine.tables, innermost?.closer);
        let is_unclosed = token == tables.end && self.length == 0
            || self.reading_with([closer]).is_some()
                && (tables.bare.is_closer(token) || self.reading_with([closer, token]).is_some());
        innermost.filter(|_| is_unclosed)
    }

    /// The error for `next`, which cannot come here. It has no line and column yet.
    #[cold]
    pub fn error<T: TokenKind>(
        &mut self,
        lexer: T::Lexer,
        input: &T::Input,
        next: Scanned,
    ) -> Error<T> {
        // The rules may allow what the lexer's modes do not.
        let (automaton, tables) = (lexer.automaton(), self.machine.tables);
        let end = tables.end;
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
        let text = &input.as_ref()[next.start..next.end];
        let error = Error::at_token(tables, lexer, input, next).refused(tables, expected, text);
        let is_cut_off = error.kind() == ErrorKind::UnexpectedEnd
            && (next.is_unmatched() || next.token == UNFINISHED);
        match is_cut_off && !self.could_become_acceptable(lexer, input, next) {
            true => error.beyond_completion(),
            false => error,
        }
    }
}
