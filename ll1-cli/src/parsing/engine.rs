//! The runtime's parser behind one interface, whether it reads text or bytes.

use std::io::{self, Write};

use ll1_core::Parts;
use ll1_core::util::index::{Id, ProductionId, RowId, RuleId, TokenId};
use ll1_runtime::{Parser, Repair, Symbol, TraceAction};

use crate::Span;
use crate::interpreter::{Bytes, Loaded, Reading, Rule, Text, Token};

/// A node of a parse tree, without trivia.
pub struct Node {
    pub kind: NodeKind,
    pub span: Span,
    pub depth: usize,
    /// Whether it is its parent's last child.
    pub is_last: bool,
    pub is_leaf: bool,
    /// Whether recovery made it.
    pub is_error: bool,
}

#[derive(Clone, Copy)]
pub enum NodeKind {
    Rule(Rule),
    Token(TokenId),
    /// Input that recovery skipped, or text that is no token.
    Other,
}

/// An error of an input.
pub struct Fault {
    pub span: Span,
    pub wording: String,
    pub repair: Option<Repair<TokenId>>,
}

/// The state before a step of the parser, and the step.
pub struct Step<'a> {
    /// Where the next token starts.
    pub offset: usize,
    pub stack: &'a mut dyn ExactSizeIterator<Item = Stacked>,
    /// The row on top of the stack, if it is one.
    pub row: Option<RowId>,
    /// The number of the next token, which is past all tokens if the text is none.
    pub token: usize,
    pub action: Action,
}

pub enum Stacked {
    Rule(Rule),
    Token(TokenId),
    Part(&'static str),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Predict(ProductionId),
    Pop,
    Accept,
    Error,
}

/// Stops a walk with the first failure to write.
pub type Visitor<'a, T> = &'a mut dyn FnMut(T) -> io::Result<()>;

/// Text must be UTF-8 for an engine that reads text.
pub trait Engine {
    fn accepts(&self, text: &[u8]) -> bool;
    /// Every error that recovery finds.
    fn errors(&self, text: &[u8]) -> Vec<Fault>;
    /// Each token, or stretch that is none, without trivia.
    fn lex<'a>(&self, text: &'a [u8]) -> Box<dyn Iterator<Item = (Option<TokenId>, Span)> + 'a>;
    /// The first token or trivia in `text` that is among `wanted`.
    fn find(&self, text: &[u8], wanted: &[TokenId]) -> Option<(TokenId, Span)>;
    fn derivation(&self, text: &[u8]) -> Option<Vec<usize>>;
    fn write_siblings(&self, text: &[u8], out: &mut dyn Write) -> io::Result<()>;
    /// Visits each node of the recovered tree before its children.
    fn walk(&self, text: &[u8], visit: Visitor<Node>) -> io::Result<()>;
    /// Visits each step, for as long as `visit` gives `true`.
    fn trace(&self, text: &[u8], visit: &mut dyn FnMut(Step) -> io::Result<bool>)
    -> io::Result<()>;
}

pub fn load(parts: Parts<'_>, start: RuleId, max_depth: Option<usize>) -> Box<dyn Engine> {
    match parts.grammar.lexicon.bytes {
        true => Box::new(Typed::<Bytes>::new(parts, start, max_depth)),
        false => Box::new(Typed::<Text>::new(parts, start, max_depth)),
    }
}

trait View: Reading {
    fn view(text: &[u8]) -> &Self::Input;
}

impl View for Text {
    fn view(text: &[u8]) -> &str {
        str::from_utf8(text).expect("text is decoded before it is parsed")
    }
}

impl View for Bytes {
    fn view(text: &[u8]) -> &[u8] {
        text
    }
}

struct Typed<R> {
    loaded: Loaded<R>,
    parser: Parser<Loaded<R>>,
}

impl<R: View> Typed<R> {
    fn new(parts: Parts<'_>, start: RuleId, max_depth: Option<usize>) -> Self {
        let loaded = Loaded::new(parts, start);
        let parser = loaded.parser();
        Self { loaded, parser: max_depth.map_or(parser, |depth| parser.max_depth(depth)) }
    }
}

