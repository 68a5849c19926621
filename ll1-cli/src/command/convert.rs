//! `ll1 convert`

use std::collections::HashSet;
use std::io::{self, Write};

use clap::Args;
use ll1_core::resolve::is_identifier;
use ll1_core::util::index::{Id, RowId};

use super::arguments::GrammarArguments;
use crate::grammar::{Grammar, Production, Symbol};
use crate::output::{Console, Message, Result};
use crate::subject::Subject;

const LINE_WIDTH: usize = 100;

/// Rust's keywords, the macro's own, and what the generated module defines.
const RESERVED: &str = "\
    _ abstract as async await become box break const continue crate do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return \
    self Self static struct super trait true try type typeof unsafe unsized use virtual where \
    while yield error mode rule skip state token GRAMMAR TABLE Rule Token";

/// Write a plain grammar as an `ll1_grammar!` that parses the same text
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 convert sums.txt --name sums > src/sums.rs")]
pub struct Convert {
    /// The name of the module
    #[arg(long, default_value = "grammar", value_parser = module_name)]
    name: String,
    #[command(flatten)]
    grammar: GrammarArguments,
}

fn module_name(name: &str) -> std::result::Result<String, String> {
    match identifier(name) {
        usable if usable == name => Ok(usable),
        usable => Err(format!("a module cannot have that name; try `{usable}`")),
    }
}

impl Convert {
    pub fn run(self, console: &mut Console) -> Result {
        let subject = self.grammar.load()?;
        let Some(plain) = &subject.plain else {
            let error = Message::error(format!("{} is Rust already", subject.document.name));
            return Err(error.help("`ll1 convert` takes a plain grammar file").into());
        };
        console.status = super::status_of(&subject);
        self.write(&mut console.out, &subject, plain)?;

        let runs = plain.productions.chunk_by(|one, next| one.rule == next.rule);
        if runs.count() > plain.rules.len() {
            let title = "each rule's alternatives are now together, so their numbers have changed";
            console.say(&[Message::warning(title)]);
        }
        console.say(&super::faults_in_brief(&subject));
        Ok(())
    }

    fn write(&self, out: &mut impl Write, subject: &Subject, plain: &Grammar) -> io::Result<()> {
        writeln!(out, "ll1::ll1_grammar! {{\n    pub mod {} {{", self.name)?;
        // A run of white space would be longer than a token that begins with some, and win.
        let has_spaces =
            plain.tokens.iter().any(|token| token.name.starts_with(char::is_whitespace));
        writeln!(out, "        skip regex(r\"\\s{}\");", if has_spaces { "" } else { "+" })?;
        // A token that no rule uses still decides how text is cut.
        let symbols = plain.productions.iter().flat_map(|production| &production.symbols);
        let used: HashSet<Symbol> = symbols.map(|occurrence| occurrence.symbol).collect();
        for (index, token) in plain.tokens.iter().enumerate() {
            if !used.contains(&Symbol::Token(index)) {
                writeln!(out, "        token {:?};", token.name)?;
            }
        }
        writeln!(out)?;

        let names = rule_names(plain);
        let mut alternatives = vec![Vec::new(); plain.rules.len()];
        for production in &plain.productions {
            alternatives[production.rule].push(right_side(plain, &names, production));
        }
        // In the order of their first productions, rules keep their numbers.
        for &Production { rule, .. } in &plain.productions {
            let alternatives = std::mem::take(&mut alternatives[rule]);
            if alternatives.is_empty() {
                continue;
            }
            if !subject.analysis.sets.reachable[RowId::new(rule)] {
                writeln!(out, "        #[allow(unused)]")?;
            }
            let visibility = if rule == plain.start { "pub " } else { "" };
            let head = format!("        {visibility}rule {}", names[rule]);
            match format!("{head} = {};", alternatives.join(" | ")) {
                line if line.chars().count() <= LINE_WIDTH => writeln!(out, "{line}")?,
                _ => writeln!(
                    out,
                    "{head}\n            = {};",
                    alternatives.join("\n            | ")
                )?,
            }
        }
        writeln!(out, "    }}\n}}")
    }
}

fn right_side(plain: &Grammar, names: &[String], production: &Production) -> String {
    let words = production.symbols.iter().map(|occurrence| match occurrence.symbol {
        Symbol::Rule(rule) => names[rule].clone(),
        Symbol::Token(token) => format!("{:?}", plain.tokens[token].name),
    });
    if production.symbols.is_empty() { "()".to_owned() } else { Vec::from_iter(words).join(" ") }
}

/// A different identifier for each rule. A name that is one already is kept.
fn rule_names(plain: &Grammar) -> Vec<String> {
    let names = plain.rules.iter().map(|rule| &rule.name);
    let mut taken: HashSet<String> = names.clone().cloned().collect();
    let rename = |name: &String| {
        let stem = identifier(name);
        let mut candidates =
            (1..).map(|n| if n == 1 { stem.clone() } else { format!("{stem}{n}") });
        candidates.find(|found| found == name || taken.insert(found.clone())).unwrap_or_default()
    };
    names.map(rename).collect()
}

/// `E'` as `E_prime`, `if-stmt` as `if_stmt`, `type` as `type_`.
fn identifier(name: &str) -> String {
    let can_continue = |character: char| is_identifier(&format!("a{character}"));
    let spelled = name.replace('\'', "_prime");
    let kept = spelled.chars().map(|next| if can_continue(next) { next } else { '_' });
    let mut identifier: String = kept.collect();
    if !is_identifier(&identifier) {
        identifier.insert(0, 'n');
    }
    if RESERVED.split(' ').any(|word| word == identifier) {
        identifier.push('_');
    }
    identifier
}
