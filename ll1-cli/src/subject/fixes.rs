//! Fixes in a plain file's own notation. It has no groups or loops, so each becomes a primed rule.

use std::cell::RefCell;
use std::collections::HashSet;

use ll1_core::diagnostic::Diagnostic;
use ll1_core::model::body::{Count, ItemKind};
use ll1_core::model::{self, Alternative, Atom, Item, Rule, print};
use ll1_core::util::index::TokenId;

use crate::grammar::{Grammar, Layout, Name, Notation};

pub struct FileNotation {
    notation: Notation,
    /// What makes a new name of an old one.
    suffix: &'static str,
    /// The file's names and those that fixes have added, so that all fixes can be pasted together.
    taken: RefCell<HashSet<String>>,
    /// The first line of each fix, with the rules that it adds.
    additions: RefCell<Vec<(String, Vec<String>)>>,
}

#[derive(Clone, PartialEq)]
pub enum Word {
    Rule(String),
    Token(String),
}

/// A rule's name and its alternatives.
type PlainRule = (String, Vec<Vec<Word>>);

/// A rule being written out: the rule itself first, and then the ones that it needs.
struct Expansion<'a> {
    grammar: &'a model::Grammar,
    taken: &'a mut HashSet<String>,
    suffix: &'static str,
    rules: Vec<PlainRule>,
}

impl FileNotation {
    pub fn new(plain: &Grammar) -> Self {
        let names = plain.rules.iter().chain(&plain.tokens).map(|symbol| symbol.name.clone());
        let taken = RefCell::new(names.collect());
        let mut notation = plain.notation.clone();
        // yacc has neither primes nor `ε`.
        let is_yacc = notation.arrow == ":" && notation.rule_end == Some(';');
        if is_yacc && plain.productions.iter().all(|production| !production.symbols.is_empty()) {
            notation.empty = "%empty".to_owned();
        }
        let suffix = if is_yacc { "_rest" } else { "'" };
        Self { notation, suffix, taken, additions: RefCell::default() }
    }

    /// `rule` without groups and loops, and then the rules that stand for those.
    pub fn written_out(&self, grammar: &model::Grammar, rule: &Rule) -> Vec<PlainRule> {
        let taken = &mut self.taken.borrow_mut();
        let rules = vec![(rule.name.text.clone(), Vec::new())];
        let mut expansion = Expansion { grammar, taken, suffix: self.suffix, rules };
        expansion.rules[0].1 = expansion.choice(&rule.alternatives);
        expansion.rules
    }

    pub fn lines(&self, rules: &[PlainRule]) -> Vec<String> {
        let line = |(name, choice): &PlainRule| {
            self.notation.write_rule(name, &Vec::from_iter(choice.iter().map(|words| names(words))))
        };
        rules.iter().map(line).collect()
    }

    /// What the header needs if the fix in `diagnostic` is pasted.
    pub fn header_note(&self, diagnostic: &Diagnostic) -> Option<String> {
        let additions = self.additions.borrow();
        let lines = || diagnostic.notes.iter().flat_map(|note| note.lines());
        let (_, added) =
            additions.iter().find(|(first, _)| lines().any(|it| it.trim() == first))?;
        let count = match self.notation.layout {
            Layout::Arrows => return None,
            Layout::Counted => ", and correct its count of lines",
            _ => "",
        };
        Some(format!("note: add `{}` to the header's rules{count}", added.join("`, `")))
    }
}

impl print::Notation for FileNotation {
    fn has_marks(&self) -> bool {
        false
    }

    fn token(&self, grammar: &model::Grammar, token: TokenId) -> String {
        self.notation.write_symbol(Name::Token(&token_name(grammar, token)))
    }

    fn items(&self, grammar: &model::Grammar, items: &[Item]) -> String {
        let taken = &mut HashSet::new();
        let rules = vec![(String::new(), Vec::new())];
        let words = Expansion { grammar, taken, suffix: self.suffix, rules }.sequence(items);
        let written = self.notation.write_symbols(&names(&words));
        // A file may write the empty word as nothing, but a sentence about it cannot.
        if written.is_empty() { "ε".to_owned() } else { written }
    }

    fn rule(&self, grammar: &model::Grammar, rule: &Rule) -> String {
        let mut rules = self.written_out(grammar, rule);
        let lines = self.lines(&rules);
        let added: Vec<String> = rules.drain(1..).map(|(name, _)| name).collect();
        if !added.is_empty() {
            self.additions.borrow_mut().push((lines[0].clone(), added));
        }
        lines.join("\n")
    }
}

impl Expansion<'_> {
    fn choice(&mut self, alternatives: &[Alternative]) -> Vec<Vec<Word>> {
        alternatives.iter().flat_map(|alternative| self.choice_of(&alternative.items)).collect()
    }

    /// A group that stands alone needs no rule of its own.
    fn choice_of(&mut self, items: &[Item]) -> Vec<Vec<Word>> {
        match items {
            [Item { kind: ItemKind::Group(alternatives), .. }] => self.choice(alternatives),
            _ => vec![self.sequence(items)],
        }
    }

    fn sequence(&mut self, items: &[Item]) -> Vec<Word> {
        items.iter().flat_map(|item| self.item(item)).collect()
    }

    fn item(&mut self, item: &Item) -> Vec<Word> {
        match &item.kind {
            ItemKind::Action(_) => Vec::new(),
            ItemKind::Atom(Atom::Token(token)) => {
                vec![Word::Token(token_name(self.grammar, *token))]
            }
            ItemKind::Atom(Atom::Rule(rule)) => {
                vec![Word::Rule(self.grammar.rules[*rule].name.text.clone())]
            }
            ItemKind::Group(only) if only.len() == 1 => self.sequence(&only[0].items),
            ItemKind::Group(alternatives) => {
                vec![self.add_rule(|this, _| this.choice(alternatives))]
            }
            ItemKind::Repeat(repeat) => {
                let is_required = repeat.count == Count::OneOrMore;
                let first = if is_required { self.item(&repeat.item) } else { Vec::new() };
                let rest = self.add_rule(|this, itself| {
                    let mut choice = this.choice_of(std::slice::from_ref(&repeat.item));
                    if repeat.count != Count::ZeroOrOne {
                        choice.iter_mut().for_each(|words| words.push(itself.clone()));
                    }
                    choice.push(Vec::new());
                    choice
                });
                [first, vec![rest]].concat()
            }
        }
    }

    fn add_rule(&mut self, define: impl FnOnce(&mut Self, &Word) -> Vec<Vec<Word>>) -> Word {
        let mut name = format!("{}{}", self.rules[0].0, self.suffix);
        while !self.taken.insert(name.clone()) {
            name += self.suffix;
        }
        let (position, word) = (self.rules.len(), Word::Rule(name.clone()));
        self.rules.push((name, Vec::new()));
        self.rules[position].1 = define(self, &word);
        word
    }
}

fn token_name(grammar: &model::Grammar, token: TokenId) -> String {
    let literal = grammar.lexicon.tokens[token].literal.as_deref();
    String::from_utf8_lossy(literal.unwrap_or(b"$")).into_owned()
}

fn names(words: &[Word]) -> Vec<Name<'_>> {
    let names = words.iter().map(|word| match word {
        Word::Rule(name) => Name::Rule(name),
        Word::Token(name) => Name::Token(name),
    });
    names.collect()
}
