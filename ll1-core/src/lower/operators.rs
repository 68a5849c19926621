//! Precedence marks, lowered to precedence climbing on one extra row:
//!
//! ```text
//! expr      -> atom operators | "-" expr[floor] operators
//! operators -> "+" expr[floor] operators | "!" operators | ε
//! ```
//!
//! An operator's production is only taken if its power reaches the floor of the `expr` that it
//! would continue. So an operand costs the same however many levels there are.

use std::collections::HashMap;

use super::Lowering;
use super::values::{Goal, Member, needs_start};
use crate::bnf::RowKind;
use crate::bnf::operation::OperationKind;
use crate::diagnostic::catalogue;
use crate::model::body::{Fixity, ItemKind, Precedence};
use crate::model::print::{Macro, Notation, shorten};
use crate::model::value_type::ValueType;
use crate::model::{Alternative, Atom, Grammar, Item, Rule};
use crate::util::index::{RowId, RuleId, distinct};
use crate::util::limits;

/// What a rule with operators has.
#[derive(Clone, Copy)]
pub(super) struct Operators {
    pub row: RowId,
    /// Whether the start of the leftmost operand stays on the value stack for the operators.
    pub keeps_start: bool,
}

/// An alternative whose mark counts.
#[derive(Clone, Copy)]
pub(super) struct Operator {
    fixity: Fixity,
    pub power: u8,
    pub floor: u8,
    /// The position of its last item, if that is the rule itself.
    pub operand: Option<usize>,
}

impl Operator {
    pub fn has_left_operand(self) -> bool {
        self.fixity != Fixity::Prefix
    }

    pub fn refused_power(self) -> Option<u8> {
        (self.fixity == Fixity::NonAssociative).then_some(self.power)
    }
}

/// The infix and postfix operators of `rule`.
pub(super) fn continuing(grammar: &Grammar, rule: RuleId) -> impl Iterator<Item = &Alternative> {
    (grammar.rules[rule].alternatives.iter())
        .filter(move |alternative| alternative.starts_with(&Atom::Rule(rule)))
        .filter(|found| found.precedence.is_some_and(|mark| mark.fixity != Fixity::Prefix))
}

fn levels(rule: &Rule) -> Vec<u32> {
    let marks = rule.alternatives.iter().filter_map(|alternative| alternative.precedence);
    distinct(marks.map(|mark| mark.level))
}

/// How many of `levels` are no higher than `level`.
fn rank(levels: &[u32], level: u32) -> u8 {
    levels.partition_point(|&other| other <= level).min(limits::LEVELS) as u8
}

impl<'a> Lowering<'a> {
    /// The floor that the `above` mark of `item` asks for: the least power of the next level.
    pub(super) fn floor_above(&mut self, item: &Item) -> Option<u8> {
        let (level, mark) = item.above?;
        match item.kind {
            ItemKind::Atom(Atom::Rule(rule)) if continuing(self.grammar, rule).next().is_some() => {
                return Some(2 * rank(&levels(&self.grammar.rules[rule]), level) + 2);
            }
            _ if self.owner.rule.is_damaged => {}
            _ => {
                let text = shorten(Macro.item(self.grammar, item));
                self.diagnostics.push(catalogue::above_needs_operators(mark, &text));
            }
        }
        None
    }

    /// Which alternatives are operators. If any is, this also makes the rule's extra row.
    pub(super) fn find_operators(&mut self) -> Vec<Option<Operator>> {
        let alternatives = &self.owner.rule.alternatives;
        let continuing: Vec<_> = continuing(self.grammar, self.owner.id).collect();
        if !continuing.is_empty() {
            let text = format!("(operators of {})", self.owner.rule.name.text);
            let row = self.helper(RowKind::Operators, text, self.owner.rule.name.span);
            let keeps_start =
                continuing.iter().any(|found| needs_start(found) || found.is_spanned(0));
            self.owner.operators = Some(Operators { row, keeps_start });
        }
        self.check_associativity(continuing.iter().filter_map(|found| found.precedence));

        let levels = levels(self.owner.rule);
        if levels.len() > limits::LEVELS {
            let what = "precedence levels in one rule";
            self.diagnostics.push(catalogue::too_large(
                self.owner.rule.name.span,
                what,
                limits::LEVELS,
            ));
        }
        alternatives.iter().map(|alternative| self.operator(alternative, &levels)).collect()
    }

    fn operator(&mut self, alternative: &Alternative, levels: &[u32]) -> Option<Operator> {
        let (own, mark) = (Atom::Rule(self.owner.id), alternative.precedence?);
        let operand = alternative.last_operand(&own);
        let idle = match (mark.fixity, alternative.starts_with(&own)) {
            (Fixity::Prefix, true) => Some("the alternative starts with its own rule"),
            (Fixity::Prefix, _) if operand.is_none() => {
                Some("the alternative does not end with its own rule")
            }
            (Fixity::Prefix, _) if self.owner.operators.is_none() => {
                Some("the rule has no infix or postfix operator")
            }
            (Fixity::Prefix, _) | (_, true) => None,
            (_, false) => Some("the alternative does not start with its own rule"),
        };
        if let Some(reason) = idle {
            self.warn(catalogue::idle_precedence(mark, reason));
            return None;
        }
        // Only a right-associative operator reaches the floor of an operand of its own level.
        let floor = 2 * rank(levels, mark.level) + 1;
        let power = if mark.fixity == Fixity::Right { floor } else { floor - 1 };
        Some(Operator { fixity: mark.fixity, power, floor, operand })
    }

    fn check_associativity(&mut self, marks: impl Iterator<Item = Precedence>) {
        let mut first_of_level = HashMap::new();
        for mark in marks {
            let first = *first_of_level.entry(mark.level).or_insert(mark);
            if first.fixity != mark.fixity {
                return self.diagnostics.push(catalogue::mixed_associativity(mark, first));
            }
        }
    }

    /// Fills the extra row from the alternatives that start with their own rule.
    pub(super) fn lower_operators(&mut self, mut continuing: Vec<Member<'a>>, goal: &Goal) {
        let Some(Operators { row, keeps_start }) = self.owner.operators else { return };
        let mut stack = Vec::from_iter(keeps_start.then_some(ValueType::Offset));
        let left = (goal.value_type != ValueType::Unit).then_some(stack.len());
        stack.extend(left.map(|_| goal.value_type.clone()));
        let left_span = (0, stack.len());
        continuing.iter_mut().for_each(|member| member.advance(left, Some(left_span)));

        for members in self.sharing(continuing) {
            let mut draft = self.begin_alternatives(row, &stack, &members);
            if let Some(operator) = members[0].operator {
                self.bnf.productions[draft.production].power = operator.power;
            }
            if members.iter().any(|member| member.alternative.is_spanned(0)) {
                self.offset(&mut draft, OperationKind::End);
            }
            self.go_on(&mut draft, members, goal);
        }
        let mut exit = self.begin(row, &stack);
        self.select(&mut exit, left.as_slice(), 0, &goal.value_type, self.owner.rule.name.span);
    }
}
