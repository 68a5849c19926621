//! Uses of a rule with operators that one of those operators can also follow. `#[above]` makes
//! such a use leave the operator alone, and `#[greedy]` makes it take it.

use std::collections::HashSet;

use super::place::{alternative_at, common_length, item_at};
use super::{Cure, Edit};
use crate::analysis::conflict::Conflict;
use crate::bnf::{RowKind, Site, Symbol};
use crate::explain::Context;
use crate::model::body::{Fixity, Precedence};
use crate::model::{Atom, Rule};
use crate::util::index::{ProductionId, RowId, RuleId};
use crate::util::span::Span;

/// A use of the rule that cannot tell whether an operator is its own.
pub(super) struct OpenUse {
    rule: RuleId,
    item: Span,
    /// The level in the `above` mark that would settle it.
    level: u32,
    /// Whether it is a part of an operator of the same rule.
    pub is_in_operator: bool,
    /// Whether the declared levels say that the operator is not its own.
    pub is_outranked: bool,
}

impl Context<'_> {
    /// The uses that give rise to `conflict`, if that is between operators and their rule's end.
    pub(super) fn open_uses(&self, conflict: &Conflict) -> Vec<OpenUse> {
        let (bnf, sets, operators) = (&self.analysis.bnf, &self.analysis.sets, conflict.row());
        if self.row(operators).kind != RowKind::Operators || !conflict.is_consume_or_end() {
            return Vec::new();
        }
        let own = self.row(operators).rule;
        let mut uses = Vec::new();
        for (id, production) in bnf.productions.entries().filter(|it| sets.reachable[it.1.row]) {
            for position in 0..production.symbols.len() {
                let after = sets.leading(production.unsettled_after(position));
                let cells = conflict.cells.iter().filter(|cell| sets.can_begin(after, cell.token));
                let marks = cells.filter_map(|cell| self.mark_of(cell.consuming[0]));
                let levels: Vec<_> = marks.map(|mark| mark.level).collect();
                let (Some(&lowest), Some(&highest)) = (levels.iter().min(), levels.iter().max())
                else {
                    continue;
                };
                let around = item_at(&self.grammar.rules[own], production.symbol_spans[position]);
                let around = around.and_then(|(alternative, _)| alternative.precedence);
                let ends_operator = after.contains(&Symbol::Row(operators));
                let (level, is_outranked) = match around {
                    Some(mark) if ends_operator => {
                        let level = operand_level(mark);
                        (level.unwrap_or(0), level.is_some_and(|level| lowest <= level))
                    }
                    Some(mark) => (highest.max(mark.level), false),
                    // What has no level cannot end with an operand, so it needs `#[prefix]`.
                    None if ends_operator => continue,
                    None => (highest, false),
                };
                let is_in_operator = around.is_some();
                for (rule, item) in self.last_uses(own, Site { production: id, position }) {
                    uses.push(OpenUse { rule, item, level, is_in_operator, is_outranked });
                }
            }
        }
        uses
    }

    /// The uses of `rule` that the symbol at `site` can end with.
    fn last_uses(&self, rule: RuleId, site: Site) -> Vec<(RuleId, Span)> {
        let (bnf, sets) = (&self.analysis.bnf, &self.analysis.sets);
        let (mut pending, mut seen, mut uses) = (vec![site], HashSet::new(), Vec::new());
        while let Some(Site { production, position }) = pending.pop() {
            let production = &bnf.productions[production];
            let Some(row) = production.symbols[position].row() else { continue };
            if row == RowId::from(rule) {
                uses.push((self.row(production.row).rule, production.symbol_spans[position]));
            } else if seen.insert(row) && !self.ends_in_operand(row, rule) {
                for &inner in &self.row(row).productions {
                    let symbols = &bnf.productions[inner].symbols;
                    let last = (0..symbols.len()).rev();
                    let last = last.take_while(|&at| sets.can_be_empty(&symbols[at + 1..]));
                    pending.extend(last.map(|position| Site { production: inner, position }));
                }
            }
        }
        uses
    }

    /// The last operands of the operators of `rule` have their levels already.
    fn ends_in_operand(&self, row: RowId, rule: RuleId) -> bool {
        self.row(row).kind == RowKind::Operators && self.row(row).rule == rule
    }

    /// For two operators that begin alike up to the operand of one: the mark that makes the same
    /// item of the other an operand too, so that they can share it.
    pub(super) fn aligned_operands(&self, conflict: &Conflict) -> Option<Cure> {
        let id = self.row(conflict.row()).rule;
        let (rule, productions) = (&self.grammar.rules[id], &self.analysis.bnf.productions);
        let spans = conflict.productions().into_iter().flat_map(|id| &productions[id].spans);
        let rivals: Vec<_> = spans.filter_map(|&span| alternative_at(rule, span)).collect();
        let mut cure = Cure::default();
        for short in &rivals {
            let level = short.precedence.and_then(operand_level);
            let Some((operand, level)) = short.last_operand(&Atom::Rule(id)).zip(level) else {
                continue;
            };
            for long in rivals.iter().filter(|long| long.items.len() > short.items.len()) {
                if common_length(&short.items, &long.items) > operand {
                    cure.edits.push(Edit::Above(id, long.items[operand].span, level));
                }
            }
        }
        cure.edits.first()?;
        cure.edits.extend(rule.factor.is_none().then_some(Edit::Factor(id)));
        Some(cure)
    }

    fn mark_of(&self, operator: ProductionId) -> Option<Precedence> {
        let production = &self.analysis.bnf.productions[operator];
        let rule: &Rule = &self.grammar.rules[self.row(production.row).rule];
        alternative_at(rule, production.spans[0])?.precedence
    }
}

/// The level that the operators in an operand of `mark` must be above, unless it takes them all.
fn operand_level(mark: Precedence) -> Option<u32> {
    mark.level.checked_sub(u32::from(mark.fixity == Fixity::Right))
}

/// The cure that puts `above` on `uses`, if there are any.
pub(super) fn above<'u>(uses: impl Iterator<Item = &'u OpenUse>) -> Option<Cure> {
    let mut cure = Cure::default();
    uses.for_each(|open| cure.merge(&Edit::Above(open.rule, open.item, open.level).into()));
    (!cure.edits.is_empty()).then_some(cure)
}
