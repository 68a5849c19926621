//! A parser for all of GraphQL, whose syntax tree is generated from its rules. It prints that tree
//! as JSON.
//!
//! `cargo run --release --example graphql -- examples/data/sample.graphql`

#[path = "../common/mod.rs"]
mod common;
mod grammar;
#[path = "../common/text.rs"]
mod text;

fn main() -> std::process::ExitCode {
    common::run(|path, bytes| {
        let text = text::decode(path, bytes)?;
        match grammar::graphql::document().parse(&text) {
            Ok(document) => {
                serde_json::to_string_pretty(&document).map_err(|error| format!("error: {error}"))
            }
            Err(error) => Err(error.render(&text, path.display())),
        }
    })
}
