//! What parsing does to the stack of values. Both engines are generated from these.

use std::rc::Rc;

use crate::model::body::Action;
use crate::model::value_type::ValueType;
use crate::util::index::{OperationId, RuleId};
use crate::util::span::{Name, Span};

/// A place on the value stack before an operation runs, counted from 0 at the top.
pub type Depth = usize;

/// Takes values from the top of the stack and leaves at most one.
#[derive(Debug)]
pub struct Operation {
    /// How the result is made.
    pub kind: OperationKind,
    /// The types that it takes, the top one last.
    pub consumed: Vec<ValueType>,
    /// The type that it leaves; nothing is left for `()`.
    pub result: ValueType,
    /// The rule that it belongs to.
    pub rule: RuleId,
    /// Where a type error in it should point.
    pub span: Span,
}

/// How an operation makes its result.
#[derive(Debug)]
pub enum OperationKind {
    /// Where the next token starts.
    Start,
    /// Where the last token ended.
    End,
    /// A copy of an offset that is not consumed.
    Copy(Depth),
    /// The value of a shared item, which is not consumed: an offset of 0 takes its place.
    Raise(Depth),
    /// Some of the consumed values: none, one, or a tuple. The others are dropped.
    Select(Vec<Depth>),
    /// `Some` of the consumed value.
    Present,
    /// `None`.
    Absent,
    /// An empty list.
    NewList,
    /// The consumed list with the consumed element added.
    Append,
    /// An action.
    Run(Call),
}

/// An action and what it is given.
#[derive(Debug)]
pub struct Call {
    /// The code.
    pub action: Rc<Action>,
    /// The first operation that runs it. Factoring may lower an alternative several times.
    pub first: OperationId,
    /// The bindings that it sees.
    pub arguments: Vec<Argument>,
    /// The bindings that it could borrow and does not name. An editor offers them.
    pub unmentioned: Vec<Argument>,
    /// Whether it only borrows them, as a semantic action does.
    pub by_reference: bool,
    /// Whether it ends a group whose value is used, and so looks as if it gave that value.
    pub seems_a_value: bool,
    /// Where the alternative's start is kept, if it is fallible or uses `span!()`.
    pub start: Option<Depth>,
    /// Where its end is kept, if the parser has gone past that.
    pub end: Option<Depth>,
    /// For each binding passed to `span!`, where its start and end are kept.
    pub spans: Vec<(String, Depth, Depth)>,
}

/// A binding that an action sees.
#[derive(Debug)]
pub struct Argument {
    /// Its name.
    pub name: Name,
    /// Its type.
    pub value_type: ValueType,
    /// Where it is; nowhere for `()`.
    pub depth: Option<Depth>,
    /// Whether it is no mistake if this action does not use it.
    pub may_go_unused: bool,
}
