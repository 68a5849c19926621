//! Fixes worth trying for a conflict.

use super::place::{choice_with, place_of};
use super::{Context, Fix, Meaning};
use crate::analysis::conflict::Conflict;
use crate::bnf::{Row, RowKind};
use crate::explain::Example;
use crate::model::Item;
use crate::model::body::ItemKind;

impl Context<'_> {
    pub(in crate::explain) fn fixes_for_conflict(
        &self,
        conflict: &Conflict,
        example: Option<&Example>,
    ) -> Vec<Fix> {
        let (row, has_marks) = (&self.analysis.bnf.rows[conflict.row()], self.notation.has_marks());
        let productions = &self.analysis.bnf.productions;
        let spans_of = |id| productions[id].spans.iter().copied();
        let rivals: Vec<_> = conflict.productions().into_iter().flat_map(spans_of).collect();
        let mut fixes = Vec::new();
        if conflict.cells.iter().any(|cell| cell.consuming.len() > 1 || cell.ending.len() > 1) {
            fixes.extend(match row.kind {
                RowKind::Optional => self.without_option(row),
                _ => self.unchanged(row.rule).and_then(|fix| self.shared_beginning(fix, &rivals)),
            });
            fixes.extend(self.unchanged(row.rule).and_then(|fix| self.widened(fix, &rivals)));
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
