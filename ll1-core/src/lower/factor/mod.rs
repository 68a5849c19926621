//! `#[factor]`: alternatives that begin alike share that beginning.
//!
//! Where the same item stands at the head of several alternatives, it is lowered once. Where it is
//! hidden in a rule, a group or a repetition, [`search`] unfolds those until it shows. A member
//! then has a [`Path`]: a record of what it has unfolded and shared, for which no operation has run
//! yet, since it is not known which member will be left. When that is known, [`replay`] lowers the
//! survivor in the usual way, with the shared items taken from the value stack.

mod first;
mod path;
mod replay;
mod search;

use std::collections::HashMap;

pub(super) use self::first::Firsts;
use self::path::{Boundary, Shared};
pub(super) use self::path::{Move, Path};
pub(super) use self::search::Budget;
use super::values::{Member, Scope};
use super::{Draft, Lowering, Owner};
use crate::bnf::operation::OperationKind;
use crate::bnf::{Instruction, Unfolding};
use crate::model::Item;
use crate::model::body::ItemKind;
use crate::model::print::{Macro, Notation};

/// Members that share their next item, or one member that shares it with no other.
type Part<'a> = Vec<Member<'a>>;

impl<'a> Lowering<'a> {
    /// Parts `members` into those that share their next item. Without `#[factor]`, none do.
    pub(super) fn sharing(&mut self, members: Vec<Member<'a>>) -> Vec<Part<'a>> {
        if self.owner.rule.factor.is_none() {
            return members.into_iter().map(|member| vec![member]).collect();
        }
        let parts = self.align(members);
        self.has_factored |= parts.iter().any(|part| part.len() > 1);
        parts
    }

    fn by_next_item(&self, members: impl IntoIterator<Item = Member<'a>>) -> Vec<Part<'a>> {
        let mut parts: Vec<Part<'a>> = Vec::new();
        // Items that are alike read alike, so few parts have to be compared.
        let mut by_text: HashMap<String, Vec<usize>> = HashMap::new();
        for member in members {
            if let Some(item) = member.next_item().filter(|_| self.can_share(&member, &member)) {
                let candidates = by_text.entry(Macro.item(self.grammar, item)).or_default();
                let shares = |&part: &usize| self.can_share(&parts[part][0], &member);
                if let Some(part) = candidates.iter().copied().find(shares) {
                    parts[part].push(member);
                    continue;
                }
                candidates.push(parts.len());
            }
            parts.push(vec![member]);
        }
        parts
    }

    /// Whether one lowering of their next item would serve both.
    pub(super) fn can_share(&self, one: &Member<'a>, other: &Member<'a>) -> bool {
        let items = one.next_item().zip(other.next_item());
        let Some((item, _)) = items.filter(|(own, other)| own.is_like(other)) else { return false };
        let (own_rule, other_rule) = (self.owner_of(one), self.owner_of(other));
        // A rule's `greedy` reaches the choices in its own items, and those in no other rule's.
        let has_same_marks = matches!(item.kind, ItemKind::Atom(_))
            || own_rule == other_rule
            || [own_rule, other_rule].iter().all(|&id| self.grammar.rules[id].greedy.is_empty());
        // An operand has a floor of its own, and an operator's power is tested before it begins.
        has_same_marks
            && !one.is_at_operand()
            && !other.is_at_operand()
            && one.power() == other.power()
    }

    /// Lowers an item that `members` share while one of them is inside what it has unfolded. Its
    /// value, and the offsets before it, stay on the stack for the replay.
    pub(super) fn hold_item(
        &mut self,
        draft: &mut Draft,
        item: &'a Item,
        members: &mut [Member<'a>],
    ) {
        let before = members.iter().any(Member::uses_offsets).then(|| Boundary {
            next_start: self.offset(draft, OperationKind::Start),
            last_end: self.offset(draft, OperationKind::End),
        });
        let is_marked = members.iter().any(|member| member.path.has_entered_rule);
        if is_marked {
            self.emit(draft, Instruction::Unfolding(Unfolding::Mark), item.span);
        }
        let (height, wanted) = (draft.stack.len(), members.iter().any(Member::wants_next_value));
        let owner = Owner::new(self.grammar, self.owner_of(&members[0]), height);
        self.within(owner, |lowering| lowering.item(draft, item, wanted, &Scope::default()));
        let value = (draft.stack.len() > height).then_some(height);
        for member in members {
            member.pass(Move::Shared(Shared { value, before, is_marked }), None);
        }
    }
}
