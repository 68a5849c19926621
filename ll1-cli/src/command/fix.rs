//! `ll1 fix`

use std::io::{self, Write};

use clap::Args;
use ll1_core::diagnostic::wrap;
use ll1_core::explain::Step;
use similar::TextDiff;

use super::arguments::GrammarArguments;
use crate::fix::{Fixer, save};
use crate::load::{GRAMMAR_LIMIT, Source, decode_with_encoding};
use crate::output::{Console, Message, Result, Status, counted};
use crate::subject::Subject;

const LINE_WIDTH: usize = 100;

/// Cure conflicts in the file, with the marks and rewrites that keep its language
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 fix src/grammar.rs
  ll1 fix src/grammar.rs --ambiguous --diff")]
pub struct Fix {
    /// Also make the changes that pick one meaning, and list what each gives up
    #[arg(long)]
    ambiguous: bool,
    /// Print the changes as a unified diff, and leave the file as it is
    #[arg(long)]
    diff: bool,
    #[command(flatten)]
    grammar: GrammarArguments,
}

impl Fix {
    pub fn run(self, console: &mut Console) -> Result {
        let request = self.grammar.request();
        let source = &request.source;
        let unloadable = |error| Message::unloadable(source, &error);
        let bytes = source.bytes(GRAMMAR_LIMIT).map_err(unloadable)?;
        let (original, encoding) = decode_with_encoding(bytes.clone()).map_err(unloadable)?;
        let mut fixer = Fixer::new(&request, original.clone(), self.ambiguous);
        fixer.run()?;
        let subjects = Subject::each(&fixer.document(), &request)?;
        let is_cured = subjects.iter().all(|subject| subject.error_count() == 0);
        console.status = if is_cured { Status::Success } else { Status::Rejected };

        let cured = encoding.encode(&fixer.text);
        match source {
            _ if self.diff => {
                let (diff, name) =
                    (TextDiff::from_lines(&original, &fixer.text), source.to_string());
                write!(console.out, "{}", diff.unified_diff().header(&name, &name))?;
            }
            Source::StandardInput => console.out.write_all(&cured)?,
            Source::File(_) if fixer.steps.is_empty() => {}
            Source::File(path) => save(path, &bytes, &cured).map_err(|error| {
                Message::error(format!("cannot replace {source}: {error}"))
                    .help("the file is as it was; --diff prints the changes")
            })?,
        }
        let report = report(&fixer.steps, is_cured);
        if self.diff || *source == Source::StandardInput {
            console.out.flush()?;
            io::stderr().write_all(report.as_bytes())?;
        } else {
            console.out.write_all(report.as_bytes())?;
        }
        console.say(&fixer.warnings);
        subjects.iter().for_each(|subject| console.say(&subject.messages));
        Ok(())
    }
}

fn report(steps: &[Step], is_cured: bool) -> String {
    let mut lines = Vec::new();
    for Step { summary, losses } in steps {
        lines.push(format!("- {summary}"));
        lines.extend(losses.iter().map(|loss| format!("  {loss}")));
    }
    let changes = counted(steps.len(), "change");
    lines.push(match (steps.iter().filter(|step| !step.losses.is_empty()).count(), is_cured) {
        (_, true) if steps.is_empty() => "Nothing to change: the grammar has no conflict.".into(),
        (_, false) if steps.is_empty() => "Nothing was changed.".into(),
        (0, _) => format!("{changes}; no input is given up."),
        (picks, _) => format!("{changes}; check the {picks} that picked a meaning."),
    });
    wrap(&lines.join("\n"), LINE_WIDTH) + "\n"
}
