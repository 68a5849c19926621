//! Names and expressions.

use super::{OrderingTerm, Select};

/// With its quotes or brackets, if it has any.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Name<'a>(pub &'a str);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct QualifiedName<'a> {
    pub schema: Option<Name<'a>>,
    pub name: Name<'a>,
}

impl<'a> QualifiedName<'a> {
    /// `first`, or `first.second`.
    pub fn new(first: Name<'a>, second: Option<Name<'a>>) -> Self {
        Self { schema: second.map(|_| first), name: second.unwrap_or(first) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Expr<'a> {
    Null,
    Number(&'a str),
    String(&'a str),
    Blob(&'a str),
    CurrentTime,
    CurrentDate,
    CurrentTimestamp,
    Parameter(&'a str),
    /// A column; or `true` or `false`, if no column has that name.
    Name(Name<'a>),
    /// A table and its column.
    Column(&'a (QualifiedName<'a>, Name<'a>)),
    Unary(UnaryOperator, &'a Expr<'a>),
    Binary(Operator, &'a [Expr<'a>; 2]),
    Collate(&'a (Expr<'a>, Name<'a>)),
    In(&'a In<'a>),
    Between(&'a Between<'a>),
    Match(&'a Match<'a>),
    Call(&'a Call<'a>),
    Cast(&'a Expr<'a>, Option<&'a TypeName<'a>>),
    Case(&'a Case<'a>),
    /// Two or more values in brackets.
    Row(&'a [Expr<'a>]),
    Query(&'a Select<'a>),
    Exists(&'a Select<'a>),
    Raise(&'a Raise<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnaryOperator {
    Not,
    Plus,
    Minus,
    BitNot,
    IsNull,
    NotNull,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Or,
    And,
    Equal,
    NotEqual,
    /// Also `is not distinct from`.
    Is,
    /// Also `is distinct from`.
    IsNot,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    BitAnd,
    BitOr,
    ShiftLeft,
    ShiftRight,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    /// `||`
    Join,
    /// `->`
    Extract,
    /// `->>`
    ExtractValue,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct In<'a> {
    pub value: Expr<'a>,
    pub is_negated: bool,
    pub set: Set<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Set<'a> {
    Values(&'a [Expr<'a>]),
    Query(&'a Select<'a>),
    /// With arguments, a function that gives a table.
    Table(&'a QualifiedName<'a>, Option<&'a [Expr<'a>]>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Between<'a> {
    pub value: Expr<'a>,
    pub is_negated: bool,
    pub low: Expr<'a>,
    pub high: Expr<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Match<'a> {
    pub value: Expr<'a>,
    pub is_negated: bool,
    pub matcher: Matcher,
    pub pattern: Expr<'a>,
    pub escape: Option<Expr<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Matcher {
    Like,
    Glob,
    Regexp,
    Match,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Case<'a> {
    pub base: Option<Expr<'a>>,
    /// Each `when` and its `then`.
    pub arms: &'a [(Expr<'a>, Expr<'a>)],
    pub otherwise: Option<Expr<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Raise<'a> {
    Ignore,
    Rollback(Name<'a>),
    Abort(Name<'a>),
    Fail(Name<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TypeName<'a> {
    pub words: &'a [Name<'a>],
    pub size: Option<(SignedNumber<'a>, Option<SignedNumber<'a>>)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SignedNumber<'a> {
    pub is_negative: bool,
    pub digits: &'a str,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Call<'a> {
    pub function: Name<'a>,
    pub arguments: Arguments<'a>,
    pub filter: Option<&'a Expr<'a>>,
    pub over: Option<Over<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arguments<'a> {
    Star,
    Values { is_distinct: bool, values: &'a [Expr<'a>] },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Over<'a> {
    Named(Name<'a>),
    Window(&'a Window<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window<'a> {
    pub base: Option<Name<'a>>,
    pub partition_by: &'a [Expr<'a>],
    pub order_by: &'a [OrderingTerm<'a>],
    pub frame: Option<&'a Frame<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame<'a> {
    pub unit: FrameUnit,
    pub start: Bound<'a>,
    pub end: Bound<'a>,
    pub exclude: Option<Exclusion>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FrameUnit {
    Range,
    Rows,
    Groups,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bound<'a> {
    Unbounded,
    CurrentRow,
    Preceding(&'a Expr<'a>),
    Following(&'a Expr<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exclusion {
    NoOthers,
    CurrentRow,
    Group,
    Ties,
}
