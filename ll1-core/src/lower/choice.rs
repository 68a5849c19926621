//! The alternatives of a rule or a group.

use super::operators::Operators;
use super::values::{Goal, Member, Scope};
use super::{Draft, Lowering};
use crate::bnf::operation::OperationKind;
use crate::bnf::{Instruction, RowKind};
use crate::diagnostic::catalogue;
use crate::model::print::{Macro, Notation, shorten};
use crate::model::value_type::ValueType;
use crate::model::{Alternative, Item};
use crate::util::index::RowId;

impl<'a> Lowering<'a> {
    pub(super) fn rule(&mut self) {
        let operators = self.find_operators();
        let keeps_start = self.owner.operators.is_some_and(|operators| operators.keeps_start);
        let value_type = self.owner.rule.value_type.clone();
        let goal = Goal { height: usize::from(keeps_start), value_type, is_rule: true };
        let (mut continuing, mut beginning) = (Vec::new(), Vec::new());
        for (position, operator) in operators.into_iter().enumerate() {
            let member = Member { operator, ..self.rule_member(position, &goal) };
            let continues = member.operator.is_some_and(|operator| operator.has_left_operand());
            if continues { &mut continuing } else { &mut beginning }.push(member);
        }

        for members in self.sharing(beginning) {
            let mut draft = self.begin_alternatives(self.owner.id.into(), &[], &members);
            if keeps_start || members.iter().any(Member::needs_start) {
                self.offset(&mut draft, OperationKind::Start);
            }
            self.go_on(&mut draft, members, &goal);
        }
        self.lower_operators(continuing, &goal);
        if let Some(mark) =
            self.owner.rule.factor.filter(|_| !self.has_factored && !self.owner.rule.is_expansion)
        {
            self.warn(catalogue::idle_factor(mark));
        }
    }

