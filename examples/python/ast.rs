//! The tree of a Python module. All of it lies in an arena, so every part is `Copy`.

use std::ops::Range;

/// A statement, an expression or a pattern, and the bytes that it was read from.
#[derive(Debug, PartialEq)]
pub struct Node<T> {
    pub span: Range<usize>,
    pub kind: T,
}

pub type Statement<'a> = &'a Node<Stmt<'a>>;
pub type Expression<'a> = &'a Node<Expr<'a>>;
pub type Pattern<'a> = &'a Node<Pat<'a>>;
pub type Block<'a> = &'a [Statement<'a>];
pub type Expressions<'a> = &'a [Expression<'a>];
pub type Name<'a> = &'a str;
/// `a.b.c`
pub type Path<'a> = &'a [Name<'a>];
/// Something that is imported, and its name behind `as`.
pub type Alias<'a, T> = (T, Option<Name<'a>>);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stmt<'a> {
    Expression(Expression<'a>),
    /// The targets of `a = b = value`, and the value.
    Assign(Expressions<'a>, Expression<'a>),
    /// `target += value`
    Update(Expression<'a>, Operator, Expression<'a>),
    /// `target: annotation = value`
    Annotate(Expression<'a>, Expression<'a>, Option<Expression<'a>>),
    Return(Option<Expression<'a>>),
    /// The exception, and its cause behind `from`.
    Raise(Option<(Expression<'a>, Option<Expression<'a>>)>),
    Assert(Expression<'a>, Option<Expression<'a>>),
    Delete(Expressions<'a>),
    Global(&'a [Name<'a>]),
    Nonlocal(&'a [Name<'a>]),
    Import(&'a [Alias<'a, Path<'a>>]),
    /// `*` is no names.
    ImportFrom(Source<'a>, &'a [Alias<'a, Name<'a>>]),
    Pass,
    Break,
    Continue,
    /// The `if` and each `elif`, and then the `else`. A block that is not written is empty.
    If(&'a [(Expression<'a>, Block<'a>)], Block<'a>),
    While(Expression<'a>, Block<'a>, Block<'a>),
    For(&'a For<'a>),
    With {
        is_async: bool,
        items: &'a [WithItem<'a>],
        body: Block<'a>,
    },
    Try(&'a Try<'a>),
    Match(Expression<'a>, &'a [Case<'a>]),
    /// The decorators, and the function.
    Function(Expressions<'a>, &'a Function<'a>),
    Class(Expressions<'a>, &'a Class<'a>),
    /// What `parse_recovering` could not read.
    Invalid,
}

/// What stands between `from` and `import`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Source<'a> {
    pub dots: usize,
    pub module: Path<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct For<'a> {
    pub is_async: bool,
    pub target: Expression<'a>,
    pub values: Expression<'a>,
    pub body: Block<'a>,
    pub otherwise: Block<'a>,
}

/// A context manager, and the target behind `as`.
pub type WithItem<'a> = (Expression<'a>, Option<Expression<'a>>);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Try<'a> {
    pub body: Block<'a>,
    pub handlers: &'a [Handler<'a>],
    pub otherwise: Block<'a>,
    pub finally: Block<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Handler<'a> {
    /// Whether it is `except*`.
    pub is_group: bool,
    pub caught: Option<Alias<'a, Expression<'a>>>,
    pub body: Block<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Case<'a> {
    pub pattern: Pattern<'a>,
    pub guard: Option<Expression<'a>>,
    pub body: Block<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Function<'a> {
    pub is_async: bool,
    pub name: Name<'a>,
    pub parameters: &'a [Parameter<'a>],
    pub returns: Option<Expression<'a>>,
    pub body: Block<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Class<'a> {
    pub name: Name<'a>,
    pub bases: &'a [Argument<'a>],
    pub body: Block<'a>,
}

/// A name and its annotation.
pub type Annotated<'a> = (Name<'a>, Option<Expression<'a>>);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Parameter<'a> {
    /// One with its default.
    Named(Annotated<'a>, Option<Expression<'a>>),
    Slash,
    Star(Option<Annotated<'a>>),
    DoubleStar(Annotated<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Argument<'a> {
    Positional(Expression<'a>),
    Keyword(Name<'a>, Expression<'a>),
    Star(Expression<'a>),
    DoubleStar(Expression<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Expr<'a> {
    Name(Name<'a>),
    None,
    Boolean(bool),
    Ellipsis,
    /// As it is written, since an integer has no bound.
    Number(&'a str),
    /// Adjacent strings, of which any may be an f-string.
    String(&'a [Piece<'a>]),
    Bytes(&'a [u8]),
    Tuple(Expressions<'a>),
    List(Expressions<'a>),
    Set(Expressions<'a>),
    Dict(&'a [Entry<'a>]),
    Generator(Expression<'a>, Clauses<'a>),
    ListComprehension(Expression<'a>, Clauses<'a>),
    SetComprehension(Expression<'a>, Clauses<'a>),
    DictComprehension(&'a Entry<'a>, Clauses<'a>),
    Attribute(Expression<'a>, Name<'a>),
    Call(Expression<'a>, &'a [Argument<'a>]),
    Subscript(Expression<'a>, Expression<'a>),
    /// `start:stop:step`
    Slice([Option<Expression<'a>>; 3]),
    Starred(Expression<'a>),
    Await(Expression<'a>),
    Unary(Operator, Expression<'a>),
    Binary(Expression<'a>, Operator, Expression<'a>),
    /// `a < b <= c`
    Compare(Expression<'a>, &'a [(Comparison, Expression<'a>)]),
    /// `a if test else b`, in that order.
    Conditional(Expression<'a>, Expression<'a>, Expression<'a>),
    Lambda(&'a [Parameter<'a>], Expression<'a>),
    /// `name := value`
    Named(Name<'a>, Expression<'a>),
    Yield(Option<Expression<'a>>),
    YieldFrom(Expression<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Piece<'a> {
    Text(&'a str),
    Field(&'a Field<'a>),
}

/// `{value=!r:format}` in an f-string.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Field<'a> {
    pub value: Expression<'a>,
    /// The text that `=` asks to have shown.
    pub label: Option<&'a str>,
    pub conversion: Option<char>,
    pub format: Option<&'a [Piece<'a>]>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Entry<'a> {
    Pair(Expression<'a>, Expression<'a>),
    DoubleStar(Expression<'a>),
}

pub type Clauses<'a> = &'a [Clause<'a>];

/// One `for` of a comprehension, with each `if` behind it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clause<'a> {
    pub is_async: bool,
    pub target: Expression<'a>,
    pub values: Expression<'a>,
    pub conditions: Expressions<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Or,
    And,
    Not,
    BitOr,
    BitXor,
    BitAnd,
    BitNot,
    ShiftLeft,
    ShiftRight,
    Plus,
    Minus,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    MatrixMultiply,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    In,
    NotIn,
    Is,
    IsNot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pat<'a> {
    Wildcard,
    Capture(Name<'a>),
    /// A literal, or a name with a dot.
    Value(Expression<'a>),
    Sequence(&'a [Pattern<'a>]),
    /// `*name`, or `*_`.
    Star(Option<Name<'a>>),
    /// The pairs, and the name behind `**`.
    Mapping(&'a [(Expression<'a>, Pattern<'a>)], Option<Name<'a>>),
    /// The class, and its patterns with their keywords.
    Class(Expression<'a>, &'a [(Option<Name<'a>>, Pattern<'a>)]),
    Or(&'a [Pattern<'a>]),
    As(Pattern<'a>, Name<'a>),
}
