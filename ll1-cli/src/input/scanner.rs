//! Reads a scanner's output: one token a line, with a position that the parser does not need.

use super::Piece;
use super::vocabulary::Vocabulary;
use crate::slice::{Slice, is_space};
use crate::{ErrorKind, ReadError};

pub(super) fn read(text: Slice, vocabulary: &Vocabulary) -> Result<Vec<Piece>, ReadError> {
    let mut pieces = Vec::new();
    for line in text.lines() {
        let names = name(line, vocabulary).map(|name| vec![name]);
        // `( -> (1, 0)` is the token `(`.
        let is_known = |names: &Vec<Slice>| vocabulary.piece(names[0]).token.is_some();
        let names = names.clone().filter(is_known).or_else(|| tuples(line)).or(names);
        let names = names.ok_or_else(|| {
            ErrorKind::Malformed.at(
                line.span(),
                "this line is not a token with its position",
                "write it as `Token: id Position: 0`, `id -> (1, 0)` or `id 1`, or pass \
                 --input-format",
            )
        })?;
        pieces.extend(names.into_iter().map(|name| vocabulary.piece(name)));
    }
    Ok(pieces)
}

/// The names in `('id', 0, 0), ('+', (1, 0))`, which may stand in square brackets.
fn tuples(line: Slice) -> Option<Vec<Slice>> {
    let line = line.strip_prefix("[").unwrap_or(line);
    let (mut rest, mut names) = (line.strip_suffix("]").unwrap_or(line).trim(), Vec::new());
    while !rest.is_empty() {
        let inside = rest.strip_prefix("(")?.trim_start();
        let quoted_comma = ["','", "\",\""].into_iter().find_map(|it| inside.strip_prefix(it));
        let after_first = quoted_comma.unwrap_or(inside.after(inside.take_first()));
        let after = after_first.after(after_first.take_while(|next| next != ','));
        names.push(inside.take(after.start - inside.start).trim());

        let after = after.strip_prefix(",")?.trim_start();
        let nested = after.strip_prefix("(");
        let numbers = nested.unwrap_or(after).take_while(|next| next != ')');
        numbers.text.split(',').all(is_number).then_some(())?;
        rest = after.after(numbers).strip_prefix(if nested.is_some() { "))" } else { ")" })?;
        rest = rest.strip_prefix(",").unwrap_or(rest).trim_start();
    }
    (!names.is_empty()).then_some(names)
}

pub(super) fn is_labelled(line: Slice) -> bool {
    after_label(line).is_some()
}

fn after_label(line: Slice) -> Option<Slice> {
    let label = line.take_while(char::is_alphabetic);
    let rest = line.after(label).trim_start().strip_prefix(":")?;
    label.text.eq_ignore_ascii_case("token").then(|| rest.trim_start())
}

fn name<'a>(line: Slice<'a>, vocabulary: &Vocabulary) -> Option<Slice<'a>> {
    let name = match after_label(line) {
        Some(rest) => labelled(rest, vocabulary),
        None => {
            leading(line).or_else(|| leading(line.strip_prefix("(")?.strip_suffix(")")?.trim()))
        }
    };
    name.filter(|name| !name.is_empty())
}

/// The name in `id Position: 0`, `"id", Positions: 1=0` or `id ST Pos: (3, 0)`.
fn labelled<'a>(rest: Slice<'a>, vocabulary: &Vocabulary) -> Option<Slice<'a>> {
    let position = rest.text.to_ascii_lowercase().rfind("position");
    let all_words = position.map(|position| without_comma(rest.take(position).trim()));
    let word = rest.take_while(|next| !is_space(next));
    let has_position = rest.after(word).text.contains(|next: char| next.is_ascii_digit());
    let is_known = |name: &Slice| vocabulary.piece(*name).token.is_some();
    all_words.filter(is_known).or(has_position.then(|| without_comma(word))).or(all_words)
}

/// The name in `id -> (1, 0)`, `id->1`, `id, 1` or `id 1`.
fn leading(line: Slice) -> Option<Slice> {
    let word = line.take_while(|next| !is_space(next));
    let rest = line.after(word).trim_start();
    let position =
        ["->", "→", "=>", ":", "|", ","].into_iter().find_map(|mark| rest.strip_prefix(mark));
    if is_position(position.unwrap_or(rest)) {
        return Some(without_comma(word));
    }
    let arrow = line.text.rfind("->")?;
    is_position(line.skip(arrow + 2)).then(|| line.take(arrow).trim())
}

fn without_comma(name: Slice) -> Slice {
    name.strip_suffix(",").map(Slice::trim).filter(|rest| !rest.is_empty()).unwrap_or(name)
}

fn is_number(text: &str) -> bool {
    text.trim_matches(is_space).parse::<i64>().is_ok_and(|_| !text.contains('+'))
}

/// Whether this is a number, or numbers in brackets.
fn is_position(text: Slice) -> bool {
    let text = text.trim().text;
    match text.strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']'])) {
        Some(inside) => inside.split([',', ';']).all(is_number),
        None => is_number(text),
    }
}
