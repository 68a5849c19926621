//! `ll1 check`

use std::io::Write;

use clap::Args;

use super::arguments::GrammarArguments;
use crate::construction::decisions;
use crate::output::{Console, Result, Status, counted};

/// Say whether the grammar is LL(1), and explain each conflict with an example and a fix
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 check sums.txt
  ll1 check src/parsers.rs --grammar config")]
pub struct Check {
    #[command(flatten)]
    grammar: GrammarArguments,
}

impl Check {
    pub fn run(self, console: &mut Console) -> Result {
        let subject = self.grammar.load()?;
        console.status = super::status_of(&subject);
        console.say(&subject.messages);
        if console.status == Status::Success {
            let rules = counted(subject.rules().count(), "rule");
            let productions = counted(subject.names.written.len(), "production");
            let tokens = counted(subject.tokens().count(), "token");
            let class = decisions::class(&subject);
            writeln!(console.out, "The grammar is {class}: {rules}, {productions}, {tokens}.")?;
            let cells = subject.analysis.table.rows.iter().flatten();
            let deciding = cells.clone().filter(|cell| cell.1.decision().is_some()).count();
            if deciding > 0 {
                let cells = counted(cells.count(), "cell");
                writeln!(console.out, "It looks past the next token in {deciding} of {cells}.")?;
            }
            for (name, keywords) in decisions::soft_keywords(&subject) {
                let keywords = counted(keywords.iter().count(), "soft keyword");
                writeln!(console.out, "{keywords} may stand for {}.", subject.names.tokens[name])?;
            }
        }
        Ok(())
    }
}
