//! The parse table. Rows and cells carry their numbers, by which the stepper lights them.

use ll1_core::table::Choice;
use ll1_core::util::index::{Id, RowId, TokenId};

use super::rules::row_heading;
use super::{Escaped, each, remark};
use crate::construction::{Claims, decisions};
use crate::output::clipped;
use crate::subject::Subject;

/// A browser crawls on a larger grid, so there each row lists only its filled cells.
const LARGEST_GRID: usize = 40_000;
/// How many characters of each production a cell's tooltip has.
const TOOLTIP: usize = 80;

pub(super) fn table(subject: &Subject) -> String {
    let (names, claims) = (&subject.names, Claims::new(subject));
    let is_grid = names.outline.len() * subject.columns().count() <= LARGEST_GRID;
    let name = |token: TokenId| Escaped(&names.tokens[token]);
    let cell = |token: TokenId, attributes: &str, text: &str| {
        let (column, text) = (token.index(), Escaped(text));
        match is_grid {
            true => format!("<td data-column=\"{column}\"{attributes}>{text}</td>"),
            false => {
                let name = name(token);
                format!("<code data-column=\"{column}\"{attributes}>{name} <b>{text}</b></code> ")
            }
        }
    };
    let line = |id: &str, heading: &str, cells: String| match is_grid {
        true => format!("<tr data-row=\"{id}\">{heading}{cells}</tr>\n"),
        false => format!("<tr data-row=\"{id}\">{heading}<td>{cells}</td></tr>\n"),
    };

    let rows = each(&names.outline, |&row: &RowId| {
        let cells = each(subject.columns(), |token| match &claims.of(row, token)[..] {
            [] if is_grid => "<td></td>".to_owned(),
            [] => String::new(),
            claimed => cell(token, &attributes(subject, claimed), &claims.text(claimed)),
        });
        line(&row.index().to_string(), &row_heading(subject, row), cells)
    });
    // The full table has a row for each token with one cell filled. Here they share a row.
    let pops = each(subject.columns(), |token| {
        cell(token, "", if token == subject.end() { "acc" } else { "pop" })
    });
    let pops = line("token", "<th class=\"part\">the same token</th>", pops);
    let (class, headings) = match is_grid {
        true => ("grid", each(subject.columns(), |token| format!("<th>{}</th>", name(token)))),
        false => ("sets", "<th>Next token and production</th>".to_owned()),
    };
    let legend = remark("Rows are the top of the stack, and columns the next token.")
        + &each(decisions::soft_remarks(subject), |text| remark(Escaped(&text)));
    format!(
        "<div class=\"frame scrolls\"><table class=\"{class}\">\
         <thead><tr><th></th>{headings}</tr></thead>\n\
         <tbody>{rows}{pops}</tbody></table></div>{legend}"
    )
}

/// What each decision in the table asks, and what each answer leads to.
pub(super) fn decisions(subject: &Subject) -> String {
    let headings = each(decisions::HEADINGS, |heading| format!("<th>{heading}</th>"));
    let rows = each(decisions::lines(subject), |line| {
        format!("<tr>{}</tr>\n", each(line, |text| format!("<td>{}</td>", Escaped(&text))))
    });
    format!(
        "<div class=\"frame scrolls\"><table class=\"sets\">\
         <thead><tr>{headings}</tr></thead>\n<tbody>{rows}</tbody></table></div>"
    )
}

fn attributes(subject: &Subject, claimed: &[Choice]) -> String {
    let names = &subject.names;
    let productions = (claimed.iter().filter_map(|claim| claim.production()))
        .flat_map(|claim| &names.numbers[claim])
        .map(|&number| {
            let text = names.production(&subject.grammar, &names.written[number - 1]);
            format!("{number}: {}", clipped(&text, TOOLTIP))
        });
    let class = if claimed.len() > 1 { " class=\"conflict\"" } else { "" };
    format!("{class} title=\"{}\"", Escaped(&Vec::from_iter(productions).join("\n")))
}
