//! The wording of every diagnostic but conflicts, which [`explain`](crate::explain) composes.

use super::nearest::nearest;
use super::{Code, Diagnostic};
use crate::body::Precedence;
use crate::lexer::Place;
use crate::limits;
use crate::model::Token;
use crate::span::{Name, Span};

fn describe(token: &Token) -> String {
    match (&token.name, &token.literal) {
        (None, None) => "this `skip`".to_owned(),
        _ => format!("`{}`", token.written()),
    }
}

pub(crate) fn unexpected(span: Span, expected: &str, found: &str) -> Diagnostic {
    Diagnostic::new(Code::Syntax, span, format!("expected {expected}, found {found}"))
}

pub(crate) fn unfinished(after: Span, expected: &str) -> Diagnostic {
    Diagnostic::new(Code::Syntax, after, format!("expected {expected} after this"))
}

pub(crate) fn pattern_in_rule(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Syntax, span, "a pattern cannot stand in a rule")
        .help("declare it as `token Name = regex(...);`, and write `Name` here")
}

pub(crate) fn empty_alternative(after: Span) -> Diagnostic {
    unfinished(after, "an alternative").help("to match nothing, write `()`")
}

pub(crate) fn public_token(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Syntax, span, "a token takes no `pub`")
        .help("every token is a variant of the module's `Token` enum, so remove the `pub`")
}

pub(crate) fn repeated_setting(span: Span, setting: &str) -> Diagnostic {
    Diagnostic::new(Code::Syntax, span, format!("a grammar can declare only one `{setting}`"))
}

pub(crate) fn misplaced_attribute(span: Span, name: &str, place: &str) -> Diagnostic {
    const HOMES: [(&[&str], &str); 5] = [
        (&["label", "extend", "push", "pop"], "before a `token` or a `skip`"),
        (&["left", "right", "nonassoc", "prefix"], "at the start of an alternative, once"),
        (&["greedy"], "before an item with `?`, `*` or `+`, or before a rule"),
        (&["factor", "recover"], "before a rule"),
        (&["bytes", "direct"], "first in the module, written with `#![...]`"),
    ];
    let error = |title| Diagnostic::new(Code::MisplacedMark, span, title);
    if let Some((_, home)) = HOMES.iter().find(|(names, _)| names.contains(&name)) {
        return error(format!("`{name}` cannot stand on {place}"))
            .help(format!("it belongs {home}"));
    }
    let error = error(format!("`{name}` is not a mark that {place} can have"));
    match nearest(name, HOMES.iter().flat_map(|(names, _)| names.iter().copied())) {
        Some(meant) => error.help(format!("did you mean `{meant}`?")),
        None => error,
    }
}

pub(crate) fn too_large(span: Span, what: &str, limit: usize) -> Diagnostic {
    Diagnostic::new(Code::TooLarge, span, format!("this passes the limit of {limit} {what}"))
}

pub(crate) fn automaton_too_large(span: Span) -> Diagnostic {
    let title =
        format!("this pattern makes the lexer too large (at most {} states)", limits::STATES);
    Diagnostic::new(Code::AutomatonTooLarge, span, title)
        .help("counted repetitions are the usual cause: use `*` or `+`, and count in an action")
}

pub(crate) fn unknown_name<'a>(
    name: &Name,
    kind: &str,
    known: impl Iterator<Item = &'a str>,
) -> Diagnostic {
    let title = format!("there is no {kind} named `{}`", name.text);
    let error = Diagnostic::new(Code::UnknownName, name.span, title);
    match nearest(&name.text, known) {
        Some(meant) => error.help(format!("did you mean `{meant}`?")),
        None if kind == "rule or token" => error.help(format!(
            "declare it with `rule` or `token`, or write \"{}\" to match that text",
            name.text
        )),
        None => error,
    }
}

pub(crate) fn duplicate_name(name: &Name, other: Span) -> Diagnostic {
    Diagnostic::new(Code::DuplicateName, name.span, format!("`{}` is declared twice", name.text))
        .related(other, format!("the other `{}` is here", name.text))
}

pub(crate) fn reserved_name(name: &Name) -> Diagnostic {
    let title = format!("a token cannot be named `{}`", name.text);
    Diagnostic::new(Code::ReservedName, name.span, title).help(match name.text.as_str() {
        "Eof" => "every `pub rule` is followed by the end of input already",
        _ => "Rust or the `Token` enum has its own use for that name",
    })
}

pub(crate) fn no_entry(module: Span) -> Diagnostic {
    Diagnostic::new(Code::NoEntry, module, "this grammar has no entry point")
        .help("write `pub rule` for each rule that parsing can start from")
}

pub(crate) fn no_value(span: Span, rule: &Name, wanted: &str, found: &str) -> Diagnostic {
    let title = format!("`{}` gives `{wanted}`, but this alternative gives `{found}`", rule.text);
    Diagnostic::new(Code::NoValue, span, title).help("end it with an action: `{ ... }`")
}

