//! The type of each item's value. Rules declare theirs, so all others follow without inference.

use std::fmt;
use std::rc::Rc;

use proc_macro2::TokenStream;

use crate::model::body::{Count, ItemKind};
use crate::model::rust::type_text;
use crate::model::{Alternative, Atom, Grammar, Item};

/// The type of a value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ValueType {
    /// `()`, which takes no place on the value stack.
    Unit,
    /// A token's text.
    Text,
    /// A position in the input, kept for `span!`.
    Offset,
    /// A type that the grammar spells out.
    Written(Rc<WrittenType>),
    /// The struct or enum of this name, which a rule defines.
    Generated(Rc<str>),
    /// `Option<T>`
    Option(Rc<ValueType>),
    /// `Vec<T>`
    List(Rc<ValueType>),
    /// `(A, B, ...)`
    Tuple(Rc<[ValueType]>),
}

/// A type as the grammar spells it. Two are equal when they read the same.
#[derive(Debug)]
pub struct WrittenType {
    /// The type.
    pub tokens: TokenStream,
    /// What the type parameters in it stand for.
    pub arguments: Vec<(String, ValueType)>,
    /// How it reads, with the type parameters written out.
    text: String,
}

impl PartialEq for WrittenType {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text && self.arguments == other.arguments
    }
}

impl Eq for WrittenType {}

impl std::hash::Hash for WrittenType {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

impl ValueType {
    /// The type that `tokens` spell, given what the type parameters stand for.
    pub fn written(tokens: Option<&TokenStream>, arguments: &[(String, ValueType)]) -> Self {
        let Some(tokens) = tokens else { return Self::Unit };
        let text = type_text(tokens, &|_| None);
        if let Some((_, argument)) = arguments.iter().find(|(name, _)| *name == text) {
            return argument.clone();
        }
        match text.as_str() {
            "()" => Self::Unit,
            _ => Self::Written(Rc::new(WrittenType {
                tokens: tokens.clone(),
                arguments: arguments.to_vec(),
                text: type_text(tokens, &|word| {
                    let argument = arguments.iter().find(|(name, _)| word == name);
                    argument.map(|(_, argument)| argument.to_string())
                }),
            })),
        }
    }

    /// The type of a sequence of values: none is `()`, one is itself, more make a tuple.
    pub fn sequence(mut types: Vec<ValueType>) -> Self {
        match types.len() {
            0 => Self::Unit,
            1 => types.remove(0),
            _ => Self::Tuple(types.into()),
        }
    }

    /// Whether the two may be one type. A written type could be an alias, so rustc decides those.
    pub fn may_equal(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Unit, _) | (_, Self::Unit) => self == other,
            (Self::Written(_), _) | (_, Self::Written(_)) => true,
            (Self::Option(a), Self::Option(b)) | (Self::List(a), Self::List(b)) => a.may_equal(b),
            (Self::Tuple(a), Self::Tuple(b)) => {
                a.len() == b.len() && a.iter().zip(b.iter()).all(|(a, b)| a.may_equal(b))
            }
            _ => self == other,
        }
    }

    /// The type as Rust, in a grammar that reads `bytes` or else text.
    pub fn describe(&self, bytes: bool) -> String {
        match self {
            Self::Unit => "()".to_owned(),
            Self::Text => if bytes { "&'input [u8]" } else { "&'input str" }.to_owned(),
            Self::Offset => "usize".to_owned(),
            Self::Written(written) => written.text.clone(),
            Self::Generated(name) => name.to_string(),
            Self::Option(inner) => format!("Option<{}>", inner.describe(bytes)),
            Self::List(inner) => format!("Vec<{}>", inner.describe(bytes)),
            Self::Tuple(types) => {
                let types: Vec<_> = types.iter().map(|inner| inner.describe(bytes)).collect();
                format!("({})", types.join(", "))
            }
        }
    }

    /// Whether it is `()`, or options or lists of that.
    fn carries_nothing(&self) -> bool {
        match self {
            Self::Unit => true,
            Self::Option(inner) | Self::List(inner) => inner.carries_nothing(),
            _ => false,
        }
    }
}

impl fmt::Display for ValueType {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.describe(false))
    }
}

impl Grammar {
    /// The type of `item`'s value. A group has that of its first alternative.
    pub fn type_of(&self, item: &Item) -> ValueType {
        match &item.kind {
            ItemKind::Atom(Atom::Token(_)) => ValueType::Text,
            ItemKind::Atom(Atom::Rule(rule)) => self.rules[*rule].value_type.clone(),
            ItemKind::Action(_) => ValueType::Unit,
            ItemKind::Group(alternatives) => {
                let values = alternatives.first().map(|first| self.values_of(first));
                ValueType::sequence(values.into_iter().flatten().map(|(_, found)| found).collect())
            }
            ItemKind::Repeat(repeat) => {
                let element = Rc::new(self.type_of(&repeat.item));
                match repeat.count {
                    Count::ZeroOrOne => ValueType::Option(element),
                    Count::ZeroOrMore | Count::OneOrMore => ValueType::List(element),
                }
            }
        }
    }

    /// The position and type of each item that makes up the value of an alternative with no
    /// action: its only item, or of several, all but literals and what has no value.
    pub fn values_of(&self, alternative: &Alternative) -> Vec<(usize, ValueType)> {
        let is_alone = alternative.items.iter().filter(|item| !item.is_action()).count() == 1;
        let is_literal = |item: &Item| match item.kind {
            ItemKind::Atom(Atom::Token(token)) => self.lexicon.tokens[token].literal.is_some(),
            _ => false,
        };
        (alternative.items.iter().enumerate())
            .filter(|(_, item)| is_alone || !is_literal(item))
            .map(|(position, item)| (position, self.type_of(item)))
            .filter(|(_, found)| {
                *found != ValueType::Unit && (is_alone || !found.carries_nothing())
            })
            .collect()
    }
}
