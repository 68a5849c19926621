//! Fixes worth trying for a conflict.

use super::code::{Code, Names, can_rebind};
use super::place::{Place, choice_with, place_of};
use super::{Context, Fix, MOST_ALTERNATIVES, Meaning, rewrite};
use crate::bnf::{Row, RowKind};
use crate::body::{ItemKind, are_alike};
use crate::conflict::Conflict;
use crate::explain::Example;
use crate::model::{Alternative, Item};
use crate::span::Span;

/// How many items are written out in search of a common beginning.
const MOST_INLININGS: usize = 12;

impl Context<'_> {
    pub(in crate::explain) fn fixes_for_conflict(
        &self,
        conflict: &Conflict,
        example: Option<&Example>,
    ) -> Vec<Fix> {
        let (row, has_marks) = (&self.analysis.bnf.rows[conflict.row()], self.notation.has_marks());
        let productions = &self.analysis.bnf.productions;
        let rivals: Vec<Span> =
            conflict.productions().iter().flat_map(|&id| &productions[id].spans).copied().collect();
        let mut fixes = Vec::new();
        if conflict.cells.iter().any(|cell| cell.consuming.len() > 1 || cell.ending.len() > 1) {
            fixes.extend(match row.kind {
                RowKind::Optional => self.without_option(row),
                _ => self.unchanged(row.rule).and_then(|fix| self.shared_beginning(fix, &rivals)),
            });
            fixes.extend(has_marks.then(|| self.widened(row, &rivals)).flatten());
        } else if let Some(example) = example {
            if has_marks {
                fixes.extend(self.as_one_list(row));
                fixes.extend(self.with_prefix_marks(row));
                fixes.extend(self.greedy(conflict, row));
            }
            fixes.extend(self.written_out(example));
        }
        fixes
    }

    /// `a?` as `a`, where that can be empty by itself.
    fn without_option(&self, row: &Row) -> Option<Fix> {
        let mut fix = Fix { meaning: Meaning::FirstWins, ..self.unchanged(row.rule)? };
        let place = place_of(&fix.rule, row.span)?;
        self.inline(&mut fix, place)?;
        choice_with(&mut fix.rule, place.span)?.alternatives.remove(place.index + 1);
        fix.is_written_out = false;
        Some(fix.step("drop the `?` from what can be empty already"))
    }

    /// `a? a b` as `a a b | a b`, factored; likewise for a rule that can be empty.
    fn written_out(&self, example: &Example) -> Option<Fix> {
        let bnf = &self.analysis.bnf;
        let site = example.path.get(example.follows_at?)?;
        let production = &bnf.productions[site.production];
        let mut fix = self.unchanged(bnf.rows[production.row].rule)?;
        let place = place_of(&fix.rule, production.symbol_spans[site.position])?;
        self.inline(&mut fix, place)?;
        self.shared_beginning(fix, &[place.span])
    }

    /// Inlines what the `rivals` begin with until they begin alike, and factors them.
    fn shared_beginning(&self, mut fix: Fix, rivals: &[Span]) -> Option<Fix> {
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
        let indices: Vec<usize> = indices.collect();
        let pairs: Vec<(usize, usize)> = indices
            .iter()
            .flat_map(|&own| indices.iter().map(move |&other| (own, other)))
            .collect();
        pairs.into_iter().filter_map(|(index, other)| {
            let (left, right) = (&alternatives[index].items, &alternatives[other].items);
            let position = left.iter().zip(right).take_while(|(a, b)| a.is_like(b)).count();
            let is_hidden = index != other
                && position < left.len()
                && self.can_begin_alike(&left[position..], &right[position..]);
            is_hidden.then_some((Place { span: rivals[0], index, position }, other))
        })
    }

    fn factored(&self, mut fix: Fix, rivals: &[Span]) -> Option<Fix> {
        let is_expansion = fix.rule.is_expansion;
        let alternatives = choice_with(&mut fix.rule, rivals[0])?.alternatives;
        let mut kept: Vec<Alternative> = Vec::new();
        let (mut has_repeat, mut has_common_beginning) = (false, false);
        for alternative in alternatives.drain(..) {
            let is_rival = rivals.contains(&alternative.span);
            if is_rival && kept.iter().any(|it| are_alike(&it.items, &alternative.items)) {
                has_repeat = true;
                continue;
            }
            let first_items = |other: &'_ Alternative| {
                other
                    .items
                    .first()
                    .zip(alternative.items.first())
                    .is_some_and(|(a, b)| a.is_like(b))
            };
            has_common_beginning |= is_rival && kept.iter().any(first_items);
            kept.push(alternative);
        }
        let has_marks = self.notation.has_marks();
        *alternatives = if has_marks { kept } else { rewrite::factored(&kept, 0) };
        if has_repeat {
            fix.meaning =
                (!is_expansion && fix.meaning == Meaning::Same).then_some(Meaning::FirstWins)?;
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
    fn widened(&self, row: &Row, rivals: &[Span]) -> Option<Fix> {
        let mut fix = self.unchanged(row.rule).filter(|fix| !fix.rule.is_expansion)?;
        let choice = choice_with(&mut fix.rule, rivals[0])?;
        let alternatives = &*choice.alternatives;
        let (place, wide) =
            self.hidden_beginnings(alternatives, rivals).find_map(|(place, other)| {
                let narrow = &alternatives[place.index].items[place.position];
                let wide = alternatives[other].items.get(place.position)?;
                self.can_be_just(wide, narrow).then(|| (place, wide.clone()))
            })?;

        let alternative = &mut choice.alternatives[place.index];
        if choice.gives_value && alternative.action.is_none() {
            let mut names = Names::new(self.grammar, alternative);
            let value = Code::value_of(alternative, self.grammar, &mut names);
            alternative.action = Some(choice.is_rule.then(|| value.to_action(alternative.span))?);
        }
        let narrow = alternative.items[place.position].clone();
        let [narrow_text, wide_text] =
            [&narrow, &wide].map(|it| self.notation.item(self.grammar, it));
        let narrow_type = self.grammar.type_of(&narrow);
        if let Some(name) =
            narrow.binding.as_ref().filter(|_| narrow_type != self.grammar.type_of(&wide))
        {
            let action =
                alternative.action.as_ref().filter(|_| can_rebind(alternative, &narrow))?;
            let (name, narrow_type) = (
                Code::of(action).pattern_for(&name.text),
                narrow_type.describe(self.grammar.lexicon.bytes),
            );
            let code = Code::of(action).after([format!("let {name}: {narrow_type} = todo!();")]);
            alternative.action = Some(code.to_action(alternative.span));
            fix.caution = Some("the `todo!()` is where that check, and the conversion, belong");
        }
        alternative.items[place.position].kind = wide.kind;
        fix.meaning = Meaning::Wider(format!(
            "any `{wide_text}` is then accepted there: refuse all but `{narrow_text}` in a \
             `{{? ... }}` action"
        ));
        self.factored(fix.step(format!("parse `{wide_text}` in place of `{narrow_text}`")), rivals)
    }

    fn greedy(&self, conflict: &Conflict, row: &Row) -> Option<Fix> {
        let fix = self.unchanged(row.rule)?;
        let own_marks = fix.rule.greedy.len();
        let mut fix = fix.consuming(conflict, &self.examples);
        let added = fix.rule.greedy.split_off(own_marks);
        // Other rows only borrow the span of an item.
        let is_repeat =
            matches!(row.kind, RowKind::Optional | RowKind::MoreElements | RowKind::MoreSeparators);
        let item = place_of(&fix.rule, row.span).filter(|_| is_repeat).and_then(|place| {
            let choice = choice_with(&mut fix.rule, place.span)?;
            choice.alternatives[place.index].items.get_mut(place.position)
        });
        match item {
            Some(Item { kind: ItemKind::Repeat(repeat), .. }) => repeat.greedy.extend(added),
            _ => fix.rule.greedy.extend(added),
        }
        Some(fix)
    }
}
