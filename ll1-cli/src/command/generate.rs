//! `ll1 generate`

use std::io::Write;

use clap::{Args, value_parser};
use fastrand::Rng;

use super::arguments::GrammarArguments;
use crate::output::{Console, Result};
use crate::sentences::{LONGEST, Sentences};

/// Print random sentences of the grammar, one a line
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 generate sums.txt -n 5 --seed 1
  ll1 generate src/json.rs -n 1 --max-tokens 500 | ll1 parse src/json.rs")]
pub struct Generate {
    /// How many sentences
    #[arg(short = 'n', long, value_name = "N", default_value_t = 10)]
    count: u64,
    /// A number that makes the sentences the same on every run
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// The most tokens in a sentence, unless every sentence has more
    #[arg(long, value_name = "N", default_value_t = 40)]
    #[arg(value_parser = value_parser!(u64).range(..=LONGEST))]
    max_tokens: u64,
    /// End each sentence with a zero byte, for a language with line ends in it
    #[arg(short = '0', long)]
    null: bool,
    #[command(flatten)]
    grammar: GrammarArguments,
}

impl Generate {
    pub fn run(self, console: &mut Console) -> Result {
        let subject = self.grammar.load()?;
        let mut sentences =
            Sentences::new(&subject, self.seed.map_or_else(Rng::new, Rng::with_seed))?;
        console.say(&sentences.warnings);
        for number in 1..=self.count {
            let sentence = sentences.next(self.max_tokens)?;
            let end: &[u8] = match sentence.last() {
                _ if self.null => b"\0",
                Some(b'\n') => b"",
                // A single sentence is often piped to a parser, which a line end may put off.
                _ if number == self.count && !sentences.bears_line_end(&sentence) => b"",
                _ => b"\n",
            };
            console.out.write_all(&sentence)?;
            console.out.write_all(end)?;
        }
        Ok(())
    }
}