impl<R: View> Engine for Typed<R> {
    fn accepts(&self, text: &[u8]) -> bool {
        self.parser.validate(R::view(text)).is_ok()
    }

    fn errors(&self, text: &[u8]) -> Vec<Fault> {
        if self.accepts(text) {
            return Vec::new();
        }
        let (_, errors) = self.parser.recover(R::view(text));
        let faults = errors.iter().map(|error| Fault {
            span: error.span(),
            wording: error.message().to_string(),
            repair: error.repair().and_then(|repair| match repair {
                Repair::Insert(token, at) => Some(Repair::Insert(token.0, *at)),
                Repair::Replace(bytes, token) => Some(Repair::Replace(bytes.clone(), token.0)),
                Repair::Delete(bytes) => Some(Repair::Delete(bytes.clone())),
                Repair::Swap(first, second) => Some(Repair::Swap(first.clone(), second.clone())),
                _ => None,
            }),
        });
        faults.collect()
    }

    fn lex<'a>(&self, text: &'a [u8]) -> Box<dyn Iterator<Item = (Option<TokenId>, Span)> + 'a> {
        Box::new(self.loaded.lex(R::view(text)).map(|lexeme| match lexeme {
            Ok(lexeme) => (Some(lexeme.token.0), lexeme.span),
            Err(error) => (None, error.span()),
        }))
    }

    fn find(&self, text: &[u8], wanted: &[TokenId]) -> Option<(TokenId, Span)> {
        let (tree, _) = self.parser.recover(R::view(text));
        let mut leaves = tree.tokens().filter_map(|leaf| Some((leaf.token()?.0, leaf.span())));
        leaves.find(|(token, _)| wanted.contains(token))
    }

    fn derivation(&self, text: &[u8]) -> Option<Vec<usize>> {
        self.parser.derivation(R::view(text)).ok()
    }

    fn write_siblings(&self, text: &[u8], out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{}", self.parser.recover(R::view(text)).0.sibling_table())
    }

    fn walk(&self, text: &[u8], visit: Visitor<Node>) -> io::Result<()> {
        let (tree, _) = self.parser.recover(R::view(text));
        let mut pending = vec![(tree.root(), 0)];
        while let Some((node, depth)) = pending.pop() {
            let mut later = std::iter::successors(node.next_sibling(), |it| it.next_sibling());
            let sibling = later.find(|sibling| !sibling.is_trivia());
            let child = node.children().find(|child| !child.is_trivia());
            let kind = match (node.rule(), node.token()) {
                (Some(rule), _) => NodeKind::Rule(rule),
                (_, Some(token)) => NodeKind::Token(token.0),
                _ => NodeKind::Other,
            };
            let (is_last, is_leaf) = (sibling.is_none(), child.is_none());
            visit(Node {
                kind,
                span: node.span(),
                depth,
                is_last,
                is_leaf,
                is_error: node.is_error(),
            })?;
            pending.extend(sibling.map(|sibling| (sibling, depth)));
            pending.extend(child.map(|child| (child, depth + 1)));
        }
        Ok(())
    }

    fn trace(
        &self,
        text: &[u8],
        visit: &mut dyn FnMut(Step) -> io::Result<bool>,
    ) -> io::Result<()> {
        let stacked = |symbol: &Symbol<Token<R>, Rule>| match *symbol {
            Symbol::Token(token) => Stacked::Token(token.0),
            Symbol::Rule(rule) => Stacked::Rule(rule),
            Symbol::Part(text) => Stacked::Part(text),
            _ => Stacked::Part("?"),
        };
        for step in self.parser.trace(R::view(text)) {
            let (row, token) = step.cell();
            let goes_on = visit(Step {
                offset: text.len() - step.input_left().as_ref().len(),
                stack: &mut step.stack().iter().map(stacked),
                row: row.map(|row| RowId::new(row.into())),
                token: token.into(),
                action: match step.action() {
                    TraceAction::Predict(_) => (step.production())
                        .map_or(Action::Error, |index| Action::Predict(ProductionId::new(index))),
                    TraceAction::Pop(_) => Action::Pop,
                    TraceAction::Accept => Action::Accept,
                    _ => Action::Error,
                },
            })?;
            if !goes_on {
                break;
            }
        }
        Ok(())
    }
}
