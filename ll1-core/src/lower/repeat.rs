//! `?`, `*` and `+`. The repeated item is lowered once, whatever the form:
//!
//! ```text
//! element    -> item separators        (without a separator: item elements)
//! elements   -> element | ε
//! separators -> "," element | ε        (with `%%`: "," elements)
//! ```
//!
//! `*` starts at `elements` and `+` at `element`.

use super::values::Scope;
use super::{Draft, Lowering, greedy_tokens};
use crate::bnf::RowKind;
use crate::bnf::operation::OperationKind;
use crate::model::body::{Count, Repeat};
use crate::model::value_type::ValueType;
use crate::model::{Atom, Item};
use crate::util::index::RowId;

impl<'a> Lowering<'a> {
    pub(super) fn repeat(
        &mut self,
        draft: &mut Draft,
        item: &Item,
        repeat: &'a Repeat<Atom>,
        wanted: bool,
        scope: &Scope<'a>,
    ) {
        let collected = wanted.then(|| self.grammar.type_of(item));
        match repeat.count {
            Count::ZeroOrOne => self.optional(draft, item, repeat, collected, scope),
            Count::ZeroOrMore | Count::OneOrMore => {
                self.list(draft, item, repeat, collected, scope)
            }
        }
    }

    fn repeat_row(&mut self, kind: RowKind, item: &Item, repeat: &Repeat<Atom>) -> RowId {
        let row = self.helper_for(kind, item);
        self.bnf.rows[row].greedy.extend(greedy_tokens(&repeat.greedy));
        row
    }

    fn optional(
        &mut self,
        draft: &mut Draft,
        item: &Item,
        repeat: &'a Repeat<Atom>,
        collected: Option<ValueType>,
        scope: &Scope<'a>,
    ) {
        let (row, height) = (self.repeat_row(RowKind::Optional, item, repeat), draft.stack.len());
        let mut present = self.begin(row, &draft.stack);
        self.guard(&present, repeat.guard.as_ref());
        let mut absent = self.begin(row, &draft.stack);
        self.item(&mut present, &repeat.item, collected.is_some(), scope);
        self.go_to(draft, row);
        if let Some(option) = collected {
            self.operate(&mut present, OperationKind::Present, height, &option, item.span);
            self.operate(&mut absent, OperationKind::Absent, height, &option, item.span);
            draft.push(&option);
        }
    }

    fn list(
        &mut self,
        draft: &mut Draft,
        item: &Item,
        repeat: &'a Repeat<Atom>,
        collected: Option<ValueType>,
        scope: &Scope<'a>,
    ) {
        let height = draft.stack.len();
        if let Some(list) = &collected {
            self.operate(draft, OperationKind::NewList, height, list, item.span);
        }
        let element = self.repeat_row(RowKind::Element, item, repeat);
        let may_be_empty = repeat.count == Count::ZeroOrMore;
        let elements = if may_be_empty || repeat.trailing || repeat.separator.is_none() {
            let elements = self.repeat_row(RowKind::MoreElements, item, repeat);
            let another = self.begin(elements, &draft.stack);
            self.guard(&another, repeat.guard.as_ref());
            self.go_to(&another, element);
            self.begin(elements, &draft.stack);
            elements
        } else {
            element
        };

        let mut one = self.begin(element, &draft.stack);
        self.item(&mut one, &repeat.item, collected.is_some(), scope);
        if let Some(list) = &collected {
            self.operate(&mut one, OperationKind::Append, height, list, item.span);
        }
        let after_element = repeat.separator.as_ref().map_or(elements, |separator| {
            let separators = self.repeat_row(RowKind::MoreSeparators, item, repeat);
            let mut another = self.begin(separators, &draft.stack);
            self.guard(&another, repeat.guard.as_ref());
            self.item(&mut another, separator, false, scope);
            self.go_to(&another, if repeat.trailing { elements } else { element });
            self.begin(separators, &draft.stack);
            separators
        });
        self.go_to(&one, after_element);
        self.go_to(draft, if may_be_empty { elements } else { element });
    }
}
