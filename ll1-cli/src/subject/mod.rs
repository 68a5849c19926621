//! The grammar that the command was given, analysed by the code that the macro runs.

mod fixes;
mod import;
mod names;
pub mod plain;
pub mod rust;

use std::rc::Rc;

use ll1_core::analysis::WrittenSets;
use ll1_core::diagnostic::{Code, Diagnostic, wrap};
use ll1_core::lexer::Automaton;
use ll1_core::model::Grammar;
use ll1_core::program::Programs;
use ll1_core::util::index::{Id, RowId, RuleId, TokenId};
use ll1_core::{Analysis, Compilation, Parts};
use proc_macro2::Group;

pub use self::fixes::{FileNotation, Word};
pub use self::import::{Advice, Import};
pub use self::names::{Names, Written};
use crate::import::Dialect;
use crate::load::{GRAMMAR_LIMIT, Source, normalize_newlines};
use crate::output::{Document, Failure, Message, Result, Status};
use crate::{Span, grammar};

const LINE_WIDTH: usize = 100;

/// Which grammar to read, and how.
pub struct Request {
    pub source: Source,
    /// `--layout rust`
    pub is_rust: bool,
    /// `--layout`, for another notation than plain rules
    pub dialect: Option<Dialect>,
    /// `--grammar`
    pub name: Option<String>,
    pub options: grammar::Options,
}

/// A grammar that was whole enough to analyse. It may still have conflicts and other faults.
pub struct Subject {
    pub document: Rc<Document>,
    /// The grammar as its file gives it, if that is in plain rules.
    pub plain: Option<grammar::Grammar>,
    /// Whether its file says more about its language than could be carried over.
    pub is_approximate: bool,
    pub grammar: Grammar,
    pub analysis: Analysis,
    pub written_sets: WrittenSets,
    pub names: Names,
    /// Every error, or if there is none, every warning; then what its file means and it does not.
    pub messages: Vec<Message>,
    automaton: Option<Automaton>,
    programs: Option<Programs>,
}

impl Request {
    pub fn is_for_rust(&self, document: &Document) -> bool {
        let is_open = self.options.layout.is_none() && self.dialect.is_none();
        self.is_rust || is_open && rust::is_rust(document)
    }

    pub fn document(&self) -> Result<Rc<Document>> {
        let source = &self.source;
        let text =
            source.text(GRAMMAR_LIMIT).map_err(|error| Message::unloadable(source, &error))?;
        let text = normalize_newlines(&text).into_owned();
        Ok(Rc::new(Document { name: source.to_string(), text }))
    }
}

impl Subject {
    pub fn load(request: &Request) -> Result<Self> {
        let document = request.document()?;
        match request.is_for_rust(&document) {
            true => Self::from_call(&document, &rust::chosen(&document, request)?, request),
            false => Self::from_import(Import::read(&document, request)?, Advice::Sought),
        }
    }

    /// The grammar of `document` that is asked for, or else all that it has.
    pub fn each(document: &Rc<Document>, request: &Request) -> Result<Vec<Self>> {
        if !request.is_for_rust(document) {
            return Ok(vec![Self::from_import(Import::read(document, request)?, Advice::Sought)?]);
        }
        let (calls, wanted) = (rust::calls(document)?, rust::wanted(document, request)?);
        wanted.into_iter().map(|at| Self::from_call(document, &calls[at], request)).collect()
    }

    fn from_call(document: &Rc<Document>, call: &Group, request: &Request) -> Result<Self> {
        let (compilation, messages) = rust::compile(document, call, request)?;
        Self::new(document.clone(), None, compilation, messages)
    }

    pub fn from_import(import: Import, advice: Advice) -> Result<Self> {
        let (compilation, messages) = import.compile(advice);
        let is_approximate = import.draft.omissions.iter().any(|it| it.changes_language);
        let subject = Self::new(import.document().clone(), import.plain, compilation, messages)?;
        Ok(Self { is_approximate, ..subject })
    }

