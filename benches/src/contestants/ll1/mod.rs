//! ll1. Each grammar is written once and built for both engines.

/// Builds a grammar twice, as the modules `table` and `direct`.
macro_rules! on_both_engines {
    ($($grammar:tt)*) => {
        ::ll1::ll1_grammar! { pub mod table { $($grammar)* } }
        ::ll1::ll1_grammar! { pub mod direct { #![direct] $($grammar)* } }
    };
}

pub mod calculator;
pub mod graphql;
pub mod json;
pub mod lua;
pub mod python;
pub mod sql;

use std::hash::{DefaultHasher, Hash};

use ll1::{Error, Lexemes, RuleKind, TokenKind, Tree};

use crate::values::TokenSummary;

fn summarize<T: TokenKind>(
    lexemes: Lexemes<'_, T>,
    discriminant: impl Fn(T) -> usize,
) -> Result<TokenSummary, Error<T>> {
    let mut summary = TokenSummary::default();
    for lexeme in lexemes {
        let lexeme = lexeme?;
        summary.record(discriminant(lexeme.token), lexeme.span);
    }
    Ok(summary)
}

/// Hashes the spans of the leaves that are among `tokens`.
fn hash_leaves<T: TokenKind>(
    tree: &Tree<'_, T, impl RuleKind>,
    tokens: &[T],
    hasher: &mut DefaultHasher,
) {
    let leaves = tree.tokens().filter(|leaf| leaf.token().is_some_and(|it| tokens.contains(&it)));
    leaves.for_each(|leaf| leaf.span().hash(hasher));
}
