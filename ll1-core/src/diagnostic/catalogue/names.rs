//! Faults in names, arguments and values.

use crate::diagnostic::nearest::nearest;
use crate::diagnostic::{Code, Diagnostic};
use crate::util::span::{Name, Span};

pub(crate) fn unknown_name<'a>(
    name: &Name,
    kind: &str,
    known: impl Iterator<Item = &'a str>,
) -> Diagnostic {
    let title = format!("there is no {kind} named `{}`", name.text);
    let error = Diagnostic::new(Code::UnknownName, name.span, title);
    if kind == "rule or token" && matches!(&*name.text, "Eof" | "EOF" | "eof" | "EOI") {
        return error.help("the end of input is implicit after every `pub rule`: leave it out");
    }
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
