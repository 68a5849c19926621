//! A parser for RESP2, the protocol of Redis, that prints each message of a capture on a line.
//!
//! `#[extend]` reads the strings that begin with their length. An array begins with a count, which
//! no grammar can follow, so `framing` wraps the lexer and marks where each array ends.
//!
//! `cargo run --release --example resp -- examples/data/sample.resp`

#[path = "../common/mod.rs"]
mod common;
mod framing;
mod grammar;
mod value;

fn main() -> std::process::ExitCode {
    common::run(|path, bytes| match grammar::resp::messages().parse_tokens(framing::lex(&bytes)) {
        Ok(all) => Ok(all.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")),
        Err(error) => Err(error.render(&bytes, path.display())),
    })
}
