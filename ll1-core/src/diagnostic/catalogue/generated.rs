//! Faults in rules with `-> struct` or `-> enum`.

use crate::diagnostic::{Code, Diagnostic};
use crate::model::generated::Field;
use crate::util::span::{Name, Span};

pub(crate) fn unnamed_variant(span: Span, enumeration: &str, could_pass: bool) -> Diagnostic {
    let title = format!("this alternative needs a name, to be a variant of `{enumeration}`");
    let error = Diagnostic::new(Code::UnnamedVariant, span, title)
        .help("end it with `=> Name`, and bind the items that are to be its fields");
    match could_pass {
        true => error.help(format!("to pass on an inner `{enumeration}` as it is, bind nothing")),
        false => error,
    }
}

pub(crate) fn duplicate_variant(name: &Name, other: Span, enumeration: &str) -> Diagnostic {
    let variant = &name.text;
    let title = format!("`{enumeration}` has two variants named `{variant}`");
    Diagnostic::new(Code::DuplicateName, name.span, title)
        .related(other, format!("the other `{variant}` is here"))
        .help("give this one another name with `=> Name`")
        .help(format!("or build the other with an action: `{{ {enumeration}::{variant} ... }}`"))
}

pub(crate) fn variant_outside_enum(name: &Name, rule: &Name) -> Diagnostic {
    let title = format!("`=> {}` names a variant, but `{}` has no `-> enum`", name.text, rule.text);
    Diagnostic::new(Code::MisplacedMark, name.span, title)
        .help("write `-> enum` behind the rule's name, or give its value with an action: `{ ... }`")
}

pub(crate) fn variant_in_group(name: &Name) -> Diagnostic {
    let title = format!("`=> {}` names a variant, but a group has none", name.text);
    Diagnostic::new(Code::MisplacedMark, name.span, title)
        .help("make the group a rule of its own, with `-> enum`")
}

pub(crate) fn needs_generated_type(span: Span, mark: &str) -> Diagnostic {
    let title = format!("`{mark}` needs a rule whose type is generated");
    Diagnostic::new(Code::MisplacedMark, span, title)
        .help("write `-> struct` or `-> enum` behind the rule's name")
}

pub(crate) fn field_named_span(name: &Name, mark: Span) -> Diagnostic {
    Diagnostic::new(Code::ReservedName, name.span, "this type has a field named `span` already")
        .related(mark, "this mark adds it")
        .help("give the binding another name")
}

pub(crate) fn type_named_visit(rule: &Name, mark: Span) -> Diagnostic {
    let title = format!("the type of `{}` would have the name of the trait `Visit`", rule.text);
    Diagnostic::new(Code::ReservedName, rule.span, title)
        .related(mark, "this mark adds the trait")
        .help("give the rule another name")
}

pub(crate) fn unequal_fields(field: &Field, first: &Field) -> Diagnostic {
    let name = &field.name.text;
    let title =
        format!("the field `{name}` cannot hold both `{}` and `{}`", first.text, field.text);
    Diagnostic::new(Code::UnequalValues, field.name.span, title)
        .related(first.name.span, format!("the other `{name}` is here"))
        .help("give them different names, or make the rule an `-> enum`")
}

pub(crate) fn binding_in_group(name: &Name, group: &str) -> Diagnostic {
    let title = format!("`{}` is bound inside a group, so it would be no field", name.text);
    Diagnostic::new(Code::BindingInGroup, name.span, title)
        .help(format!("bind the whole item, as in `{}:{group}`", name.text))
        .help("for several fields, make the group a rule with `-> struct`")
}
