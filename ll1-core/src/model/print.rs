//! Rules written out again, for messages and for fixes to paste.

use crate::model::body::{Count, Guard, ItemKind, Precedence};
use crate::model::generated::{PAYLOAD, TypeMarks};
use crate::model::rust::{argument_text, type_text, visibility_text};
use crate::model::value_type::ValueType;
use crate::model::{Alternative, Atom, Grammar, Item, Rule};
use crate::util::index::TokenId;
use crate::util::span::Span;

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
        Printer { grammar, rule: None }.sequence(items)
    }

    fn rule(&self, grammar: &Grammar, rule: &Rule) -> String {
        let printer = Printer { grammar, rule: Some(rule) };
        let mut marks: Vec<_> = printer.greedy(&rule.greedy).into_iter().collect();
        marks.extend(rule.factor.map(|_| "#[factor]".to_owned()));
        marks.extend(rule.lookahead.map(|mark| format!("#[lookahead({})]", mark.tokens)));
        marks.extend(rule.label.as_ref().map(|label| format!("#[label({label:?})]")));
        marks.extend(
            rule.recover.as_ref().map(|value| format!("#[recover({})]", argument_text(value))),
        );
        marks.extend(rule.generated.iter().flat_map(|(_, marks)| type_marks(marks)));
        let mut head: String = marks.into_iter().map(|mark| mark + "\n").collect();
        head.extend(rule.entry.as_ref().map(|visibility| visibility_text(visibility) + " "));
        head += &match (&rule.declared.signature, &rule.value_type) {
            (Some(signature), _) => format!("rule {signature}"),
            (None, ValueType::Unit) => format!("rule {}", rule.name.text),
            (None, value_type) => format!("rule {} -> {value_type}", rule.name.text),
        };
        let alternatives = printer.alternatives(&rule.alternatives);
        let one_line = format!("{head} = {};", alternatives.join(" | "));
        let has_details = |found: &Alternative| {
            found.written_action().is_some()
                || found.variant.is_some()
                || found.precedence.is_some()
                || found.guard.is_some()
        };
        let is_simple = match alternatives.as_slice() {
            [only] => !only.contains('\n'),
            _ => !rule.alternatives.iter().any(has_details),
        };
        match is_simple && one_line.lines().all(|line| line.chars().count() <= 72) {
            true => one_line,
            false => format!("{head}\n    = {};", alternatives.join("\n    | ")),
        }
    }
}

fn type_marks(marks: &TypeMarks) -> impl Iterator<Item = String> {
    let derives: Vec<_> = marks.derives.iter().map(|path| type_text(path, &|_| None)).collect();
    let derive = (!derives.is_empty()).then(|| format!("#[derive({})]", derives.join(", ")));
    let others = (!marks.attributes.is_empty()).then(|| marks.attributes.to_string());
    [marks.span.map(|_| "#[span]".to_owned()), derive, others].into_iter().flatten()
}

/// `item` as the declaration of `rule` writes it.
pub(crate) fn as_declared(grammar: &Grammar, rule: &Rule, item: &Item) -> String {
    Printer { grammar, rule: Some(rule) }.item(item)
}

/// `alternative` as the declaration of `rule` would write it, with its marks and its action.
pub(crate) fn alternative(grammar: &Grammar, rule: &Rule, alternative: &Alternative) -> String {
    Printer { grammar, rule: Some(rule) }.alternatives(std::slice::from_ref(alternative)).concat()
}

/// The mark, such as `#[left(2)]`.
pub(crate) fn precedence(mark: Precedence) -> String {
    match mark.level {
        0 => format!("#[{}]", mark.fixity.keyword()),
        level => format!("#[{}({level})]", mark.fixity.keyword()),
    }
}

struct Printer<'g> {
    grammar: &'g Grammar,
    /// The rule that is being printed in full, with bindings, marks and actions.
    rule: Option<&'g Rule>,
}

