//! `-> struct` and `-> enum`: the types that they define, and the actions that build those.
//!
//! Afterwards such a rule is like any other, so no later stage has a second way to make a value.

mod boxing;
mod depth;
mod enums;
mod shape;
mod structs;

use std::collections::HashMap;
use std::rc::Rc;

use proc_macro2::{Delimiter, Group, TokenStream};

use self::shape::Shapes;
pub use self::shape::is_reexported;
use crate::diagnostic::{Diagnostic, catalogue};
use crate::model::body::Action;
use crate::model::generated::{Constructor, Definition, Field, Shape, TypeKind, TypeMarks};
use crate::model::print::{Macro, Notation, shorten};
use crate::model::value_type::ValueType;
use crate::model::{Alternative, Grammar, Item, Rule};
use crate::syntax::{Module, mentions};
use crate::util::index::{DefinitionId, List};

/// Defines the types that the rules of `grammar` ask for, and gives those rules their actions.
pub fn define(module: &Module, grammar: &mut Grammar, diagnostics: &mut Vec<Diagnostic>) {
    grammar.rules.iter().for_each(|rule| check_marks(rule, diagnostics));
    let mut definitions = declare(module, grammar);
    if definitions.is_empty() {
        return;
    }
    let names = definitions.entries().map(|(id, definition)| (definition.name.clone(), id));
    let shapes = Shapes::new(names.collect::<HashMap<_, _>>());
    for id in definitions.ids() {
        let definition = &mut definitions[id];
        let mut rule = Rule::clone(&grammar.rules[definition.rule]);
        let mut builder = Builder { grammar, shapes: &shapes, id, definition, errors: Vec::new() };
        match builder.definition.kind {
            TypeKind::Struct => builder.structure(&mut rule.alternatives),
            TypeKind::Enum => builder.enumeration(&rule.declared, &mut rule.alternatives),
        }
        let mut errors = builder.errors;
        if let Some(mark) = module.visit.filter(|_| &*definition.name == "Visit") {
            errors.push(catalogue::type_named_visit(&rule.name, mark));
        }
        if !rule.is_damaged && !errors.is_empty() {
            rule.is_damaged = true;
            diagnostics.append(&mut errors);
        }
        grammar.rules[definition.rule] = Rc::new(rule);
    }
    boxing::break_cycles(&mut definitions);
    depth::count_levels(grammar, &shapes);
    grammar.definitions = Rc::new(definitions);
}

/// A definition with no variants yet for each rule that asks for one.
fn declare(module: &Module, grammar: &Grammar) -> List<DefinitionId, Definition> {
    let shared = &module.type_marks;
    let definitions = grammar.rules.entries().filter_map(|(id, rule)| {
        let ((kind, own), ValueType::Generated(name)) =
            (rule.generated.as_ref()?, &rule.value_type)
        else {
            return None;
        };
        let marks = TypeMarks {
            span: own.span.or(shared.span),
            derives: [&shared.derives[..], &own.derives].concat(),
            attributes: [shared, own].into_iter().map(|marks| marks.attributes.clone()).collect(),
        };
        Some(Definition { name: name.clone(), rule: id, kind: *kind, marks, variants: Vec::new() })
    });
    definitions.collect()
}

/// Reports each `=> Name` and `#[serde]` that has no variant or field to apply to.
fn check_marks(rule: &Rule, diagnostics: &mut Vec<Diagnostic>) {
    let kind = rule.generated.as_ref().map(|(kind, _)| *kind);
    for alternative in &rule.alternatives {
        if let Some(name) = alternative.variant.as_ref().filter(|_| kind != Some(TypeKind::Enum)) {
            diagnostics.push(catalogue::variant_outside_enum(name, &rule.name));
        }
        let marked = alternative.items.iter().map(|item| (&item.attributes, item.span));
        for (attributes, span) in marked.chain([(&alternative.attributes, alternative.span)]) {
            if kind.is_none() && mentions(attributes.clone(), "serde") {
                diagnostics.push(catalogue::needs_generated_type(span, "serde"));
            }
        }
    }
}

/// Works out the variants of one type.
struct Builder<'a> {
    grammar: &'a Grammar,
    shapes: &'a Shapes,
    id: DefinitionId,
    definition: &'a mut Definition,
    errors: Vec<Diagnostic>,
}

impl Builder<'_> {
    /// A field for each binding of `alternative`.
    fn fields(&mut self, alternative: &Alternative) -> Vec<Field> {
        self.check_inner_bindings(alternative);
        let fields: Vec<_> = alternative.items.iter().filter_map(|item| self.field(item)).collect();
        if let Some(mark) = self.definition.marks.span
            && let Some(field) = fields.iter().find(|field| field.name.text == "span")
        {
            self.errors.push(catalogue::field_named_span(&field.name, mark));
        }
        fields
    }

    fn field(&self, item: &Item) -> Option<Field> {
        Some(Field {
            name: item.binding.clone()?,
            text: self.text(std::slice::from_ref(item)),
            attributes: item.attributes.clone(),
            shape: self.shapes.of_item(self.grammar, item),
        })
    }

    fn text(&self, items: &[Item]) -> String {
        shorten(Macro.items(self.grammar, items))
    }

    /// A binding inside a group looks like a field, but would be lost with the group's end.
    fn check_inner_bindings(&mut self, alternative: &Alternative) {
        let actions = alternative.actions();
        for outer in &alternative.items {
            outer.walk(&mut |item| {
                if let Some(name) = item.binding.as_ref().filter(|_| !std::ptr::eq(item, outer))
                    && !actions.iter().any(|action| mentions(action.code.stream(), &name.text))
                {
                    let group = self.text(std::slice::from_ref(outer));
                    self.errors.push(catalogue::binding_in_group(name, &group));
                }
            });
        }
    }

    /// Whether `alternative` binds nothing and has a value of this very type, as `"(" expr ")"`.
    fn passes_through(&self, alternative: &Alternative) -> bool {
        alternative.items.iter().all(|item| item.binding.is_none())
            && self.has_own_type(alternative)
    }

    fn has_own_type(&self, alternative: &Alternative) -> bool {
        let own = Shape::Node { definition: self.id, is_boxed: false };
        let values = self.grammar.values_of(alternative);
        matches!(&*values, [(_, only)] if self.shapes.of_type(only) == own)
    }

    /// Ends `alternative` with an action that runs `constructor`.
    fn construct(&self, alternative: &mut Alternative, constructor: Constructor) {
        let code = Group::new(Delimiter::Brace, TokenStream::new());
        let mut action = Action::new(code, "{}".to_owned(), alternative.span);
        action.uses_span = self.definition.marks.span.is_some();
        action.constructor = Some(constructor);
        alternative.action = Some(Rc::new(action));
    }
}
