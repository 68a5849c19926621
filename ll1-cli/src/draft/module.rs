//! A draft, put to the analysis as if it had been written in the macro.

use ll1_core::model::Fragment;
use ll1_core::model::body::{self, ItemKind, Precedence};
use ll1_core::syntax::{Module, Reference, RuleDeclaration, TokenDeclaration};
use ll1_core::util::span::{Name, Span};
use proc_macro2::TokenStream;

use super::{Alternative, Draft, Item, Kind, Role, Rule, Token};

impl Draft {
    /// What the macro would read from its conversion, but with the file's own names and places.
    pub fn module(&self) -> Module {
        let start = self.rules.iter().find(|rule| rule.is_entry);
        let (fragments, tokens): (Vec<_>, Vec<_>) =
            self.tokens.iter().partition(|token| token.role == Role::Fragment);
        Module {
            name: start.map(|rule| name(&rule.name, &rule.span)).unwrap_or_default(),
            nocase: self.nocase,
            fragments: fragments.into_iter().filter_map(fragment).collect(),
            modes: tokens.iter().filter_map(|it| Some(name(it.mode.as_ref()?, &it.span))).collect(),
            tokens: tokens.into_iter().map(token).collect(),
            rules: self.rules.iter().map(rule).collect(),
            ..Module::default()
        }
    }
}

fn fragment(token: &Token) -> Option<Fragment> {
    let (name, span) = (name(token.name.as_ref()?, &token.span), span(&token.span));
    Some(Fragment { name, spelling: token.spelling.clone()?, span })
}

fn token(token: &Token) -> TokenDeclaration {
    let named = |text: &Option<String>| text.as_ref().map(|text| name(text, &token.span));
    TokenDeclaration {
        name: named(&token.name),
        trivia: token.role == Role::Skip,
        spelling: token.spelling.clone().map(|spelling| (spelling, span(&token.span))),
        modes: Vec::from_iter(named(&token.mode)),
        push: named(&token.push),
        pop: token.pop,
        // Other tools need such tokens, to refuse text or to give levels a name.
        allow_unused: token.name.is_some(),
        span: span(&token.span),
        ..TokenDeclaration::default()
    }
}

fn rule(rule: &Rule) -> RuleDeclaration {
    RuleDeclaration {
        name: name(&rule.name, &rule.span),
        entry: rule.is_entry.then(TokenStream::new),
        alternatives: rule.alternatives.iter().map(alternative).collect(),
        ..RuleDeclaration::default()
    }
}

fn alternative(written: &Alternative) -> body::Alternative<Reference> {
    let span = span(&written.span);
    let mark = |(fixity, level)| Precedence { fixity, level: level as u32, span };
    let plain = body::Alternative::plain(written.items.iter().map(item).collect(), span);
    body::Alternative { precedence: written.precedence.map(mark), ..plain }
}

fn item(written: &Item) -> body::Item<Reference> {
    let kind = match &written.kind {
        Kind::Name(text) => ItemKind::Atom(Reference::Name(name(text, &written.span), Vec::new())),
        Kind::Literal(text) => ItemKind::Atom(Reference::Literal(text.clone().into())),
        Kind::Group(choice) => ItemKind::Group(choice.iter().map(alternative).collect()),
        Kind::Repeat(repeat) => ItemKind::Repeat(Box::new(body::Repeat {
            separator: repeat.separator.as_ref().map(item),
            trailing: repeat.trailing,
            ..body::Repeat::plain(item(&repeat.item), repeat.count)
        })),
        other => unreachable!("a reader has left {other:?} in a rule"),
    };
    body::Item::unbound(kind, span(&written.span))
}

fn name(text: &str, bytes: &crate::Span) -> Name {
    Name { text: text.to_owned(), span: span(bytes) }
}

/// The size limit of a grammar's files keeps offsets within 32 bits.
pub(crate) fn span(bytes: &crate::Span) -> Span {
    Span { start: bytes.start as u32, end: bytes.end as u32 }
}
