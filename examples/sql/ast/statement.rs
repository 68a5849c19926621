//! Statements, and those that change rows.

use super::{Alteration, CreateIndex, CreateTable, CreateTrigger, CreateView, CreateVirtualTable};
use super::{Expr, Join, Name, OrderingTerm, QualifiedName, Resolution, ResultColumn, RowsWanted};
use super::{Select, SignedNumber, Table, With};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Statement<'a> {
    Explain {
        is_plan: bool,
        command: &'a Statement<'a>,
    },
    Select(&'a Select<'a>),
    Insert(&'a Insert<'a>),
    Update(&'a Update<'a>),
    Delete(&'a Delete<'a>),
    CreateTable(&'a CreateTable<'a>),
    CreateIndex(&'a CreateIndex<'a>),
    CreateView(&'a CreateView<'a>),
    CreateTrigger(&'a CreateTrigger<'a>),
    CreateVirtualTable(&'a CreateVirtualTable<'a>),
    AlterTable(&'a QualifiedName<'a>, &'a Alteration<'a>),
    Drop {
        kind: ObjectKind,
        if_exists: bool,
        name: &'a QualifiedName<'a>,
    },
    Begin(Option<Locking>),
    Commit,
    /// To a savepoint, if it names one.
    Rollback(Option<Name<'a>>),
    Savepoint(Name<'a>),
    Release(Name<'a>),
    Attach(&'a Attach<'a>),
    Detach(&'a Expr<'a>),
    Analyze(Option<&'a QualifiedName<'a>>),
    Reindex(Option<&'a QualifiedName<'a>>),
    Vacuum {
        schema: Option<Name<'a>>,
        into: Option<&'a Expr<'a>>,
    },
    Pragma(&'a QualifiedName<'a>, Option<PragmaValue<'a>>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ObjectKind {
    Table,
    Index,
    View,
    Trigger,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Locking {
    Deferred,
    Immediate,
    Exclusive,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Attach<'a> {
    pub file: Expr<'a>,
    pub schema: Expr<'a>,
    pub key: Option<Expr<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PragmaValue<'a> {
    Number(SignedNumber<'a>),
    Name(Name<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Insert<'a> {
    pub with: Option<&'a With<'a>>,
    pub on_conflict: Option<Resolution>,
    pub table: &'a QualifiedName<'a>,
    pub alias: Option<Name<'a>>,
    pub columns: &'a [Name<'a>],
    pub rows: InsertedRows<'a>,
    pub returning: &'a [ResultColumn<'a>],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum InsertedRows<'a> {
    /// A list of `values` is a query too.
    Query(&'a Select<'a>, &'a [Upsert<'a>]),
    Defaults,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Upsert<'a> {
    /// The columns and the condition of an index.
    pub target: Option<(&'a [OrderingTerm<'a>], Option<&'a Expr<'a>>)>,
    pub action: UpsertAction<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UpsertAction<'a> {
    Nothing,
    Update { set: &'a [Assignment<'a>], condition: Option<&'a Expr<'a>> },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Update<'a> {
    pub with: Option<&'a With<'a>>,
    pub on_conflict: Option<Resolution>,
    pub table: &'a Table<'a>,
    pub set: &'a [Assignment<'a>],
    pub from: Option<&'a Join<'a>>,
    pub condition: Option<&'a Expr<'a>>,
    pub returning: &'a [ResultColumn<'a>],
    pub wanted: RowsWanted<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Assignment<'a> {
    pub columns: &'a [Name<'a>],
    pub value: Expr<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Delete<'a> {
    pub with: Option<&'a With<'a>>,
    pub table: &'a Table<'a>,
    pub condition: Option<&'a Expr<'a>>,
    pub returning: &'a [ResultColumn<'a>],
    pub wanted: RowsWanted<'a>,
}
