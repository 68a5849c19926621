//! The lifetimes of each generated type: those of its fields, and no other.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use ll1_core::model::Grammar;
use ll1_core::model::generated::Shape;
use ll1_core::model::value_type::ValueType;
use ll1_core::syntax::mentions;
use ll1_core::util::graph;
use ll1_core::util::index::DefinitionId;
use proc_macro2::Span;
use syn::Lifetime;

use crate::lifetimes::Lifetimes;

/// What the fields of one type name themselves.
#[derive(Default)]
struct Mentioned {
    input: bool,
    others: BTreeSet<Lifetime>,
    types: Vec<DefinitionId>,
}

/// For each type by name: `'input` if it has that, and then the others in alphabetical order.
pub fn lifetimes_of_definitions(grammar: &Grammar) -> HashMap<Rc<str>, Vec<Lifetime>> {
    let definitions = &grammar.definitions;
    let ids: HashMap<_, _> = definitions.entries().map(|(id, it)| (&*it.name, id)).collect();
    let mut mentioned = definitions.map(|definition| {
        let mut mentioned = Mentioned::default();
        for shape in definition.fields().flat_map(|field| field.shape.descendants(|_| true)) {
            match shape {
                Shape::Opaque(opaque) => mentioned.add(opaque, &ids),
                Shape::Node { definition, .. } => mentioned.types.push(*definition),
                _ => {}
            }
        }
        mentioned
    });

    // The types of a cycle share their lifetimes, and those that they lead to are complete.
    let mut lifetimes = HashMap::new();
    for component in graph::components(&mentioned.map(|own| own.types.clone())) {
        let inner = component.iter().flat_map(|&id| &mentioned[id].types);
        let reached = inner.chain(&component).map(|&id| &mentioned[id]);
        let input = reached.clone().any(|found| found.input);
        let others: BTreeSet<_> = reached.flat_map(|found| &found.others).cloned().collect();
        for id in component {
            let first = input.then(|| Lifetime::new("'input", Span::call_site()));
            let all = first.into_iter().chain(others.iter().cloned());
            lifetimes.insert(definitions[id].name.clone(), all.collect());
            (mentioned[id].input, mentioned[id].others) = (input, others.clone());
        }
    }
    lifetimes
}

impl Mentioned {
    fn add(&mut self, value_type: &ValueType, ids: &HashMap<&str, DefinitionId>) {
        match value_type {
            ValueType::Unit | ValueType::Offset => {}
            ValueType::Text => self.input = true,
            ValueType::Generated(name) => self.types.extend(ids.get(&**name)),
            ValueType::Option(inner) | ValueType::List(inner) => self.add(inner, ids),
            ValueType::Tuple(types) => types.iter().for_each(|inner| self.add(inner, ids)),
            ValueType::Written(written) => {
                let mut lifetimes = Lifetimes::default();
                lifetimes.gather(&written.tokens);
                self.input |= lifetimes.has_input();
                self.others.extend(lifetimes.others().cloned());
                for (name, argument) in &written.arguments {
                    if mentions(written.tokens.clone(), name) {
                        self.add(argument, ids);
                    }
                }
            }
        }
    }
}
