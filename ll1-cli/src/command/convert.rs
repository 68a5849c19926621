//! `ll1 convert`

use std::io::Write;

use clap::Args;

use super::arguments::GrammarArguments;
use crate::draft::{Draft, identifier};
use crate::output::{Console, Message, Result};
use crate::subject::{Advice, Import, Subject};

/// Write a grammar in BNF, EBNF, yacc or ANTLR as an `ll1_grammar!` that parses the same text
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 convert sums.txt --name sums > src/sums.rs
  ll1 convert QueryParser.g4 --ast > src/query.rs; ll1 fix src/query.rs

What cannot be carried over is listed with its line, here and in comments.")]
pub struct Convert {
    /// The name of the module
    #[arg(long, default_value = "grammar", value_parser = module_name)]
    name: String,
    /// Make each rule generate a type for its value
    #[arg(long)]
    ast: bool,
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
        let request = self.grammar.request();
        let document = request.document()?;
        if request.is_for_rust(&document) {
            let error = Message::error(format!("{} is Rust already", document.name));
            return Err(error.help("`ll1 convert` takes a grammar in another notation").into());
        }
        let import = Import::read(&document, &request)?;
        let draft = match &import.plain {
            Some(plain) => Draft::from_plain_file(plain, &document.text),
            None => import.draft.clone(),
        };
        let rust = draft.to_rust(&self.name, self.ast, &import.sources);
        console.out.write_all(rust.as_bytes())?;
        console.say(&import.omissions(|_| true));
        console.say(renumbering(&import).as_slice());

        let subject = Subject::from_import(import, Advice::Spared)?;
        console.status = super::status_of(&subject);
        console.say(&super::faults_in_brief(&subject));
        Ok(())
    }
}

fn renumbering(import: &Import) -> Option<Message> {
    let plain = import.plain.as_ref()?;
    let runs = plain.productions.chunk_by(|one, next| one.rule == next.rule);
    let title = "each rule's alternatives are now together, so their numbers have changed";
    (runs.count() > plain.rules.len()).then(|| Message::warning(title))
}
