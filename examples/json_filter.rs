//! Prints each value at a path of the JSON on standard input, as it arrives. Memory depends on the
//! input's depth and its longest token, and not on its size.
//!
//! `echo '{"users": [{"id": 1}, {"id": 2}]}' | cargo run --example json_filter -- '.users[].id'`

#[path = "json_filter/filter.rs"]
mod filter;
#[path = "json/grammar.rs"]
mod grammar;
#[path = "json_filter/path.rs"]
mod path;
#[path = "json/value.rs"]
mod value;

use std::io::{self, ErrorKind};
use std::process::ExitCode;

const USAGE: &str = "usage: json_filter PATH < FILE
PATH begins with a dot: . or .name or .\"any name\"[3] or .[].name, where [] is every item";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [argument] = arguments.as_slice() else {
        eprintln!("{USAGE}");
        return ExitCode::from(2);
    };
    let text = argument.to_string_lossy();
    let steps = match path::syntax::path().parse(&text) {
        Ok(steps) => steps,
        Err(error) => {
            eprintln!("{}\n{USAGE}", error.render(&text, "PATH"));
            return ExitCode::from(2);
        }
    };
    match filter::run(&steps, io::stdin().lock(), io::stdout().lock()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
