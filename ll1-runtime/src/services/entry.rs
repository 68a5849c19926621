//! An entry rule, and the runs that begin with it.

use core::fmt::{Debug, Display};
use core::hash::Hash;

use super::order::Order;
use super::storage::Storage;
use crate::data::tables::Tables;
use crate::driver::{Consumer, Failure, Machine, Start};
use crate::errors::{Checked, Error};
use crate::lexer::{ByTables, Scanned, Source, Supply, TokenKind};

/// A grammar's `Rule` enum. Use it as a bound; only `ll1_grammar!` implements it.
pub trait RuleKind: Copy + Debug + Display + Ord + Hash + Send + Sync + 'static {
    #[doc(hidden)]
    fn index(self) -> u16;

    #[doc(hidden)]
    fn from_index(index: u16) -> Self;
}

/// A `pub rule`, as the type in a grammar's `entries` module that a [`Parser`](crate::Parser)
/// is for. Use it as a bound; only `ll1_grammar!` implements it.
pub trait Entry: Copy + Debug + Send + Sync + 'static {
    /// The grammar's `Token` enum.
    type Token: TokenKind;
    /// The grammar's `Rule` enum.
    type Rule: RuleKind;

    #[doc(hidden)]
    type Order: Order;

    #[doc(hidden)]
    fn lexer(self) -> <Self::Token as TokenKind>::Lexer;

    #[doc(hidden)]
    fn tables(self) -> &'static Tables;

    #[doc(hidden)]
    fn row(self) -> u16;

    /// The direct engine's verdict, if the grammar has that engine.
    #[doc(hidden)]
    #[inline]
    fn validate_directly(self, _input: &InputOf<Self>, _max_depth: usize) -> Option<bool> {
        None
    }
}

pub(crate) type InputOf<E> = <<E as Entry>::Token as TokenKind>::Input;

/// An entry rule with a nesting limit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Setup<E> {
    pub entry: E,
    pub max_depth: usize,
}

impl<E: Entry> Setup<E> {
    /// The start of a run that only recognises.
    #[inline(always)]
    pub fn bare(&self) -> Start {
        let tables = self.entry.tables();
        Start {
            tables,
            program: &tables.bare,
            row: self.entry.row(),
            max_depth: self.max_depth,
            part: None,
        }
    }

    /// The start of a run that also says when each rule ends.
    #[inline(always)]
    pub fn with_rules(&self) -> Start {
        Start { program: &self.entry.tables().with_rules, ..self.bare() }
    }

    /// The start of a run that also builds values.
    #[inline(always)]
    pub fn full(&self) -> Start {
        Start { program: &self.entry.tables().full, ..self.bare() }
    }

    #[inline(always)]
    pub fn source<S: Supply>(&self, supply: S, input: &InputOf<E>) -> Source<E::Token, S> {
        Source::new(supply, self.entry.lexer(), self.entry.tables().end, input)
    }

    /// Runs the table engine over all of `input`, unchecked.
    #[inline(always)]
    pub fn drive<S: Storage>(
        &self,
        (start, supply): (Start, impl Supply),
        input: &InputOf<E>,
        consumer: &mut impl Consumer,
    ) -> Result<(), (Failure, Scanned)> {
        let (mut frames, mut source) = (S::Frames::default(), self.source(supply, input));
        Machine::new(start, &mut frames).run(&mut source, input, consumer)
    }

    /// The first error in `input`, at which an unchecked run has failed.
    #[cold]
    #[inline(never)]
    pub fn diagnose<S: Storage>(&self, input: &InputOf<E>) -> Error<E::Token> {
        let mut run = Checked::<_, _, S::Frames>::new(self.bare(), self.source(ByTables, input));
        loop {
            if let Err(error) = run.drain(input) {
                return error.locate(input);
            }
        }
    }
}
