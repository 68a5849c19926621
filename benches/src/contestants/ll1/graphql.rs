//! GraphQL in ll1: the grammar of the `graphql` example, as it is.

#[allow(dead_code)]
#[path = "../../../../examples/graphql/grammar.rs"]
mod grammar;

use std::hash::{DefaultHasher, Hash};

use ll1::{Error, Tree};

use self::grammar::graphql::{Rule, Token, document};
use crate::harness::Fingerprint;

pub fn tree(text: &str) -> Result<Tree<'_, Token, Rule>, Error<Token>> {
    document().tree(text)
}

impl Fingerprint for Tree<'_, Token, Rule> {
    fn fingerprint(&self, hasher: &mut DefaultHasher) {
        let children = self.root().children();
        children.filter(|node| node.rule() == Some(Rule::Definition)).count().hash(hasher);
    }
}
