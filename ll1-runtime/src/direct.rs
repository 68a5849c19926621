//! What the code of the direct engine stands on: its place in the input, its limits, and the way
//! over to the table engine.

use crate::driver::{Consumer, Machine, Start};
use crate::input::{Sealed as _, start_of};
use crate::kinds::{Entry, InputOf, LexerOf};
use crate::lexer::{Scanned, Scanner};
use crate::storage::{Growing, Sealed};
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

/// The direct engine's place in the input. `E` is any entry of the grammar.
pub struct Cursor<'input, E: Entry> {
    /// The input.
    pub input: &'input InputOf<E>,
    /// The next token. Code that branches on bytes keeps only its `start`.
    pub next: Scanned,
    /// Where the last token ended.
    pub last_end: usize,
    entry: E,
    scanner: Scanner<LexerOf<E>>,
    /// How many more levels of nesting are allowed.
    room: usize,
    stack_base: usize,
}

impl<'input, E: Entry> Cursor<'input, E> {
    /// A cursor before the first token.
    #[inline(always)]
    pub fn new(entry: E, input: &'input InputOf<E>, room: usize) -> Self {
        let start = start_of(input);
        let scanner = Scanner::at(entry.lexer(), entry.tables().end, start);
        let next = Scanned::empty(0, start);
        Self { input, next, last_end: 0, entry, scanner, room, stack_base: stack_position() }
    }

    /// The input as bytes.
    #[inline(always)]
    pub fn bytes(&self) -> &'input [u8] {
        self.input.as_ref()
    }

    /// The text of a token.
    #[inline(always)]
    pub fn text(&self, start: usize, end: usize) -> &'input InputOf<E> {
        self.input.slice(start..end)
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
        let text = self.text(self.next.start, self.next.end);
        self.last_end = self.next.end;
        self.scan();
        Ok(text)
    }

    /// Goes one level deeper.
    #[inline(always)]
    pub fn nest(&mut self) -> Result<(), Halt> {
        self.room = self.room.checked_sub(1).ok_or(Halt)?;
        Ok(())
    }

    /// Comes back from one level.
    #[inline(always)]
    pub fn unnest(&mut self) {
        self.room += 1;
    }

    /// Whether the next rule has to go to the table engine.
    #[inline(always)]
    pub fn is_stack_spent(&self) -> bool {
        self.stack_base.abs_diff(stack_position()) > NATIVE_STACK
    }

    /// Recognises the rule in `row` with the table engine. Unless the cursor `has_token`, it only
    /// knows where the next token starts.
    #[cold]
    #[inline(never)]
    pub fn validate_by_table(&mut self, row: u16, floor: u8, has_token: bool) -> Result<(), Halt> {
        let tables = self.entry.tables();
        let start =
            Start { tables, program: &tables.bare, row, room: self.room, part: Some(floor) };
        self.by_table(start, has_token, &mut ())
    }

    /// The same, building the rule's value.
    #[cold]
    #[inline(never)]
    pub fn parse_by_table<V: Value<'input, Input = InputOf<E>>>(
        &mut self,
        (row, floor, has_token): (u16, u8, bool),
        context: &mut Context<'_, V::State, V::Failure>,
    ) -> Result<Option<V>, Halt> {
        let tables = self.entry.tables();
        let start =
            Start { tables, program: &tables.full, row, room: self.room, part: Some(floor) };
        context.last_end = self.last_end;
        let mut values =
            Values::<V, <Growing as Sealed>::Values<V>>::new(Some(self.input), context);
        self.by_table(start, has_token, &mut values)?;
        self.last_end = values.context.last_end;
        Ok(crate::storage::Stack::pop(&mut values.stack))
    }

    fn by_table(
        &mut self,
        start: Start,
        has_token: bool,
        consumer: &mut impl Consumer,
    ) -> Result<(), Halt> {
        if !has_token {
            self.scanner.position = self.next.start;
        }
        let mut first = has_token.then_some(self.next);
        let mut machine =
            Machine::new(start, <Growing as Sealed>::Frames::default(), Growing::EMPTY_MEMO);
        let scan =
            |_: &mut _| first.take().unwrap_or_else(|| self.scanner.next_token_slowly(self.input));
        self.next = machine.run(consumer, scan).map_err(|_| Halt)?;
        Ok(())
    }
}
