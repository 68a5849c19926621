//! One web page about a grammar and an input. It loads nothing, and only stepping needs a script.

mod diagram;
mod rules;
mod stepper;
mod table;
mod tree;

use std::fmt::{self, Display, Write};
use std::io;

use crate::construction::decisions;
use crate::output::{MOST_MESSAGES, Message, counted};
use crate::parsing::Parse;
use crate::subject::Subject;

const STYLE: &str = include_str!("page.css");

struct Section {
    id: &'static str,
    title: &'static str,
    body: String,
}

pub fn page(subject: &Subject, parse: Option<&Parse>) -> io::Result<String> {
    let section = |id, title, body| Section { id, title, body };
    let mut sections = Vec::new();
    if !subject.messages.is_empty() {
        let title = match (subject.analysis.table.contested.len(), subject.error_count()) {
            (0, 0) => "Warnings",
            (0, _) => "Errors",
            _ => "Conflicts",
        };
        sections.push(section("conflicts", title, messages(&subject.messages)));
    }
    // With an input, the table stands between the stepper and the tree, where all can be seen.
    let table = table::table(subject);
    if let Some(parse) = parse {
        let (messages, stepper) = (messages(&parse.messages), stepper::stepper(parse)?);
        let tree = tree::tree(parse)?;
        let body = format!(
            "{messages}{stepper}<div class=\"panes\">\
             <div id=\"table\"><h3>Table</h3>{table}</div>\
             <div id=\"tree\"><h3>Tree</h3>{tree}</div></div>"
        );
        sections.push(section("parse", "Trace and table", body));
    }
    sections.push(section("rules", "Rules", rules::cards(subject)));
    sections.push(section("sets", "Sets", rules::sets(subject)));
    if parse.is_none() {
        sections.push(section("table", "Table", table));
    }
    if !subject.analysis.table.decisions.is_empty() {
        sections.push(section("decisions", "Decisions", table::decisions(subject)));
    }

    let name = Escaped(&subject.document.name);
    let links =
        each(&sections, |Section { id, title, .. }| format!("<a href=\"#{id}\">{title}</a>"));
    let sections = each(&sections, |Section { id, title, body }| {
        format!("<section id=\"{id}\"><h2>{title}</h2>\n{body}</section>\n")
    });
    Ok(format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{name} · ll1</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n\
         <header><h1>{name}</h1>{}<nav>{links}</nav></header>\n\
         <main>\n{sections}</main>\n</body>\n</html>\n",
        summary(subject, parse)
    ))
}

fn summary(subject: &Subject, parse: Option<&Parse>) -> String {
    let badge = |is_good, text: &str| {
        format!("<span class=\"badge {}\">{text}</span>", if is_good { "good" } else { "bad" })
    };
    let grammar = match (subject.error_count(), subject.analysis.table.contested.len()) {
        (0, _) => badge(true, &decisions::class(subject)),
        (errors, 0) => badge(false, &counted(errors, "error")),
        _ => badge(false, "not LL(1)"),
    };
    let input = each(parse, |parse| match parse.is_accepted() {
        true => badge(true, "input accepted"),
        false => badge(false, "input rejected"),
    });
    let counts = [
        counted(subject.rules().count(), "rule"),
        counted(subject.names.written.len(), "production"),
        counted(subject.tokens().count(), "token"),
    ];
    format!("{grammar}{input}<span class=\"quiet\">{}</span>", counts.join(" · "))
}

fn messages(messages: &[Message]) -> String {
    let shown = each(messages.iter().take(MOST_MESSAGES), |message| {
        let (text, class) = (message.plain(), if message.is_error { "error" } else { "warning" });
        let (title, rest) = text.split_at(text.find('\n').unwrap_or(text.len()));
        format!("<pre class=\"message {class}\"><b>{}</b>{}</pre>\n", Escaped(title), Escaped(rest))
    });
    let hidden = messages.len().checked_sub(MOST_MESSAGES).filter(|&hidden| hidden > 0);
    shown + &each(hidden, |hidden| remark(format_args!("And {hidden} more.")))
}

fn remark(html: impl Display) -> String {
    format!("<p class=\"quiet\">{html}</p>")
}

/// The markup of each element, one after another.
fn each<T>(elements: impl IntoIterator<Item = T>, markup: impl FnMut(T) -> String) -> String {
    elements.into_iter().map(markup).collect()
}

/// Text that stays text in an element or an attribute.
struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '<' => formatter.write_str("&lt;"),
            '>' => formatter.write_str("&gt;"),
            '&' => formatter.write_str("&amp;"),
            '"' => formatter.write_str("&quot;"),
            _ => formatter.write_char(character),
        })
    }
}