    fn new(
        document: Rc<Document>,
        plain: Option<grammar::Grammar>,
        compilation: Compilation,
        messages: Vec<Message>,
    ) -> Result<Self> {
        let Compilation { grammar, analysis, automaton, programs, diagnostics, .. } = compilation;
        // Sets and tables of a grammar with pieces missing would only mislead.
        let is_whole = grammar.rules.iter().all(|rule| !rule.is_damaged)
            && diagnostics.iter().all(|found| found.code != Code::NoEntry);
        let Some(mut analysis) = analysis.filter(|_| is_whole) else {
            return Err(Failure::Said(Status::Unusable, messages));
        };
        let names = Names::new(&grammar, &analysis, plain.is_some());
        // The runtime's trace calls a part by its row's text.
        for (row, name) in analysis.bnf.rows.iter_mut().zip(names.rows.iter()) {
            row.text.clone_from(name);
        }
        let written_sets = WrittenSets::new(&grammar, &analysis);
        Ok(Self {
            document,
            plain,
            is_approximate: false,
            grammar,
            analysis,
            written_sets,
            names,
            messages,
            automaton,
            programs,
        })
    }

    pub fn error_count(&self) -> usize {
        self.messages.iter().filter(|message| message.is_error).count()
    }

    /// The parts of its parser. If it has none, the failure says why.
    pub fn parts(&self) -> Result<Parts<'_>> {
        let (Some(automaton), Some(programs)) = (&self.automaton, &self.programs) else {
            return Err(Failure::Said(Status::Rejected, self.messages.clone()));
        };
        Ok(Parts { grammar: &self.grammar, analysis: &self.analysis, automaton, programs })
    }

    /// The rule that parsing starts from: the first entry.
    pub fn start(&self) -> RuleId {
        self.analysis.bnf.rows[self.analysis.bnf.entries[0]].rule
    }

    pub fn end(&self) -> TokenId {
        self.grammar.lexicon.end
    }

    /// The tokens that rules see, without the end of input.
    pub fn tokens(&self) -> impl Iterator<Item = TokenId> + Clone + use<> {
        (0..self.end().index()).map(TokenId::new)
    }

    /// The columns of the table: those tokens, and the end of input.
    pub fn columns(&self) -> impl Iterator<Item = TokenId> + Clone + use<> {
        self.tokens().chain([self.end()])
    }

    /// The rows that are rules, and not parts of one.
    pub fn rules(&self) -> impl Iterator<Item = RowId> + Clone + use<> {
        self.grammar.rules.ids().map(RowId::from)
    }

    pub fn is_part(&self, row: RowId) -> bool {
        row.index() >= self.grammar.rules.len()
    }

    /// The tokens whose text takes Rust code to find: those with no pattern, or with `extend`.
    pub fn tokens_needing_code(&self) -> Vec<TokenId> {
        let lexicon = &self.grammar.lexicon;
        let mut is_plain = lexicon.tokens.map(|_| None);
        for pattern in lexicon.patterns.iter() {
            *is_plain[pattern.token].get_or_insert(true) &= pattern.extend.is_none();
        }
        self.tokens().filter(|&token| is_plain[token] != Some(true)).collect()
    }
}

/// A diagnostic as a message. `locate` gives the bytes that a span of the analysis stands for.
fn message(
    document: &Rc<Document>,
    diagnostic: &Diagnostic,
    locate: impl Fn(ll1_core::util::span::Span) -> Span,
) -> Message {
    let level = if diagnostic.is_error() { Message::error } else { Message::warning };
    let width = LINE_WIDTH - "warning[]: ".len() - diagnostic.code.name().len();
    level(wrap(&diagnostic.title, width))
        .code(diagnostic.code.name())
        .at(document, locate(diagnostic.span))
        .related(diagnostic.related.iter().map(|(span, part)| (locate(*span), part.clone())))
        .notes(diagnostic.notes.iter().cloned())
}
