//! A parser for all of Lua 5.4's syntax. It builds a typed tree in an arena, and prints the program
//! from that tree in a regular layout, with brackets that show how its operators group.
//!
//! `cargo run --release --example lua -- examples/data/sample.lua`
//!
//! `luac` makes some checks beyond syntax, which this example leaves out:
//!
//! - `break` stands inside a loop, and `...` inside a function that takes `...`;
//! - a `goto` has a visible label and does not jump into the scope of a local;
//! - no label is defined where another of its name is visible;
//! - nothing is assigned to a `<const>` or `<close>` local, and a list has at most one `<close>`;
//! - the limits of its implementation, such as 200 locals, 255 upvalues and 200 levels of nesting.

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod lexical;
mod print;

fn main() -> std::process::ExitCode {
    common::run(|path, bytes| {
        let (code, arena) = (lexical::without_preamble(&bytes), bumpalo::Bump::new());
        match grammar::lua::chunk().parse_with(code, &mut &arena) {
            Ok(block) => Ok(print::program(block)),
            Err(error) => Err(error.render(code, path.display())),
        }
    })
}
