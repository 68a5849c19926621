//! The layout of labelled sets, as in the definition G = (N, Σ, P, S).

use std::collections::HashSet;

use super::header::{Header, list, single};
use crate::grammar::arrow::{Arrows, Head};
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

/// A line `heading = value` or `heading: value`, with its heading in plain small letters.
fn heading(line: Slice) -> Option<(String, Slice)> {
    let written = line.take_while(|next| next != '=' && next != ':');
    let name = written.trim().text.to_lowercase().replace([' ', '-', '_', '\''], "");
    let rest = line.after(written);
    // `E : T` and `start ::= a` are rules.
    let colon = rest.strip_prefix(":").filter(|_| name.chars().count() > 2);
    let value =
        rest.strip_prefix("=").or(colon).filter(|it| !it.text.starts_with([':', '=', '>']))?;
    let is_word = !name.is_empty() && name.chars().all(|it| it.is_alphabetic() || it == '∑');
    is_word.then(|| (name, value.trim()))
}

fn usual_label(heading: &str) -> Option<Label> {
    Some(match heading {
        "g" => Label::Grammar,
        "n" | "v" | "vn" | "nonterminals" | "variables" => Label::Rules,
        "e" | "t" | "σ" | "∑" | "vt" | "sigma" | "terminals" | "tokens" | "alphabet" => {
            Label::Tokens
        }
        "s" | "start" | "startsymbol" | "startingsymbol" | "axiom" => Label::Start,
        "p" | "r" | "productions" | "rules" => Label::Productions,
        _ => return None,
    })
}

/// Tells what a heading in any language stands over by what follows it.
struct Labeller<'a> {
    arrows: Arrows<'a>,
    left_sides: HashSet<String>,
}

impl<'a> Labeller<'a> {
    fn new(lines: &[Slice], arrows: Arrows<'a>) -> Self {
        // A colon cannot both follow headings and be the arrow.
        let arrows = arrows.without_colon();
        let values = lines.iter().map(|line| heading(*line).map_or(*line, |(_, value)| value));
        let heads = values
            .flat_map(|it| it.parts(|next| "{,".contains(next)))
            .filter_map(|it| arrows.head(it));
        let left_sides =
            heads.filter(Head::is_plausible).map(|it| Word::new(it.left).name().into());
        Self { arrows, left_sides: left_sides.collect() }
    }

    /// The label of the first of `lines`, unless that has been `seen`, and what follows it.
    fn label<'b>(&self, lines: &[Slice<'b>], seen: &[Label]) -> Option<(Label, Slice<'b>)> {
        let (name, value) = heading(*lines.first()?)?;
        let label = usual_label(&name).or_else(|| {
            let inside = value.strip_prefix("{").unwrap_or(value).trim();
            let inside = if inside.is_empty() { *lines.get(1)? } else { inside };
            self.by_content(inside, seen)
        });
        label.filter(|label| !seen.contains(label)).map(|label| (label, value))
    }

    fn by_content(&self, inside: Slice, seen: &[Label]) -> Option<Label> {
        let words = list(without_closing_brace(inside).unwrap_or(inside));
        let is_rule = |word: &Word| self.left_sides.contains(&*word.name());
        let head = self.arrows.head(inside).filter(|head| is_rule(&Word::new(head.left)));
        Some(match &words[..] {
            _ if self.left_sides.is_empty() => return None,
            _ if head.is_some() => Label::Productions,
            [_, _, _, _]
                if seen.is_empty()
                    && inside.text.starts_with('(')
                    && !inside.text.contains(" )") =>
            {
                Label::Grammar
            }
            [only] if is_rule(only) && !seen.contains(&Label::Start) => Label::Start,
            [first, ..] if is_rule(first) => Label::Rules,
            _ => Label::Tokens,
        })
    }
}

pub(super) fn is_labelled(lines: &[Slice], arrows: Arrows) -> bool {
    let headed = || lines.iter().map_while(|line| Some((*line, heading(*line)?)));
    let is_usual = |(line, (name, value)): (Slice, (String, Slice))| {
        let Some(label) = usual_label(&name) else { return false };
        let braced = value.text.starts_with('{') && label != Label::Start;
        let plain_word = line.text.to_lowercase().contains("terminals");
        let rules = label == Label::Rules && line.take(value.start - line.start).text.contains('=');
        braced || rules || plain_word && label != Label::Start
    };
    let is_evident =
        headed().nth(1).is_some() || headed().any(|(_, (_, it))| it.text.starts_with('{'));
    headed().take_while(|(_, (name, _))| usual_label(name).is_some()).any(is_usual)
        || is_evident && !Labeller::new(lines, arrows).left_sides.is_empty()
}

/// The header, and the lines of the rules.
pub(super) fn divide<'a>(
    mut lines: &[Slice<'a>],
    arrows: Arrows,
) -> Result<(Header<'a>, Vec<Slice<'a>>), ReadError> {
    let labeller = Labeller::new(lines, arrows);
    let mut header = Header::default();
    let mut body = Vec::new();
    let mut seen = Vec::new();
    while let [line, rest @ ..] = lines {
        let (line, found) = (*line, labeller.label(lines, &seen));
        lines = rest;
        let Some((label, value)) = found else {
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
        while let [next, rest @ ..] = lines
            && is_open(&parts)
            && labeller.label(lines, &seen).is_none()
        {
            parts.push(*next);
            lines = rest;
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
