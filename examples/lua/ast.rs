//! The syntax tree of Lua. It borrows from the input and an arena, so nothing in it needs a `Drop`.

/// ASCII letters, digits and `_`.
pub type Name<'a> = &'a [u8];

/// A `return` can only be the last statement.
pub type Block<'a> = &'a [Statement<'a>];

#[derive(Clone, Copy, Debug)]
pub enum Statement<'a> {
    /// A lone `;`.
    Empty,
    /// Each target is a `Name`, a `Member` or an `Index`.
    Assign(&'a [Expression<'a>], &'a [Expression<'a>]),
    Call(&'a Call<'a>),
    Label(Name<'a>),
    Goto(Name<'a>),
    Break,
    Return(&'a [Expression<'a>]),
    Do(Block<'a>),
    While(Expression<'a>, Block<'a>),
    Repeat(Block<'a>, Expression<'a>),
    /// The `if` and each `elseif`, and then the `else`.
    If(&'a [(Expression<'a>, Block<'a>)], Option<Block<'a>>),
    NumericFor(Name<'a>, &'a Bounds<'a>, Block<'a>),
    GenericFor(&'a [Name<'a>], &'a [Expression<'a>], Block<'a>),
    /// `function a.b:c() end` has the path `a`, `b` and the method `c`.
    Function(&'a [Name<'a>], Option<Name<'a>>, &'a Function<'a>),
    LocalFunction(Name<'a>, &'a Function<'a>),
    Local(&'a [(Name<'a>, Option<Attribute>)], &'a [Expression<'a>]),
}

#[derive(Clone, Copy, Debug)]
pub enum Expression<'a> {
    Nil,
    Boolean(bool),
    /// As it is written.
    Number(&'a [u8]),
    /// With its escapes decoded. It need not be UTF-8.
    String(&'a [u8]),
    /// `...`
    Varargs,
    Function(&'a Function<'a>),
    Table(&'a [Field<'a>]),
    Name(Name<'a>),
    Member(&'a Expression<'a>, Name<'a>),
    Index(&'a Expression<'a>, &'a Expression<'a>),
    Call(&'a Call<'a>),
    /// Brackets have a meaning in Lua: they cut several values down to one.
    Bracketed(&'a Expression<'a>),
    Unary(Operator, &'a Expression<'a>),
    Binary(&'a Expression<'a>, Operator, &'a Expression<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct Bounds<'a> {
    pub start: Expression<'a>,
    pub limit: Expression<'a>,
    pub step: Option<Expression<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Call<'a> {
    pub callee: Expression<'a>,
    pub method: Option<Name<'a>>,
    pub arguments: &'a [Expression<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct Function<'a> {
    pub parameters: &'a [Name<'a>],
    pub is_variadic: bool,
    pub body: Block<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum Field<'a> {
    Positional(Expression<'a>),
    Named(Name<'a>, Expression<'a>),
    Keyed(Expression<'a>, Expression<'a>),
}

#[derive(Clone, Copy, Debug)]
pub enum Attribute {
    Const,
    Close,
}

#[derive(Clone, Copy, Debug)]
pub enum Operator {
    Or,
    And,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Join,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
    Not,
    Length,
    Negate,
    BitNot,
}