impl Printer<'_> {
    fn alternatives(&self, alternatives: &[Alternative]) -> Vec<String> {
        let print = |alternative: &Alternative| {
            let guard = self.guard(alternative.guard.as_deref());
            let mut words = vec![guard + &self.sequence(&alternative.items)];
            if let Some(mark) = alternative.precedence.filter(|_| self.rule.is_some()) {
                words.insert(0, precedence(mark));
            }
            let variant = alternative.variant.as_ref().filter(|_| self.rule.is_some());
            words.extend(variant.map(|name| format!("=> {}", name.text)));
            let action = alternative.written_action().filter(|_| self.rule.is_some());
            words.extend(action.map(|action| indented(&action.text)));
            words.join(" ")
        };
        alternatives.iter().map(print).collect()
    }

    fn sequence(&self, items: &[Item]) -> String {
        let shown = items.iter().filter(|item| self.rule.is_some() || !item.is_action());
        let words: Vec<_> = shown.map(|item| self.item(item)).collect();
        if words.is_empty() { "()".to_owned() } else { words.join(" ") }
    }

    fn item(&self, item: &Item) -> String {
        self.above(item) + &self.without_above(item)
    }

    fn without_above(&self, item: &Item) -> String {
        let binding =
            item.binding.as_ref().filter(|name| self.rule.is_some() && name.text != PAYLOAD);
        let binding = binding.map(|name| format!("{}:", name.text)).unwrap_or_default();
        if let Some(declared) = self.declared(item.span) {
            return binding + declared + &self.exceptions(&item.except);
        }
        match &item.kind {
            ItemKind::Atom(atom) => binding + &self.atom(*atom) + &self.exceptions(&item.except),
            ItemKind::Action(action) => indented(&action.text),
            ItemKind::Group(alternatives) => match self.alternatives(alternatives).join(" | ") {
                empty if empty == "()" => binding + &empty,
                inside => format!("{binding}({inside})"),
            },
            ItemKind::Repeat(repeat) => {
                let mark = self.greedy(&repeat.greedy).map(|mark| mark + " ").unwrap_or_default();
                let mark = self.guard(repeat.guard.as_deref()) + &mark + &self.above(&repeat.item);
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
            ItemKind::Repeat(_) if self.declared(item.span).is_none() => {
                format!("({})", self.item(item))
            }
            _ => self.without_above(item),
        }
    }

    fn above(&self, item: &Item) -> String {
        let mark = item.above.filter(|_| self.rule.is_some());
        mark.map(|(level, _)| format!("#[above({level})] ")).unwrap_or_default()
    }

    fn guard(&self, guard: Option<&Guard>) -> String {
        let guard = guard.filter(|_| self.rule.is_some());
        guard.map(|guard| format!("#[when({})] ", guard.text)).unwrap_or_default()
    }

    fn exceptions(&self, keywords: &[(Atom, Span)]) -> String {
        match self.tokens(keywords).as_slice() {
            [] => String::new(),
            [only] => format!(" - {only}"),
            several => format!(" - ({})", several.join(" | ")),
        }
    }

    fn declared(&self, span: Span) -> Option<&String> {
        self.rule?.declared.references.get(&span)
    }

    fn atom(&self, atom: Atom) -> String {
        match atom {
            Atom::Token(token) => self.grammar.lexicon.tokens[token].written(),
            Atom::Rule(rule) => self.grammar.rules[rule].name.text.clone(),
        }
    }

    fn tokens(&self, tokens: &[(Atom, Span)]) -> Vec<String> {
        let written = |&(token, span): &_| self.declared(span).cloned().unwrap_or(self.atom(token));
        tokens.iter().map(written).collect()
    }

    fn greedy(&self, tokens: &[(Atom, Span)]) -> Option<String> {
        let tokens = self.tokens(tokens);
        (self.rule.is_some() && !tokens.is_empty())
            .then(|| format!("#[greedy({})]", tokens.join(", ")))
    }
}

/// An action whose later lines are moved to suit an alternative that is indented once.
fn indented(action: &str) -> String {
    let last_line = action.rsplit('\n').next().unwrap_or_default();
    let indentation = &last_line[..last_line.len() - last_line.trim_start().len()];
    action.replace(&format!("\n{indentation}"), "\n    ")
}

/// `text`, cut to a length that suits a line of a message.
pub fn shorten(text: String) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{} …", text[..end].trim_end()),
        None => text,
    }
}
