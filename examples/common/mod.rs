//! What the examples that take a file have in common.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

/// Prints what `process` makes of the file that the one argument names, or else its error.
pub fn run(process: impl FnOnce(&Path, Vec<u8>) -> Result<String, String>) -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let [file] = arguments.as_slice() else {
        eprintln!("usage: {} FILE", env!("CARGO_CRATE_NAME"));
        return ExitCode::from(2);
    };
    let path = Path::new(file);
    let bytes =
        fs::read(path).map_err(|error| format!("error: cannot read {}: {error}", path.display()));
    match bytes.and_then(|bytes| process(path, bytes)) {
        Ok(output) => match writeln!(io::stdout(), "{output}") {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                fail(&format!("error: {error}"))
            }
            _ => ExitCode::SUCCESS,
        },
        Err(message) => fail(&message),
    }
}

fn fail(message: &str) -> ExitCode {
    // With standard error closed, the status is all that can be said.
    let _ = writeln!(io::stderr(), "{message}");
    ExitCode::FAILURE
}
