//! `ll1 table`

use std::io::Write;

use clap::{Args, ValueEnum};

use super::arguments::GrammarArguments;
use super::sets::{decision_sheet, production_sheet, write_soft_keywords};
use crate::construction::Claims;
use crate::output::{Console, Result, Sheet, Tone};
use crate::subject::Subject;

/// Print the parse table, with conflicts marked
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 table sums.txt --full
  ll1 table src/grammar.rs --format csv > table.csv

A cell holds a production's number. A blank one is an error, and 3/4! is a conflict.
d1 is a decision by later tokens or a guard, which is listed below the table.")]
pub struct Table {
    /// Add the rows that pop a token and accept
    #[arg(long)]
    full: bool,
    /// How to write the table
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    grammar: GrammarArguments,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Csv,
    #[value(alias = "md")]
    Markdown,
}

impl Table {
    pub fn run(self, console: &mut Console) -> Result {
        let subject = self.grammar.load()?;
        console.status = super::status_of(&subject);
        let mut table = self.sheet(&subject);
        if self.format == Format::Csv {
            table.write_csv(&mut console.out)?;
        } else {
            let sheets = [table, production_sheet(&subject, false)];
            for (position, mut sheet) in
                sheets.into_iter().chain(decision_sheet(&subject)).enumerate()
            {
                if position > 0 {
                    writeln!(console.out)?;
                }
                match self.format {
                    Format::Markdown => sheet.write_markdown(&mut console.out)?,
                    _ => console.sheet(&mut sheet)?,
                }
            }
            write_soft_keywords(console, &subject)?;
        }
        console.say(&super::faults_in_brief(&subject));
        Ok(())
    }

    fn sheet(&self, subject: &Subject) -> Sheet {
        let (names, claims) = (&subject.names, Claims::new(subject));
        let headings = subject.columns().map(|token| &*names.tokens[token]);
        let mut sheet = Sheet::new([""].into_iter().chain(headings));
        for &row in &names.outline {
            let (name, rule) = (&names.rows[row], subject.analysis.bnf.rows[row].rule);
            let heading = match (subject.is_part(row), self.format) {
                (false, _) => Tone::Heading.cell(name),
                (true, Format::Text) => format!("  {name}").into(),
                (true, _) => format!("{}: {name}", names.rows[rule.into()]).into(),
            };
            let cells = subject.columns().map(|token| {
                let claimed = claims.of(row, token);
                if claimed.len() > 1 { Tone::Fault } else { Tone::Plain }
                    .cell(claims.text(&claimed))
            });
            sheet.row([heading].into_iter().chain(cells));
        }
        for top in subject.columns().filter(|_| self.full) {
            let action = if top == subject.end() { "acc" } else { "pop" };
            let cells = subject.columns().map(|next| if next == top { action } else { "" }.into());
            sheet.row([Tone::Heading.cell(&names.tokens[top])].into_iter().chain(cells));
        }
        sheet
    }
}
