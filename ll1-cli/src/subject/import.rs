//! A grammar that is not written in Rust, with its files.

use std::rc::Rc;

use ll1_core::Compilation;
use ll1_core::diagnostic::{Code, Diagnostic, wrap};
use ll1_core::model::print::Macro;

use super::{FileNotation, LINE_WIDTH, Request};
use crate::draft::{Draft, Omission};
use crate::import::{self, Imported};
use crate::load::Sources;
use crate::output::{Document, Message, Result};
use crate::{Span, grammar};

pub struct Import {
    pub sources: Sources,
    /// The same files, for messages.
    documents: Vec<Rc<Document>>,
    pub draft: Draft,
    /// The grammar as its file gives it, if that is in plain rules.
    pub plain: Option<grammar::Grammar>,
}

/// Whether to look for the cures of conflicts, which takes most of the time if there are many.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Advice {
    Sought,
    Spared,
}

impl Import {
    pub fn read(document: &Rc<Document>, request: &Request) -> Result<Self> {
        if request.name.is_some() {
            let name = &document.name;
            let title = format!("{name} is a plain grammar, so --grammar has nothing to choose");
            return Err(Message::error(title).help("leave --grammar out").into());
        }
        let mut sources = Sources::new(&request.source, &document.text);
        let imported = import::read(&mut sources, request.dialect, &request.options);
        let others = sources.files()[1..].iter();
        let others = others.map(|it| Document { name: it.name.clone(), text: it.text.clone() });
        let documents = [document.clone()].into_iter().chain(others.map(Rc::new)).collect();
        let mut import = Self { sources, documents, draft: Draft::default(), plain: None };
        match imported {
            Ok(Imported::Draft(draft)) => import.draft = draft,
            Ok(Imported::Plain(plain)) => {
                (import.draft, import.plain) = (Draft::from_plain(&plain), Some(plain));
            }
            Err(error) => {
                let (document, span) = import.locate(&error.span);
                return Err(Message::error(error.cause).at(document, span).help(error.cure).into());
            }
        }
        Ok(import)
    }

    pub fn document(&self) -> &Rc<Document> {
        &self.documents[0]
    }

    fn locate(&self, span: &Span) -> (&Rc<Document>, Span) {
        let index = self.sources.index(span.start);
        (&self.documents[index], self.sources.files()[index].local(span))
    }

    /// A warning for each omission that is `wanted`.
    pub fn omissions(&self, wanted: impl Fn(&Omission) -> bool) -> Vec<Message> {
        let warning = |omission: &Omission| {
            let (document, span) = self.locate(&omission.span);
            // The first line says where it is, and a page of code would bury the next message.
            let first_line = document.text[span.clone()].lines().next().unwrap_or_default();
            let title = wrap(&omission.text, LINE_WIDTH - "warning: ".len());
            Message::warning(title).at(document, span.start..span.start + first_line.len())
        };
        self.draft.omissions.iter().filter(|omission| wanted(omission)).map(warning).collect()
    }

    pub(super) fn compile(&self, advice: Advice) -> (Compilation, Vec<Message>) {
        let (module, notation) = (self.draft.module(), self.plain.as_ref().map(FileNotation::new));
        let mut compilation = match &notation {
            _ if advice == Advice::Spared => ll1_core::compile_without_advice(&module, Vec::new()),
            Some(notation) => ll1_core::compile(&module, Vec::new(), notation),
            None => ll1_core::compile(&module, Vec::new(), &Macro),
        };
        let diagnostics = &mut compilation.diagnostics;
        for warning in diagnostics.iter_mut().filter(|found| found.code == Code::UnreachableRule) {
            warning.notes =
                vec!["help: use it in a rule, remove it, or begin there with --start".into()];
        }
        if !diagnostics.iter().any(Diagnostic::is_error) {
            let unused = self.plain.iter().flat_map(grammar::Grammar::unused_tokens);
            diagnostics.extend(unused.map(|token| {
                let title = format!("no rule uses `{}`", token.name);
                Diagnostic::new(Code::UnusedToken, crate::draft::span(&token.span), title)
            }));
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        let message = |diagnostic: &Diagnostic| {
            let note = match &notation {
                Some(notation) => notation.header_note(diagnostic),
                None => advice_note(diagnostic),
            };
            self.message(diagnostic).notes(note)
        };
        let mut messages: Vec<Message> = diagnostics.iter().map(message).collect();
        messages.extend(self.omissions(|omission| omission.changes_language));
        (compilation, messages)
    }

    /// A message shows one file, so places in others are left out of it.
    fn message(&self, diagnostic: &Diagnostic) -> Message {
        let bytes = |span: ll1_core::util::span::Span| span.start as usize..span.end as usize;
        let (document, _) = self.locate(&bytes(diagnostic.span));
        let mut diagnostic = diagnostic.clone();
        diagnostic.related.retain(|(span, _)| Rc::ptr_eq(self.locate(&bytes(*span)).0, document));
        super::message(document, &diagnostic, |span| self.locate(&bytes(span)).1)
    }
}

fn advice_note(diagnostic: &Diagnostic) -> Option<String> {
    let has_advice = diagnostic.notes.iter().any(|note| note.starts_with("help:"));
    (diagnostic.is_error() && has_advice)
        .then(|| "note: this advice is for the file that `ll1 convert` writes".to_owned())
}
