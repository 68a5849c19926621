//! `select`.

use super::{Expr, Name, QualifiedName, Window};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Select<'a> {
    pub with: Option<&'a With<'a>>,
    pub body: Compound<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct With<'a> {
    pub is_recursive: bool,
    pub tables: &'a [CommonTable<'a>],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CommonTable<'a> {
    pub name: Name<'a>,
    pub columns: &'a [Name<'a>],
    pub materialized: Option<bool>,
    pub query: &'a Select<'a>,
}

/// The operators group from the left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Compound<'a> {
    pub first: SelectCore<'a>,
    pub rest: &'a [(CompoundOperator, SelectCore<'a>)],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CompoundOperator {
    Union { all: bool },
    Intersect,
    Except,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SelectCore<'a> {
    Query(&'a Query<'a>),
    Values(&'a [&'a [Expr<'a>]]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Query<'a> {
    pub is_distinct: bool,
    pub columns: &'a [ResultColumn<'a>],
    pub from: Option<&'a Join<'a>>,
    pub condition: Option<&'a Expr<'a>>,
    pub group_by: &'a [Expr<'a>],
    pub having: Option<&'a Expr<'a>>,
    pub windows: &'a [(Name<'a>, &'a Window<'a>)],
    /// In the last query of a compound, this applies to the whole.
    pub wanted: RowsWanted<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ResultColumn<'a> {
    All,
    AllOf(Name<'a>),
    /// A value and its alias.
    Expr(Expr<'a>, Option<Name<'a>>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Join<'a> {
    pub first: JoinTerm<'a>,
    pub rest: &'a [(JoinOperator<'a>, JoinTerm<'a>)],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct JoinTerm<'a> {
    pub source: &'a Source<'a>,
    pub constraint: Option<JoinConstraint<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum JoinOperator<'a> {
    Comma,
    /// Up to three words before `join`, in any order.
    Join(&'a [JoinWord<'a>]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum JoinWord<'a> {
    Natural,
    Cross,
    Inner,
    Outer,
    Left,
    Right,
    Full,
    Unknown(Name<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum JoinConstraint<'a> {
    On(&'a Expr<'a>),
    Using(&'a [Name<'a>]),
}

/// Each kind may have an alias.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Source<'a> {
    Table(Table<'a>),
    Function { name: &'a QualifiedName<'a>, arguments: &'a [Expr<'a>], alias: Option<Name<'a>> },
    Query(&'a Select<'a>, Option<Name<'a>>),
    Join(&'a Join<'a>, Option<Name<'a>>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Table<'a> {
    pub name: &'a QualifiedName<'a>,
    pub alias: Option<Name<'a>>,
    pub indexing: Option<Indexing<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Indexing<'a> {
    By(Name<'a>),
    Not,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct RowsWanted<'a> {
    pub order_by: &'a [OrderingTerm<'a>],
    pub limit: Option<&'a Limit<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OrderingTerm<'a> {
    pub value: Expr<'a>,
    pub direction: Option<Direction>,
    pub nulls: Option<Nulls>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    Up,
    Down,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Nulls {
    First,
    Last,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limit<'a> {
    pub count: Expr<'a>,
    pub offset: Option<Expr<'a>>,
}