    pub(super) fn rule_member(&mut self, position: usize, goal: &Goal) -> Member<'a> {
        let member = self.member(&self.owner.rule.alternatives[position], goal, &Scope::default());
        Member { number: Some(self.numbers[&(self.owner.id, position)]), ..member }
    }

    pub(super) fn group(
        &mut self,
        draft: &mut Draft,
        item: &Item,
        alternatives: &[&'a Alternative],
        wanted: bool,
        scope: &Scope<'a>,
    ) {
        let value_type = if wanted { self.grammar.type_of(item) } else { ValueType::Unit };
        let goal = Goal { height: draft.stack.len(), value_type, is_rule: false };
        let mut members = Vec::new();
        for &alternative in alternatives {
            if let Some(mark) = alternative.precedence {
                self.warn(catalogue::idle_precedence(mark, "it is inside a group"));
            }
            if wanted && goal.value_type == ValueType::Unit {
                self.check_value(alternative, &goal);
            }
            let last_action = alternative.items.last().filter(|last| wanted && last.is_action());
            self.group_ends.extend(last_action.map(|last| last.span));
            members.push(self.member(alternative, &goal, scope));
        }
        if let [only] = alternatives {
            // With no production to decide for, it is later reported as settling nothing.
            if let Some(guard) = &only.guard {
                self.guard_id(guard);
            }
            return self.go_on(draft, members, &goal);
        }
        let row = self.helper_for(RowKind::Group, item);
        let parts = self.sharing(members);
        self.branch(draft, row, parts, &goal);
    }

    /// Goes on in `row`, which chooses among `parts`.
    pub(super) fn branch(
        &mut self,
        draft: &mut Draft,
        row: RowId,
        parts: Vec<Vec<Member<'a>>>,
        goal: &Goal,
    ) {
        self.go_to(draft, row);
        for members in parts {
            let mut branch = self.begin_alternatives(row, &draft.stack, &members);
            self.go_on(&mut branch, members, goal);
        }
        draft.stack.truncate(goal.height);
        draft.push(&goal.value_type);
    }

    /// Begins the production that `members` share.
    pub(super) fn begin_alternatives(
        &mut self,
        row: RowId,
        stack: &[ValueType],
        members: &[Member<'a>],
    ) -> Draft {
        let draft = self.begin(row, stack);
        if let [parted] = members {
            self.guard(&draft, parted.alternative.guard.as_ref());
        }
        let production = &mut self.bnf.productions[draft.production];
        production.spans = members.iter().map(|member| member.alternative.span).collect::<Vec<_>>();
        production.number = members[0].number;
        if matches!(self.bnf.rows[row].kind, RowKind::Rule | RowKind::Operators) {
            for number in members.iter().filter_map(|member| member.number) {
                self.beginnings[number - 1] = draft.production;
            }
        }
        draft
    }

    /// Lowers the items that all `members` have next, and then their ends or the choice of them.
    pub(super) fn go_on(&mut self, draft: &mut Draft, mut members: Vec<Member<'a>>, goal: &Goal) {
        let parts = loop {
            if let [survivor] = &mut *members {
                self.rewind(draft, survivor);
            }
            if let Some(forks) =
                draft.replay.is_empty().then(|| self.unfold_option(&members)).flatten()
            {
                members = forks;
            } else if let Some(item) = members[0].next_item()
                && members[1..].iter().all(|other| self.can_share(&members[0], other))
            {
                self.shared_item(draft, item, &mut members);
                continue;
            } else if let [member] = &*members {
                return self.end_alternative(draft, member, goal);
            }
            match <[_; 1]>::try_from(self.sharing(members)) {
                Ok([only]) => members = only,
                Err(parts) => break parts,
            }
        };
        let text = self.text_of(parts.iter().flatten());
        let row = self.helper(RowKind::Remainder, text, parts[0][0].alternative.span);
        self.branch(draft, row, parts, goal);
    }

    /// What is left of `members`, written as a group.
    pub(super) fn text_of<'m>(&self, members: impl IntoIterator<Item = &'m Member<'a>>) -> String
    where
        'a: 'm,
    {
        let rest = |member: &Member<'a>| {
            Macro
                .items(self.grammar, &member.all_items_left().take(30).cloned().collect::<Vec<_>>())
        };
        let rests: Vec<_> = members.into_iter().take(20).map(rest).collect();
        shorten(format!("({})", rests.join(" | ")))
    }

    fn end_alternative(&mut self, draft: &mut Draft, member: &Member<'a>, goal: &Goal) {
        let refused = member.operator.and_then(|operator| operator.refused_power());
        if let Some((Operators { row, .. }, power)) = self.owner.operators.zip(refused) {
            self.emit(draft, Instruction::Refuse { row, power }, member.alternative.span);
        }
        self.finish(draft, member, goal);
        if let Some(operators) = self.owner.operators.filter(|_| goal.is_rule) {
            self.go_to(draft, operators.row);
        }
    }

    fn shared_item(&mut self, draft: &mut Draft, item: &'a Item, members: &mut [Member<'a>]) {
        if members.iter().any(|member| !member.path.moves.is_empty()) {
            return self.hold_item(draft, item, members);
        }
        let wanted = members.iter().any(Member::wants_next_value);
        let is_spanned = members.iter().any(Member::wants_next_span);
        let start = is_spanned.then(|| self.offset(draft, OperationKind::Start));
        let height = draft.stack.len();
        match members[0].operator.filter(|_| members[0].is_at_operand()) {
            Some(operator) => {
                self.bnf.productions[draft.production].has_operand = true;
                let floor = self.floor_above(item).unwrap_or(operator.floor);
                self.call(draft, self.owner.id, floor, wanted, item.span);
            }
            None => self.item(draft, item, wanted, &members[0].scope),
        }
        let value = (draft.stack.len() > height).then_some(height);
        let span = start.map(|start| (start, self.offset(draft, OperationKind::End)));
        members.iter_mut().for_each(|member| member.advance(value, span));
    }
}
