//! Divides the lines of each rule into alternatives.

use super::Layout;
use super::arrow::is_arrow;
use super::context::Context;
use super::empty::is_spelling;
use super::lines::indentation;
use super::rules::{RuleText, no_arrow};
use super::scan::{Item, scan};
use super::word::{Form, Word};
use crate::slice::{Slice, is_space};
use crate::{ErrorKind, ReadError, Span};

pub(super) struct ScannedLine<'a> {
    pub text: Slice<'a>,
    pub items: Vec<Item<'a>>,
}

pub(super) struct ScannedRule<'a> {
    pub left: Word<'a>,
    /// Never empty: the first is what follows the arrow.
    pub lines: Vec<ScannedLine<'a>>,
}

impl<'a> ScannedRule<'a> {
    pub fn new(rule: &RuleText<'a>, context: &Context) -> Result<Self, ReadError> {
        let line = |text: &Slice<'a>| Ok(ScannedLine { text: *text, items: scan(*text, context)? });
        Ok(Self { left: rule.left, lines: rule.lines.iter().map(line).collect::<Result<_, _>>()? })
    }

    fn items(&self) -> impl Iterator<Item = &Item<'a>> {
        self.lines.iter().flat_map(|line| &line.items)
    }

    pub fn words(&self) -> impl Iterator<Item = Word<'a>> {
        self.items().filter_map(Item::word)
    }
}

/// A production whose symbols are not yet looked up.
pub(super) struct Alternative<'a> {
    pub left: Word<'a>,
    pub words: Vec<Word<'a>>,
    pub span: Span,
}

pub(super) fn divide<'a>(
    rules: &[ScannedRule<'a>],
    context: &Context,
    rule_end: Option<char>,
) -> Result<Vec<Alternative<'a>>, ReadError> {
    check_separator(rules, context)?;
    let spells_empty =
        rules.iter().flat_map(ScannedRule::words).any(|word| is_spelling(&word, context));
    let mut alternatives = Vec::new();
    for rule in rules {
        check_lines(rule, context, rule_end)?;
        let mut skipped = None;
        if let Some(separator) = loose_separator(rule, context, rule_end) {
            if !spells_empty {
                return Err(ErrorKind::Ambiguous.at(
                    separator.span(),
                    format!("this `{}` may mark an empty alternative or mean nothing", separator.text),
                    "pass --empty '' or write `ε` if the rule can be empty, and otherwise remove it",
                ));
            }
            skipped = Some(separator.start);
        }
        let begin =
            |offset| Alternative { left: rule.left, words: Vec::new(), span: offset..offset };
        let mut current = begin(rule.lines[0].text.start);
        for item in rule.items() {
            match item {
                Item::Separator(mark) if Some(mark.start) == skipped => {}
                Item::Separator(mark) => {
                    alternatives.push(std::mem::replace(&mut current, begin(mark.end())));
                }
                Item::Word(word) => {
                    current.words.push(*word);
                    current.span = current.words[0].written.start..word.written.end();
                }
            }
        }
        alternatives.push(current);
    }
    Ok(alternatives)
}

/// A separator that people also write for looks: a bar before the first alternative on a line of
/// its own, or a semicolon after the last.
fn loose_separator<'a>(
    rule: &ScannedRule<'a>,
    context: &Context,
    rule_end: Option<char>,
) -> Option<Slice<'a>> {
    let is_yacc = context.arrow == ":" && rule_end.is_some();
    let item = if context.options.empty.as_deref() == Some("") || is_yacc {
        None
    } else if context.layout == Layout::Semicolons {
        rule.items().last()
    } else {
        rule.items().next().filter(|_| rule.lines[0].items.is_empty())
    };
    match item {
        Some(Item::Separator(mark)) => Some(*mark),
        _ => None,
    }
}

/// Refuses a separator that is also a declared token, unless the file shows which is which.
fn check_separator(rules: &[ScannedRule], context: &Context) -> Result<(), ReadError> {
    let mut words = rules.iter().flat_map(ScannedRule::words);
    if context.layout == Layout::Semicolons {
        let spaced = rules.iter().find(|rule| rule.lines[0].text.text.starts_with(is_space));
        let bare = words.find(|word| word.bare_text() == Some(";"));
        return match spaced.and(bare) {
            None => Ok(()),
            Some(word) => Err(ErrorKind::Ambiguous.at(
                word.written.span(),
                "`;` is a token, so this one may be that token or separate alternatives",
                "write no spaces around a `;` that separates, and write the token as `\";\"`",
            )),
        };
    }
    let is_open = context.is_token("|")
        && !context.options.bar_separates
        && !words.any(|word| word.form == Form::Quoted && word.name() == "|");
    match rules.iter().flat_map(ScannedRule::items).find(|item| item.word().is_none()) {
        Some(Item::Separator(bar)) if is_open => Err(ErrorKind::Ambiguous.at(
            bar.span(),
            "`|` is a token, so this one may be that token or separate alternatives",
            "write the token as `\"|\"`, or pass --token '|' or --bar-separates",
        )),
        _ => Ok(()),
    }
}

/// Refuses a line that does not show that it continues its rule, or that holds a second rule.
fn check_lines(
    rule: &ScannedRule,
    context: &Context,
    rule_end: Option<char>,
) -> Result<(), ReadError> {
    let is_word = |item: Option<&Item>| item.and_then(Item::word).is_some();
    // Some specifications put nothing behind the colon, and an alternative on each line below.
    let may_list_alternatives = context.arrow == ":"
        && rule.lines[0].items.is_empty()
        && rule.items().all(|item| item.word().is_some());
    for (previous, line) in rule.lines.iter().zip(&rule.lines[1..]) {
        if context.layout == Layout::Semicolons {
            let cure = "write `rule;alternative;alternative`, or pass --layout";
            return Err(ErrorKind::Malformed.at(line.text.span(), "this line has no `;`", cure));
        }
        let has_equals = line
            .items
            .get(1)
            .and_then(Item::word)
            .is_some_and(|word| word.bare_text() == Some("="));
        let is_indented =
            indentation(context.text, line.text) > indentation(context.text, rule.left.written);
        let goes_on = !is_word(previous.items.last()) || is_indented && !may_list_alternatives;
        let may_continue = rule_end.is_some() || goes_on && !has_equals;
        if is_word(line.items.first()) && !may_continue {
            return Err(no_arrow(line.text));
        }
    }
    let words: Vec<_> = rule.words().collect();
    for window in words.windows(3) {
        let ends_rule = window[0].bare_text().is_some_and(|text| text.ends_with([',', ';']));
        let arrow = window[2].bare_text().filter(|text| is_arrow(text) && *text == context.arrow);
        if let Some(arrow) = arrow.filter(|arrow| ends_rule && !context.is_token(arrow)) {
            return Err(ErrorKind::Ambiguous.at(
                window[2].written.span(),
                format!("this `{arrow}` may start a second rule or be a token"),
                format!("put each rule on a line of its own, or pass --token='{arrow}'"),
            ));
        }
    }
    Ok(())
}
