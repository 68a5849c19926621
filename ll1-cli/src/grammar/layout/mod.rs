//! Recognises the layout, and divides a file into its header and its rules.

mod counts;
mod header;
mod sets;
mod yacc;

use super::arrow::Arrows;
use super::lines::{Lines, indentation};
use super::rules::{RuleText, group, is_lone_name};
use super::word::Word;
use super::{Layout, Options};
use crate::slice::Slice;
use crate::{ErrorKind, ReadError};

pub(super) use header::Header;

pub(super) struct Outline<'a> {
    pub layout: Layout,
    pub header: Header<'a>,
    /// Never empty.
    pub rules: Vec<RuleText<'a>>,
}

pub(super) fn outline<'a>(file: &Lines<'a>, options: &Options) -> Result<Outline<'a>, ReadError> {
    let lines = &file.content[..];
    let arrows = Arrows::of(lines, options);
    let layout = options.layout.unwrap_or_else(|| recognise(file, arrows));
    let (header, rules) = match layout {
        Layout::Arrows => {
            let start = lone_start(lines, arrows);
            let (mut header, body) = yacc::divide(&lines[usize::from(start.is_some())..])?;
            header.start = header.start.or(start);
            (header, group(&body, arrows)?)
        }
        Layout::Sets => {
            let (header, body) = sets::divide(lines, arrows)?;
            (header, group(&body, arrows)?)
        }
        Layout::Header if counts::is_counted(lines) => counts::divide(lines, arrows)?,
        Layout::Header => headed(lines, arrows)?,
        Layout::Semicolons => headed(lines, Arrows::only(";"))?,
        Layout::Counted => counted(lines, arrows)?,
    };
    if rules.is_empty() {
        return Err(no_rules(lines));
    }
    Ok(Outline { layout, header, rules })
}

fn no_rules(lines: &[Slice]) -> ReadError {
    ErrorKind::Malformed.at(
        lines.first().map_or(0..0, |line| line.span()),
        "the file holds no rules",
        "write one a line, such as `S -> a S | b`; if it has another arrow, pass --arrow",
    )
}

/// The start rule, if the first line holds only that and the rules follow at once.
fn lone_start<'a>(lines: &[Slice<'a>], arrows: Arrows) -> Option<Word<'a>> {
    let [first, second, ..] = *lines else { return None };
    let start = Word::new(first);
    let mut heads = lines.iter().filter_map(|line| arrows.head(*line));
    let is_start = is_lone_name(first)
        && arrows.starts_rule(second)
        && heads.any(|head| Word::new(head.left).name() == start.name());
    is_start.then_some(start)
}

fn recognise(file: &Lines, arrows: Arrows) -> Layout {
    let lines = &file.content[..];
    let [first, rest @ ..] = lines else { return Layout::Arrows };
    if sets::is_labelled(lines, arrows) {
        return Layout::Sets;
    }
    if counts::is_counted(lines) {
        return Layout::Header;
    }
    // A first line such as `a : b` or `%` may be a list of tokens, so a whole header comes first.
    if !has_whole_header(file, arrows) {
        let arrow_below = rest.first().is_some_and(|next| arrows.at_start(next.text).is_some());
        let is_rule = arrows.head(*first).is_some() || is_lone_name(*first) && arrow_below;
        if is_rule || yacc::is_directive(*first) || lone_start(lines, arrows).is_some() {
            return Layout::Arrows;
        }
    }
    if lines.get(2).is_some_and(|line| is_count(*line)) {
        return Layout::Counted;
    }
    let body = &lines[2.min(lines.len())..];
    let starting = |arrows: Arrows| body.iter().filter(|line| arrows.starts_rule(**line)).count();
    let semicolons = starting(Arrows::only(";"));
    match starting(arrows) {
        0 if semicolons == 0 && !rest.iter().any(|line| arrows.starts_rule(*line)) => {
            Layout::Arrows
        }
        with_arrow if semicolons > with_arrow => Layout::Semicolons,
        _ => Layout::Header,
    }
}

/// Whether the third line is a name or a count, and a list above it names the rule below it.
fn has_whole_header(file: &Lines, arrows: Arrows) -> bool {
    let [first, second, third, fourth, ..] = file.content[..] else { return false };
    let goes_on = indentation(file.text, third) > indentation(file.text, fourth);
    if goes_on && arrows.starts_rule(first) {
        return false;
    }
    let lists_rule = |arrows: Arrows| {
        let Some(head) = arrows.head(fourth) else { return false };
        let mut lists = [first, second].into_iter().filter(|line| header::is_list_of_names(*line));
        lists.any(|line| header::lists(line, head.left))
    };
    is_lone_name(third) && (lists_rule(arrows) || lists_rule(Arrows::only(";")))
}

fn is_count(line: Slice) -> bool {
    line.text.bytes().all(|byte| byte.is_ascii_digit())
}

type Divided<'a> = Result<(Header<'a>, Vec<RuleText<'a>>), ReadError>;

/// Reads a header of up to three lines. With two, the start rule may stand on the last line.
fn headed<'a>(lines: &[Slice<'a>], arrows: Arrows) -> Divided<'a> {
    let is_listed_rule = |index: &usize| {
        let head = lines.get(*index).and_then(|line| arrows.head(*line));
        head.is_some_and(|head| lines[..*index].iter().any(|line| header::lists(*line, head.left)))
    };
    let is_rule = |index: &usize| lines.get(*index).is_some_and(|line| arrows.starts_rule(*line));
    let length = (2..=3).find(is_listed_rule).or_else(|| [3, 2, 1].into_iter().find(is_rule));
    let (lists, mut body) = lines.split_at(length.unwrap_or(3).min(lines.len()));
    let mut lists = lists.to_vec();
    if let Some(rule) = lists.iter().position(|line| is_rule_under_title(*line, &lists, arrows)) {
        return Err(header::incomplete(lists[rule.saturating_sub(1)]));
    }
    if let ([_, _], [rules @ .., last]) = (&lists[..], body)
        && is_lone_name(*last)
    {
        lists.push(*last);
        body = rules;
    }
    let rules = group(body, arrows)?;
    if rules.is_empty() {
        return Err(no_rules(lines));
    }
    Ok((Header::from_lines(&lists, &rules)?, rules))
}

/// Whether a supposed header line is a rule, as when a title stands above rules with no header.
fn is_rule_under_title(line: Slice, lists: &[Slice], arrows: Arrows) -> bool {
    let has_start = lists.len() == 3
        && lists.iter().any(|line| is_lone_name(*line) && line.start > lists[0].start);
    !has_start
        && arrows.head(line).is_some_and(|head| head.arrow.text != ";" && is_lone_name(head.left))
}

fn counted<'a>(lines: &[Slice<'a>], arrows: Arrows) -> Divided<'a> {
    let [first, second, count, body @ ..] = lines else { return Err(no_rules(lines)) };
    let (body, start) = match body {
        [body @ .., last] if is_lone_name(*last) => (body, Some(*last)),
        _ => (body, None),
    };
    let rules = group(body, arrows)?;
    if count.text.parse() != Ok(body.len()) {
        return Err(ErrorKind::WrongCount.at(
            count.span(),
            format!(
                "the count is {}, but the number of lines of rules is {}",
                crate::error::shown(count.text),
                body.len()
            ),
            format!("write {} here, or check for a missing or extra line", body.len()),
        ));
    }
    let lists: Vec<_> = [*first, *second].into_iter().chain(start).collect();
    Ok((Header::from_lines(&lists, &rules)?, rules))
}
