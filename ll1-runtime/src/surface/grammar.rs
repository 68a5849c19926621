//! A grammar's sets, for programs that want to look at them.

use core::fmt;
use core::marker::PhantomData;

use crate::data::tables::Tables;
use crate::lexer::{TokenKind, Tokens};
use crate::services::entry::RuleKind;

/// The sets of a grammar as words of bits, one rule or production after another.
#[derive(Debug)]
pub struct Sets {
    /// NULL of each rule.
    pub nullable: &'static [bool],
    /// FIRST of each rule.
    pub first: &'static [u64],
    /// LAST of each rule.
    pub last: &'static [u64],
    /// FOLLOW of each rule.
    pub follow: &'static [u64],
    /// SELECT of each written production.
    pub select: &'static [u64],
}

impl Sets {
    /// The sets of a grammar that did not compile.
    pub const STUB: Self = Self { nullable: &[], first: &[], last: &[], follow: &[], select: &[] };
}

/// The type of `GRAMMAR`: the sets that the macro computed. `T` and `R` are the grammar's `Token`
/// and `Rule`.
///
/// Productions are the alternatives of rules, counted from 1 in written order. A parameterised rule
/// has its productions once for each use, after all others, and the sets of all its uses together.
pub struct Grammar<T, R> {
    tables: &'static Tables,
    sets: Sets,
    kinds: PhantomData<(T, R)>,
}

impl<T: TokenKind, R: RuleKind> Grammar<T, R> {
    #[doc(hidden)]
    pub const fn new(tables: &'static Tables, sets: Sets) -> Self {
        Self { tables, sets, kinds: PhantomData }
    }

    /// Whether `rule` can match nothing.
    pub fn nullable(&self, rule: R) -> bool {
        self.sets.nullable[usize::from(rule.index())]
    }

    /// The tokens that can begin `rule`.
    pub fn first(&self, rule: R) -> Tokens<T> {
        set_at(self.sets.first, rule.index().into())
    }

    /// The tokens that can end `rule`.
    pub fn last(&self, rule: R) -> Tokens<T> {
        set_at(self.sets.last, rule.index().into())
    }

    /// The tokens that can come directly after `rule`. `Eof` follows each entry rule.
    pub fn follow(&self, rule: R) -> Tokens<T> {
        set_at(self.sets.follow, rule.index().into())
    }

    /// The tokens on which `production` is begun; none if there is no such production. For an
    /// operator they are those that can follow its left operand.
    pub fn select(&self, production: usize) -> Tokens<T> {
        set_at(self.sets.select, production.wrapping_sub(1))
    }

    /// The production with which `rule` begins when `token` comes next. Of alternatives that
    /// `#[factor]` joins, or that later tokens choose among, it is the first.
    pub fn predict(&self, rule: R, token: T) -> Option<usize> {
        let mut rows = (0..).zip(self.tables.rules).filter(|&(_, &own)| own == rule.index());
        let choice = rows.find_map(|(row, _)| self.tables.choice(row, token.index()))?;
        let production = self.tables.decision(choice).map_or(choice - 1, |it| it.outcomes[0]);
        Some(self.tables.productions[usize::from(production)].number.into())
    }
}

fn set_at<T: TokenKind>(sets: &[u64], position: usize) -> Tokens<T> {
    Tokens::from_words(sets.chunks(size_of::<T::Set>() / 8).nth(position).unwrap_or_default())
}

impl<T, R> fmt::Debug for Grammar<T, R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Grammar").finish_non_exhaustive()
    }
}
