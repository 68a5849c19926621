//! Writes rules: on one line if they fit, and else with a line or more for each alternative.

use super::page::{WIDTH, width};
use super::{MARGIN, Printer};
use crate::draft::{Alternative, Count, Item, Kind, Repeat, Rule};

/// A longer choice of single symbols, such as one of keywords, shares lines.
const TALLEST_CHOICE: usize = 12;
/// Groups are indented no further.
const DEEPEST_INDENT: usize = 48;

impl Printer<'_> {
    pub(super) fn rule(&mut self, rule: &Rule) {
        self.comments(rule.span.end, MARGIN);
        let visibility = if rule.is_entry { "pub " } else { "" };
        let value_type = rule.value_type.map(|it| format!(" -> {it}")).unwrap_or_default();
        let head = format!("{visibility}rule {}{value_type}", rule.name);
        let (choice, is_typed) = (&rule.alternatives[..], rule.value_type.is_some());
        let line = format!("{head} = {};", flat_choice(choice));
        let is_marked = |it: &Alternative| it.precedence.is_some() || it.label.is_some();
        let is_tall = MARGIN + width(&line) > WIDTH
            || choice.iter().any(is_marked)
            || choice.len() > 1 && self.has_comment_before(end_of_run(rule));
        let is_apart = is_tall && self.is_set_off(rule.span.start);
        if !is_tall {
            self.comments(end_of_run(rule), MARGIN);
        } else if is_apart && !self.page.is_below_heading() {
            self.page.gap();
        }
        if !self.reachable.contains(&*rule.name) {
            self.page.line(MARGIN, "#[allow(unused)]");
        }
        if !is_tall {
            return self.page.line(MARGIN, &line);
        }

        self.page.line(MARGIN, &head);
        self.choice(choice, "=", MARGIN + 4, is_typed);
        self.page.push(";");
        if is_apart {
            self.page.gap();
        }
    }

    /// Starts a line with `opening`, and each later alternative with a bar below that.
    fn choice(&mut self, choice: &[Alternative], opening: &str, indent: usize, is_typed: bool) {
        let is_dense = choice.len() > TALLEST_CHOICE && choice.iter().all(is_one_word);
        for (position, alternative) in choice.iter().enumerate() {
            let is_commented = self.has_comment_before(alternative.span.end);
            self.comments(alternative.span.end, indent);
            if let Some(label) = alternative.label.as_ref().filter(|_| !is_typed) {
                self.page.comment(indent, label);
            }
            if is_dense && position > 0 && !is_commented {
                self.page.word(&format!("| {}", flat_sequence(&alternative.items)), 2, indent);
                continue;
            }
            if position == 0 && self.page.is_just_before(indent) {
                self.page.push(&format!(" {opening}"));
            } else {
                self.page.line(indent, if position == 0 { opening } else { "|" });
            }
            if let Some((fixity, level)) = alternative.precedence {
                self.page.push(&format!(" #[{}({level})]", fixity.keyword()));
            }
            if alternative.items.is_empty() {
                self.page.push(" ()");
            }
            alternative.items.iter().for_each(|item| self.item(item, indent + 2));
            if let Some(label) = alternative.label.as_ref().filter(|_| is_typed) {
                self.page.word(&format!("=> {label}"), 1, indent + 2);
            }
        }
    }

    fn item(&mut self, item: &Item, indent: usize) {
        let whole = flat(item);
        let (inner, suffix) = match &item.kind {
            Kind::Repeat(repeat) => (&repeat.item, suffix(repeat)),
            _ => (item, String::new()),
        };
        let choice = match &inner.kind {
            _ if indent + width(&whole) < WIDTH => return self.page.word(&whole, 1, indent),
            Kind::Group(choice) => choice,
            Kind::Repeat(_) => &vec![inner.clone().into()],
            _ => return self.page.word(&whole, 1, indent),
        };
        if let Some(binding) = &item.binding {
            self.page.word(&format!("{binding}:"), 0, indent);
        }
        let indent = indent.min(DEEPEST_INDENT);
        self.choice(choice, "(", indent, false);
        self.page.word(&format!("){suffix}"), 1, indent);
    }
}

/// Where the rule's text ends. A plain file may go on with it further down, behind other rules.
fn end_of_run(rule: &Rule) -> usize {
    rule.alternatives.last().map_or(rule.span.end, |last| last.span.end)
}

fn is_one_word(alternative: &Alternative) -> bool {
    matches!(&alternative.items[..], [Item { kind: Kind::Name(_) | Kind::Literal(_), .. }])
        && alternative.label.is_none()
}

fn flat_choice(choice: &[Alternative]) -> String {
    Vec::from_iter(choice.iter().map(|it| flat_sequence(&it.items))).join(" | ")
}

fn flat_sequence(items: &[Item]) -> String {
    if items.is_empty() {
        "()".to_owned()
    } else {
        Vec::from_iter(items.iter().map(flat)).join(" ")
    }
}

fn flat(item: &Item) -> String {
    let text = match &item.kind {
        Kind::Name(name) => name.clone(),
        Kind::Literal(text) => format!("{text:?}"),
        Kind::Group(_) if item.as_sequence().is_empty() => "()".to_owned(),
        Kind::Group(choice) => format!("({})", flat_choice(choice)),
        Kind::Repeat(repeat) => operand(&repeat.item) + &suffix(repeat),
        other => unreachable!("a reader has left {other:?} in a rule"),
    };
    match &item.binding {
        Some(binding) => format!("{binding}:{text}"),
        None => text,
    }
}

fn operand(item: &Item) -> String {
    let is_bare = item.binding.is_none() && !matches!(item.kind, Kind::Repeat(_));
    if is_bare { flat(item) } else { format!("({})", flat(item)) }
}

fn suffix(repeat: &Repeat) -> String {
    let count = match repeat.count {
        Count::ZeroOrOne => "?",
        Count::ZeroOrMore => "*",
        Count::OneOrMore => "+",
    };
    match &repeat.separator {
        Some(separator) if repeat.trailing => format!("{count} %% {}", operand(separator)),
        Some(separator) => format!("{count} % {}", operand(separator)),
        None => count.to_owned(),
    }
}
