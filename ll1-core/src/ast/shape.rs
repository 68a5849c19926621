//! The type of a field, from the type that an action would get.

use std::collections::HashMap;
use std::rc::Rc;

use quote::ToTokens;
use syn::{GenericArgument, PathArguments, Type};

use crate::model::body::{Count, ItemKind};
use crate::model::generated::Shape;
use crate::model::value_type::{ValueType, WrittenType};
use crate::model::{Atom, Grammar, Item};
use crate::util::index::DefinitionId;

/// Names that mean something else in a grammar's module: its enums, and Rust's prelude. A
/// generated type of such a name is only ever `ast::Name` there.
const TAKEN: &str = "Token Rule GRAMMAR TABLE AsMut AsRef Box Clone Copy Default Drop Eq Err \
    Extend Fn FnMut FnOnce From FromIterator Future Into IntoIterator Iterator None Ok Option Ord \
    PartialEq PartialOrd Result Send Sized Some String Sync ToOwned ToString TryFrom TryInto Vec";

/// Whether the grammar's module knows the generated type `name` without `ast::` before it.
pub fn is_reexported(name: &str) -> bool {
    !TAKEN.split(' ').any(|taken| taken == name)
}

/// Knows the generated types by name.
pub(super) struct Shapes {
    definitions: HashMap<Rc<str>, DefinitionId>,
}

impl Shapes {
    pub fn new(definitions: HashMap<Rc<str>, DefinitionId>) -> Self {
        Self { definitions }
    }

    pub fn of_item(&self, grammar: &Grammar, item: &Item) -> Shape {
        match &item.kind {
            ItemKind::Repeat(repeat)
                if repeat.count == Count::ZeroOrOne && says_nothing(grammar, &repeat.item) =>
            {
                Shape::Flag
            }
            _ => self.of_type(&grammar.type_of(item)),
        }
    }

    pub fn of_type(&self, value_type: &ValueType) -> Shape {
        let shape = match value_type {
            ValueType::Unit | ValueType::Text | ValueType::Offset => None,
            ValueType::Generated(name) => self.node(name),
            ValueType::Written(written) => self.of_written(written),
            ValueType::Option(inner) => Some(Shape::Option(self.of_type(inner).into())),
            ValueType::List(inner) => Some(Shape::List(self.of_type(inner).into())),
            ValueType::Tuple(types) => {
                Some(Shape::Tuple(types.iter().map(|inner| self.of_type(inner)).collect()))
            }
        };
        shape.unwrap_or_else(|| Shape::Opaque(value_type.clone()))
    }

    fn node(&self, name: &str) -> Option<Shape> {
        Some(Shape::Node { definition: *self.definitions.get(name)?, is_boxed: false })
    }

    /// A cycle may pass through a rule whose type is written out, as in `-> Option<Expr>`.
    fn of_written(&self, written: &WrittenType) -> Option<Shape> {
        let part = |inner: &Type| {
            self.of_type(&ValueType::written(Some(&inner.to_token_stream()), &written.arguments))
        };
        let path = match syn::parse2(written.tokens.clone()).ok()? {
            Type::Tuple(tuple) => {
                return Some(Shape::Tuple(tuple.elems.iter().map(part).collect()));
            }
            Type::Path(path) if path.qself.is_none() => path.path,
            _ => return None,
        };
        let names: Vec<_> = path.segments.iter().map(|segment| segment.ident.to_string()).collect();
        let argument = || match &path.segments.last()?.arguments {
            PathArguments::AngleBracketed(list) => match Vec::from_iter(&list.args)[..] {
                [GenericArgument::Type(only)] => Some(Box::new(part(only))),
                _ => None,
            },
            _ => None,
        };
        match Vec::from_iter(names.iter().map(String::as_str))[..] {
            ["Box"] => argument().map(Shape::Box),
            ["Option"] => argument().map(Shape::Option),
            ["Vec"] => argument().map(Shape::List),
            ["ast", name] | ["self", "ast", name] => self.node(name),
            [name] | ["self", name] if is_reexported(name) => self.node(name),
            _ => None,
        }
    }
}

/// Whether all that there is to know of `item` is that it was there.
pub(super) fn says_nothing(grammar: &Grammar, item: &Item) -> bool {
    match &item.kind {
        ItemKind::Atom(Atom::Token(token)) => grammar.lexicon.tokens[*token].literal.is_some(),
        ItemKind::Group(alternatives) if alternatives.len() == 1 => {
            alternatives[0].items.iter().all(|inner| says_nothing(grammar, inner))
        }
        _ => grammar.type_of(item) == ValueType::Unit,
    }
}
