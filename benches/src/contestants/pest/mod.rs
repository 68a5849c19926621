//! pest. It always builds a tree of pairs, and values come from a walk over that tree.

pub mod calculator;
pub mod json;

use std::hash::{DefaultHasher, Hash};

use pest::RuleType;
use pest::iterators::Pairs;

/// Trees differ in their inner nodes, so they are compared by the spans of their literals.
fn fingerprint_literals<Rule: RuleType>(
    tree: &Pairs<'_, Rule>,
    literals: &[Rule],
    hasher: &mut DefaultHasher,
) {
    for pair in tree.clone().flatten().filter(|pair| literals.contains(&pair.as_rule())) {
        (pair.as_span().start()..pair.as_span().end()).hash(hasher);
    }
}
