//! The command line, and one file for each subcommand.

mod arguments;
mod check;
mod convert;
mod fix;
mod generate;
mod json;
mod parse;
mod report;
mod sets;
mod table;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::output::{Console, Failure, Message, Status, counted};
use crate::subject::Subject;

/// Looks inside LL(1) grammars, and parses with them without compiling anything.
///
/// FILE is a Rust file that holds `ll1_grammar!`, or a plain grammar such as `S -> ( S ) S | ε`.
#[derive(Parser)]
#[command(
    name = "ll1",
    version,
    propagate_version = true,
    max_term_width = 100,
    after_help = "\
Examples:
  ll1 check src/grammar.rs
  ll1 fix src/grammar.rs
  ll1 sets sums.txt --rounds
  echo 'a * (a + a)' | ll1 parse sums.txt --show trace
  ll1 report sums.txt input.txt -o report.html

Exit status:
  0  success
  1  a conflict or another fault in the grammar, or rejected input
  2  a wrong call, or a file that cannot be read"
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Check),
    Fix(fix::Fix),
    Sets(sets::Sets),
    Table(table::Table),
    Parse(parse::Parse),
    Convert(convert::Convert),
    Generate(generate::Generate),
    Report(report::Report),
}

/// Runs the command on the arguments of this process.
pub fn run() -> ExitCode {
    let (Arguments { command }, console) = (Arguments::parse(), &mut Console::new());
    let outcome = match command {
        Command::Check(command) => command.run(console),
        Command::Fix(command) => command.run(console),
        Command::Sets(command) => command.run(console),
        Command::Table(command) => command.run(console),
        Command::Parse(command) => command.run(console),
        Command::Convert(command) => command.run(console),
        Command::Generate(command) => command.run(console),
        Command::Report(command) => command.run(console),
    };
    let (status, messages) = match outcome.and_then(|()| Ok(console.out.flush()?)) {
        Ok(()) => (console.status, Vec::new()),
        Err(Failure::Said(status, messages)) => (status, messages),
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            (console.status, Vec::new())
        }
        Err(Failure::Output(error)) => {
            (Status::Unusable, vec![Message::error(format!("cannot write the output: {error}"))])
        }
    };
    console.say(&messages);
    ExitCode::from(status as u8)
}

/// For a subcommand that works on a faulty grammar too: a pointer to the one that explains it.
fn faults_in_brief(subject: &Subject) -> Vec<Message> {
    let (errors, cells) = (subject.error_count(), subject.analysis.table.contested.len());
    let title = match (errors, cells) {
        (0, _) => return Vec::new(),
        (_, 0) => format!("the grammar has {}", counted(errors, "error")),
        _ => format!("the grammar is not LL(1): it has a conflict in {}", counted(cells, "cell")),
    };
    vec![Message::warning(title).help("`ll1 check` explains why")]
}

fn status_of(subject: &Subject) -> Status {
    if subject.error_count() == 0 { Status::Success } else { Status::Rejected }
}
