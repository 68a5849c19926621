//! A plain grammar as a draft.

use std::collections::HashSet;

use super::{Alternative, Comment, Draft, Kind, Rule, Token};
use crate::grammar::{Grammar, Occurrence, Symbol};
use crate::slice::Slice;

impl Draft {
    /// Every token is a literal with no name, so none can clash with a rule or a reserved word.
    pub fn from_plain(plain: &Grammar) -> Self {
        let item = |occurrence: &Occurrence| {
            let kind = match occurrence.symbol {
                Symbol::Rule(index) => Kind::Name(plain.rules[index].name.clone()),
                Symbol::Token(index) => Kind::Literal(plain.tokens[index].name.clone()),
            };
            kind.at(occurrence.span.clone())
        };
        let rules = plain.rules.iter().map(|it| Rule::new(&it.name, it.span.clone(), Vec::new()));
        let mut rules: Vec<Rule> = rules.collect();
        rules[plain.start].is_entry = true;
        for production in &plain.productions {
            let items = production.symbols.iter().map(item).collect();
            let alternative = Alternative::new(items, production.span.clone());
            rules[production.rule].alternatives.push(alternative);
        }
        Self { rules, tokens: tokens_by_first_use(plain), ..Self::default() }
    }

    /// The same for writing out: with white space skipped, and the comment lines of `text`.
    pub fn from_plain_file(plain: &Grammar, text: &str) -> Self {
        let mut draft = Self::from_plain(plain);
        // A token that no rule uses still decides how text is cut.
        let idle: HashSet<&str> = plain.unused_tokens().map(|token| &*token.name).collect();
        draft.tokens.retain(|token| token.text().is_some_and(|text| idle.contains(text)));
        // A run of white space would be longer than a token that begins with some, and win.
        let has_spaces = plain.tokens.iter().any(|it| it.name.starts_with(char::is_whitespace));
        draft.tokens.insert(0, Token::skip(if has_spaces { r"\s" } else { r"\s+" }));
        // In the order of their first productions, rules keep their numbers.
        for production in plain.productions.iter().rev() {
            draft.rules[production.rule].span = production.rule_span.clone();
        }

        draft.heading_end = plain.productions[0].rule_span.start;
        let is_listed = |line: &Slice| {
            line.start < draft.heading_end
                && plain.tokens.iter().any(|token| line.span().contains(&token.span.start))
        };
        for line in Slice::whole(text).lines() {
            let words = line.strip_prefix("# ").or(line.strip_prefix("//"));
            if let Some(words) = words.filter(|_| !is_listed(&line)) {
                let lines = vec![words.trim().text.to_owned()];
                draft.comments.push(Comment { lines, offset: line.start });
            }
        }
        draft
    }
}

/// In this order, and not the header's, a grammar gives the same results in every layout.
fn tokens_by_first_use(plain: &Grammar) -> Vec<Token> {
    let mut seen = HashSet::new();
    let symbols = plain.productions.iter().flat_map(|production| &production.symbols);
    let used = symbols.filter_map(|occurrence| match occurrence.symbol {
        Symbol::Token(index) if seen.insert(index) => Some(&plain.tokens[index]),
        _ => None,
    });
    let all = used.chain(plain.unused_tokens());
    all.map(|token| Token::literal(None, &token.name, token.span.clone())).collect()
}
