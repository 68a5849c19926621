//! A header whose lists each follow their count, as a program reads them with a loop.

use super::header::{Header, list};
use super::{Divided, is_count, no_rules};
use crate::ErrorKind;
use crate::grammar::arrow::Arrows;
use crate::grammar::rules::{group, is_lone_name};
use crate::grammar::word::Word;
use crate::slice::Slice;

/// A list behind its count, and the lines after it.
fn counted_list<'a, 'b>(lines: &'b [Slice<'a>]) -> Option<(Vec<Word<'a>>, &'b [Slice<'a>])> {
    let (count, mut rest) = lines.split_first()?;
    let (count, mut words) = (count.text.parse::<usize>().ok()?, Vec::new());
    while words.len() < count {
        words.extend(list(*rest.first()?));
        rest = &rest[1..];
    }
    (words.len() == count).then_some((words, rest))
}

pub(super) fn is_counted(lines: &[Slice]) -> bool {
    counted_list(lines).and_then(|(_, rest)| counted_list(rest)).is_some()
}

/// The start rule may stand before the rules or behind them, and they may have a count too.
pub(super) fn divide<'a>(lines: &[Slice<'a>], arrows: Arrows) -> Divided<'a> {
    let (first, rest) = counted_list(lines).ok_or_else(|| no_rules(lines))?;
    let (second, mut body) = counted_list(rest).ok_or_else(|| no_rules(lines))?;
    let (mut count, mut start) = (None, None);
    while let [line, rest @ ..] = body {
        match (count, start) {
            (None, _) if is_count(*line) => count = Some(*line),
            (_, None) if is_lone_name(*line) => start = Some(*line),
            _ => break,
        }
        body = rest;
    }
    if let [rest @ .., last] = body
        && start.is_none()
        && is_lone_name(*last)
    {
        (start, body) = (Some(*last), rest);
    }
    let rules = group(body, arrows)?;
    // The count may be one of lines or of alternatives.
    let alternatives =
        body.len() + body.iter().map(|it| it.text.matches('|').count()).sum::<usize>();
    let is_right =
        |count: &Slice| [body.len(), alternatives].iter().any(|it| count.text == it.to_string());
    if let Some(count) = count.filter(|count| !is_right(count)) {
        let cause = format!("this count is wrong: there are {} lines of rules", body.len());
        return Err(ErrorKind::WrongCount.at(
            count.span(),
            cause,
            "correct it, or check the lines",
        ));
    }
    let is_rule = |word: &Word| rules.first().is_some_and(|rule| rule.left.name() == word.name());
    let (names, tokens) =
        if second.iter().any(is_rule) { (second, first) } else { (first, second) };
    let start = start.map(Word::new);
    Ok((Header { rules: Some(names), tokens: Some(tokens), start, ..Header::default() }, rules))
}
