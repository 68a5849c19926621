//! Faults in rules and their marks.

use super::describe;
use crate::diagnostic::{Code, Diagnostic};
use crate::model::Token;
use crate::model::body::Precedence;
use crate::util::span::{Name, Span};

pub(crate) fn greedy_needs_token(span: Span) -> Diagnostic {
    Diagnostic::new(Code::GreedyNeedsToken, span, "`greedy` needs a token that the rules use")
        .help("name the token that the conflict is about, and not a rule")
}

pub(crate) fn above_needs_operators(mark: Span, item: &str) -> Diagnostic {
    let title = format!("`above` needs a rule with infix or postfix operators, and not `{item}`");
    Diagnostic::new(Code::MisplacedMark, mark, title)
        .help("put it before a rule whose alternatives have `left`, `right` or `nonassoc` marks")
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

pub(crate) fn idle_lookahead(span: Span) -> Diagnostic {
    let title = "this `lookahead` settles nothing: one token makes every choice of the rule";
    Diagnostic::new(Code::IdleMark, span, title)
}

pub(crate) fn idle_guard(span: Span) -> Diagnostic {
    let title = "this `when` settles nothing: no rival is left for the tokens that begin its way";
    Diagnostic::new(Code::IdleMark, span, title)
        .help("a guard is only asked in a conflict; to refuse an input, use an action `{? ... }`")
}

pub(crate) fn idle_above(span: Span, level: u32) -> Diagnostic {
    let title = format!("this `above` settles nothing: every operator is above level {level}");
    Diagnostic::new(Code::IdleMark, span, title)
}

pub(crate) fn exception_needs_soft(span: Span, item: &str) -> Diagnostic {
    let title = format!("`-` needs a token that keywords may stand for, and `{item}` is not one");
    Diagnostic::new(Code::UnmatchedKeyword, span, title)
        .help("put it behind a `#[soft]` token, as in `Name - \"on\"`")
}

pub(crate) fn exception_is_not_soft(span: Span, word: &str, name: &Token) -> Diagnostic {
    let name = describe(name);
    let title = format!("`{word}` is not a soft keyword of {name}, so {name} never matches it");
    Diagnostic::new(Code::UnmatchedKeyword, span, title)
        .help(format!("leave it out here, or let the `#[soft]` of {name} include it"))
}

pub(crate) fn exception_needs_keyword(span: Span) -> Diagnostic {
    Diagnostic::new(Code::UnmatchedKeyword, span, "only soft keywords can stand behind `-`")
        .help("list the keywords themselves, as in `Name - (\"true\" | \"false\")`")
}
