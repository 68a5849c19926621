//! Which values an alternative needs, where they lie on the stack, and what is made of them.

use std::rc::Rc;

use super::factor::Path;
use super::operators::Operator;
use super::{Draft, Lowering};
use crate::bnf::operation::{Argument, Call, OperationKind};
use crate::diagnostic::catalogue;
use crate::model::body::Action;
use crate::model::value_type::ValueType;
use crate::model::{Alternative, Item};
use crate::syntax::mentions;
use crate::util::index::{Id, OperationId};
use crate::util::span::{Name, Span};

/// A place on the value stack, counted from the first value of the current rule.
pub(super) type Slot = usize;

/// What every alternative of one choice must leave behind.
pub(super) struct Goal {
    /// The height of the stack below the choice's own values.
    pub height: usize,
    pub value_type: ValueType,
    pub is_rule: bool,
}

#[derive(Clone)]
struct Binding<'a> {
    name: &'a Name,
    item: &'a Item,
    value: Option<Slot>,
    span: Option<(Slot, Slot)>,
}

/// The bindings that an action would see, oldest first.
#[derive(Clone, Default)]
pub(super) struct Scope<'a>(Vec<Binding<'a>>);

/// An alternative on its way through lowering.
#[derive(Clone)]
pub(super) struct Member<'a> {
    pub alternative: &'a Alternative,
    pub number: Option<usize>,
    pub operator: Option<Operator>,
    pub scope: Scope<'a>,
    /// How many of its items have been lowered.
    pub position: usize,
    /// How far factoring has gone on from there.
    pub path: Path<'a>,
    /// The positions of the items that make up its value, if no action gives that.
    pub parts: Vec<usize>,
    pub part_slots: Vec<Slot>,
}

pub(super) fn needs_start(alternative: &Alternative) -> bool {
    alternative.actions().iter().any(|action| action.needs_start())
}

impl<'a> Member<'a> {
    /// Its power, if it continues an operand.
    pub fn power(&self) -> Option<u8> {
        self.operator.filter(|found| found.has_left_operand()).map(|found| found.power)
    }

    pub fn needs_start(&self) -> bool {
        needs_start(self.alternative)
    }

    pub fn wants_next_span(&self) -> bool {
        self.alternative.is_spanned(self.position)
    }

    /// Moves past an item whose value, start and end lie in these slots.
    pub fn advance(&mut self, value: Option<Slot>, span: Option<(Slot, Slot)>) {
        let item = &self.alternative.items[self.position];
        self.scope.0.extend(item.binding.iter().map(|name| Binding { name, item, value, span }));
        if self.parts.binary_search(&self.position).is_ok() {
            self.part_slots.extend(value);
        }
        self.position += 1;
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn member(
        &mut self,
        alternative: &'a Alternative,
        goal: &Goal,
        scope: &Scope<'a>,
    ) -> Member<'a> {
        let mut names: Vec<_> = alternative.items.iter().flat_map(|item| &item.binding).collect();
        names.sort_by_key(|name| &name.text);
        for pair in names.windows(2).filter(|pair| pair[0].text == pair[1].text) {
            self.diagnostics.push(catalogue::duplicate_name(pair[1], pair[0].span));
        }
        let has_parts = alternative.action.is_none() && goal.value_type != ValueType::Unit;
        Member {
            alternative,
            number: None,
            operator: None,
            scope: scope.clone(),
            position: 0,
            path: Path::default(),
            parts: if has_parts { self.check_value(alternative, goal) } else { Vec::new() },
            part_slots: Vec::new(),
        }
    }

    /// Checks that an alternative with no action has the goal's value, and gives its parts.
    pub(super) fn check_value(&mut self, alternative: &Alternative, goal: &Goal) -> Vec<usize> {
        let (parts, types) = self.grammar.values_of(alternative).into_iter().unzip();
        let (found, wanted) = (ValueType::sequence(types), &goal.value_type);
        if !found.may_equal(wanted) && !self.owner.rule.is_damaged {
            let [wanted, found] =
                [wanted, &found].map(|it| it.describe(self.grammar.lexicon.bytes));
            self.diagnostics.push(match goal.is_rule {
                true => {
                    catalogue::no_value(alternative.span, &self.owner.rule.name, &wanted, &found)
                }
                false => catalogue::unequal_values(alternative.span, &wanted, &found),
            });
        }
        parts
    }

