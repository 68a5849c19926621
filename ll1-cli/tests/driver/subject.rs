//! A grammar's source, compiled and loaded into the real driver.

use std::collections::BTreeSet;

use ll1_cli::interpreter::{Loaded, Text, Token};
use ll1_core::model::Grammar;
use ll1_core::util::index::{Id, RuleId};
use ll1_core::{compile_without_advice, syntax};
use ll1_runtime::{Parser, Tokens};

/// Stands for the end of input among tokens that are spelled with one character.
pub const END: char = '$';

pub struct Subject {
    pub source: String,
    pub loaded: Loaded<Text>,
    pub parser: Parser<Loaded<Text>>,
    /// Whether `#[factor]` has unfolded a rule.
    pub unfolds: bool,
    grammar: Grammar,
}

impl Subject {
    /// `source` is the inside of a grammar's module, and its first rule is the entry. There is no
    /// subject if it has an error.
    pub fn new(source: String) -> Option<Self> {
        let module = format!("mod random {{ #![allow(unused)] {source} }}");
        let (module, _, errors) = syntax::parse(module.parse().unwrap());
        assert!(errors.is_empty(), "{source}\n{errors:?}");
        let compilation = compile_without_advice(&module, errors);
        let loaded = Loaded::new(compilation.parts()?, RuleId::new(0));
        let unfolds = !compilation.parts()?.analysis.bnf.unfolded.is_empty();
        Some(Self {
            source,
            unfolds,
            loaded,
            parser: loaded.parser(),
            grammar: compilation.grammar,
        })
    }

    /// The name that the grammar gives `token`.
    pub fn name(&self, token: Token<Text>) -> &str {
        self.grammar.lexicon.tokens[token.0].name.as_deref().unwrap_or_default()
    }

    /// The spelling of a token of one character.
    pub fn character(&self, token: Token<Text>) -> char {
        self.grammar.lexicon.tokens[token.0].literal.as_ref().map_or(END, |bytes| bytes[0].into())
    }

    pub fn characters(&self, tokens: Tokens<Token<Text>>) -> BTreeSet<char> {
        tokens.map(|token| self.character(token)).collect()
    }

    /// What a failed assertion shows.
    pub fn case(&self, input: &str) -> String {
        format!("on {input:?} with\n{}", self.source)
    }
}
