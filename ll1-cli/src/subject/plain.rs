//! A plain grammar, put to the analysis as if it had been written in the macro.

use std::collections::HashSet;
use std::rc::Rc;

use ll1_core::Compilation;
use ll1_core::diagnostic::{Code, Diagnostic};
use ll1_core::model::Spelling;
use ll1_core::model::body::{Alternative, Item, ItemKind};
use ll1_core::syntax::{Module, Reference, RuleDeclaration, TokenDeclaration};
use ll1_core::util::span::{Name, Span};
use proc_macro2::TokenStream;

use super::{FileNotation, Request};
use crate::grammar::{self, Declaration, Grammar, Occurrence, Symbol};
use crate::output::{Document, Message, Result};

pub fn read(document: &Rc<Document>, request: &Request) -> Result<Grammar> {
    if request.name.is_some() {
        let name = &document.name;
        let title = format!("{name} is a plain grammar, so --grammar has nothing to choose");
        return Err(Message::error(title).help("leave --grammar out").into());
    }
    let plain = grammar::read(&document.text, &request.options);
    Ok(plain.map_err(|error| Message::unreadable(document, error))?)
}

pub fn as_module(plain: &Grammar) -> Module {
    let (used, unused) = tokens_by_first_use(plain);
    module(plain, used.into_iter().chain(unused))
}

pub(super) fn compile(document: &Rc<Document>, plain: &Grammar) -> (Compilation, Vec<Message>) {
    let (_, unused) = tokens_by_first_use(plain);
    let notation = FileNotation::new(plain);
    let mut compilation = ll1_core::compile(&as_module(plain), Vec::new(), &notation);

    let diagnostics = &mut compilation.diagnostics;
    for warning in diagnostics.iter_mut().filter(|found| found.code == Code::UnreachableRule) {
        warning.notes =
            vec!["help: use it in a rule, remove it, or begin there with --start".into()];
    }
    if !diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.extend(unused.iter().map(|token| {
            let title = format!("no rule uses `{}`", token.name);
            Diagnostic::new(Code::UnusedToken, span(&token.span), title)
        }));
    }
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    let message = |diagnostic: &Diagnostic| {
        super::message(document, diagnostic, |span| span.start as usize..span.end as usize)
            .notes(notation.header_note(diagnostic))
    };
    let messages = diagnostics.iter().map(message).collect();
    (compilation, messages)
}

/// The tokens that rules use, and the others. In this order, and not the header's, a grammar gives
/// the same results in every layout.
fn tokens_by_first_use(plain: &Grammar) -> (Vec<&Declaration>, Vec<&Declaration>) {
    let (mut used, mut seen) = (Vec::new(), HashSet::new());
    for occurrence in plain.productions.iter().flat_map(|production| &production.symbols) {
        if let Symbol::Token(index) = occurrence.symbol
            && seen.insert(index)
        {
            used.push(&plain.tokens[index]);
        }
    }
    let unused = (0..plain.tokens.len()).filter(|index| !seen.contains(index));
    (used, unused.map(|index| &plain.tokens[index]).collect())
}

/// Every token is a literal with no name, so none can clash with a rule or a reserved word.
fn module<'a>(plain: &Grammar, tokens: impl Iterator<Item = &'a Declaration>) -> Module {
    let token = |token: &Declaration| TokenDeclaration {
        spelling: Some((Spelling::Literal(token.name.clone().into()), span(&token.span))),
        span: span(&token.span),
        ..TokenDeclaration::default()
    };
    let rule = |rule| RuleDeclaration { name: name(rule), ..RuleDeclaration::default() };
    let item = |occurrence: &Occurrence| {
        let reference = match occurrence.symbol {
            Symbol::Rule(index) => Reference::Name(name(&plain.rules[index]), Vec::new()),
            Symbol::Token(index) => Reference::Literal(plain.tokens[index].name.clone().into()),
        };
        Item::unbound(ItemKind::Atom(reference), span(&occurrence.span))
    };

    let mut rules: Vec<RuleDeclaration> = plain.rules.iter().map(rule).collect();
    rules[plain.start].entry = Some(TokenStream::new());
    for production in &plain.productions {
        let items = production.symbols.iter().map(item).collect();
        rules[production.rule].alternatives.push(Alternative::plain(items, span(&production.span)));
    }
    let (name, tokens) = (name(&plain.rules[plain.start]), tokens.map(token).collect());
    Module { name, tokens, rules, ..Module::default() }
}

fn name(declaration: &Declaration) -> Name {
    Name { text: declaration.name.clone(), span: span(&declaration.span) }
}

/// The size limit of a grammar file keeps offsets within 32 bits.
fn span(bytes: &crate::Span) -> Span {
    Span { start: bytes.start as u32, end: bytes.end as u32 }
}
