//! Reads the command line.

pub const USAGE: &str = "\
Usage: ll1-benches [OPTION]... [FILTER]...

A filter is part of the name of a comparison, a workload or a contestant, tried in that order.
Filters of one kind add up, and different kinds narrow each other.

  --rounds N      report the median of N rounds (default: 21)
  --subject TEXT  give ratios for the contestants whose name holds TEXT (default: ll1)
  --profile N     run the one selected contestant on the one selected workload N times
  --list          show what the filters select
  --help          show this text";

/// What to do with the selection.
pub(super) enum Mode {
    Compare,
    Profile { repetitions: u32 },
    List,
    Help,
}

/// The command line, understood.
pub struct Options {
    pub(super) mode: Mode,
    pub(super) filters: Vec<String>,
    pub(super) rounds: u32,
    pub(super) subject: String,
}

impl Options {
    /// Reads the arguments that follow the program's name.
    pub fn parse(mut arguments: impl Iterator<Item = String>) -> Result<Self, String> {
        let mut options =
            Self { mode: Mode::Compare, filters: Vec::new(), rounds: 21, subject: "ll1".into() };
        while let Some(argument) = arguments.next() {
            let mut value = || arguments.next().ok_or_else(|| format!("{argument} needs a value"));
            match argument.as_str() {
                "--rounds" => options.rounds = count(&value()?)?,
                "--subject" => options.subject = value()?,
                "--profile" => options.mode = Mode::Profile { repetitions: count(&value()?)? },
                "--list" => options.mode = Mode::List,
                "--help" | "-h" => options.mode = Mode::Help,
                unknown if unknown.starts_with('-') => {
                    return Err(format!("unknown option {unknown}\n\n{USAGE}"));
                }
                _ => options.filters.push(argument),
            }
        }
        Ok(options)
    }
}

fn count(text: &str) -> Result<u32, String> {
    match text.parse() {
        Ok(0) | Err(_) => Err(format!("`{text}` is not a positive whole number")),
        Ok(count) => Ok(count),
    }
}
