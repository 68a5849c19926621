//! How far a member has gone into the rules, groups and repetitions that it begins with.

use std::rc::Rc;
use std::slice;

use crate::lower::Lowering;
use crate::lower::operators::continuing;
use crate::lower::values::{Member, Slot};
use crate::model::body::{Count, ItemKind, Repeat};
use crate::model::value_type::ValueType;
use crate::model::{Alternative, Atom, Item};
use crate::syntax::mentions;
use crate::util::index::RuleId;
use crate::util::limits;
use crate::util::token_set::TokenSet;

/// What a member has passed but not yet lowered.
#[derive(Clone, Default)]
pub(in crate::lower) struct Path<'a> {
    /// What became of each item, in the order in which lowering will come to them.
    pub moves: Vec<Move>,
    /// How many items of the member's own alternative those cover.
    pub passed: usize,
    /// What it is inside, innermost last.
    frames: Vec<Frame<'a>>,
    pub has_entered_rule: bool,
    has_entered_offsets: bool,
}

/// What became of an item.
#[derive(Clone, PartialEq, Eq)]
pub(in crate::lower) enum Move {
    /// It has been parsed.
    Shared(Shared),
    /// It is a rule or a group, and takes one of the alternatives at these positions.
    Alternatives(Vec<usize>),
    /// It is a repetition, and has a first element.
    Present,
    /// It is a repetition, and is empty.
    Absent,
}

/// What the value stack keeps of an item that has been parsed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::lower) struct Shared {
    pub value: Option<Slot>,
    pub before: Option<Boundary>,
    /// Whether an [`Unfolding::Mark`](crate::bnf::Unfolding::Mark) stands before it.
    pub is_marked: bool,
}

/// The offsets of the place between two tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::lower) struct Boundary {
    pub next_start: Slot,
    pub last_end: Slot,
}

/// An unfolded sequence.
#[derive(Clone)]
pub(in crate::lower) struct Frame<'a> {
    items: &'a [Item],
    position: usize,
    /// The positions of the items that make up its value.
    parts: Rc<[usize]>,
    /// The rule in which it is written.
    owner: RuleId,
    end: End<'a>,
}

/// What comes at the end of an unfolded sequence. A member shares nothing past any but the first.
#[derive(Clone, Copy)]
enum End<'a> {
    /// Nothing that cannot wait.
    Open,
    /// An action that uses the state, which the actions of later items must see.
    Effect,
    /// The other elements of a list.
    Elements(&'a Repeat<Atom>),
}

impl Move {
    pub fn shared(&self) -> Option<Shared> {
        match self {
            Self::Shared(shared) => Some(*shared),
            _ => None,
        }
    }
}

fn uses_offsets(alternative: &Alternative) -> bool {
    (alternative.actions().iter())
        .any(|action| action.needs_start() || !action.spanned_bindings.is_empty())
}

impl<'a> Member<'a> {
    /// The items of its own alternative that it has not come to.
    pub fn items_left(&self) -> &'a [Item] {
        &self.alternative.items[self.position + self.path.passed..]
    }

    pub fn next_item(&self) -> Option<&'a Item> {
        match self.path.frames.last() {
            Some(frame) => frame.items.get(frame.position),
            None => self.items_left().first(),
        }
    }

    /// The items that it has not come to, in whatever it is inside as well.
    pub fn all_items_left(&self) -> impl Iterator<Item = &'a Item> {
        let inner = self.path.frames.iter().rev().flat_map(|frame| &frame.items[frame.position..]);
        inner.chain(self.items_left())
    }

    pub fn is_at_operand(&self) -> bool {
        let position = Some(self.position + self.path.passed);
        self.path.frames.is_empty() && self.operator.is_some_and(|it| it.operand == position)
    }

    pub fn wants_next_value(&self) -> bool {
        let (parts, position) = match self.path.frames.last() {
            Some(frame) => (&*frame.parts, frame.position),
            None => (&*self.parts, self.position + self.path.passed),
        };
        parts.binary_search(&position).is_ok()
            || self.next_item().is_some_and(|item| item.binding.is_some())
    }

    /// Whether it has gone into the next item of `origin`, and not yet past that.
    pub(super) fn is_inside_next_item_of(&self, origin: &Self) -> bool {
        let places = |path: &Path<'_>| {
            let inner = path.frames.iter().map(|frame| (frame.items.as_ptr(), frame.position));
            [(std::ptr::null(), path.passed)].into_iter().chain(inner).collect::<Vec<_>>()
        };
        let (own, mut item) = (places(&self.path), places(&origin.path));
        item.last_mut().into_iter().for_each(|(_, position)| *position += 1);
        own.len() > item.len() && own.starts_with(&item)
    }

    pub(super) fn uses_offsets(&self) -> bool {
        self.path.has_entered_offsets || uses_offsets(self.alternative)
    }

    /// Goes past the next item, or `inside` it, and out of whatever that ends.
    pub(super) fn pass(&mut self, how: Move, inside: Option<Frame<'a>>) {
        let Path { moves, passed, frames, .. } = &mut self.path;
        moves.push(how);
        *frames.last_mut().map_or(passed, |frame| &mut frame.position) += 1;
        frames.extend(inside);
        let is_over =
            |it: &mut Frame<'_>| it.position == it.items.len() && matches!(it.end, End::Open);
        while frames.pop_if(is_over).is_some() {}
    }
}

