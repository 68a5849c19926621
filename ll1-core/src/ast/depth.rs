//! Which actions can make a generated value deeper without bound.
//!
//! The parser's own nesting does not tell: a chain of left-associative operators is a loop to it,
//! and right recursion a jump, yet each turn wraps the value once more.

use std::rc::Rc;

use super::shape::Shapes;
use crate::model::body::{Action, ItemKind};
use crate::model::generated::Shape;
use crate::model::{Alternative, Atom, Grammar};
use crate::util::graph;
use crate::util::index::RuleId;

/// Marks the action of each alternative that gives a generated value and can hold its own rule.
/// That takes in actions that users write, which may wrap their bindings just the same.
pub(super) fn count_levels(grammar: &mut Grammar, shapes: &Shapes) {
    let uses = grammar.rules.map(|rule| rule.alternatives.iter().flat_map(rules_in).collect());
    let component = graph::component_numbers(&uses);
    for id in grammar.rules.ids() {
        // An action that gives a list most likely appends to it, which makes nothing deeper.
        let shape = shapes.of_type(&grammar.rules[id].value_type);
        let Some(&node) = shape.nodes(|outer| !matches!(outer, Shape::List(_))).first() else {
            continue;
        };
        for alternative in &mut Rc::make_mut(&mut grammar.rules[id]).alternatives {
            if rules_in(alternative).iter().any(|&used| component[used] == component[id])
                && let Some(action) = &mut alternative.action
            {
                *action = Rc::new(Action { deepens: Some(node), ..Action::clone(action) });
            }
        }
    }
}

fn rules_in(alternative: &Alternative) -> Vec<RuleId> {
    let mut rules = Vec::new();
    alternative.walk(&mut |item| {
        if let ItemKind::Atom(Atom::Rule(rule)) = item.kind {
            rules.push(rule);
        }
    });
    rules
}
