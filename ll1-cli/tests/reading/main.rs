//! Tests of loading files, and of reading grammars and their inputs.

mod antlr;
mod dialects;
mod ebnf;
mod errors;
mod inputs;
mod layouts;
mod loading;
mod robustness;
mod shared_grammars;
mod spellings;
mod yacc;

use ll1_cli::grammar::{Grammar, Layout, Name, Options, read};

/// One grammar in every layout.
const FIXTURES: [(&str, Layout); 8] = [
    (include_str!("../fixtures/arrows.txt"), Layout::Arrows),
    (include_str!("../fixtures/bnf.txt"), Layout::Arrows),
    (include_str!("../fixtures/counted.txt"), Layout::Counted),
    (include_str!("../fixtures/header.txt"), Layout::Header),
    (include_str!("../fixtures/semicolons.txt"), Layout::Semicolons),
    (include_str!("../fixtures/sets.txt"), Layout::Sets),
    (include_str!("../fixtures/unspaced.txt"), Layout::Arrows),
    (include_str!("../fixtures/yacc.txt"), Layout::Arrows),
];

const FIXTURE_PRODUCTIONS: &str = "L: '[' M ']' / M: V M / M: / V: 'x' '=' 'n' / V: L";

fn grammar(text: &str) -> Grammar {
    read(text, &Options::default()).unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

/// The productions in order, with tokens in quotes.
fn productions(grammar: &Grammar) -> String {
    let lines = grammar.productions.iter().map(|production| {
        let symbols = production.symbols.iter().map(|used| match grammar.name(used.symbol) {
            Name::Rule(name) => format!(" {name}"),
            Name::Token(name) => format!(" '{name}'"),
        });
        format!("{}:{}", grammar.rules[production.rule].name, symbols.collect::<String>())
    });
    lines.collect::<Vec<_>>().join(" / ")
}

/// The options that a command line gives, with `''` for an empty value.
fn flags(line: &str) -> Options {
    use ll1_cli::grammar::Spacing;
    let mut options = Options::default();
    let mut words = line.split_whitespace();
    while let Some(flag) = words.next() {
        let mut value = || words.next().unwrap().replace("''", "");
        match flag {
            "--symbols" if line.contains("unspaced") => options.symbols = Some(Spacing::Unspaced),
            "--symbols" => options.symbols = Some(Spacing::Spaced),
            "spaced" | "unspaced" => {}
            "--start" => options.start = Some(value()),
            "--arrow" => options.arrow = Some(value()),
            "--empty" => options.empty = Some(value()),
            "--comment" => options.comment = Some(value()),
            "--rule-end" => options.rule_end = value().chars().next(),
            "--bar-separates" => options.bar_separates = true,
            "--token" => options.tokens.push(value()),
            other => panic!("no flag {other}"),
        }
    }
    options
}
