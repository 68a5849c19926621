//! Rules written out again, for messages and for fixes to paste.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::body::{Count, ItemKind};
use crate::index::TokenId;
use crate::model::{Alternative, Atom, Grammar, Item, Rule};
use crate::span::Span;
use crate::value_type::ValueType;

/// The way that a grammar's author writes, so that messages can answer in kind.
pub trait Notation {
    /// Whether it has marks, `%%` and actions. Without them, every fix is a rewritten rule.
    fn has_marks(&self) -> bool;
    /// A token, as a rule would write it.
    fn token(&self, grammar: &Grammar, token: TokenId) -> String;
    /// A sequence, without bindings, marks or actions.
    fn items(&self, grammar: &Grammar, items: &[Item]) -> String;
    /// A whole rule, ready to paste. It may take several lines.
    fn rule(&self, grammar: &Grammar, rule: &Rule) -> String;

    /// One item, without bindings, marks or actions.
    fn item(&self, grammar: &Grammar, item: &Item) -> String {
        self.items(grammar, std::slice::from_ref(item))
    }
}

/// The notation of `ll1_grammar!`.
pub struct Macro;

impl Notation for Macro {
    fn has_marks(&self) -> bool {
        true
    }

    fn token(&self, grammar: &Grammar, token: TokenId) -> String {
        grammar.lexicon.tokens[token].written()
    }

    fn items(&self, grammar: &Grammar, items: &[Item]) -> String {
        Printer { grammar, in_full: false }.sequence(items)
    }

    fn rule(&self, grammar: &Grammar, rule: &Rule) -> String {
        let printer = Printer { grammar, in_full: true };
        let mut marks: Vec<String> = printer.greedy(&rule.greedy).into_iter().collect();
        marks.extend(rule.factor.map(|_| "#[factor]".to_owned()));
        marks.extend(rule.recover.as_ref().map(|value| format!("#[recover({})]", rust(value))));
        let mut head: String = marks.into_iter().map(|mark| mark + "\n").collect();
        head.extend(rule.entry.as_ref().map(|visibility| rust(visibility) + " "));
        head.push_str(&format!("rule {}", rule.name.text));
        if rule.value_type != ValueType::Unit {
            head.push_str(&format!(" -> {}", rule.value_type));
        }
        let alternatives = printer.alternatives(&rule.alternatives);
        let one_line = format!("{head} = {};", alternatives.join(" | "));
        match one_line.lines().all(|line| line.chars().count() <= 72) {
            true => one_line,
            false => format!("{head}\n    = {};", alternatives.join("\n    | ")),
        }
    }
}

struct Printer<'g> {
    grammar: &'g Grammar,
    /// Whether to print bindings, marks and actions.
    in_full: bool,
}

impl Printer<'_> {
    fn alternatives(&self, alternatives: &[Alternative]) -> Vec<String> {
        let print = |alternative: &Alternative| {
            let mut words = vec![self.sequence(&alternative.items)];
            if let Some(mark) = alternative.precedence.filter(|_| self.in_full) {
                words.insert(
                    0,
                    match mark.level {
                        0 => format!("#[{}]", mark.fixity.keyword()),
                        level => format!("#[{}({level})]", mark.fixity.keyword()),
                    },
                );
            }
            words.extend(alternative.action.iter().map(|action| action.text.clone()));
            words.join(" ")
        };
        alternatives.iter().map(print).collect()
    }

    fn sequence(&self, items: &[Item]) -> String {
        let shown = items.iter().filter(|item| self.in_full || !item.is_action());
        let words: Vec<String> = shown.map(|item| self.item(item)).collect();
        if words.is_empty() { "()".to_owned() } else { words.join(" ") }
    }

    fn item(&self, item: &Item) -> String {
        let binding = item.binding.as_ref().filter(|_| self.in_full);
        let binding = binding.map(|name| format!("{}:", name.text)).unwrap_or_default();
        match &item.kind {
            ItemKind::Atom(atom) => binding + &self.atom(*atom),
            ItemKind::Action(action) => action.text.clone(),
            ItemKind::Group(alternatives) => match self.alternatives(alternatives).join(" | ") {
                empty if empty == "()" => binding + &empty,
                inside => format!("{binding}({inside})"),
            },
            ItemKind::Repeat(repeat) => {
                let mark = self.greedy(&repeat.greedy).map(|mark| mark + " ").unwrap_or_default();
                let suffix = match repeat.count {
                    Count::ZeroOrOne => '?',
                    Count::ZeroOrMore => '*',
                    Count::OneOrMore => '+',
                };
                let percent = if repeat.trailing { "%%" } else { "%" };
                let separator = (repeat.separator.as_ref())
                    .map(|separator| format!(" {percent} {}", self.operand(separator)))
                    .unwrap_or_default();
                format!("{mark}{binding}{}{suffix}{separator}", self.operand(&repeat.item))
            }
        }
    }

    fn operand(&self, item: &Item) -> String {
        match item.kind {
            ItemKind::Repeat(_) => format!("({})", self.item(item)),
            _ => self.item(item),
        }
    }

    fn atom(&self, atom: Atom) -> String {
        match atom {
            Atom::Token(token) => self.grammar.lexicon.tokens[token].written(),
            Atom::Rule(rule) => self.grammar.rules[rule].name.text.clone(),
        }
    }

    fn greedy(&self, tokens: &[(Atom, Span)]) -> Option<String> {
        let tokens: Vec<String> = tokens.iter().map(|&(token, _)| self.atom(token)).collect();
        (self.in_full && !tokens.is_empty()).then(|| format!("#[greedy({})]", tokens.join(", ")))
    }
}

/// A Rust type or a short expression, spaced as a person would write it.
pub fn rust(tokens: &TokenStream) -> String {
    let mut text = String::new();
    for tree in tokens.clone() {
        let after_word = text.ends_with(|last: char| last.is_alphanumeric() || last == '_');
        match tree {
            TokenTree::Group(group) => {
                let inside = rust(&group.stream());
                text.push_str(&match group.delimiter() {
                    Delimiter::Parenthesis => format!("({inside})"),
                    Delimiter::Bracket => format!("[{inside}]"),
                    Delimiter::Brace => format!(" {{ {inside} }}"),
                    Delimiter::None => inside,
                });
            }
            TokenTree::Punct(mark) if matches!(mark.as_char(), ',' | ';') => {
                text.extend([mark.as_char(), ' ']);
            }
            TokenTree::Punct(mark) => text.push(mark.as_char()),
            word => text.push_str(&format!("{}{word}", if after_word { " " } else { "" })),
        }
    }
    text
}

/// `text`, cut to a length that suits a line of a message.
pub fn shorten(text: String) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{} …", text[..end].trim_end()),
        None => text,
    }
}
