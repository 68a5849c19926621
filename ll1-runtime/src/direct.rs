//! What the code of the direct engine stands on: its place in the input, its limits, and the way
//! over to the table engine.

use crate::driver::tables::Program;
use crate::driver::{Consumer, Machine, Progress, Start};
use crate::input::{Input, Sealed as _, start_of};
use crate::kinds::{Entry, InputOf, LexerOf};
use crate::lexer::{Scanned, Scanner};
use crate::storage::{Growing, Sealed, Stack};
use crate::values::{Context, Halt, Value, Values};

/// How many bytes of the native stack the direct engine may take, give or take one frame. Counting
/// bytes and not calls makes it hold for any size of value, optimised or not.
const NATIVE_STACK: usize = 32 * 1024;

/// Roughly where the native stack ends now.
#[inline(always)]
fn stack_position() -> usize {
    let marker = core::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr().addr()
}

/// The text of a token.
#[inline(always)]
pub fn text<I: Input + ?Sized>(input: &I, start: usize, end: usize) -> Result<&I, Halt> {
    input.part(start..end).ok_or(Halt)
}

/// The direct engine's place in the input. `E` is any entry of the grammar.
pub struct Cursor<'input, E: Entry> {
    /// The next token. Code that branches on bytes keeps only its `start`.
    pub next: Scanned,
    /// Where the last token ended.
    pub last_end: usize,
    input: &'input InputOf<E>,
    entry: E,
    scanner: Scanner<LexerOf<E>>,
    stack_base: usize,
}

impl<'input, E: Entry> Cursor<'input, E> {
    /// A cursor before the first token.
    #[inline(always)]
    pub fn new(entry: E, input: &'input InputOf<E>) -> Self {
        let start = start_of(input);
        let scanner = Scanner::at(entry.lexer(), entry.tables().end, start);
        let next = Scanned::empty(0, start);
        Self { input, next, last_end: 0, entry, scanner, stack_base: stack_position() }
    }

    /// Scans the next token.
    #[inline(never)]
    pub fn scan(&mut self) {
        let Scanned { token, start, end, .. } = self.scanner.next_token(self.input);
        (self.next.token, self.next.start, self.next.end) = (token, start, end);
    }

    /// Matches `token`, and gives its text.
    #[inline(always)]
    pub fn take(&mut self, token: u16) -> Result<&'input InputOf<E>, Halt> {
        if self.next.token != token {
            return Err(Halt);
        }
        let text = self.input.slice(self.next.start..self.next.end);
        self.last_end = self.next.end;
        self.scan();
        Ok(text)
    }

    /// Whether the next rule has to go to the table engine.
    #[inline(always)]
    pub fn is_stack_spent(&self) -> bool {
        self.stack_base.abs_diff(stack_position()) > NATIVE_STACK
    }

    /// Recognises a rule with the table engine.
    #[cold]
    #[inline(never)]
    pub fn validate_by_table(&mut self, handover: Handover) -> Result<(), Halt> {
        self.by_table(&self.entry.tables().bare, handover, &mut ())
    }

    /// Parses a rule with the table engine, and gives what it leaves on the stack.
    #[cold]
    #[inline(never)]
    pub fn parse_by_table<V: Value<'input, Input = InputOf<E>>>(
        &mut self,
        handover: Handover,
        context: &mut Context<'_, V::State, V::Failure>,
    ) -> Result<Option<V>, Halt> {
        context.last_end = self.last_end;
        let mut values =
            Values::<V, <Growing as Sealed>::Values<V>>::new(Some(self.input), context);
        self.by_table(&self.entry.tables().full, handover, &mut values)?;
        self.last_end = values.context.last_end;
        Ok(Stack::pop(&mut values.stack))
    }

    fn by_table(
        &mut self,
        program: &'static Program,
        Handover { row, floor, room, has_token }: Handover,
        consumer: &mut dyn Consumer,
    ) -> Result<(), Halt> {
        if !has_token {
            self.scanner.position = self.next.start;
        }
        let start = Start { tables: self.entry.tables(), program, row, room, part: Some(floor) };
        let mut machine =
            Machine::new(start, <Growing as Sealed>::Frames::default(), Growing::EMPTY_MEMO);
        let mut first = has_token.then_some(self.next);
        loop {
            self.next = first.take().unwrap_or_else(|| self.scanner.next_token_slowly(self.input));
            if machine.feed_slowly(self.next, consumer).map_err(|_| Halt)? == Progress::Stopped {
                return Ok(());
            }
        }
    }
}

/// A call of a rule that the table engine is to make.
#[derive(Clone, Copy, Debug)]
pub struct Handover {
    /// The rule.
    pub row: u16,
    /// The least power of the operators that it may take.
    pub floor: u8,
    /// How many more levels of nesting are allowed.
    pub room: usize,
    /// Whether the cursor holds the next token, and not just where it starts.
    pub has_token: bool,
}