pub(crate) fn unequal_values(span: Span, first: &str, found: &str) -> Diagnostic {
    let title = format!("this alternative gives `{found}`, but the group's first gives `{first}`");
    Diagnostic::new(Code::UnequalValues, span, title)
        .help("make the group a rule with a type, and end its alternatives with actions")
}

pub(crate) fn argument_count(name: &Name, span: Span, wanted: usize, found: usize) -> Diagnostic {
    let arguments = if wanted == 1 { "argument" } else { "arguments" };
    let title = format!("`{}` takes {wanted} {arguments}, not {found}", name.text);
    Diagnostic::new(Code::ArgumentCount, span, title)
}

pub(crate) fn action_in_argument(span: Span) -> Diagnostic {
    Diagnostic::new(Code::ActionInArgument, span, "an argument cannot hold an action")
        .help("make the argument a rule of its own, and pass its name")
}

pub(crate) fn parameterised_entry(rule: &Name) -> Diagnostic {
    let title = format!("`{}` has parameters, so it cannot be an entry point", rule.text);
    Diagnostic::new(Code::ParameterisedEntry, rule.span, title)
        .help(format!("add a rule that gives them: `pub rule start = {}<...>;`", rule.text))
}

pub(crate) fn endless_expansion(span: Span, rule: &Name) -> Diagnostic {
    let title = format!("the expansion of `{}` grows too large, and may never end", rule.text);
    Diagnostic::new(Code::EndlessExpansion, span, title)
        .help("where a rule uses itself, pass its parameters on unchanged")
}

pub(crate) fn bad_regex(span: Span, source: &str, cause: &str, place: Option<Place>) -> Diagnostic {
    let mut error = Diagnostic::new(Code::BadRegex, span, format!("bad pattern: {cause}"));
    error.notes.extend(place.map(|place| {
        let line = source.lines().nth(place.line).unwrap_or_default();
        let (indent, width) = (" ".repeat(place.columns.start), place.columns.len().max(1));
        format!("at: {line}\n    {indent}{}", "^".repeat(width))
    }));
    error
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

pub(crate) fn greedy_needs_token(span: Span) -> Diagnostic {
    Diagnostic::new(Code::GreedyNeedsToken, span, "`greedy` needs a token that the rules use")
        .help("name the token that the conflict is about, and not a rule")
}

pub(crate) fn mixed_associativity(mark: Precedence, first: Precedence) -> Diagnostic {
    let (own, other) = (mark.fixity.keyword(), first.fixity.keyword());
    let title = format!("level {} is `{own}` here and `{other}` elsewhere", mark.level);
    Diagnostic::new(Code::MixedAssociativity, mark.span, title)
        .related(first.span, format!("level {} is `{other}` here", mark.level))
        .help("operators of one level must group the same way: give one a level of its own")
}

pub(crate) fn no_string(rule: &Name, cycle: &[&str]) -> Diagnostic {
    let title = format!("`{}` can never finish, so it matches no input", rule.text);
    let needed = cycle.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(" or ");
    Diagnostic::new(Code::NoString, rule.span, title)
        .help(format!("every alternative needs {needed} again: add one that does not"))
}

pub(crate) fn empty_repetition(span: Span, text: &str) -> Diagnostic {
    let title = format!("`{text}` repeats something that can be empty, so it might never end");
    Diagnostic::new(Code::EmptyRepetition, span, title)
        .help("make what is repeated match at least one token, as with `a*` for `(a?)*`")
}

pub(crate) fn empty_operator(span: Span) -> Diagnostic {
    let title = "this operator can be empty, so it could apply for ever";
    Diagnostic::new(Code::EmptyRepetition, span, title)
        .help("make what follows its left operand match at least one token")
}

pub(crate) fn unreachable_rule(rule: &Name) -> Diagnostic {
    let title = format!("no entry rule leads to `{}`", rule.text);
    Diagnostic::new(Code::UnreachableRule, rule.span, title)
        .help("use it, make it a `pub rule`, or keep it with `#[allow(unused)]`")
}

pub(crate) fn unused_token(token: &Token) -> Diagnostic {
    Diagnostic::new(Code::UnusedToken, token.span, format!("no rule uses {}", describe(token)))
        .help("use it, make it a `skip`, or keep it with `#[allow(unused)]`")
}

pub(crate) fn idle_precedence(mark: Precedence, reason: &str) -> Diagnostic {
    let title = format!("this `{}` settles nothing: {reason}", mark.fixity.keyword());
    Diagnostic::new(Code::IdleMark, mark.span, title)
}

pub(crate) fn idle_factor(span: Span) -> Diagnostic {
    let title = "this `factor` settles nothing: no two alternatives begin with the same item";
    Diagnostic::new(Code::IdleMark, span, title)
}

pub(crate) fn idle_greedy(span: Span, token: &Token) -> Diagnostic {
    let title =
        format!("this `greedy` settles nothing: {} is in no conflict here", describe(token));
    Diagnostic::new(Code::IdleMark, span, title)
}
