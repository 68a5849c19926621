//! Programs, as the parser gives them to the interpreter.

use std::ops::Range;

pub type Block<'input> = Vec<Statement<'input>>;

#[derive(Debug)]
pub enum Statement<'input> {
    Assign(&'input str, Expression<'input>),
    Print(Expression<'input>),
    /// The `if` and each `elif`, and then the `else`, which may be empty.
    If(Vec<(Expression<'input>, Block<'input>)>, Block<'input>),
    While(Expression<'input>, Block<'input>),
}

/// Steps in postfix order, so that a sum of any length is computed and dropped without recursion.
pub type Expression<'input> = Vec<Step<'input>>;

/// A step that can fail has a span to blame.
#[derive(Debug)]
pub enum Step<'input> {
    Number(i64),
    Text(&'input str),
    Variable(&'input str, Range<usize>),
    Operator(&'input str, Range<usize>),
    /// Makes one text of so many values.
    Join(usize),
}
