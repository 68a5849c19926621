//! `ll1 parse`

use std::collections::VecDeque;
use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::arguments::{GrammarArguments, InputArguments};
use crate::output::{Cell, Console, Message, Result, Sheet, Status, Tone};
use crate::parsing::{self, Action, Shape};

/// Deeper lines say their depth as a number, or a deep tree would print in quadratic time.
const DEEPEST_INDENT: usize = 64;
/// How many tokens, and how many productions so far, a line of a trace shows.
const SHOWN: usize = 24;
/// How many lines of a trace are aligned and written at a time.
const PAGE: usize = 1_000;

/// Parse an input, and show its tree, derivation or trace
#[derive(Args)]
#[command(after_help = "\
Examples:
  echo 'a * (a + a)' | ll1 parse sums.txt --show derivation
  ll1 parse src/json.rs data.json --show dot | dot -Tsvg > tree.svg

Every error of the input is reported. Actions, guards, filters and `extend` do not run.")]
pub struct Parse {
    /// What to print
    #[arg(long, value_name = "WHAT", default_value = "tree")]
    show: Show,
    #[command(flatten)]
    reading: InputArguments,
    #[command(flatten)]
    grammar: GrammarArguments,
    /// A file of text, a token list or a scanner's output; - is standard input
    #[arg(default_value = "-")]
    input: PathBuf,
}

#[derive(Clone, Copy, ValueEnum)]
enum Show {
    /// The parse tree, indented
    Tree,
    /// The production numbers of the leftmost derivation
    Derivation,
    /// Each step: input left, stack, productions so far, action
    Trace,
    /// The father and sibling table: index, symbol, father, next sibling
    Siblings,
    /// The parse tree for Graphviz
    Dot,
}

impl Parse {
    pub fn run(self, console: &mut Console) -> Result {
        let request = self.reading.request(&self.input, &self.grammar)?;
        let subject = self.grammar.load()?;
        let parse = parsing::Parse::new(&subject, &request)?;
        if subject.is_approximate {
            let title = "not all of the grammar was carried over, so it may accept other input";
            console.say(&[Message::warning(title).help("`ll1 check` lists what is missing")]);
        }
        if !parse.is_accepted() {
            console.status = Status::Rejected;
        }
        let written = match self.show {
            Show::Tree => write_tree(&parse, &mut console.out),
            Show::Derivation => write_derivation(&parse, &mut console.out),
            Show::Trace => write_trace(&parse, console),
            Show::Siblings => parse.write_siblings(&mut console.out),
            Show::Dot => write_dot(&parse, &mut console.out),
        };
        // Errors come last, where a long tree cannot push them off the screen.
        console.say(&parse.messages);
        Ok(written?)
    }
}

fn write_tree(parse: &parsing::Parse, out: &mut impl Write) -> io::Result<()> {
    // What each ancestor below the root puts at the start of a line.
    let mut rails: Vec<&str> = Vec::new();
    parse.walk(&mut |branch| {
        let Some(level) = branch.depth.checked_sub(1) else {
            return writeln!(out, "{}", branch.label());
        };
        rails.truncate(level);
        let (fork, rail) = if branch.is_last { ("└─ ", "   ") } else { ("├─ ", "│  ") };
        write!(out, "{}{fork}", rails[..level.min(DEEPEST_INDENT)].concat())?;
        if level > DEEPEST_INDENT {
            write!(out, "[{}] ", branch.depth)?;
        }
        rails.push(rail);
        writeln!(out, "{}", branch.label())
    })
}

fn write_derivation(parse: &parsing::Parse, out: &mut impl Write) -> io::Result<()> {
    let Some(numbers) = parse.derivation() else { return Ok(()) };
    for (position, number) in numbers.iter().enumerate() {
        write!(out, "{}{number}", if position == 0 { "" } else { " " })?;
    }
    writeln!(out)
}

fn write_trace(parse: &parsing::Parse, console: &mut Console) -> io::Result<()> {
    let mut sheet = Sheet::new(["Input", "Stack", "Productions", "Action"]);
    let (mut words, mut ahead) = (parse.words().peekable(), VecDeque::<(usize, String)>::new());
    let mut applied = VecDeque::<String>::new();
    parse.trace(|line| {
        ahead.retain(|(offset, _)| *offset >= line.offset);
        ahead.extend(words.by_ref().take(SHOWN - ahead.len()));
        let end = if words.peek().is_some() { "…" } else { "$" };
        let input: Vec<&str> = ahead.iter().map(|(_, word)| &**word).chain([end]).collect();
        let tone = if line.action == Action::Error { Tone::Fault } else { Tone::Plain };
        let state = [input.join(" "), line.stack.join(" "), applied.make_contiguous().join(" ")];
        sheet.row(state.map(Cell::from).into_iter().chain([tone.cell(line.description)]));

        applied.extend(line.number.map(|number| number.to_string()));
        if applied.len() > SHOWN {
            applied.pop_front();
            "…".clone_into(&mut applied[0]);
        }
        if sheet.pending_rows() == PAGE {
            console.sheet(&mut sheet)?;
        }
        Ok(true)
    })?;
    console.sheet(&mut sheet)
}

fn write_dot(parse: &parsing::Parse, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "digraph tree {{\n  ordering=out;\n  edge [arrowhead=none];")?;
    let (mut ancestors, mut count) = (Vec::new(), 0);
    parse.walk(&mut |branch| {
        count += 1;
        // Graphviz reads escapes and HTML entities even inside quotes.
        let label = branch.label().replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        let style = match branch.shape {
            Shape::Rule => "",
            Shape::Token => ", shape=box",
            Shape::Empty => ", shape=plaintext",
            Shape::Error => ", shape=box, color=red",
        };
        writeln!(out, "  n{count} [label=\"{label}\"{style}];")?;
        ancestors.truncate(branch.depth);
        if let Some(parent) = ancestors.last() {
            writeln!(out, "  n{parent} -> n{count};")?;
        }
        ancestors.push(count);
        Ok(())
    })?;
    writeln!(out, "}}")
}