impl<'a> Lowering<'a> {
    /// The rule in which the next item of `member` is written.
    pub(super) fn owner_of(&self, member: &Member<'a>) -> RuleId {
        member.path.frames.last().map_or(self.owner.id, |frame| frame.owner)
    }

    /// FIRST of all that is left of `member`.
    pub(super) fn first_of(&self, member: &Member<'a>) -> TokenSet {
        let (firsts, mut tokens) = (self.firsts(), TokenSet::default());
        for frame in member.path.frames.iter().rev() {
            let left = &frame.items[frame.position..];
            tokens.add_all(&firsts.of(left));
            if !left.iter().all(|item| firsts.can_be_empty(item)) {
                return tokens;
            }
            if let End::Elements(list) = frame.end {
                tokens.add_all(&firsts.of(list.separator.iter().chain([&list.item])));
            }
        }
        tokens.add_all(&firsts.of(member.items_left()));
        tokens
    }

    /// One member for each way into the next item of `member`, or none if that must stay whole.
    pub(super) fn unfold(&self, member: &Member<'a>) -> Vec<Member<'a>> {
        let Some(item) = member.next_item().filter(|item| self.may_unfold(member, item)) else {
            return Vec::new();
        };
        let (owner, wanted) = (self.owner_of(member), member.wants_next_value());
        match &item.kind {
            ItemKind::Atom(Atom::Rule(id)) => {
                let rule = &self.grammar.rules[*id];
                let has_value = rule.value_type != ValueType::Unit;
                let mut members = self.forks(member, &rule.alternatives, *id, has_value);
                members.iter_mut().for_each(|fork| fork.path.has_entered_rule = true);
                members
            }
            ItemKind::Group(alternatives) => {
                let has_value = wanted && self.grammar.type_of(item) != ValueType::Unit;
                self.forks(member, alternatives, owner, has_value)
            }
            ItemKind::Repeat(repeat) => {
                let (mut present, mut absent) = (member.clone(), member.clone());
                let is_list = repeat.count != Count::ZeroOrOne;
                let frame = Frame {
                    items: slice::from_ref(&repeat.item),
                    position: 0,
                    parts: wanted.then_some(0).into_iter().collect(),
                    owner,
                    end: if is_list { End::Elements(repeat) } else { End::Open },
                };
                present.pass(Move::Present, Some(frame));
                absent.pass(Move::Absent, None);
                if repeat.count == Count::OneOrMore { vec![present] } else { vec![present, absent] }
            }
            ItemKind::Atom(Atom::Token(_)) | ItemKind::Action(_) => Vec::new(),
        }
    }

    fn forks(
        &self,
        member: &Member<'a>,
        alternatives: &'a [Alternative],
        owner: RuleId,
        has_value: bool,
    ) -> Vec<Member<'a>> {
        let fork = |(position, alternative): (usize, &'a Alternative)| {
            let parts = match has_value && alternative.action.is_none() {
                true => self.grammar.values_of(alternative).iter().map(|part| part.0).collect(),
                false => Rc::default(),
            };
            let has_effect = (alternative.action.as_ref().zip(self.grammar.state.as_ref()))
                .is_some_and(|(action, state)| mentions(action.code.stream(), state));
            let end = if has_effect { End::Effect } else { End::Open };
            let frame = Frame { items: &alternative.items, position: 0, parts, owner, end };
            let mut fork = member.clone();
            fork.path.has_entered_offsets |= uses_offsets(alternative);
            fork.pass(Move::Alternatives(vec![position]), Some(frame));
            fork
        };
        alternatives.iter().enumerate().map(fork).collect()
    }

    /// Unfolding moves the choice in `item` to another row and a later token. So it leaves alone
    /// a choice that `when` or `greedy` has a say in.
    fn may_unfold(&self, member: &Member<'a>, item: &Item) -> bool {
        let (rules, frames) = (&self.grammar.rules, &member.path.frames);
        let is_free = |alternatives: &[Alternative], owner: RuleId| {
            alternatives.iter().all(|alternative| alternative.guard.is_none())
                && (alternatives.len() == 1 || !self.is_greedy_in(owner, item))
        };
        if member.alternative.guard.is_some() || frames.len() >= limits::UNFOLDING_DEPTH {
            return false;
        }
        match &item.kind {
            ItemKind::Atom(Atom::Rule(rule)) => {
                let is_open = *rule == self.owner.id
                    || self.enclosing.contains(rule)
                    || frames.iter().any(|frame| frame.owner == *rule);
                !is_open
                    && item.above.is_none()
                    && continuing(self.grammar, *rule).next().is_none()
                    && is_free(&rules[*rule].alternatives, *rule)
            }
            ItemKind::Group(alternatives) => is_free(alternatives, self.owner_of(member)),
            ItemKind::Repeat(repeat) => {
                repeat.guard.is_none()
                    && repeat.greedy.is_empty()
                    && !self.is_greedy_in(self.owner_of(member), item)
            }
            ItemKind::Atom(Atom::Token(_)) | ItemKind::Action(_) => false,
        }
    }

    /// Whether the `greedy` mark of `owner` could be lost if the choice in `item` were moved.
    fn is_greedy_in(&self, owner: RuleId, item: &Item) -> bool {
        let mut marked = crate::lower::greedy_tokens(&self.grammar.rules[owner].greedy);
        if owner != self.owner.id {
            return marked.next().is_some();
        }
        let firsts = self.firsts();
        firsts.can_be_empty(item) && marked.any(|(token, _)| firsts.of([item]).contains(token))
    }
}
