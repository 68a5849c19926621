//! Which members to unfold: those that clash with another, and would meet it at a shared item.

use super::{Move, Part};
use crate::lower::Lowering;
use crate::lower::values::Member;
use crate::model::body::{Count, ItemKind};
use crate::util::limits;
use crate::util::token_set::TokenSet;

/// What is left of the limits on unfolding. Past one, a clash stays and is reported as a conflict.
pub(in crate::lower) struct Budget {
    /// The ways into an item that the current rule may still take.
    pub forks: usize,
    /// The work that is left for the whole grammar, in members looked at and items copied.
    pub work: usize,
}

impl Budget {
    pub const FULL: Self = Self { forks: limits::UNFOLDINGS, work: limits::UNFOLDING_WORK };
}

/// A part that begins with some of the same tokens as another.
struct Rival<'a> {
    position: usize,
    first: TokenSet,
    /// Its first member, and then each member that unfolding the part could give.
    corners: Vec<Member<'a>>,
}

impl<'a> Lowering<'a> {
    /// Unfolds `members` until all that can share an item have it next, and parts them by that.
    pub(super) fn align(&mut self, members: Vec<Member<'a>>) -> Vec<Part<'a>> {
        let mut parts = self.by_next_item(members);
        while let Some(position) = self.part_to_unfold(&parts) {
            let mut forks = Vec::new();
            for member in std::mem::take(&mut parts[position]) {
                forks.extend(self.unfold_or_keep(member));
            }
            parts[position] = forks;
            parts = self.by_next_item(parts.into_iter().flatten());
        }
        rejoin(parts)
    }

    /// `members` unfolded, if their next item can be left out and what follows it begins with the
    /// same item as it does: `(Name ".")? Name`.
    pub(in crate::lower) fn unfold_option(&mut self, members: &[Member<'a>]) -> Option<Part<'a>> {
        self.owner.rule.factor?;
        if !members.iter().any(|member| self.meets_itself(member)) {
            return None;
        }
        let (mut pending, mut forks) = (Vec::from_iter(members.iter().rev().cloned()), Vec::new());
        while let Some(member) = pending.pop() {
            match self.meets_itself(&member) {
                true => pending.extend(self.unfold_or_keep(member).into_iter().rev()),
                false => forks.push(member),
            }
        }
        Some(forks)
    }

    fn meets_itself(&mut self, member: &Member<'a>) -> bool {
        let Some(item) = member.next_item().filter(|item| self.firsts().can_be_empty(item)) else {
            return false;
        };
        // The clash would come back after each element.
        let is_list = matches!(&item.kind, ItemKind::Repeat(it) if it.count != Count::ZeroOrOne);
        let mut after = member.clone();
        after.pass(Move::Absent, None);
        let clash = self.firsts().of([item]).intersection(&self.first_of(&after));
        if is_list || clash.is_empty() || self.budget.is_spent() {
            return false;
        }
        let corners = self.corners(std::slice::from_ref(member), &clash).split_off(1);
        let (inside, outside): (Vec<_>, Vec<_>) =
            corners.into_iter().partition(|corner| corner.is_inside_next_item_of(member));
        self.meet(&inside, &outside)
    }

    fn unfold_or_keep(&mut self, member: Member<'a>) -> Part<'a> {
        let forks = self.unfold(&member);
        let mut copied = 0;
        member.all_items_left().for_each(|item| item.walk(&mut |_| copied += forks.len()));
        self.budget.forks = self.budget.forks.saturating_sub(forks.len().max(1));
        self.budget.spend(copied);
        if forks.is_empty() { vec![member] } else { forks }
    }

    /// The next part to unfold. One whose item another can come to waits for it, so that the
    /// outermost item is the one that is shared.
    fn part_to_unfold(&mut self, parts: &[Part<'a>]) -> Option<usize> {
        let rivals = self.rivals(parts);
        let mut waiting = None;
        for (index, one) in rivals.iter().enumerate() {
            let others = (rivals.iter().enumerate())
                .filter(|(own, other)| *own != index && one.first.intersects(&other.first));
            let (mut is_needed, mut is_awaited) = (false, false);
            for (_, other) in others {
                is_needed = is_needed || self.meet(&one.corners[1..], &other.corners);
                is_awaited = is_awaited || self.meet(&one.corners[..1], &other.corners[1..]);
            }
            match (is_needed, is_awaited) {
                (true, false) => return Some(one.position),
                (true, true) => waiting = waiting.or(Some(one.position)),
                (false, _) => {}
            }
        }
        waiting
    }

    fn rivals(&mut self, parts: &[Part<'a>]) -> Vec<Rival<'a>> {
        if self.budget.is_spent() {
            return Vec::new();
        }
        let (mut seen, mut clash, mut rivals) = (TokenSet::default(), TokenSet::default(), vec![]);
        for (position, part) in parts.iter().enumerate() {
            // A guard is asked where its alternative parts from the others, which must not move.
            if part.iter().all(|member| member.alternative.guard.is_none()) {
                let mut first = TokenSet::default();
                part.iter().for_each(|member| first.add_all(&self.first_of(member)));
                clash.add_all(&seen.intersection(&first));
                seen.add_all(&first);
                rivals.push(Rival { position, first, corners: Vec::new() });
            }
        }
        rivals.retain(|rival| rival.first.intersects(&clash));
        for rival in &mut rivals {
            rival.corners = self.corners(&parts[rival.position], &clash);
        }
        rivals
    }

    /// The first of `part`, and all that unfolding its members could give on the way to `clash`.
    fn corners(&mut self, part: &[Member<'a>], clash: &TokenSet) -> Vec<Member<'a>> {
        let (mut corners, mut pending) = (vec![part[0].clone()], part.to_vec());
        while let Some(member) = pending.pop().filter(|_| !self.budget.is_spent()) {
            let forks = self.unfold(&member);
            self.budget.spend(forks.len() * (1 + member.path.moves.len() / 16));
            for fork in forks.into_iter().filter(|fork| self.first_of(fork).intersects(clash)) {
                let item = fork.next_item();
                if item.is_some_and(|item| self.firsts().of([item]).intersects(clash)) {
                    corners.push(fork.clone());
                }
                pending.push(fork);
            }
        }
        corners
    }

    fn meet(&mut self, these: &[Member<'a>], those: &[Member<'a>]) -> bool {
        // Comparing two items costs far less than unfolding one.
        self.budget.spend(these.len() * those.len() / 64);
        !self.budget.is_spent()
            && these.iter().any(|one| those.iter().any(|other| self.can_share(one, other)))
    }
}

impl Budget {
    fn spend(&mut self, work: usize) {
        self.work = self.work.saturating_sub(work);
    }

    fn is_spent(&self) -> bool {
        self.forks == 0 || self.work == 0
    }
}

/// Makes one member again of the alternatives of an unfolded item that share nothing, so that what
/// follows the item is not lowered once for each.
fn rejoin(parts: Vec<Part<'_>>) -> Vec<Part<'_>> {
    let mut joined: Vec<Part<'_>> = Vec::new();
    for part in parts {
        if let [member] = &*part
            && let [before @ .., Move::Alternatives(own)] = &*member.path.moves
            && let Some(others) = joined.iter_mut().find_map(|other| {
                let [other] = &mut **other else { return None };
                let is_same = std::ptr::eq(other.alternative, member.alternative);
                match &mut *other.path.moves {
                    [same @ .., Move::Alternatives(others)] if is_same && same == before => {
                        Some(others)
                    }
                    _ => None,
                }
            })
        {
            others.extend(own);
            others.sort();
        } else {
            joined.push(part);
        }
    }
    joined
}
