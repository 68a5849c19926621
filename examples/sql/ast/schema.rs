//! Tables, indexes, views and triggers.

use super::{Direction, Expr, Name, OrderingTerm, QualifiedName, Select, Statement, TypeName};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NewName<'a> {
    pub if_not_exists: bool,
    pub name: &'a QualifiedName<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CreateTable<'a> {
    pub is_temporary: bool,
    pub name: NewName<'a>,
    pub body: TableBody<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TableBody<'a> {
    Query(&'a Select<'a>),
    Columns {
        columns: &'a [Column<'a>],
        constraints: &'a [TableConstraint<'a>],
        options: &'a [TableOption<'a>],
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TableOption<'a> {
    /// SQLite knows `without rowid`.
    Without(Name<'a>),
    /// SQLite knows `strict`.
    Plain(Name<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Column<'a> {
    pub name: Name<'a>,
    pub declared_type: Option<&'a TypeName<'a>>,
    pub constraints: &'a [ColumnConstraint<'a>],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ColumnConstraint<'a> {
    /// It names the next constraint.
    Name(Name<'a>),
    PrimaryKey {
        direction: Option<Direction>,
        on_conflict: Option<Resolution>,
        autoincrement: bool,
    },
    Null,
    NotNull(Option<Resolution>),
    Unique(Option<Resolution>),
    Check(Expr<'a>),
    Default(Expr<'a>),
    Collate(Name<'a>),
    References(&'a Parent<'a>),
    /// It belongs to the last `references`.
    Deferral(Deferral),
    /// SQLite knows `stored` and `virtual`.
    Generated {
        value: Expr<'a>,
        storage: Option<Name<'a>>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TableConstraint<'a> {
    /// It names the next constraint.
    Name(Name<'a>),
    PrimaryKey {
        columns: &'a [OrderingTerm<'a>],
        on_conflict: Option<Resolution>,
        autoincrement: bool,
    },
    Unique(&'a [OrderingTerm<'a>], Option<Resolution>),
    Check(Expr<'a>),
    ForeignKey {
        columns: &'a [Name<'a>],
        parent: &'a Parent<'a>,
        deferral: Option<Deferral>,
    },
}

/// What is done when a row breaks a constraint.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Resolution {
    Rollback,
    Abort,
    Fail,
    Ignore,
    Replace,
}

/// What a foreign key refers to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parent<'a> {
    pub table: Name<'a>,
    pub columns: &'a [Name<'a>],
    pub rules: &'a [KeyRule<'a>],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum KeyRule<'a> {
    OnInsert(KeyAction),
    OnUpdate(KeyAction),
    OnDelete(KeyAction),
    Match(Name<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum KeyAction {
    SetNull,
    SetDefault,
    Cascade,
    Restrict,
    NoAction,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Deferral {
    pub is_deferrable: bool,
    pub initially: Option<Timing>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Timing {
    Deferred,
    Immediate,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Alteration<'a> {
    Rename(Name<'a>),
    /// The old name and the new.
    RenameColumn(Name<'a>, Name<'a>),
    AddColumn(Column<'a>),
    DropColumn(Name<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CreateIndex<'a> {
    pub is_unique: bool,
    pub name: NewName<'a>,
    pub table: Name<'a>,
    pub columns: &'a [OrderingTerm<'a>],
    pub condition: Option<&'a Expr<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CreateView<'a> {
    pub is_temporary: bool,
    pub name: NewName<'a>,
    pub columns: &'a [Name<'a>],
    pub query: &'a Select<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CreateTrigger<'a> {
    pub is_temporary: bool,
    pub name: NewName<'a>,
    pub time: TriggerTime,
    pub event: TriggerEvent<'a>,
    pub table: &'a QualifiedName<'a>,
    pub condition: Option<&'a Expr<'a>>,
    pub steps: &'a [Statement<'a>],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TriggerTime {
    Before,
    After,
    InsteadOf,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TriggerEvent<'a> {
    Delete,
    Insert,
    /// Of these columns, or with none listed, of any.
    Update(&'a [Name<'a>]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CreateVirtualTable<'a> {
    pub name: NewName<'a>,
    pub module: Name<'a>,
    /// With the commas between them.
    pub arguments: &'a [ModuleToken<'a>],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ModuleToken<'a> {
    Token(&'a str),
    Bracketed(&'a [ModuleToken<'a>]),
}
