//! What the code of the direct engine stands on: its place in the input, its limits, and the way
//! over to the table engine.

use crate::data::Halt;
use crate::data::input::{Input, Sealed as _, start_of};
use crate::data::stacks::Stack;
use crate::data::tables::Program;
use crate::driver::{Consumer, Failure, Machine, Progress, Start};
use crate::lexer::{Scanned, Source, TokensOnly};
use crate::services::entry::{Entry, InputOf};
use crate::services::storage::{Frames, Growing, Sealed};
use crate::services::values::{Context, Value, ValueStack};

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

/// The direct engine's place in the input. `E` is any entry of the grammar. Unless it
/// `HAS_TOKEN`, it holds only where the next token starts.
pub struct Cursor<'input, E: Entry, const HAS_TOKEN: bool> {
    /// The next token.
    pub next: Scanned,
    /// Where the last token ended.
    pub last_end: usize,
    input: &'input InputOf<E>,
    entry: E,
    source: Source<E::Token, TokensOnly>,
    stack_base: usize,
}

impl<'input, E: Entry, const HAS_TOKEN: bool> Cursor<'input, E, HAS_TOKEN> {
    /// A cursor before the first token.
    #[inline(always)]
    pub fn new(entry: E, input: &'input InputOf<E>) -> Self {
        let source = Source::new(TokensOnly, entry.lexer(), entry.tables().end, input);
        let next = Scanned::empty(0, start_of(input));
        Self { input, next, last_end: 0, entry, source, stack_base: stack_position() }
    }

    /// Scans the next token.
    #[inline(never)]
    pub fn scan(&mut self) {
        let Scanned { token, start, end, .. } =
            self.source.next(self.input, drop).unwrap_or_default();
        (self.next.token, self.next.start, self.next.end) = (token, start, end);
    }

    /// The production, counted from 0, that the decision in a cell leads to.
    #[inline]
    pub fn decide(&mut self, choice: u16) -> Result<u16, Halt> {
        let mut upcoming = self.source.upcoming(self.input);
        self.entry.tables().decide(choice, self.next, &mut upcoming).map_err(|_| Halt)
    }

    /// Matches the next token if it `fits`, and gives its text.
    #[inline(always)]
    pub fn take(&mut self, fits: bool) -> Result<&'input InputOf<E>, Halt> {
        if !fits {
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
        self.by_table(&self.entry.tables().bare, handover, &mut ()).map_err(|_| Halt)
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
            ValueStack::<V, <Growing as Sealed>::Values<V>>::new(Some(self.input), context);
        if let Err(failure) = self.by_table(&self.entry.tables().full, handover, &mut values) {
            values.context.too_deep = (failure != Failure::Unexpected).then_some(self.next);
            return Err(Halt);
        }
        self.last_end = values.context.last_end;
        Ok(Stack::pop(&mut values.stack))
    }

    fn by_table(
        &mut self,
        program: &'static Program,
        Handover { row, floor, depth_left }: Handover,
        consumer: &mut dyn Consumer,
    ) -> Result<(), Failure> {
        let (tables, part) = (self.entry.tables(), Some(floor));
        let start = Start { tables, program, row, max_depth: depth_left, part };
        let mut machine = Machine::new(start, Frames::default());
        // Code that branches on bytes has no other use for the lexer's code, and no filter.
        let scan = |cursor: &mut Self| match HAS_TOKEN {
            true => cursor.scan(),
            false => cursor.scan_by_tables(),
        };
        if !HAS_TOKEN {
            self.source.lexer.scanner.position = self.next.start;
            scan(self);
        }
        while machine.feed_slowly(self.next, &mut self.source.upcoming(self.input), consumer)?
            != Progress::Stopped
        {
            scan(self);
        }
        Ok(())
    }

    fn scan_by_tables(&mut self) {
        let scanner = &mut self.source.lexer.scanner;
        self.next = scanner.next_lexeme_slowly(self.input);
        while self.next.is_trivia(scanner.end) {
            self.next = scanner.next_lexeme_slowly(self.input);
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
    pub depth_left: usize,
}
