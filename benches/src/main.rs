//! The benchmark command.

use std::process::ExitCode;

use ll1_benches::comparisons;
use ll1_benches::harness::{self, Options};

fn main() -> ExitCode {
    let outcome = Options::parse(std::env::args().skip(1))
        .and_then(|options| harness::run(comparisons::all(), &options));
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}
