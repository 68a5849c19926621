//! A named literal has two spellings, and advice uses the one that the rules do.

use std::collections::HashSet;
use std::rc::Rc;

use crate::model::Grammar;
use crate::model::body::{Item, ItemKind};
use crate::syntax::{Module, Reference};

/// `grammar` without the names of the tokens that the rules of `module` only write as literals.
pub(super) fn as_spelled(module: &Module, grammar: &Grammar) -> Grammar {
    let (mut names, mut literals) = (HashSet::new(), HashSet::new());
    let alternatives = module.rules.iter().flat_map(|rule| &rule.alternatives);
    let mut pending: Vec<&Item<Reference>> = alternatives.flat_map(|it| &it.items).collect();
    while let Some(outer) = pending.pop() {
        outer.walk(&mut |item| match &item.kind {
            ItemKind::Atom(Reference::Literal(text)) => drop(literals.insert(text)),
            ItemKind::Atom(Reference::Name(name, arguments)) => {
                names.insert(&name.text);
                pending.extend(arguments);
            }
            _ => {}
        });
    }
    let mut grammar = grammar.clone();
    for token in Rc::make_mut(&mut grammar.lexicon).tokens.iter_mut() {
        if token.literal.as_ref().is_some_and(|text| literals.contains(text)) {
            token.name.take_if(|name| !names.contains(name));
        }
    }
    grammar
}
