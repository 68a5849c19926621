//! Faults in how a grammar is written.

use crate::diagnostic::nearest::nearest;
use crate::diagnostic::{Code, Diagnostic};
use crate::util::span::Span;

pub(crate) fn unexpected(span: Span, expected: &str, found: &str) -> Diagnostic {
    Diagnostic::new(Code::Syntax, span, format!("expected {expected}, found {found}"))
}

pub(crate) fn unfinished(after: Span, expected: &str) -> Diagnostic {
    Diagnostic::new(Code::Syntax, after, format!("expected {expected} after this"))
}

pub(crate) fn bad_rust(span: Span, message: &str) -> Diagnostic {
    Diagnostic::new(Code::Syntax, span, message)
}

pub(crate) fn impl_trait(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Syntax, span, "a type in a grammar cannot be `impl Trait`")
        .help("use `dyn`: `Box<dyn Trait>` for a value, or `state name: dyn Trait;`")
}

pub(crate) fn inferred_type(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Syntax, span, "a type in a grammar is not inferred").help("write it out")
}

pub(crate) fn generic_module(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Syntax, span, "a grammar cannot be generic")
        .help("use `dyn`, as in `state name: dyn Trait;`; a lifetime needs no declaration")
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
    const HOMES: [(&[&str], &str); 11] = [
        (&["extend", "push", "pop", "not_before"], "before a `token` or a `skip`"),
        (&["soft"], "before a `token` with a pattern"),
        (&["label"], "before a `token`, a `skip` or a rule"),
        (&["left", "right", "nonassoc", "prefix"], "at the start of an alternative, once"),
        (&["greedy"], "before an item with `?`, `*` or `+`, or before a rule"),
        (&["when"], "at the start of an alternative, or before an item with `?` or `*`, once"),
        (&["above"], "before an item that is a rule with operators"),
        (&["factor", "recover"], "before a rule"),
        (&["lookahead"], "before a rule, or first in the module, written with `#![...]`"),
        (
            &["span", "derive"],
            "before a rule with `-> struct` or `-> enum`, or first in the module",
        ),
        (&["bytes", "direct", "nocase", "visit"], "first in the module, written with `#![...]`"),
    ];
    let error = |title| Diagnostic::new(Code::MisplacedMark, span, title);
    if matches!(name, "cfg" | "cfg_attr") {
        return error(format!("`{name}` cannot stand on {place}: a macro cannot tell if it holds"))
            .help(
                "write the grammar in a `macro_rules!` that takes the parts that differ,\n    \
                 and call that once under `#[cfg(...)]` and once under `#[cfg(not(...))]`",
            );
    }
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
