//! A parse tree with its nodes named, to be drawn in any form.

use std::io;

use super::engine::{Node, NodeKind, Visitor};
use super::{Content, Parse};

/// A node as it is shown.
pub struct Branch {
    pub name: String,
    /// Its text, where the name does not say it.
    pub text: Option<String>,
    pub shape: Shape,
    pub depth: usize,
    /// Whether it is its parent's last child.
    pub is_last: bool,
    /// Where it starts, in the units of [`Line::offset`](super::Line::offset).
    pub offset: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Rule,
    Token,
    /// The `ε` under a rule that matched nothing.
    Empty,
    Error,
}

impl Branch {
    pub fn label(&self) -> String {
        match &self.text {
            Some(text) => format!("{} {text}", self.name),
            None => self.name.clone(),
        }
    }
}

impl Parse<'_> {
    /// Visits each node before its children. If the input has errors, the tree is recovery's.
    pub fn walk(&self, visit: Visitor<Branch>) -> io::Result<()> {
        self.engine.walk(self.text(), &mut |node| {
            let branch = self.branch(&node);
            let (is_empty, offset) = (branch.shape == Shape::Rule && node.is_leaf, branch.offset);
            visit(branch)?;
            if is_empty {
                let (name, depth) = ("ε".to_owned(), node.depth + 1);
                visit(Branch {
                    name,
                    text: None,
                    shape: Shape::Empty,
                    depth,
                    is_last: true,
                    offset,
                })?;
            }
            Ok(())
        })
    }

    fn branch(&self, node: &Node) -> Branch {
        let names = &self.subject.names;
        let (name, shape, has_text) = match node.kind {
            NodeKind::Rule(rule) => (self.rule_name(rule), Shape::Rule, false),
            NodeKind::Token(token) => {
                let is_literal = self.subject.grammar.lexicon.tokens[token].literal.is_some();
                let is_listed = matches!(self.content, Content::Tokens(_));
                (&*names.tokens[token], Shape::Token, !is_literal && !is_listed)
            }
            NodeKind::Other if node.is_leaf => ("invalid", Shape::Error, true),
            NodeKind::Other => ("skipped", Shape::Error, false),
        };
        let is_missing = node.is_error && shape != Shape::Error;
        Branch {
            name: if is_missing { format!("missing {name}") } else { name.to_owned() },
            text: (has_text && !is_missing).then(|| self.excerpt(&node.span)),
            shape: if is_missing { Shape::Error } else { shape },
            depth: node.depth,
            is_last: node.is_last,
            offset: node.span.start,
        }
    }
}
