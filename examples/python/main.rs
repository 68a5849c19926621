//! A parser for all the syntax of Python 3.11. It builds a typed tree in an arena, and prints an
//! outline of the file's classes and functions from that tree.
//!
//! `cargo run --release --example python -- examples/data/sample.py`
//!
//! It gives the verdict of `ast.parse`, and so leaves to a compiler such faults as a `return`
//! outside a function. The forms of targets, the order of arguments and parameters, and the insides
//! of strings are checked by actions, which `validate`, `tree` and `recover` do not run.
//!
//! It differs from `ast.parse` in these:
//!
//! - any name passes in `\N{...}`, and is not replaced by its character;
//! - names are not normalised, and may use the letters of a later Unicode;
//! - any keyword may touch the number before it, as in `1as`;
//! - in patterns, `_` cannot begin a mapping's key, and can be any keyword of a class;
//! - it knows the encodings of the web, which are not quite those of Python;
//! - the limits of the implementation, such as 200 open brackets and 100 levels of indentation.

mod arena;
mod ast;
mod checks;
#[path = "../common/mod.rs"]
mod common;
mod encoding;
mod grammar;
mod guards;
mod layout;
mod outline;
mod strings;

use self::arena::Arena;
use self::grammar::python;

fn main() -> std::process::ExitCode {
    common::run(|path, bytes| {
        let text = encoding::decode(&bytes)
            .map_err(|fault| format!("error: {} {fault}", path.display()))?;
        let bump = bumpalo::Bump::new();
        match python::file().parse_recovering_with(&text, &mut Arena::new(&bump)) {
            (Some(module), errors) if errors.is_empty() => Ok(outline::outline(module, &text)),
            (_, errors) => {
                let messages = errors.iter().map(|error| error.render(&text, path.display()));
                Err(messages.collect::<Vec<_>>().join("\n\n"))
            }
        }
    })
}
