//! Parameterised rules: each use with new arguments becomes a rule of its own.

use std::rc::Rc;

use super::{Instance, Resolver};
use crate::diagnostic::catalogue;
use crate::model::body::ItemKind;
use crate::model::print::{Macro, Notation, as_declared};
use crate::model::rust::type_text;
use crate::model::{Alternative, Atom, Item};
use crate::syntax::{Parameter, RuleDeclaration};
use crate::util::index::RuleId;
use crate::util::limits;
use crate::util::span::{Name, Span};

/// `name<X: T> -> Vec<T>`
pub(super) fn signature(declaration: &RuleDeclaration) -> String {
    let written = |Parameter { name, type_name }: &Parameter| match type_name {
        Some(type_name) => format!("{}: {}", name.text, type_name.text),
        None => name.text.clone(),
    };
    let parameters: Vec<_> = declaration.parameters.iter().map(written).collect();
    let keyword = declaration.generated.as_ref().map(|(kind, _)| kind.keyword().to_owned());
    let written = declaration.value_type.as_ref().map(|written| type_text(written, &|_| None));
    let arrow = keyword.or(written).map(|result| format!(" -> {result}"));
    with_arguments(&declaration.name.text, parameters) + &arrow.unwrap_or_default()
}

impl<'m> Resolver<'m> {
    /// Keeps how a parameterised rule writes the reference at `span`, so that a fix can too.
    pub(super) fn keep_spelling(
        &mut self,
        name: &Name,
        arguments: &[Item],
        span: Span,
        instance: &Instance<'m>,
    ) {
        let rule = &self.grammar.rules[instance.rule];
        if rule.is_expansion {
            let written =
                arguments.iter().map(|argument| as_declared(&self.grammar, rule, argument));
            let text = with_arguments(&name.text, written.collect::<Vec<_>>());
            Rc::make_mut(&mut self.grammar.rules[instance.rule])
                .declared
                .references
                .insert(span, text);
        }
    }

    pub(super) fn argument(
        &mut self,
        position: usize,
        span: Span,
        instance: &Instance<'m>,
    ) -> Option<ItemKind<Atom>> {
        let argument = &instance.arguments[position];
        self.count_items(size(argument), instance);
        if self.is_too_large {
            return None;
        }
        let is_literal = matches!(argument.kind, ItemKind::Atom(Atom::Token(token))
            if self.grammar.lexicon.tokens[token].literal.is_some());
        // A parameter with a type always has a value, and a literal in a group does not drop out.
        Some(if is_literal && instance.declaration.parameters[position].type_name.is_some() {
            ItemKind::Group(vec![Alternative::plain(vec![argument.clone()], span)])
        } else {
            argument.kind.clone()
        })
    }

    pub(super) fn rule(
        &mut self,
        declaration: &'m RuleDeclaration,
        variant: usize,
        mut arguments: Vec<Item>,
        span: Span,
        instance: &Instance<'m>,
    ) -> Option<RuleId> {
        arguments.iter_mut().for_each(unwrap_single_atom);
        if let Some(action) = arguments.iter().find_map(first_action) {
            return self.fail(catalogue::action_in_argument(action));
        }
        let written = arguments.iter().map(|argument| Macro.item(&self.grammar, argument));
        let text = with_arguments(&declaration.name.text, written.collect::<Vec<_>>());
        if let Some(&known) = self.rules.get(&text) {
            return Some(known);
        }
        if instance.depth == limits::EXPANSION_DEPTH
            || arguments.iter().any(|argument| size(argument) > limits::ARGUMENT_ITEMS)
            || text.len() > limits::EXPANSION_TEXT
        {
            self.give_up(catalogue::endless_expansion(span, &declaration.name));
        }
        let name = Name { text, span: declaration.name.span };
        let rule = (!self.is_too_large)
            .then(|| self.add_rule(name, declaration, variant, arguments, instance.depth + 1))?;
        // A type such as `(T, T)` doubles with each use inside another.
        if self.grammar.rules[rule].value_type.to_string().len() > limits::EXPANSION_TEXT {
            self.give_up(catalogue::endless_expansion(span, &declaration.name));
        }
        Some(rule)
    }
}

/// `("+")` passed on as an argument is `"+"` again, so that a rule can use itself.
fn unwrap_single_atom(argument: &mut Item) {
    if let ItemKind::Group(alternatives) = &argument.kind
        && let [Alternative { items, .. }] = alternatives.as_slice()
        && let [Item { kind: ItemKind::Atom(atom), .. }] = items.as_slice()
    {
        argument.kind = ItemKind::Atom(*atom);
    }
}

fn size(item: &Item) -> usize {
    let mut size = 0;
    item.walk(&mut |_| size += 1);
    size
}

fn first_action(item: &Item) -> Option<Span> {
    let mut first = None;
    item.walk(&mut |item| first = first.or(item.is_action().then_some(item.span)));
    first
}

fn with_arguments(name: &str, arguments: Vec<String>) -> String {
    if arguments.is_empty() { name.to_owned() } else { format!("{name}<{}>", arguments.join(", ")) }
}
