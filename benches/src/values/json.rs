//! The common value type for JSON.

use std::borrow::Cow;
use std::hash::{DefaultHasher, Hash};
use std::mem::discriminant;

use crate::harness::Fingerprint;

/// Borrows its strings and keeps members in a list, so that building it hides little of the parser.
#[derive(Clone, Debug, PartialEq)]
pub enum Json<'input> {
    Null,
    Boolean(bool),
    Number(f64),
    String(Cow<'input, str>),
    Array(Vec<Json<'input>>),
    /// In written order, duplicates included.
    Object(Vec<Member<'input>>),
}

/// A key and its value.
pub type Member<'input> = (Cow<'input, str>, Json<'input>);

impl Fingerprint for Json<'_> {
    fn fingerprint(&self, hasher: &mut DefaultHasher) {
        discriminant(self).hash(hasher);
        match self {
            Json::Null => {}
            Json::Boolean(boolean) => boolean.hash(hasher),
            Json::Number(number) => number.fingerprint(hasher),
            Json::String(string) => string.hash(hasher),
            Json::Array(elements) => elements.fingerprint(hasher),
            Json::Object(members) => members.fingerprint(hasher),
        }
    }
}

impl Fingerprint for Member<'_> {
    fn fingerprint(&self, hasher: &mut DefaultHasher) {
        self.0.hash(hasher);
        self.1.fingerprint(hasher);
    }
}
