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
    /// Lowers a repetition. Factoring may have settled whether it `has_element`.
    pub(super) fn repeat(
        &mut self,
        draft: &mut Draft,
        item: &Item,
        repeat: &'a Repeat<Atom>,
        has_element: Option<bool>,
        wanted: bool,
        scope: &Scope<'a>,
    ) {
        let collected = wanted.then(|| self.grammar.type_of(item));
        if repeat.count == Count::ZeroOrOne {
            return match has_element {
                Some(is_present) => self.option(
                    draft,
                    item,
                    is_present.then_some(&repeat.item),
                    collected.as_ref(),
                    scope,
                ),
                None => self.optional(draft, item, repeat, collected, scope),
            };
        }
        if let Some(list) = &collected {
            self.operate(draft, OperationKind::NewList, draft.stack.len(), list, item.span);
        }
        if has_element == Some(true) {
            self.element(draft, item, repeat, collected.as_ref(), scope);
        }
        if has_element != Some(false) {
            self.list(draft, item, repeat, has_element.is_some(), collected.as_ref(), scope);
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
        let row = self.repeat_row(RowKind::Optional, item, repeat);
        let mut present = self.begin(row, &draft.stack);
        self.guard(&present, repeat.guard.as_ref());
        let mut absent = self.begin(row, &draft.stack);
        self.option(&mut present, item, Some(&repeat.item), collected.as_ref(), scope);
        self.option(&mut absent, item, None, collected.as_ref(), scope);
        self.go_to(draft, row);
        draft.stack.extend(collected);
    }

    /// One of the two ways through the option `item`.
    fn option(
        &mut self,
        draft: &mut Draft,
        item: &Item,
        inner: Option<&'a Item>,
        collected: Option<&ValueType>,
        scope: &Scope<'a>,
    ) {
        let height = draft.stack.len();
        if let Some(inner) = inner {
            self.item(draft, inner, collected.is_some(), scope);
        }
        if let Some(option) = collected {
            let kind = inner.map_or(OperationKind::Absent, |_| OperationKind::Present);
            self.operate(draft, kind, height, option, item.span);
        }
    }

    /// One element, which joins the list on top of the stack if that is `collected`.
    fn element(
        &mut self,
        draft: &mut Draft,
        item: &Item,
        repeat: &'a Repeat<Atom>,
        collected: Option<&ValueType>,
        scope: &Scope<'a>,
    ) {
        let height = draft.stack.len();
        self.item(draft, &repeat.item, collected.is_some(), scope);
        if let Some(list) = collected {
            self.operate(draft, OperationKind::Append, height - 1, list, item.span);
        }
    }

    /// The elements of a list, or if it `has_begun`, those after the first.
    fn list(
        &mut self,
        draft: &mut Draft,
        item: &Item,
        repeat: &'a Repeat<Atom>,
        has_begun: bool,
        collected: Option<&ValueType>,
        scope: &Scope<'a>,
    ) {
        let element = self.repeat_row(RowKind::Element, item, repeat);
        let may_be_empty = repeat.count == Count::ZeroOrMore && !has_begun;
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
        self.element(&mut one, item, repeat, collected, scope);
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
        let first = if may_be_empty { elements } else { element };
        self.go_to(draft, if has_begun { after_element } else { first });
    }
}
