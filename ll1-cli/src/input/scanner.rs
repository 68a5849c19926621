//! Reads a scanner's output: one token a line, with a position that the parser does not need.

use super::Piece;
use super::vocabulary::Vocabulary;
use crate::slice::{Slice, is_space};
use crate::{ErrorKind, ReadError};

pub(super) fn read(text: Slice, vocabulary: &Vocabulary) -> Result<Vec<Piece>, ReadError> {
    let piece = |line: Slice| match name(line) {
        Some(name) => Ok(vocabulary.piece(name)),
        None => Err(ErrorKind::Malformed.at(
            line.span(),
            "this line is not a token with its position",
            "write it as `Token: id Position: 0`, `id -> (1, 0)` or `id 1`, or pass --input-format",
        )),
    };
    text.lines().map(piece).collect()
}

pub(super) fn is_labelled(line: Slice) -> bool {
    after_label(line).is_some()
}

fn after_label(line: Slice) -> Option<Slice> {
    let label = line.take_while(char::is_alphabetic);
    let rest = line.after(label).trim_start().strip_prefix(":")?;
    label.text.eq_ignore_ascii_case("token").then(|| rest.trim_start())
}

fn name(line: Slice) -> Option<Slice> {
    let name = match after_label(line) {
        Some(rest) => labelled(rest),
        None => {
            leading(line).or_else(|| leading(line.strip_prefix("(")?.strip_suffix(")")?.trim()))
        }
    };
    name.filter(|name| !name.is_empty())
}

/// The name in `id Position: 0` or `"id", Positions: 1=0`.
fn labelled(rest: Slice) -> Option<Slice> {
    let position = rest.text.to_ascii_lowercase().rfind("position")?;
    Some(without_comma(rest.take(position).trim()))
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

/// Whether this is a number, or numbers in brackets.
fn is_position(text: Slice) -> bool {
    let is_number =
        |text: &str| text.trim_matches(is_space).parse::<i64>().is_ok_and(|_| !text.contains('+'));
    let text = text.trim().text;
    match text.strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']'])) {
        Some(inside) => inside.split([',', ';']).all(is_number),
        None => is_number(text),
    }
}
