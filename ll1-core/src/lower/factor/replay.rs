//! Lowering the member that is left, along its path.

use super::path::{Move, Shared};
use crate::bnf::operation::OperationKind;
use crate::bnf::{Instruction, RowKind, Unfolding};
use crate::lower::values::{Goal, Member, Scope, Slot};
use crate::lower::{Draft, Lowering, Owner};
use crate::model::body::ItemKind;
use crate::model::value_type::ValueType;
use crate::model::{Atom, Item};
use crate::util::index::{Id, RuleId};

impl Draft {
    /// During a replay, where the offset that a `Start` or an `End` would have given is kept.
    /// After the last shared item, the parser is where the replay is.
    pub(in crate::lower) fn past_offset(&self, kind: &OperationKind) -> Option<Slot> {
        let boundary = self.replay.iter().find_map(Move::shared)?.before?;
        Some(if let OperationKind::Start = kind { boundary.next_start } else { boundary.last_end })
    }
}

impl<'a> Lowering<'a> {
    /// Goes back to where `member` began to unfold. The next items to be lowered follow its path.
    pub(in crate::lower) fn rewind(&mut self, draft: &mut Draft, member: &mut Member<'a>) {
        let moves = std::mem::take(&mut member.path).moves;
        let marks = moves.iter().filter_map(Move::shared).filter(|item| item.is_marked).count();
        if marks > 0 {
            let rewind = Instruction::Unfolding(Unfolding::Rewind(marks as u16));
            self.emit(draft, rewind, member.alternative.span);
        }
        self.bnf.has_unfolded_items |= !moves.is_empty();
        draft.replay.extend(moves);
    }

    /// Lowers `item` as [`Lowering::item`] does, given what has become of it.
    pub(in crate::lower) fn replay(
        &mut self,
        draft: &mut Draft,
        how: Move,
        item: &'a Item,
        wanted: bool,
        scope: &Scope<'a>,
    ) {
        match (how, &item.kind) {
            (Move::Shared(shared), _) => self.recall(draft, shared, item, wanted),
            (Move::Alternatives(chosen), ItemKind::Group(alternatives)) => {
                let chosen: Vec<_> = chosen.iter().map(|&it| &alternatives[it]).collect();
                self.group(draft, item, &chosen, wanted, scope);
            }
            (Move::Alternatives(chosen), ItemKind::Atom(Atom::Rule(rule))) => {
                let height = draft.stack.len();
                let owner = Owner::new(self.grammar, *rule, height);
                self.bnf.unfolded.push((self.bnf.productions[draft.production].row, *rule));
                self.within(owner, |lowering| lowering.inline(draft, *rule, &chosen));
                if !wanted {
                    self.select(draft, &[], height, &ValueType::Unit, item.span);
                }
            }
            (how @ (Move::Present | Move::Absent), ItemKind::Repeat(repeat)) => {
                self.repeat(draft, item, repeat, Some(how == Move::Present), wanted, scope);
            }
            _ => unreachable!("a path is made from the items that it is replayed on"),
        }
    }

    fn recall(&mut self, draft: &mut Draft, shared: Shared, item: &Item, wanted: bool) {
        if shared.is_marked {
            self.emit(draft, Instruction::Unfolding(Unfolding::Recall), item.span);
        }
        if let Some(slot) = shared.value.filter(|_| wanted) {
            let value_type = std::mem::replace(&mut draft.stack[slot], ValueType::Offset);
            let height = draft.stack.len();
            let raise = OperationKind::Raise(height - 1 - slot);
            self.operate(draft, raise, height, &value_type, item.span);
        }
    }

    /// Lowers the `chosen` alternatives of `rule` in place of a call of it.
    fn inline(&mut self, draft: &mut Draft, rule: RuleId, chosen: &[usize]) {
        let (name, value_type) = (&self.owner.rule.name, self.owner.rule.value_type.clone());
        let goal = Goal { height: draft.stack.len(), value_type, is_rule: true };
        let members: Vec<_> = chosen.iter().map(|&it| self.rule_member(it, &goal)).collect();
        let number = self.numbers[&(rule, chosen[0])];
        self.emit(
            draft,
            Instruction::Unfolding(Unfolding::Enter(rule.narrow(), number as u16)),
            name.span,
        );
        if members.iter().any(Member::needs_start) {
            self.offset(draft, OperationKind::Start);
        }
        if members.len() == 1 {
            self.go_on(draft, members, &goal);
        } else {
            let row = self.helper(RowKind::Group, self.text_of(&members), name.span);
            let parts = self.sharing(members);
            self.branch(draft, row, parts, &goal);
        }
        self.emit(draft, Instruction::Unfolding(Unfolding::Leave(rule.narrow())), name.span);
    }
}
