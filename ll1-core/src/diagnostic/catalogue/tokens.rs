//! Faults in tokens and their patterns.

use super::{describe, unknown_name};
use crate::diagnostic::{Code, Diagnostic};
use crate::model::Token;
use crate::util::limits;
use crate::util::span::{Name, Place, Span};

pub(crate) fn automaton_too_large(span: Span) -> Diagnostic {
    let title =
        format!("this pattern makes the lexer too large (at most {} states)", limits::STATES);
    Diagnostic::new(Code::AutomatonTooLarge, span, title)
        .help("counted repetitions are the usual cause: use `*` or `+`, and count in an action")
}

pub(crate) fn bad_regex(span: Span, source: &str, cause: &str, place: Place) -> Diagnostic {
    let mut error = Diagnostic::new(Code::BadRegex, span, format!("bad pattern: {cause}"));
    let line = source.lines().nth(place.line).unwrap_or_default();
    let (indent, width) = (" ".repeat(place.columns.start), place.columns.len().max(1));
    error.notes.push(format!("at: {line}\n    {indent}{}", "^".repeat(width)));
    error
}

pub(crate) fn not_a_class(span: Span) -> Diagnostic {
    Diagnostic::new(Code::BadRegex, span, "bad pattern: `not_before` looks at one character")
        .help("write a class, such as `[0-9a-z]`; under `#![bytes]`, a class of bytes")
}

pub(crate) fn unknown_fragment<'a>(
    span: Span,
    text: String,
    known: impl Iterator<Item = &'a str>,
) -> Diagnostic {
    let advice = format!("declare it, as in `fragment {text} = regex(\"...\");`");
    let error = unknown_name(&Name { text, span }, "fragment", known);
    if error.notes.is_empty() { error.help(advice) } else { error }
}

pub(crate) fn recursive_fragment(span: Span, cycle: &[&str]) -> Diagnostic {
    let others: Vec<_> = cycle[1..].iter().take(8).map(|name| format!("`{name}`")).collect();
    let through = if others.is_empty() { "" } else { ", through " };
    let title = format!("bad pattern: `{}` uses itself{through}{}", cycle[0], others.join(", "));
    Diagnostic::new(Code::BadRegex, span, title)
        .help("a pattern cannot nest: use `*` for a list, and rules, modes or `extend` for nesting")
}

pub(crate) fn fragment_too_large(span: Span, what: &str, limit: usize) -> Diagnostic {
    let title = format!("written out, this fragment has more than {limit} {what}");
    Diagnostic::new(Code::AutomatonTooLarge, span, title)
        .help("each use of a fragment is a copy of it, and so is each count of a repetition")
}

pub(crate) fn unused_fragment(name: &Name) -> Diagnostic {
    let title = format!("no token uses the fragment `{}`", name.text);
    Diagnostic::new(Code::UnusedToken, name.span, title)
        .help(format!("use it as `(?&{})` in a pattern, or begin its name with `_`", name.text))
}

pub(crate) fn look_around(span: Span) -> Diagnostic {
    Diagnostic::new(Code::LookAround, span, "a pattern cannot use `^`, `$` or `\\b`")
        .help("a token starts where the last one ended, and the longest match ends it")
}

pub(crate) fn matches_empty(span: Span, token: &Token) -> Diagnostic {
    let title =
        format!("{} can match the empty text, so the lexer would never move on", describe(token));
    Diagnostic::new(Code::MatchesEmpty, span, title).help(match token.literal {
        Some(_) => "in a rule, the empty word is `()`",
        None => "ask for at least one character, as with `+` in place of `*`",
    })
}

pub(crate) fn matches_no_text(span: Span, token: &Token) -> Diagnostic {
    Diagnostic::new(Code::MatchesNoText, span, format!("no text matches {}", describe(token)))
        .help("look for a class of characters that has nothing in it")
}

pub(crate) fn never_wins(loser: (&Token, Span), winner: (&Token, Span)) -> Diagnostic {
    let winner_name = describe(winner.0).replace("this", "another");
    let title = format!(
        "{} is never lexed: {winner_name} matches its text too, and wins",
        describe(loser.0)
    );
    Diagnostic::new(Code::NeverWins, loser.1, title)
        .related(winner.1, "the pattern that wins is here")
        .help(match winner.0.literal {
            Some(_) => "at equal length a literal beats a regex: remove one of the two",
            None => "at equal length the earlier regex wins: declare the narrower one first",
        })
}

pub(crate) fn same_spelling(later: (&Token, Span), earlier: (&Token, Span)) -> Diagnostic {
    let earlier_name = describe(earlier.0).replace("this", "another");
    let title = format!("{} has the same pattern as {earlier_name}", describe(later.0));
    Diagnostic::new(Code::SameSpelling, later.1, title)
        .related(earlier.1, "the other pattern is here")
        .help("the lexer cannot tell them apart: keep one, and use it in both roles")
}

pub(crate) fn ambiguous_literal(span: Span, first: &Token, second: &Token) -> Diagnostic {
    let title = format!("this literal could be {} or {}", describe(first), describe(second));
    Diagnostic::new(Code::AmbiguousLiteral, span, title).help("write the token's name")
}

pub(crate) fn soft_needs_regex(span: Span) -> Diagnostic {
    Diagnostic::new(Code::MisplacedMark, span, "`soft` goes before a `token` that has a regex")
        .help("mark the token that keywords may stand for, such as `Name`, and not the keywords")
}

pub(crate) fn unmatched_keyword(span: Span, keyword: &Token, name: &Token) -> Diagnostic {
    let (keyword, name) = (describe(keyword), describe(name));
    Diagnostic::new(Code::UnmatchedKeyword, span, format!("{keyword} cannot stand for {name}"))
        .help(format!("only a literal can that the pattern of {name} matches, in the same mode"))
}

pub(crate) fn ambiguous_keyword(
    keyword: &Token,
    later: (&Token, Span),
    earlier: (&Token, Span),
) -> Diagnostic {
    let (first, second) = (describe(earlier.0), describe(later.0));
    let title = format!("{} could stand for {first} or for {second}", describe(keyword));
    Diagnostic::new(Code::AmbiguousKeyword, later.1, title)
        .related(earlier.1, "the other `soft` is here")
        .help(format!("leave it out of one, as with `#[soft(except({}))]`", keyword.written()))
}

pub(crate) fn literal_is_not_text(span: Span) -> Diagnostic {
    Diagnostic::new(
        Code::LiteralIsNotText,
        span,
        "this literal is not UTF-8, and the input is text",
    )
    .help("to parse bytes, put `#![bytes]` first in the module")
}

pub(crate) fn missing_pattern(span: Span) -> Diagnostic {
    Diagnostic::new(Code::MissingPattern, span, "this token needs a pattern")
        .help("one without a pattern comes only from `parse_tokens`, so the lexer cannot act on it")
}

pub(crate) fn trivia_in_rule(span: Span, token: &Token) -> Diagnostic {
    let title = format!("{} is skipped, so no rule ever sees it", describe(token));
    Diagnostic::new(Code::TriviaInRule, span, title).help("declare it with `token`, not `skip`")
}
