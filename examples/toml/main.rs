//! A complete parser for TOML 1.1 that prints its input as JSON. Lexer modes tell keys from values.
//!
//! `cargo run --release --example toml -- examples/data/sample.toml`

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod json;
mod scalar;
#[path = "../common/text.rs"]
mod text;
mod value;

fn main() -> std::process::ExitCode {
    common::run(|path, bytes| {
        let text = text::decode(path, bytes)?;
        match grammar::parse(&text) {
            Ok(table) => Ok(format!("{:#}", json::object(&table))),
            Err(error) => Err(error.render(&text, path.display())),
        }
    })
}
