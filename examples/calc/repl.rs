//! The calculator on a terminal: Tab completes, and an unfinished line goes on in the next.

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::DefaultHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Context, Editor, Helper, Result};

use crate::language::{Calculator, needs_another_line};

/// Reads, evaluates and prints until Ctrl-D.
pub fn run() -> Result<()> {
    let config = Config::builder().auto_add_history(true).completion_type(CompletionType::List);
    let mut editor = Editor::<Calculator, DefaultHistory>::with_config(config.build())?;
    editor.set_helper(Some(Calculator::default()));
    loop {
        let line = match editor.readline("> ") {
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            line => line?,
        };
        let calculator = editor.helper_mut().expect("the helper was set above");
        match calculator.evaluate(&line) {
            Ok(Some(value)) => println!("{value}"),
            Ok(None) => {}
            Err(error) => eprintln!("{}", error.render(line.trim_end(), "<input>")),
        }
    }
}

impl Completer for Calculator {
    type Candidate = String;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> Result<(usize, Vec<String>)> {
        Ok(self.suggestions(&line[..cursor]))
    }
}

impl Validator for Calculator {
    fn validate(&self, context: &mut ValidationContext<'_>) -> Result<ValidationResult> {
        // An empty line gives up, and shows what was expected.
        Ok(match needs_another_line(context.input()) && !context.input().ends_with('\n') {
            true => ValidationResult::Incomplete,
            false => ValidationResult::Valid(None),
        })
    }
}

impl Hinter for Calculator {
    type Hint = String;
}

impl Highlighter for Calculator {}

impl Helper for Calculator {}
