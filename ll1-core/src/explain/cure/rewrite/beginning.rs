//! Rivals that repeat one another, and common beginnings for notations that have no `#[factor]`.

use super::{Context, MOST_ALTERNATIVES, Meaning, Rewrite, by_hand};
use crate::explain::cure::place::{Place, choice_with, common_length};
use crate::model::Alternative;
use crate::model::body::are_alike;
use crate::util::span::Span;

/// How many items are written out in search of a common beginning.
const MOST_INLININGS: usize = 12;

impl Context<'_> {
    /// Inlines what the `rivals` begin with until they begin alike, and factors them.
    pub(super) fn shared_beginning(
        &self,
        mut rewrite: Rewrite,
        rivals: &[Span],
    ) -> Option<Rewrite> {
        // `#[factor]` finds a common beginning inside other rules by itself.
        for inlinings in (0..).take_while(|_| !self.notation.has_marks()) {
            let alternatives = choice_with(&mut rewrite.rule, rivals[0])?.alternatives;
            let height =
                |place: &Place| self.height(&alternatives[place.index].items[place.position]);
            let places = self.hidden_beginnings(alternatives, rivals);
            let Some(place) = places.max_by_key(height) else { break };
            self.inline(&mut rewrite, place).filter(|()| inlinings < MOST_INLININGS)?;
        }
        self.factored(rewrite, rivals)
    }

    /// Each place where a rival stops being like another while the two can still go on alike.
    fn hidden_beginnings<'s>(
        &'s self,
        alternatives: &'s [Alternative],
        rivals: &'s [Span],
    ) -> impl Iterator<Item = Place> + 's {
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
            is_hidden.then_some(Place { span: rivals[0], index, position })
        })
    }

    /// Drops the `rivals` that repeat another, and lets the rest share what they begin with.
    fn factored(&self, mut rewrite: Rewrite, rivals: &[Span]) -> Option<Rewrite> {
        let (has_marks, is_expansion) = (self.notation.has_marks(), rewrite.rule.is_expansion);
        let alternatives = choice_with(&mut rewrite.rule, rivals[0])?.alternatives;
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
        *alternatives = if has_marks { kept } else { by_hand::factored(&kept, 0) };
        if has_repeat {
            // With other arguments they may differ, and a rewrite can tell of only one change.
            if is_expansion || rewrite.meaning != Meaning::Same {
                return None;
            }
            rewrite.meaning = Meaning::FirstWins;
            rewrite = rewrite.step("remove the alternative that repeats an earlier one");
        }
        if has_common_beginning && !has_marks {
            rewrite = rewrite.step("write the common beginning once");
        }
        (rewrite.is_written_out || !rewrite.steps.is_empty()).then_some(rewrite)
    }
}
