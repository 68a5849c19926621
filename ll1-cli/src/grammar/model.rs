//! A grammar as its file gives it.

use std::collections::HashSet;

use super::{Name, Notation};
use crate::Span;

/// A plain grammar. Every index in it is valid, and every rule has a production.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    /// The start rule, as an index into `rules`.
    pub start: usize,
    /// The rules in the order of the header, or else of their first productions.
    pub rules: Vec<Declaration>,
    /// The tokens in the order of the header, or else of first use, without the empty word.
    ///
    /// A token may share its name with a rule (`<id> ::= "id"`), and may be named `$`.
    pub tokens: Vec<Declaration>,
    /// The productions in written order. The number of each is its index plus one.
    pub productions: Vec<Production>,
    /// How the file writes its rules.
    pub notation: Notation,
}

/// A rule or a token, where the file first names it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declaration {
    /// The name, without quotes or angle brackets. Primes in a bare name are all `'`.
    pub name: String,
    /// Its entry in the header, or else its first left side or first use.
    pub span: Span,
}

/// One alternative of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Production {
    /// The rule, as an index into [`Grammar::rules`].
    pub rule: usize,
    /// The left side that this alternative stands under.
    pub rule_span: Span,
    /// The right side. It is empty for the empty word.
    pub symbols: Vec<Occurrence>,
    /// The right side as written. It is empty where the empty word is written as nothing.
    pub span: Span,
}

/// A symbol in a right side.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Occurrence {
    /// Which symbol it is.
    pub symbol: Symbol,
    /// Where it stands, with any quotes or angle brackets.
    pub span: Span,
}

/// A rule or a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// An index into [`Grammar::rules`].
    Rule(usize),
    /// An index into [`Grammar::tokens`].
    Token(usize),
}

impl Grammar {
    /// The name of one of this grammar's symbols.
    pub fn name(&self, symbol: Symbol) -> Name<'_> {
        match symbol {
            Symbol::Rule(index) => Name::Rule(&self.rules[index].name),
            Symbol::Token(index) => Name::Token(&self.tokens[index].name),
        }
    }

    /// The tokens that the header lists and no rule uses.
    pub fn unused_tokens(&self) -> impl Iterator<Item = &Declaration> {
        let symbols = self.productions.iter().flat_map(|production| &production.symbols);
        let used: HashSet<Symbol> = symbols.map(|occurrence| occurrence.symbol).collect();
        let unused = (0..self.tokens.len()).filter(move |&it| !used.contains(&Symbol::Token(it)));
        unused.map(|index| &self.tokens[index])
    }

    /// The names of the tokens, in order, as [`crate::input::read`] takes them.
    pub fn token_names(&self) -> Vec<&str> {
        self.tokens.iter().map(|token| token.name.as_str()).collect()
    }
}
