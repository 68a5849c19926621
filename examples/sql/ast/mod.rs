//! The syntax tree of SQL. It borrows from the input and an arena, so nothing in it needs a `Drop`.
//! Names and literals are as they are written, and a list that is left out is empty.

mod expr;
mod query;
mod schema;
mod statement;

pub use self::expr::*;
pub use self::query::*;
pub use self::schema::*;
pub use self::statement::*;
