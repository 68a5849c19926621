//! `ll1 sets`

use std::io::Write;

use clap::Args;
use ll1_core::util::index::RowId;

use super::arguments::GrammarArguments;
use crate::construction::{MOST_ROUNDS, MoreSets, Rounds, decisions};
use crate::output::{Console, Message, Result, Sheet};
use crate::subject::{Subject, Written};

/// Print NULL, FIRST, LAST, FOLLOW and SELECT
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 sets sums.txt --rounds
  ll1 sets src/grammar.rs --json | jq .follow

A conflict does not change the exit status.")]
pub struct Sets {
    /// Also show FIRST and FOLLOW round by round
    #[arg(long)]
    rounds: bool,
    /// Print JSON, with an example for each conflict
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    grammar: GrammarArguments,
}

impl Sets {
    pub fn run(self, console: &mut Console) -> Result {
        let subject = &self.grammar.load()?;
        let more = MoreSets::new(subject);
        let rounds = self.rounds.then(|| [Rounds::first(subject), Rounds::follow(subject)]);
        if rounds.iter().flatten().any(|rounds| !rounds.is_settled(subject)) {
            let title =
                format!("the sets still grow after round {MOST_ROUNDS}, the last one shown");
            console.say(&[Message::warning(title)]);
        }
        if self.json {
            return Ok(super::json::write(&mut console.out, subject, &more, rounds.as_ref())?);
        }

        console.folded_sheet(&mut rule_sheet(subject, &more))?;
        let mut sheets = vec![production_sheet(subject, true), token_sheet(subject, &more)];
        sheets.extend(decision_sheet(subject));
        let titled = ["FIRST", "FOLLOW"].into_iter().zip(rounds.iter().flatten());
        sheets.extend(titled.map(|(title, rounds)| round_sheet(subject, title, rounds)));
        for sheet in &mut sheets {
            writeln!(console.out)?;
            console.folded_sheet(sheet)?;
        }
        write_soft_keywords(console, subject)?;
        let sets = &subject.analysis.sets;
        write_rules(console, subject, "Unreachable", |rule| !subject.written_sets.reachable[rule])?;
        write_rules(console, subject, "Unproductive", |rule| sets.shortest[rule].is_none())?;
        console.say(&super::faults_in_brief(subject));
        Ok(())
    }
}

fn rule_sheet(subject: &Subject, more: &MoreSets) -> Sheet {
    let (names, sets) = (&subject.names, &subject.analysis.sets);
    let mut sheet = Sheet::new(["Rule", "NULL", "FIRST", "LAST", "FOLLOW"]);
    for &row in &names.outline {
        let indent = if subject.is_part(row) { "  " } else { "" };
        sheet.row([
            format!("{indent}{}", names.rows[row]),
            if sets.nullable[row] { "yes" } else { "no" }.to_owned(),
            names.set(&sets.first[row]),
            names.set(&more.last[row]),
            names.set(&more.follow[row]),
        ]);
    }
    sheet
}

pub(super) fn production_sheet(subject: &Subject, with_select: bool) -> Sheet {
    let (names, select) = (&subject.names, &subject.written_sets.select);
    let mut sheet =
        Sheet::new(["No.", "Production"].into_iter().chain(with_select.then_some("SELECT")));
    for written @ Written { number, .. } in &names.written {
        let cells = [number.to_string(), names.production(&subject.grammar, written)];
        sheet.row(cells.into_iter().chain(with_select.then(|| names.set(&select[number - 1]))));
    }
    sheet
}

/// The decisions, if there are any.
pub(super) fn decision_sheet(subject: &Subject) -> Option<Sheet> {
    let mut sheet = Sheet::new(decisions::HEADINGS);
    decisions::lines(subject).into_iter().for_each(|line| sheet.row(line));
    (!subject.analysis.table.decisions.is_empty()).then_some(sheet)
}

pub(super) fn write_soft_keywords(console: &mut Console, subject: &Subject) -> Result {
    for remark in decisions::soft_remarks(subject) {
        writeln!(console.out, "\n{remark}")?;
    }
    Ok(())
}

fn token_sheet(subject: &Subject, more: &MoreSets) -> Sheet {
    let (names, mut sheet) = (&subject.names, Sheet::new(["Token", "FOLLOW"]));
    for token in subject.tokens() {
        sheet.row([names.tokens[token].clone(), names.set(&more.token_follow[token])]);
    }
    sheet
}

fn round_sheet(subject: &Subject, title: &str, Rounds(rounds): &Rounds) -> Sheet {
    let headings = (0..rounds.len()).map(|number| format!("Round {number}"));
    let (names, mut sheet) =
        (&subject.names, Sheet::new([title.to_owned()].into_iter().chain(headings)));
    for rule in subject.rules() {
        let sets = rounds.iter().map(|round| names.set(&round[rule]));
        sheet.row([names.rows[rule].clone()].into_iter().chain(sets));
    }
    sheet
}

fn write_rules(
    console: &mut Console,
    subject: &Subject,
    title: &str,
    is_listed: impl Fn(RowId) -> bool,
) -> Result {
    let listed = subject.rules().filter(|&rule| is_listed(rule));
    let listed: Vec<&str> = listed.map(|rule| &*subject.names.rows[rule]).collect();
    if !listed.is_empty() {
        writeln!(console.out, "\n{title}: {}", listed.join(", "))?;
    }
    Ok(())
}
