//! Making rivals begin with the same items, so that they can share them.

use super::code::{Code, Names, can_rebind};
use super::place::{Place, choice_with};
use super::{Context, Fix, MOST_ALTERNATIVES, Meaning, rewrite};
use crate::model::body::are_alike;
use crate::model::{Alternative, Item};
use crate::util::span::Span;

/// How many items are written out in search of a common beginning.
const MOST_INLININGS: usize = 12;

impl Context<'_> {
    /// Inlines what the `rivals` begin with until they begin alike, and factors them.
    pub(super) fn shared_beginning(&self, mut fix: Fix, rivals: &[Span]) -> Option<Fix> {
        for inlinings in 0.. {
            let alternatives = choice_with(&mut fix.rule, rivals[0])?.alternatives;
            let height =
                |place: &Place| self.height(&alternatives[place.index].items[place.position]);
            let places = self.hidden_beginnings(alternatives, rivals).map(|(place, _)| place);
            let Some(place) = places.max_by_key(height) else { break };
            self.inline(&mut fix, place).filter(|()| inlinings < MOST_INLININGS)?;
        }
        self.factored(fix, rivals)
    }

    /// Each place where a rival stops being like another while the two can still go on alike, with
    /// the index of that other.
    fn hidden_beginnings<'s>(
        &'s self,
        alternatives: &'s [Alternative],
        rivals: &'s [Span],
    ) -> impl Iterator<Item = (Place, usize)> + 's {
        let is_rival = |&index: &usize| rivals.contains(&alternatives[index].span);
        let indices = (0..alternatives.len()).filter(is_rival).take(MOST_ALTERNATIVES);
        let indices: Vec<_> = indices.collect();
        let pairs: Vec<_> = indices
            .iter()
            .flat_map(|&own| indices.iter().map(move |&other| (own, other)))
            .collect();
        pairs.into_iter().filter_map(|(index, other)| {
            let (left, right) = (&alternatives[index].items, &alternatives[other].items);
            let position = common_length(left, right);
            let is_hidden = index != other
                && position < left.len()
                && self.can_begin_alike(&left[position..], &right[position..]);
            is_hidden.then_some((Place { span: rivals[0], index, position }, other))
        })
    }

    /// Drops the `rivals` that repeat another, and lets the rest share what they begin with.
    fn factored(&self, mut fix: Fix, rivals: &[Span]) -> Option<Fix> {
        let (has_marks, is_expansion) = (self.notation.has_marks(), fix.rule.is_expansion);
        let alternatives = choice_with(&mut fix.rule, rivals[0])?.alternatives;
        let mut kept: Vec<Alternative> = Vec::new();
        let (mut has_repeat, mut has_common_beginning) = (false, false);
        for alternative in alternatives.drain(..) {
            let (items, is_rival) = (&alternative.items, rivals.contains(&alternative.span));
            if is_rival && kept.iter().any(|other| are_alike(&other.items, items)) {
                has_repeat = true;
                continue;
            }
            has_common_beginning |=
                is_rival && kept.iter().any(|it| common_length(&it.items, items) > 0);
            kept.push(alternative);
        }
        *alternatives = if has_marks { kept } else { rewrite::factored(&kept, 0) };
        if has_repeat {
            // With other arguments they may differ, and a fix can tell of only one change.
            if is_expansion || fix.meaning != Meaning::Same {
                return None;
            }
            fix.meaning = Meaning::FirstWins;
            fix = fix.step("remove the alternative that repeats an earlier one");
        }
        if has_common_beginning && !has_marks {
            fix = fix.step("write the common beginning once");
        } else if has_common_beginning && fix.rule.factor.is_none() {
            fix.rule.factor = Some(fix.rule.name.span);
            fix = fix.step("let `#[factor]` share the common beginning");
        }
        Some(fix)
    }

    /// `Name "=" expr | expr` as `expr "=" expr | expr`, for when `expr` cannot be inlined.
    pub(super) fn widened(&self, mut fix: Fix, rivals: &[Span]) -> Option<Fix> {
        let may_change = self.notation.has_marks() && !fix.rule.is_expansion;
        let choice = choice_with(&mut fix.rule, rivals[0]).filter(|_| may_change)?;
        let items_of = |index: usize| &choice.alternatives[index].items;
        let wider = |(place, other): (Place, usize)| {
            let wide = items_of(other).get(place.position)?;
            let narrow = &items_of(place.index)[place.position];
            self.can_be_just(wide, narrow).then(|| (place, wide.clone()))
        };
        let (place, wide) = self.hidden_beginnings(choice.alternatives, rivals).find_map(wider)?;

        let alternative = &mut choice.alternatives[place.index];
        if choice.gives_value && alternative.action.is_none() {
            let mut names = Names::new(self.grammar, alternative);
            let value = Code::value_of(alternative, self.grammar, &mut names);
            alternative.action = Some(choice.is_rule.then(|| value.to_action(alternative.span))?);
        }
        let narrow = alternative.items[place.position].clone();
        alternative.items[place.position].kind = wide.kind.clone();
        if narrow.binding.is_some() && self.grammar.type_of(&narrow) != self.grammar.type_of(&wide)
        {
            self.leave_conversion(alternative, &narrow)?;
            fix.caution = Some("the `todo!()` is where that check, and the conversion, belong");
        }
        let [narrow, wide] = [&narrow, &wide].map(|item| self.notation.item(self.grammar, item));
        fix.meaning = Meaning::Wider(format!(
            "any `{wide}` is then accepted there: refuse all but `{narrow}` in a \
             `{{? ... }}` action"
        ));
        self.factored(fix.step(format!("parse `{wide}` in place of `{narrow}`")), rivals)
    }

    /// Gives the binding of `old` its old type again, from a `todo!()`.
    fn leave_conversion(&self, alternative: &mut Alternative, old: &Item) -> Option<()> {
        let action = alternative.action.as_ref().filter(|_| can_rebind(alternative, old))?;
        let code = Code::of(action);
        let pattern = code.pattern_for(&old.binding.as_ref()?.text);
        let old_type = self.grammar.type_of(old).describe(self.grammar.lexicon.bytes);
        let code = code.after([format!("let {pattern}: {old_type} = todo!();")]);
        alternative.action = Some(code.to_action(alternative.span));
        Some(())
    }
}

/// How many items the two begin with alike.
fn common_length(left: &[Item], right: &[Item]) -> usize {
    left.iter().zip(right).take_while(|(left, right)| left.is_like(right)).count()
}
