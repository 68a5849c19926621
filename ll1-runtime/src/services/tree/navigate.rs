//! Ways through a tree that its links do not give at once.

use core::iter;

use super::{Class, Node, Record, Tree};
use crate::lexer::TokenKind;
use crate::services::entry::RuleKind;

impl<'input, T: TokenKind, R: RuleKind> Tree<'input, T, R> {
    /// The leaf whose text has the byte at `offset`: a token, trivia, or what is neither. There is
    /// none from the end of the input on. It is found by binary search.
    ///
    /// [`Node::ancestors`] gives the rules around it.
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, 'input, T, R>> {
        let has_text = |record: &Record| {
            matches!(record.class, Class::Token | Class::Trivia | Class::Invalid)
                && record.start < record.end
        };
        // Only leaves stand in the order of the input, so each probe moves on to the next of them.
        let (mut low, mut high) = (0, self.records.len());
        while low < high {
            let middle = low.midpoint(high);
            let Some(index) = (middle..high).find(|&index| has_text(&self.records[index])) else {
                high = middle;
                continue;
            };
            let leaf = Node { tree: self, index: index as u32 };
            match leaf.span() {
                span if offset < span.start => high = middle,
                span if offset < span.end => return Some(leaf),
                _ => low = index + 1,
            }
        }
        None
    }
}

impl<'tree, 'input, T: TokenKind, R: RuleKind> Node<'tree, 'input, T, R> {
    /// This node, its parent, and so on up to the root.
    pub fn ancestors(&self) -> impl Iterator<Item = Self> + Clone + use<'tree, 'input, T, R> {
        iter::successors(Some(*self), Self::parent)
    }

    /// The child of the same parent that comes before it, which may be trivia.
    pub fn previous_sibling(&self) -> Option<Self> {
        let (parent, start) = (self.parent()?, self.span().start);
        // Siblings are linked one way. From the first, a walk back through a long list would take
        // quadratic time, so this starts at the sibling that has the text just before.
        let before = (start > parent.span().start).then(|| self.tree.node_at(start - 1)).flatten();
        let near = before.and_then(|leaf| leaf.ancestors().find(|it| it.parent() == Some(parent)));
        iter::successors(near.or_else(|| parent.children().next()), Self::next_sibling)
            .take_while(|sibling| sibling != self)
            .last()
    }

    /// Those of its [`children`](Self::children) that are `rule`, or the gap where that is missing.
    pub fn children_of(
        &self,
        rule: R,
    ) -> impl Iterator<Item = Self> + Clone + use<'tree, 'input, T, R> {
        self.children().filter(move |child| child.rule() == Some(rule))
    }
}
