//! apollo-parser, which gives a lossless tree of GraphQL.

use std::hash::{DefaultHasher, Hash};

use apollo_parser::{Error, Parser, SyntaxTree};

use crate::harness::Fingerprint;

pub fn tree(text: &str) -> Result<SyntaxTree, Error> {
    let tree = Parser::new(text).parse();
    let error = tree.errors().next().cloned();
    error.map_or(Ok(tree), Err)
}

impl Fingerprint for SyntaxTree {
    fn fingerprint(&self, hasher: &mut DefaultHasher) {
        self.document().definitions().count().hash(hasher);
    }
}