    /// Pushes a position in the input, and gives its slot.
    pub(super) fn offset(&mut self, draft: &mut Draft, kind: OperationKind) -> Slot {
        let slot = draft.stack.len();
        let kind =
            draft.past_offset(&kind).map_or(kind, |kept| OperationKind::Copy(slot - 1 - kept));
        self.operate(draft, kind, slot, &ValueType::Offset, self.owner.rule.name.span);
        slot
    }

    /// Replaces everything above `height` by the values in `slots`, unless it is just that already.
    pub(super) fn select(
        &mut self,
        draft: &mut Draft,
        slots: &[Slot],
        height: usize,
        result: &ValueType,
        span: Span,
    ) {
        let is_in_place = match &draft.stack[height..] {
            [] => *result == ValueType::Unit,
            [only] => only == result && slots == [height],
            _ => false,
        };
        if !is_in_place {
            let depths: Vec<_> = slots.iter().map(|slot| draft.stack.len() - 1 - slot).collect();
            self.operate(draft, OperationKind::Select(depths), height, result, span);
        }
    }

    /// Ends an alternative: its values give way to the one that the goal asks for.
    pub(super) fn finish(&mut self, draft: &mut Draft, member: &Member<'a>, goal: &Goal) {
        let Goal { height, value_type, .. } = goal;
        let Some(action) = &member.alternative.action else {
            let span = member.alternative.span;
            return self.select(draft, &member.part_slots, *height, value_type, span);
        };
        let mut call = self.action_call(draft, action, &member.scope, false);
        let actions = member.alternative.actions();
        for argument in &mut call.arguments {
            let name = &argument.name.text;
            argument.may_go_unused = action.spans(name)
                || actions[..actions.len() - 1].iter().any(|it| mentions(it.code.stream(), name));
        }
        self.operate(draft, OperationKind::Run(call), *height, value_type, action.span);
    }

    pub(super) fn semantic_action(
        &mut self,
        draft: &mut Draft,
        action: &Rc<Action>,
        scope: &Scope<'a>,
    ) {
        let call = self.action_call(draft, action, scope, true);
        let height = draft.stack.len();
        self.operate(draft, OperationKind::Run(call), height, &ValueType::Unit, action.span);
    }

    fn action_call(
        &mut self,
        draft: &Draft,
        action: &Rc<Action>,
        Scope(scope): &Scope<'a>,
        by_reference: bool,
    ) -> Call {
        let depth = |slot: Slot| draft.stack.len() - 1 - slot;
        let newest = |name: &Name| scope.iter().rfind(|binding| binding.name.text == name.text);
        let visible = (scope.iter())
            .filter(|&binding| newest(binding.name).is_some_and(|it| std::ptr::eq(it, binding)));
        let arguments = visible.map(|binding| Argument {
            name: binding.name.clone(),
            value_type: self.grammar.type_of(binding.item),
            depth: binding.value.map(depth),
            may_go_unused: by_reference,
        });
        let (arguments, unmentioned) = arguments
            .partition(|it| !by_reference || mentions(action.code.stream(), &it.name.text));

        let mut spans: Vec<(String, _, _)> = Vec::new();
        for name in &action.spanned_bindings {
            match newest(name).and_then(|binding| binding.span) {
                Some(_) if spans.iter().any(|(known, ..)| *known == name.text) => {}
                Some((start, end)) => spans.push((name.text.clone(), depth(start), depth(end))),
                None => {
                    let known = scope.iter().map(|binding| &*binding.name.text);
                    self.diagnostics.push(catalogue::unknown_name(name, "earlier binding", known));
                }
            }
        }
        let start = action.needs_start().then(|| depth(self.owner.base));
        let end = start.and(draft.past_offset(&OperationKind::End)).map(depth);
        let seems_a_value = self.group_ends.contains(&action.span);
        let next = OperationId::new(self.bnf.operations.len());
        let first = *self.first_runs.entry((self.owner.id, Rc::as_ptr(action))).or_insert(next);
        Call {
            action: action.clone(),
            first,
            arguments,
            unmentioned,
            by_reference,
            seems_a_value,
            start,
            end,
            spans,
        }
    }
}
