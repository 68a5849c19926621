//! `ll1 report`

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;

use super::arguments::{GrammarArguments, InputArguments};
use crate::output::{Console, Message, Result, Status};
use crate::parsing::Parse;
use crate::report;

/// Write one web page with diagrams, sets, the table, conflicts, and a parse to step through
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 report src/grammar.rs -o report.html
  echo 'a * (a + a)' | ll1 report sums.txt - -o report.html")]
pub struct Report {
    /// Where to write the page; - is standard output
    #[arg(short, long, value_name = "PAGE")]
    output: PathBuf,
    #[command(flatten)]
    reading: InputArguments,
    #[command(flatten)]
    grammar: GrammarArguments,
    /// A file of text, a token list or a scanner's output; - is standard input
    input: Option<PathBuf>,
}

impl Report {
    pub fn run(self, console: &mut Console) -> Result {
        let output = self.output.display();
        if self.input.iter().chain([&self.grammar.file]).any(|read| is_same(read, &self.output)) {
            let error =
                Message::error(format!("the page would overwrite {output}, which it is about"));
            return Err(error.help("give -o another name, such as report.html").into());
        }
        let request = self.input.as_ref().map(|input| self.reading.request(input, &self.grammar));
        let (request, subject) = (request.transpose()?, self.grammar.load()?);
        let parse = match &request {
            Some(request) if subject.error_count() == 0 => Some(Parse::new(&subject, request)?),
            _ => None,
        };
        if subject.error_count() > 0 || parse.as_ref().is_some_and(|parse| !parse.is_accepted()) {
            console.status = Status::Rejected;
        }
        console.say(&super::faults_in_brief(&subject));
        match &parse {
            Some(parse) => console.say(&parse.messages),
            None if request.is_some() => {
                console.say(&[Message::warning("so it has no parser, and the input is left out")]);
            }
            None => {}
        }

        let page = report::page(&subject, parse.as_ref())?;
        if self.output == Path::new("-") {
            return Ok(console.out.write_all(page.as_bytes())?);
        }
        let unwritable = |error| Message::error(format!("{output}: cannot write it: {error}"));
        Ok(fs::write(&self.output, page).map_err(unwritable)?)
    }
}

fn is_same(one: &Path, other: &Path) -> bool {
    matches!((one.canonicalize(), other.canonicalize()), (Ok(one), Ok(other)) if one == other)
}
