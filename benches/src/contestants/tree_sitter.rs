//! tree-sitter's incremental parser, on Python.

use std::cell::RefCell;
use std::collections::HashMap;

use tree_sitter::{InputEdit, Parser, Point, Tree};

use crate::values::Counted;
use crate::workloads::keystroke;

/// A function that parses a text anew, given the tree from before its keystroke. As in an editor,
/// the parser and that tree are there already, so they are made in the first call, which is untimed.
pub fn after_keystroke() -> impl Fn(&'static str) -> Result<Counted<Tree>, &'static str> {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_python::LANGUAGE.into()).expect("the versions match");
    let state = RefCell::new((parser, HashMap::new()));
    move |text| {
        let (parser, earlier) = &mut *state.borrow_mut();
        let (tree, edit): &(Option<Tree>, _) = earlier.entry(text.as_ptr()).or_insert_with(|| {
            let at = keystroke::place(text);
            (parser.parse([&text[..at], &text[at + 1..]].concat(), None), insertion(text, at))
        });
        let mut tree = tree.clone().ok_or("the parse was cancelled")?;
        tree.edit(edit);
        let tree = parser.parse(text, Some(&tree)).ok_or("the parse was cancelled")?;
        let has_error = tree.root_node().has_error();
        Ok(Counted::new(tree, has_error.into()))
    }
}

fn insertion(text: &str, at: usize) -> InputEdit {
    let row = text[..at].matches('\n').count();
    let column = at - text[..at].rfind('\n').map_or(0, |line_end| line_end + 1);
    InputEdit {
        start_byte: at,
        old_end_byte: at,
        new_end_byte: at + 1,
        start_position: Point::new(row, column),
        old_end_position: Point::new(row, column),
        new_end_position: Point::new(row, column + 1),
    }
}
