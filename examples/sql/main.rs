//! A parser for all the syntax of SQLite 3.40. It builds a typed tree in an arena, and prints the
//! tree of each statement on a line.
//!
//! `cargo run --release --example sql -- examples/data/sample.sql`
//!
//! It refuses what SQLite calls a syntax error, and like SQLite's parser it leaves some things that
//! the diagrams rule out to a later stage:
//!
//! - `order by` or `limit` before a `union`, and `on` or `using` with no join before it;
//! - unknown words in a join's operator, in a table's options, or behind a generated column;
//! - any expression as a column of a key, and a qualified table in a trigger's statement.
//!
//! It differs from SQLite 3.40 in these:
//!
//! - a function may be named like a word of a join, such as `left`, and `indexed` is no `default`;
//! - a parameter does not begin with `#`;
//! - there is no limit on the length of a list or of a chain of operators, and brackets may nest
//!   several hundred deep.

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod grammar;

use std::fmt::{self, Write};

use self::grammar::sql;

/// How much of a tree is printed. That also bounds how deep the printing recurses.
const LINE_BYTES: usize = 1_000;

fn main() -> std::process::ExitCode {
    common::run(|path, bytes| {
        let (text, arena) = (String::from_utf8_lossy(&bytes), bumpalo::Bump::new());
        let (statements, errors) = sql::script().parse_recovering_with(&text, &mut &arena);
        match statements.filter(|_| errors.is_empty()) {
            Some(statements) => Ok(statements.iter().map(line).collect::<Vec<_>>().join("\n")),
            None => {
                let messages = errors.iter().map(|error| error.render(&text, path.display()));
                Err(messages.collect::<Vec<_>>().join("\n\n"))
            }
        }
    })
}

fn line(statement: &ast::Statement<'_>) -> String {
    let mut line = Line(String::new());
    if write!(line, "{statement:?}").is_err() {
        line.0.push('…');
    }
    line.0
}

/// Text that refuses more once it is full.
struct Line(String);

impl Write for Line {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.push_str(text);
        if self.0.len() > LINE_BYTES { Err(fmt::Error) } else { Ok(()) }
    }
}
