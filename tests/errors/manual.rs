//! `docs/errors.md`, whose sections show the cases in `codes/`.

use std::path::Path;
use std::{env, fs};

use crate::Case;

const PATH: &str = "docs/errors.md";
const HEADING: &str = "\n### ";
const FENCE: &str = "```";

/// Positions in a section that is split at its fences.
const GRAMMAR: usize = 1;
const MESSAGE: usize = 3;
const CURE: usize = 5;

pub struct Manual(String);

impl Manual {
    pub fn read() -> Self {
        Self(fs::read_to_string(PATH).unwrap())
    }

    /// Each section, split at its fences, with its case.
    fn sections(&self) -> impl Iterator<Item = (Vec<&str>, Case)> {
        self.0.split(HEADING).skip(1).map(|section| {
            let code = section.lines().next().unwrap();
            (
                section.split(FENCE).collect(),
                Case::read(&Path::new("tests/errors/codes").join(code)),
            )
        })
    }

    pub fn check_against_cases(&self) {
        let mut expected = self.0.split(HEADING).next().unwrap().to_owned();
        for (mut parts, case) in self.sections() {
            let (grammar, message) = (grammar_block(&case.source), message_block(&case.output));
            (parts[GRAMMAR], parts[MESSAGE]) = (&grammar, &message);
            expected.extend([HEADING, &parts.join(FENCE)]);
        }
        if env::var_os("TRYBUILD").is_some_and(|mode| mode == "overwrite") {
            fs::write(PATH, expected).unwrap();
        } else {
            assert!(self.0 == expected, "{PATH} is out of date: run this with TRYBUILD=overwrite");
        }
    }

    /// A program for the cure of each section.
    pub fn cures(&self) -> Vec<String> {
        let program = |(parts, _): (Vec<&str>, Case)| {
            let body = parts[CURE].strip_prefix("rust").unwrap();
            format!("ll1::ll1_grammar! {{ mod grammar {{{body}}} }} fn main() {{}}")
        };
        self.sections().map(program).collect()
    }
}

/// The inside of the module, which is all that is indented twice.
fn grammar_block(source: &str) -> String {
    let lines = source.lines().filter_map(|line| line.strip_prefix("        "));
    format!("rust\n{}\n", Vec::from_iter(lines).join("\n"))
}

/// The compiler's output, without what only speaks of the test's file or of macros in general.
fn message_block(output: &str) -> String {
    let is_noise = |line: &str| {
        line.trim() == "|" || line.contains("--> tests/") || line.contains("this error originates")
    };
    let lines = output.lines().take_while(|line| !line.starts_with("note: the lint level"));
    let lines = Vec::from_iter(lines.filter(|line| !is_noise(line)));
    format!("text\n{}\n", lines.join("\n"))
}
