//! A complete JSON parser (RFC 8259) that prints its input in compact form.
//!
//! `cargo run --release --example json -- examples/data/sample.json`

#[path = "../common/mod.rs"]
mod common;
mod grammar;
#[path = "../common/text.rs"]
mod text;
mod value;

fn main() -> std::process::ExitCode {
    common::run(|path, bytes| {
        let text = text::decode(path, bytes)?;
        match grammar::json::value().parse(&text) {
            Ok(value) => Ok(value.to_string()),
            Err(error) => Err(error.render(&text, path.display())),
        }
    })
}
