//! Decides which signs of a right side are notation, and which are tokens.

use super::outline::{Lexeme, Outline, joined, plain_name, touches};
use super::syntax::ebnf::Token;
use crate::grammar::Options;

/// The lexemes of `body` in a file that quotes its tokens, so that every sign is notation.
pub(super) fn quoted<'a>(
    body: &[Lexeme<'a>],
    outline: &Outline<'a>,
    commas: bool,
) -> Vec<Lexeme<'a>> {
    let (mut read, mut rest) = (Vec::<Lexeme>::new(), body);
    while let [first, after @ ..] = rest {
        let is_due = read.last().is_none_or(|last| !ends_item(last));
        let is_digits = first.text.bytes().all(|byte| byte.is_ascii_digit());
        let (token, length) = match (first.text, after.first().map(|next| next.text)) {
            ("?", _) if is_due => match after.iter().position(|it| it.text.ends_with('?')) {
                Some(inside) => (Token::Name, inside + 2),
                None => (first.token, 1),
            },
            (_, Some("*")) if is_digits => {
                read.push(Lexeme { token: Token::Times, ..first.clone() });
                rest = &after[1..];
                continue;
            }
            ("}", Some("-")) if !after.get(1).is_some_and(starts_item) => (Token::AtLeastOnce, 2),
            _ if first.token == Token::Name => (Token::Name, words(rest, outline, commas)),
            _ => (first.token, 1),
        };
        read.push(joined(outline.text, token, first, &rest[length - 1]));
        rest = &rest[length..];
    }
    join_ranges(read)
}

/// How many of the words that `lexemes` starts with are one name.
fn words(lexemes: &[Lexeme], outline: &Outline, commas: bool) -> usize {
    let run = lexemes.iter().take(12).take_while(|lexeme| lexeme.token == Token::Name).count();
    let is_rule = |count: &usize| {
        let name = &outline.text[lexemes[0].span.start..lexemes[count - 1].span.end];
        outline.names.contains(&plain_name(name))
    };
    let has_no_rule = !lexemes[..run].iter().any(|lexeme| outline.is_rule(lexeme));
    (1..=run).rfind(is_rule).unwrap_or(if commas && has_no_rule { run } else { 1 })
}

fn ends_item(lexeme: &Lexeme) -> bool {
    matches!(lexeme.token, Token::Name | Token::Quoted | Token::Class)
        || matches!(lexeme.text, ")" | "]" | "}")
}

pub(super) fn starts_item(lexeme: &Lexeme) -> bool {
    matches!(lexeme.token, Token::Name | Token::Quoted | Token::Class)
        || matches!(lexeme.text, "(" | "[" | "{")
}

/// The lexemes of `body` in a file that leaves its tokens bare. Braces and square brackets are
/// notation, and the rest is only where it could do nothing else.
pub(super) fn bare<'a>(
    body: &[Lexeme<'a>],
    outline: &Outline,
    options: &Options,
) -> Vec<Lexeme<'a>> {
    let mut is_notation: Vec<bool> = (0..body.len())
        .map(|at| match body[at].text {
            _ if is_flagged(&body[at], options) => false,
            "|" | "{" | "}" | "[" | "]" => true,
            _ if body[at].token == Token::Dots => is_range(body, at, outline),
            _ => ends_item(&body[at]) && body[at].text != ")" || is_suffix(body, at),
        })
        .collect();
    for pair in pairs(body).into_iter().filter(|pair| body[pair.opening].text == "(") {
        let is_counted = is_suffix(body, pair.closing + 1) && is_notation[pair.closing + 1];
        if (pair.has_bar || is_counted) && !is_flagged(&body[pair.opening], options) {
            (is_notation[pair.opening], is_notation[pair.closing]) = (true, true);
        }
    }
    let read = |(lexeme, is_notation): (&Lexeme<'a>, bool)| Lexeme {
        token: if is_notation { lexeme.token } else { Token::Bare },
        ..lexeme.clone()
    };
    join_ranges(body.iter().zip(is_notation).map(read).collect())
}

/// `--token '{'` also speaks for `}`.
pub(super) fn is_flagged(lexeme: &Lexeme, options: &Options) -> bool {
    let opening = match lexeme.text {
        ")" => "(",
        "]" => "[",
        "}" => "{",
        other => other,
    };
    options.tokens.iter().any(|token| token == lexeme.text || token == opening)
}

/// Whether this is a `*`, `+` or `?` that leans on the item before it, and not on the one after.
pub(super) fn is_suffix(body: &[Lexeme], at: usize) -> bool {
    body.get(at).is_some_and(|sign| {
        matches!(sign.text, "*" | "+" | "?")
            && body[..at].last().is_some_and(|before| ends_item(before) && touches(before, sign))
            && !body.get(at + 1).is_some_and(|after| starts_item(after) && touches(sign, after))
    })
}

/// Whether these dots stand between two letters or digits, perhaps as an alternative of their own.
pub(super) fn is_range(body: &[Lexeme], at: usize, outline: &Outline) -> bool {
    let character = |lexeme: Option<&Lexeme>| {
        let lexeme = lexeme.filter(|lexeme| !outline.is_rule(lexeme))?;
        let mut inside = lexeme.text.chars();
        if lexeme.token == Token::Quoted {
            inside.next();
            inside.next_back();
            return inside.as_str().parse::<char>().ok();
        }
        lexeme.text.parse::<char>().ok().filter(char::is_ascii_alphanumeric)
    };
    let is_item = |lexeme: &&Lexeme| lexeme.text != "|";
    let low = character(body[..at].iter().rev().take(2).find(is_item));
    let high = character(body[at + 1..].iter().take(2).find(is_item));
    let is_range = |(low, high): (char, char)| u32::from(low) + 1 < u32::from(high);
    body[at].token == Token::Dots && low.zip(high).is_some_and(is_range)
}

/// `a | ... | z` as `a ... z`.
fn join_ranges(mut lexemes: Vec<Lexeme>) -> Vec<Lexeme> {
    lexemes.dedup_by(|next, kept| {
        if kept.token == Token::Pipe && next.token == Token::Dots {
            std::mem::swap(kept, next);
        }
        kept.token == Token::Dots && next.token == Token::Pipe
    });
    lexemes
}

/// Two brackets that match, by their positions.
pub(super) struct Pair {
    pub opening: usize,
    pub closing: usize,
    /// Whether a bar between two alternatives that are not empty stands directly inside.
    pub has_bar: bool,
}

/// The brackets of `body` that match.
pub(super) fn pairs(body: &[Lexeme]) -> Vec<Pair> {
    let (mut open, mut pairs) = (Vec::<Pair>::new(), Vec::new());
    for (at, lexeme) in body.iter().enumerate() {
        let innermost = open.last().map(|pair| body[pair.opening].text);
        match (innermost, lexeme.text) {
            (_, "(" | "[" | "{") => open.push(Pair { opening: at, closing: at, has_bar: false }),
            (Some("("), ")") | (Some("["), "]") | (Some("{"), "}") => {
                pairs.extend(open.pop().map(|pair| Pair { closing: at, ..pair }));
            }
            (_, ")" | "]" | "}") => open.clear(),
            (Some(_), "|") => {
                let is_last = body.get(at + 1).is_some_and(|it| matches!(it.text, ")" | "]" | "}"));
                if let Some(pair) = open.last_mut() {
                    pair.has_bar |= at > pair.opening + 1 && !is_last;
                }
            }
            _ => {}
        }
    }
    pairs
}
