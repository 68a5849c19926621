//! What the readers share: errors, comments and the start rule.

use ll1_core::util::limits;
use ll1_runtime::{Error, TokenKind};

use crate::draft::{Comment, Count, Draft, Item, Rule};
use crate::error::shown;
use crate::{ErrorKind, ReadError, Span};

/// The readers' nesting limit, at up to five rules for a group. Later passes recurse that far.
pub(super) const DEPTH: usize = 5 * 33;

/// An error of one of the readers' parsers, for a file that starts at `start`.
pub(super) fn misread<T: TokenKind>(error: Error<T>, start: usize, notation: &str) -> ReadError {
    let span = error.span().start + start..error.span().end + start;
    let cure = format!("this was read as {notation}; correct it, or name another with --layout");
    ErrorKind::Malformed.at(span, error.message().to_string(), cure)
}

/// `item` with the sign `?`, `*` or `+` behind it, which a further `?` makes lazy.
pub(super) fn counted(item: Item, sign: Option<&str>, span: Span) -> Item {
    let Some(sign) = sign else { return item };
    let count = match sign.as_bytes() {
        [b'*', ..] => Count::ZeroOrMore,
        [b'+', ..] => Count::OneOrMore,
        _ => Count::ZeroOrOne,
    };
    item.repeated(count, sign.len() > 1, span)
}

/// The comments between the tokens of `text`, which starts at `start`.
pub(super) fn comments(
    text: &str,
    start: usize,
    tokens: impl IntoIterator<Item = Span>,
) -> Vec<Comment> {
    let (mut found, mut end) = (Vec::new(), 0);
    for token in tokens.into_iter().chain(std::iter::once(text.len()..text.len())) {
        let mut rest = &text[end..token.start];
        while let Some(offset) = rest.find(['/', '(', '#']) {
            rest = &rest[offset..];
            let (lines, length) = comment(rest);
            // These only steer a formatter of the other notation.
            if !lines.iter().any(|line| line.starts_with("$antlr-format")) {
                found.push(Comment { lines, offset: start + token.start - rest.len() });
            }
            rest = &rest[length..];
        }
        end = token.end;
    }
    found
}

/// The lines and the length of the comment that `text` starts with.
fn comment(text: &str) -> (Vec<String>, usize) {
    let closing = match text.get(..2) {
        Some("/*") => "*/",
        Some("(*") => "*)",
        _ => {
            let line = text.lines().next().unwrap_or(text);
            let words = line.trim_start_matches(['/', '#']);
            return (vec![words.strip_prefix(' ').unwrap_or(words).to_owned()], line.len());
        }
    };
    let (inside, after) = text[2..].split_once(closing).unwrap_or((&text[2..], ""));
    let lines = inside.trim_matches('*').trim().lines();
    let lines = lines.map(|line| line.trim().trim_start_matches('*').trim().to_owned());
    (lines.collect(), text.len() - after.len())
}

/// Refuses a draft with no rules, or with so many that the passes would be slow.
pub(super) fn check_size(draft: &Draft) -> Result<(), ReadError> {
    let mut items = 0;
    let is_excess = |&(position, rule): &(usize, &Rule)| {
        rule.walk(&mut |_| items += 1);
        // Lists and words take fewer items once they are found.
        position == limits::RULES || items > 2 * limits::ITEMS
    };
    match draft.rules.iter().enumerate().find(is_excess) {
        _ if draft.rules.is_empty() => {
            Err(ErrorKind::Malformed.at(0..0, "the file holds no rules", "write at least one"))
        }
        Some((_, rule)) => {
            let (rules, items) = (limits::RULES, limits::ITEMS);
            let cause = format!("this rule is past the limit of {rules} rules or {items} items");
            Err(ErrorKind::Malformed.at(rule.span.clone(), cause, "split the grammar"))
        }
        None => Ok(()),
    }
}

/// Makes the rule `start` the entry, or else the first. `span` is where the file names it.
pub(super) fn start_from(
    draft: &mut Draft,
    start: Option<&str>,
    span: Span,
) -> Result<(), ReadError> {
    let first = shown(&draft.rules[0].name);
    let name = start.map(|name| name.trim_matches(['<', '>']));
    let rule = draft.rules.iter_mut().find(|rule| name.is_none_or(|name| rule.name == name));
    let rule = rule.ok_or_else(|| {
        let name = shown(name.unwrap_or_default());
        let cause = format!("the start rule {name} is not a rule of this grammar");
        ErrorKind::MissingStart.at(span, cause, format!("name one that is, such as {first}"))
    })?;
    rule.is_entry = true;
    Ok(())
}

/// Gathers the alternatives of a rule that is written in several places.
pub(super) fn merge_rules(draft: &mut Draft) {
    let mut positions = std::collections::HashMap::new();
    for rule in std::mem::take(&mut draft.rules) {
        let position = *positions.entry(rule.name.clone()).or_insert(draft.rules.len());
        match draft.rules.get_mut(position) {
            Some(earlier) => earlier.alternatives.extend(rule.alternatives),
            None => draft.rules.push(rule),
        }
    }
}

/// Skips all white space but the characters that begin a token. If a space begins one, the
/// grammar spells out its own white space, and nothing is skipped.
pub(super) fn skip_spaces(draft: &mut Draft, begins_token: impl Fn(char) -> bool) {
    let taken = "\t\n\u{b}\u{c}\r".chars().filter(|&space| begins_token(space));
    let regex = match String::from_iter(taken.map(super::patterns::member)) {
        _ if begins_token(' ') => return,
        taken if taken.is_empty() => r"\s+".to_owned(),
        taken => format!(r"[\s--[{taken}]]+"),
    };
    draft.tokens.insert(0, crate::draft::Token::skip(regex));
}
