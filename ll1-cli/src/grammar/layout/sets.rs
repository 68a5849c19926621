//! The layout of labelled sets, as in the definition G = (N, Σ, P, S).

use super::header::{Header, list, single};
use crate::grammar::word::Word;
use crate::slice::Slice;
use crate::{ErrorKind, ReadError};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Label {
    Grammar,
    Rules,
    Tokens,
    Start,
    Productions,
}

/// The label of a line, and what follows it.
fn label(line: Slice) -> Option<(Label, Slice)> {
    let written = line.take_while(|next| next != '=' && next != ':');
    let name = written.trim().text.to_lowercase().replace([' ', '-', '_'], "");
    let label = match name.as_str() {
        "g" => Label::Grammar,
        "n" | "v" | "vn" | "nonterminals" | "variables" => Label::Rules,
        "e" | "t" | "σ" | "∑" | "vt" | "sigma" | "terminals" | "tokens" | "alphabet" => {
            Label::Tokens
        }
        "s" | "start" | "startsymbol" | "startingsymbol" | "axiom" => Label::Start,
        "p" | "r" | "productions" | "rules" => Label::Productions,
        _ => return None,
    };
    let rest = line.after(written);
    // `E : T` and `start ::= a` are rules.
    let colon = rest.strip_prefix(":").filter(|_| name.chars().count() > 2);
    let value = rest.strip_prefix("=").or(colon)?;
    (!value.text.starts_with([':', '=', '>'])).then(|| (label, value.trim()))
}

pub(super) fn is_labelled(lines: &[Slice]) -> bool {
    let mut labels = lines.iter().map_while(|line| Some((*line, label(*line)?)));
    labels.any(|(line, (label, value))| {
        let braced = value.text.starts_with('{') && label != Label::Start;
        let plain_word = line.text.to_lowercase().contains("terminals");
        let rules = label == Label::Rules && line.take(value.start - line.start).text.contains('=');
        braced || rules || plain_word && label != Label::Start
    })
}

/// The header, and the lines of the rules.
pub(super) fn divide<'a>(lines: &[Slice<'a>]) -> Result<(Header<'a>, Vec<Slice<'a>>), ReadError> {
    let mut header = Header::default();
    let mut body = Vec::new();
    let mut seen = Vec::new();
    let mut lines = lines.iter().copied().peekable();
    while let Some(line) = lines.next() {
        let is_new = |line: Slice<'a>| label(line).filter(|(label, _)| !seen.contains(label));
        let Some((label, value)) = is_new(line) else {
            body.push(line);
            continue;
        };
        let mut parts = vec![value];
        // A token `}` may end a line of productions, so only the next label ends those.
        let is_open = |parts: &[Slice]| match label {
            Label::Productions => true,
            Label::Rules | Label::Tokens if value.text.starts_with('{') => {
                parts.last().and_then(|last| without_closing_brace(*last)).is_none()
            }
            _ => value.is_empty() && parts.len() == 1,
        };
        while let Some(next) = lines.next_if(|next| is_open(&parts) && is_new(*next).is_none()) {
            parts.push(next);
        }
        let parts = without_braces(parts)?;
        let words = || parts.iter().flat_map(|part| list(*part)).collect::<Vec<Word>>();
        match label {
            Label::Grammar => {}
            Label::Rules => header.rules = Some(words()),
            Label::Tokens => header.tokens = Some(words()),
            Label::Start => header.start = Some(single(line, &words())?),
            Label::Productions => body.extend(parts),
        }
        seen.push(label);
    }
    // `P = { S -> a A, A -> b }` has commas between rules, unless the comma is a token.
    if header
        .tokens
        .as_ref()
        .is_some_and(|tokens| tokens.iter().all(|token| !token.name().contains(',')))
    {
        body = body.into_iter().flat_map(|line| line.parts(|next| next == ',')).collect();
    }
    Ok((header, body))
}

fn without_closing_brace(part: Slice) -> Option<Slice> {
    ["}", "},", "};"].into_iter().find_map(|closing| part.strip_suffix(closing))
}

fn without_braces(mut parts: Vec<Slice>) -> Result<Vec<Slice>, ReadError> {
    parts.retain(|part| !part.is_empty());
    if let Some(opening) = parts.first().copied().filter(|first| first.text.starts_with('{')) {
        let last = parts.len() - 1;
        parts[0] = opening.skip(1);
        parts[last] = without_closing_brace(parts[last]).ok_or_else(|| {
            let cure = "end the set with `}`";
            ErrorKind::Malformed.at(opening.take(1).span(), "this `{` is not closed", cure)
        })?;
    }
    Ok(parts.into_iter().map(Slice::trim).filter(|part| !part.is_empty()).collect())
}
