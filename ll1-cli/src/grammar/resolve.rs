//! Looks up every name, and holds the rules to what the header declares.

use std::collections::{HashMap, HashSet};

use super::alternatives::Alternative;
use super::context::Context;
use super::empty::is_spelling;
use super::layout::Header;
use super::rules::not_context_free;
use super::word::{Form, NAME_LIMIT, Word, plain_primes};
use super::{Declaration, Grammar, Layout, Notation, Occurrence, Production, Symbol};
use crate::error::shown;
use crate::{ErrorKind, ReadError};

/// Names in the order that they were first seen.
#[derive(Default)]
struct Table {
    declarations: Vec<Declaration>,
    indices: HashMap<String, usize>,
}

impl Table {
    fn get(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }

    fn insert(&mut self, word: &Word) -> usize {
        *self.indices.entry(word.name().into_owned()).or_insert_with_key(|name| {
            self.declarations.push(Declaration { name: name.clone(), span: word.written.span() });
            self.declarations.len() - 1
        })
    }
}

pub(super) fn check_lengths<'a>(
    mut words: impl Iterator<Item = Word<'a>>,
) -> Result<(), ReadError> {
    match words.find(|word| word.name().len() > NAME_LIMIT) {
        None => Ok(()),
        Some(word) => Err(ErrorKind::Malformed.at(
            word.written.span(),
            format!("this name is longer than the limit of {NAME_LIMIT} bytes"),
            "shorten it, or put spaces between its symbols",
        )),
    }
}

pub(super) fn resolve(
    header: &Header,
    alternatives: &[Alternative],
    context: &Context,
    notation: Notation,
) -> Result<Grammar, ReadError> {
    let words = || alternatives.iter().flat_map(|alternative| &alternative.words);
    check_lengths(words().copied())?;
    let mut names = Names { context, rules: Table::default(), tokens: Table::default() };
    let used: HashSet<_> = words().map(Word::name).collect();
    for token in header.tokens.iter().flatten().chain(&header.some_tokens) {
        if !is_spelling(token, context) || used.contains(&token.name()) {
            names.tokens.insert(token);
        }
    }
    for rule in header.rules.iter().flatten() {
        names.rules.insert(rule);
    }
    let rules = alternatives.iter().map(|alternative| names.left_side(&alternative.left, header));
    let rules = rules.collect::<Result<Vec<_>, _>>()?;
    let mut productions = Vec::new();
    for (rule, alternative) in rules.into_iter().zip(alternatives) {
        let symbols = alternative.words.iter().map(|word| names.occurrence(word));
        productions.push(Production {
            rule,
            rule_span: alternative.left.written.span(),
            symbols: symbols.collect::<Result<_, _>>()?,
            span: alternative.span.clone(),
        });
    }
    let start = names.start(header, &productions[0])?;
    let (rules, tokens) = (names.rules.declarations, names.tokens.declarations);
    check_productions(&rules, &productions)?;
    Ok(Grammar { start, rules, tokens, productions, notation })
}

struct Names<'a> {
    context: &'a Context<'a>,
    rules: Table,
    tokens: Table,
}

impl Names<'_> {
    fn left_side(&mut self, left: &Word, header: &Header) -> Result<usize, ReadError> {
        let name = left.name();
        let is_listed = self.rules.get(&name).is_some();
        if left.form == Form::Bare && self.tokens.get(&name).is_some() {
            return Err(ErrorKind::Malformed.at(
                left.written.span(),
                format!("{} is declared as a token, but has a production", shown(&name)),
                "list it among the rules, and not among the tokens",
            ));
        }
        if is_listed || header.rules.is_none() {
            return Ok(self.rules.insert(left));
        }
        let is_declared = |part: &str| self.rules.get(part).or(self.tokens.get(part)).is_some();
        let is_several = name.char_indices().skip(1).any(|(index, _)| {
            let (front, back) = name.split_at(index);
            is_declared(front) && (is_declared(back) || back.matches(|_| true).all(is_declared))
        });
        if is_several {
            return Err(not_context_free(left.written));
        }
        Err(undeclared(left, "add it to the rules in the header, or correct its spelling"))
    }

    fn occurrence(&mut self, word: &Word) -> Result<Occurrence, ReadError> {
        let context = self.context;
        let name = word.name();
        let rule = self.rules.get(&name).filter(|_| match word.form {
            Form::Angled => true,
            Form::Quoted => false,
            // `<if> ::= if …` uses a token, as its rules are all in brackets.
            Form::Bare => !context.angles || context.lists_tokens && !context.is_token(&name),
        });
        let is_declared = context.is_token(&name) || context.is_token(word.written.text);
        let symbol = match rule {
            Some(rule) => Symbol::Rule(rule),
            None if !is_declared && context.lists_tokens => {
                let cure = "add it to the rules or tokens in the header, or correct its spelling; \
                            if it is several symbols, put spaces between them";
                return Err(undeclared(word, cure));
            }
            None if !is_declared && context.angles && word.form == Form::Angled => {
                let cure = format!(
                    "write a rule for it, correct its spelling, or pass --token \"{name}\""
                );
                return Err(undeclared(word, &cure));
            }
            None => Symbol::Token(self.tokens.insert(word)),
        };
        Ok(Occurrence { symbol, span: word.written.span() })
    }

    fn start(&self, header: &Header, first: &Production) -> Result<usize, ReadError> {
        let (name, span) = match (&self.context.options.start, header.start) {
            (Some(name), _) => (plain_primes(name.trim_matches(['<', '>'])), 0..0),
            (None, Some(word)) => (word.name(), word.written.span()),
            (None, None) if self.context.layout == Layout::Arrows => return Ok(first.rule),
            (None, None) => {
                let place = match self.context.layout {
                    Layout::Counted => "on the last line",
                    Layout::Sets => "in a line `S = name`",
                    _ => "on the third line of the header",
                };
                return Err(ErrorKind::MissingStart.at(
                    first.rule_span.clone(),
                    "the start rule is missing",
                    format!("name it {place}, or pass --start"),
                ));
            }
        };
        self.rules.get(&name).ok_or_else(|| {
            ErrorKind::MissingStart.at(
                span,
                format!("the start rule {} is not a rule of this grammar", shown(&name)),
                format!(
                    "name one that is, such as {}",
                    shown(&self.rules.declarations[first.rule].name)
                ),
            )
        })
    }
}

fn undeclared(word: &Word, cure: &str) -> ReadError {
    let cause = format!("{} is an undeclared symbol", shown(word.written.text));
    ErrorKind::UndeclaredSymbol.at(word.written.span(), cause, cure)
}

fn check_productions(rules: &[Declaration], productions: &[Production]) -> Result<(), ReadError> {
    let defined: HashSet<_> = productions.iter().map(|production| production.rule).collect();
    match rules.iter().enumerate().find(|(index, _)| !defined.contains(index)) {
        None => Ok(()),
        Some((_, rule)) => Err(ErrorKind::NoProductions.at(
            rule.span.clone(),
            format!("the rule {} is declared, but has no productions", shown(&rule.name)),
            "write a production for it, or remove it from the header",
        )),
    }
}
