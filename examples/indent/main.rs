//! An interpreter for a small language with indented blocks and interpolated strings.
//!
//! The filter in `layout` makes `Indent` and `Dedent`, and a lexer mode reads the strings.
//!
//! `cargo run --release --example indent -- examples/data/sample.indent`

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod interpreter;
mod layout;
#[path = "../common/text.rs"]
mod text;

fn main() -> std::process::ExitCode {
    common::run(|path, bytes| {
        let text = text::decode(path, bytes)?;
        grammar::parse(&text)
            .and_then(|program| interpreter::run(&program))
            .map_err(|error| error.render(&text, path.display()))
    })
}
