//! Each rule with its diagram and productions, and the table of sets.

use std::collections::HashSet;

use ll1_core::Analysis;
use ll1_core::util::index::{Id, RowId};
use ll1_core::util::token_set::TokenSet;

use super::diagram::diagram;
use super::{Escaped, each};
use crate::construction::MoreSets;
use crate::subject::Subject;

pub(super) fn cards(subject: &Subject) -> String {
    let (names, Analysis { bnf, sets, table }) = (&subject.names, &subject.analysis);
    let mut alternatives = subject.grammar.rules.map(|_| Vec::new());
    names.written.iter().for_each(|written| alternatives[written.rule].push(written));
    let contested: HashSet<_> =
        table.contested.iter().map(|cell| bnf.rows[cell.row].rule).collect();

    let cards = each(alternatives.entries(), |(rule, alternatives)| {
        let row = RowId::from(rule);
        let lookahead = subject.grammar.rules[rule].lookahead.map(|mark| mark.tokens);
        let lookahead_mark = format!("lookahead({})", lookahead.unwrap_or(1));
        let properties = [
            (bnf.entries.contains(&row), "good", "start"),
            (sets.nullable[row], "", "nullable"),
            (subject.grammar.rules[rule].factor.is_some(), "", "factor"),
            (lookahead.is_some(), "", &lookahead_mark),
            (contested.contains(&rule), "bad", "conflict"),
            (!subject.written_sets.reachable[row], "bad", "unreachable"),
            (sets.shortest[row].is_none(), "bad", "unproductive"),
        ];
        let badges = each(properties.iter().filter(|(holds, ..)| *holds), |(_, class, text)| {
            format!("<span class=\"badge {class}\">{text}</span>")
        });
        let (index, name) = (rule.index(), Escaped(&names.rows[row]));
        let diagram = diagram(subject, alternatives);
        format!("<article id=\"rule-{index}\"><h3>{name}{badges}</h3>{diagram}</article>\n")
    });
    format!("<div class=\"cards\">{cards}</div>")
}

pub(super) fn sets(subject: &Subject) -> String {
    let (names, sets, more) = (&subject.names, &subject.analysis.sets, MoreSets::new(subject));
    let cell = |set: &TokenSet| {
        let tokens =
            each(set.iter(), |token| format!("<code>{}</code> ", Escaped(&names.tokens[token])));
        format!("<td>{tokens}</td>")
    };
    let rules = each(&names.outline, |&row| {
        let null = if sets.nullable[row] { "yes" } else { "" };
        let cells = each([&sets.first[row], &more.last[row], &more.follow[row]], cell);
        format!("<tr>{}<td>{null}</td>{cells}</tr>\n", row_heading(subject, row))
    });
    let productions = each(&names.written, |written| {
        let (number, text) = (written.number, names.production(&subject.grammar, written));
        let select = cell(&subject.written_sets.select[number - 1]);
        format!(
            "<tr><td>{number}</td><th class=\"production\">{}</th>{select}</tr>\n",
            Escaped(&text)
        )
    });
    let tokens = each(subject.tokens(), |token| {
        let (name, follow) = (Escaped(&names.tokens[token]), cell(&more.token_follow[token]));
        format!("<tr><th>{name}</th>{follow}</tr>\n")
    });
    let tables = [
        (&["Rule", "NULL", "FIRST", "LAST", "FOLLOW"][..], rules),
        (&["No.", "Production", "SELECT"], productions),
        (&["Token", "FOLLOW"], tokens),
    ];
    let tables = each(tables, |(headings, rows)| {
        let headings = each(headings, |heading| format!("<th>{heading}</th>"));
        format!(
            "<div class=\"frame scrolls\"><table class=\"sets\">\
             <thead><tr>{headings}</tr></thead>\n<tbody>{rows}</tbody></table></div>"
        )
    });
    format!("<div class=\"cards\">{tables}</div>")
}

/// A rule's name as a link to its diagram, or the text of one of its parts.
pub(super) fn row_heading(subject: &Subject, row: RowId) -> String {
    let name = Escaped(&subject.names.rows[row]);
    match subject.is_part(row) {
        true => format!("<th class=\"part\" title=\"{name}\">{name}</th>"),
        false => format!("<th><a href=\"#rule-{}\">{name}</a></th>", row.index()),
    }
}
