//! A tree as indented lines, and as the father and sibling table.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display, Formatter};
use core::iter;

use super::{Class, Node, Tree};
use crate::data::tables::Tables;
use crate::errors::Excerpt;
use crate::lexer::TokenKind;
use crate::services::entry::RuleKind;

/// Deeper lines say their depth as a number, or a deep tree would print in quadratic time.
const DEEPEST_INDENT: usize = 64;

impl<T: TokenKind, R: RuleKind> Node<'_, '_, T, R> {
    /// Its rule's or token's name, with no backticks around a literal.
    fn name(&self) -> &'static str {
        let (tables, record) = (self.tree.tables, self.record());
        match record.class {
            Class::Rule | Class::MissingRule => rule_name(tables, record.symbol),
            Class::Skipped => "error",
            Class::Invalid => "invalid",
            Class::Token | Class::Trivia | Class::MissingToken => {
                let name = tables.token_names.get(usize::from(record.symbol)).unwrap_or(&"trivia");
                name.strip_prefix('`').and_then(|name| name.strip_suffix('`')).unwrap_or(name)
            }
        }
    }
}

/// The name of a variant of the `Rule` enum.
fn rule_name(tables: &Tables, variant: u16) -> &'static str {
    // A plain rule's row has its variant's number. The uses of parameterised rules come later.
    let is_own = |&row: &usize| tables.rules.get(row) == Some(&variant);
    let row = iter::once(variant.into()).chain(0..tables.rules.len()).find(is_own);
    let text = row.map_or("", |row| tables.rows[row].text);
    // Such a use is written with its arguments. A plain grammar may have a rule called `<name>`.
    text.split_once('<').filter(|(name, _)| !name.is_empty()).map_or(text, |(name, _)| name)
}

/// Its name and span, and for a leaf the start of its text.
impl<T: TokenKind, R: RuleKind> Debug for Node<'_, '_, T, R> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let (name, text) = (self.name(), self.text().as_ref());
        let missing = if self.is_missing() { "missing " } else { "" };
        write!(formatter, "{missing}{name} {:?}", self.span())?;
        match self.record().class {
            Class::Token | Class::Trivia | Class::Invalid if name.as_bytes() != text => {
                write!(formatter, " {}", Excerpt(text))
            }
            _ => Ok(()),
        }
    }
}

impl<T: TokenKind, R: RuleKind> Tree<'_, T, R> {
    fn print(&self, formatter: &mut Formatter<'_>, with_trivia: bool) -> fmt::Result {
        for (node, depth) in self.root().descendants_with_depth() {
            if with_trivia || !node.is_trivia() {
                write!(formatter, "{:1$}", "", 2 * depth.min(DEEPEST_INDENT))?;
                if depth > DEEPEST_INDENT {
                    write!(formatter, "[{depth}] ")?;
                }
                writeln!(formatter, "{node:?}")?;
            }
        }
        Ok(())
    }
}

/// One node a line, indented by depth, without trivia.
impl<T: TokenKind, R: RuleKind> Display for Tree<'_, T, R> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.print(formatter, false)
    }
}

/// One node a line, indented by depth, with trivia.
impl<T: TokenKind, R: RuleKind> Debug for Tree<'_, T, R> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.print(formatter, true)
    }
}

pub(super) struct SiblingTable<'a, 'input, T: TokenKind, R: RuleKind>(pub &'a Tree<'input, T, R>);

impl<T: TokenKind, R: RuleKind> Display for SiblingTable<'_, '_, T, R> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let root = self.0.root();
        writeln!(formatter, "1 {} 0 0", root.name())?;
        let (mut last, mut unexpanded) = (1, vec![(root, 1)]);
        while let Some((node, father)) = unexpanded.pop() {
            let children: Vec<_> =
                node.children().filter(|child| !child.is_trivia()).zip(last + 1..).collect();
            if children.is_empty() && node.record().class == Class::Rule {
                last += 1;
                writeln!(formatter, "{last} ε {father} 0")?;
            }
            last += children.len();
            for &(child, index) in &children {
                let sibling = if index < last { index + 1 } else { 0 };
                writeln!(formatter, "{index} {} {father} {sibling}", child.name())?;
            }
            unexpanded.extend(children.into_iter().rev());
        }
        Ok(())
    }
}
