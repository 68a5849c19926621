//! What is known about a file before its right sides are read.

use std::borrow::Cow;
use std::collections::HashSet;

use super::layout::Outline;
use super::lines::Lines;
use super::word::{Form, plain_primes};
use super::{Layout, Options};

pub(super) struct Context<'a> {
    pub options: &'a Options,
    /// The whole file.
    pub text: &'a str,
    pub layout: Layout,
    /// The arrow of the first rule.
    pub arrow: &'a str,
    /// The names of left sides and of declared rules.
    pub rules: HashSet<Cow<'a, str>>,
    /// The names of declared tokens, and those of `--token`.
    pub tokens: HashSet<Cow<'a, str>>,
    /// Whether the header lists every token.
    pub lists_tokens: bool,
    /// Whether rules are written `<name>`.
    pub angles: bool,
    /// Whether some line is a `#` comment.
    pub hash_comments: bool,
}

impl<'a> Context<'a> {
    pub fn new(outline: &Outline<'a>, options: &'a Options, lines: &Lines<'a>) -> Self {
        let header = &outline.header;
        let left_sides = || outline.rules.iter().map(|rule| &rule.left);
        let tokens = header.tokens.iter().flatten().chain(&header.some_tokens);
        let flagged = options.tokens.iter().map(|token| Cow::from(token.as_str()));
        Self {
            options,
            text: lines.text,
            layout: outline.layout,
            arrow: outline.rules[0].arrow.text,
            rules: left_sides()
                .chain(header.rules.iter().flatten())
                .map(|word| word.name())
                .collect(),
            tokens: tokens
                .map(|word| word.name())
                .chain(flagged)
                .filter(|name| !name.is_empty())
                .collect(),
            lists_tokens: header.tokens.is_some(),
            angles: left_sides().any(|word| word.form == Form::Angled),
            hash_comments: lines.hash_comments,
        }
    }

    pub fn is_rule(&self, name: &str) -> bool {
        self.rules.contains(&*plain_primes(name))
    }

    pub fn is_token(&self, name: &str) -> bool {
        self.tokens.contains(&*plain_primes(name))
    }

    pub fn is_known(&self, name: &str) -> bool {
        self.is_rule(name) || self.is_token(name)
    }

    /// Whether commas stand between the symbols of a right side.
    pub fn has_commas(&self) -> bool {
        self.arrow == "#" || self.layout == Layout::Counted && !self.is_token(",")
    }
}
