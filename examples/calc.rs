//! A calculator with variables, functions and precedence.
//!
//! `cargo run --example calc -- "r = 3" "pi * r ^ 2"` evaluates each argument. With none it reads
//! standard input line by line, and on a terminal it is a REPL with tab completion.

#[path = "calc/language.rs"]
mod language;
#[path = "calc/repl.rs"]
mod repl;

use std::env;
use std::io::{self, BufRead, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;

use self::language::Calculator;

fn main() -> ExitCode {
    let arguments = env::args_os().skip(1);
    let outcome = if arguments.len() > 0 {
        evaluate_each("argument", arguments.map(|argument| Ok(argument.into_encoded_bytes())))
    } else if io::stdin().is_terminal() {
        repl::run().map(|()| ExitCode::SUCCESS).map_err(io::Error::other)
    } else {
        evaluate_each("line", io::stdin().lock().split(b'\n'))
    };
    match outcome {
        Ok(status) => status,
        Err(error) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// Prints the value or the error of each of `lines`. `noun` is what errors call one.
fn evaluate_each(
    noun: &str,
    lines: impl Iterator<Item = io::Result<Vec<u8>>>,
) -> io::Result<ExitCode> {
    let (mut calculator, mut status) = (Calculator::default(), ExitCode::SUCCESS);
    for (number, line) in (1_u64..).zip(lines) {
        let line = line?;
        // What is not UTF-8 becomes a character that the lexer refuses, so it gets a caret too.
        let line = String::from_utf8_lossy(&line);
        match calculator.evaluate(&line) {
            Ok(Some(value)) => writeln!(io::stdout(), "{value}")?,
            Ok(None) => {}
            Err(error) => {
                eprintln!("{}", error.render(&line, format_args!("<{noun} {number}>")));
                status = ExitCode::FAILURE;
            }
        }
    }
    Ok(status)
}
