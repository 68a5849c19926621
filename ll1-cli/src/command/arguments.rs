//! The arguments that subcommands share: which grammar, and how to read an input.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::grammar::{Layout, Options, Spacing};
use crate::import::Dialect;
use crate::input::Format;
use crate::load::Source;
use crate::output::{Message, Result};
use crate::parsing;
use crate::subject::{Request, Subject};

const PLAIN: &str = "For a plain file that can be read in two ways";

#[derive(Args)]
pub struct GrammarArguments {
    /// A Rust file with `ll1_grammar!`, a grammar in another notation, or - for standard input
    pub file: PathBuf,
    /// Which of a Rust file's grammars: its module's name, or its line
    #[arg(long, value_name = "NAME")]
    grammar: Option<String>,
    /// The rule to start from, `pub` or not
    #[arg(long, value_name = "RULE", allow_hyphen_values = true)]
    start: Option<String>,
    /// The file's layout, in place of recognising it
    #[arg(long)]
    layout: Option<LayoutName>,
    /// Whether symbols have spaces between them
    #[arg(long, value_name = "SPACING", help_heading = PLAIN)]
    symbols: Option<SpacingName>,
    /// The only arrow, such as '#' or '='
    #[arg(long, allow_hyphen_values = true, help_heading = PLAIN)]
    arrow: Option<String>,
    /// The only spelling of the empty word; '' for a blank alternative
    #[arg(long, value_name = "WORD", allow_hyphen_values = true, help_heading = PLAIN)]
    empty: Option<String>,
    /// A mark that starts a comment
    #[arg(long, value_name = "MARK", allow_hyphen_values = true, help_heading = PLAIN)]
    comment: Option<String>,
    /// The character that ends a rule, such as ';'
    #[arg(long, value_name = "MARK", allow_hyphen_values = true, help_heading = PLAIN)]
    rule_end: Option<char>,
    /// Every bare | separates alternatives
    #[arg(long, help_heading = PLAIN)]
    bar_separates: bool,
    /// A spelling that is one token and never notation; may be repeated
    #[arg(long, value_name = "NAME", allow_hyphen_values = true, help_heading = PLAIN)]
    token: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum LayoutName {
    /// Rust with `ll1_grammar!`
    Rust,
    /// ANTLR 4
    Antlr,
    /// yacc or bison
    #[value(alias = "bison")]
    Yacc,
    /// EBNF with [ option ] and { repetition }: Wirth's, ISO 14977's and that of textbooks
    #[value(alias = "wirth", alias = "iso")]
    Ebnf,
    /// EBNF with [a-z] as a class of characters
    W3c,
    /// Rules only, also in BNF or yacc style
    #[value(alias = "bnf")]
    Arrows,
    /// A line each for rules, tokens and start, then rules with arrows
    Header,
    /// N = { … }, E = { … }, S = …, P = { … }
    Sets,
    /// A header with ; between names, then rule;alternative;alternative
    Semicolons,
    /// Rules, tokens, a count, rule#symbol, symbol | alternative, then the start
    Counted,
}

#[derive(Clone, Copy, ValueEnum)]
enum SpacingName {
    Spaced,
    Unspaced,
}

impl GrammarArguments {
    pub fn load(&self) -> Result<Subject> {
        Subject::load(&self.request())
    }

    pub fn request(&self) -> Request {
        let layout = self.layout.and_then(|layout| match layout {
            LayoutName::Arrows => Some(Layout::Arrows),
            LayoutName::Header => Some(Layout::Header),
            LayoutName::Sets => Some(Layout::Sets),
            LayoutName::Semicolons => Some(Layout::Semicolons),
            LayoutName::Counted => Some(Layout::Counted),
            _ => None,
        });
        let dialect = self.layout.and_then(|layout| match layout {
            LayoutName::Antlr => Some(Dialect::Antlr),
            LayoutName::Yacc => Some(Dialect::Yacc),
            LayoutName::Ebnf => Some(Dialect::Ebnf),
            LayoutName::W3c => Some(Dialect::W3c),
            _ => None,
        });
        let options = Options {
            layout,
            symbols: self.symbols.map(|spacing| match spacing {
                SpacingName::Spaced => Spacing::Spaced,
                SpacingName::Unspaced => Spacing::Unspaced,
            }),
            start: self.start.clone(),
            arrow: self.arrow.clone(),
            empty: self.empty.clone(),
            comment: self.comment.clone(),
            rule_end: self.rule_end,
            bar_separates: self.bar_separates,
            tokens: self.token.clone(),
        };
        let (source, name) = (Source::from_argument(&self.file), self.grammar.clone());
        let is_rust = self.layout == Some(LayoutName::Rust);
        Request { source, is_rust, dialect, name, options }
    }
}

#[derive(Args)]
pub struct InputArguments {
    /// What the input is, in place of recognising it
    #[arg(long, value_name = "FORMAT")]
    input_format: Option<FormatName>,
    /// The nesting limit, in place of the generated parser's default
    #[arg(long, value_name = "N")]
    max_depth: Option<usize>,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    /// Text for the grammar's lexer
    Text,
    /// Names of tokens, with spaces or commas between
    List,
    /// A scanner's output, one token a line
    Scanner,
}

impl InputArguments {
    pub fn request(&self, input: &Path, grammar: &GrammarArguments) -> Result<parsing::Request> {
        let source = Source::from_argument(input);
        if source == Source::StandardInput && Source::from_argument(&grammar.file) == source {
            let error = Message::error("the grammar and its input cannot both be standard input");
            return Err(error.help("put one of them in a file").into());
        }
        let format = self.input_format.map(|format| match format {
            FormatName::Text => Format::Text,
            FormatName::List => Format::List,
            FormatName::Scanner => Format::Scanner,
        });
        Ok(parsing::Request { source, format, max_depth: self.max_depth })
    }
}
