//! Fixes worth trying for a fault, best first. None is shown before [`verify`](super::verify) has
//! analysed it.

use super::example::Example;
use super::{Context, Fix, Meaning, rewrite, trailing};
use crate::bnf::RowKind;
use crate::body::{Fixity, ItemKind, Precedence, are_alike};
use crate::conflict::Conflict;
use crate::index::{RowId, RuleId};
use crate::model::{Alternative, Atom, Item};
use crate::span::Span;
use crate::token_set::TokenSet;

/// A rule with more alternatives than this is no help to paste.
const MOST_ALTERNATIVES: usize = 40;
/// How many times rules are inlined in search of a common beginning.
const MOST_INLININGS: usize = 8;

impl Context<'_> {
    fn fix(&self, target: RuleId, summary: impl Into<String>) -> Fix {
        let rule = (*self.grammar.rules[target]).clone();
        let (summary, meaning) = (summary.into(), Meaning::Same);
        Fix { target, rule, summary, meaning, inlined: Vec::new(), must_parse: None }
    }

    pub(super) fn fixes_for_conflict(
        &self,
        conflict: &Conflict,
        example: Option<&Example>,
    ) -> Vec<Fix> {
        let has_marks = self.notation.has_marks();
        let mut fixes = Vec::new();
        fixes.extend(has_marks.then(|| self.trailing_separator(conflict)).flatten());
        if conflict.cells.iter().any(|cell| cell.consuming.len() > 1 || cell.ending.len() > 1) {
            fixes.extend(self.without_repeats(conflict));
            fixes.extend(self.shared_beginning(conflict));
        } else if let Some(example) = example {
            if has_marks {
                fixes.extend(self.prefix(conflict));
                let must_parse = self.examples.input_that_ends(conflict, example);
                fixes.push(Fix { must_parse, ..self.greedy(conflict) });
            }
            fixes.extend(self.written_out(conflict, example));
        }
        fixes
    }

    fn trailing_separator(&self, conflict: &Conflict) -> Option<Fix> {
        let row = &self.analysis.bnf.rows[conflict.row()];
        let mut fix = self.fix(row.rule, "write the list with `%%`, which allows a last separator");
        let (span, position) = rewrite::place_of(&fix.rule.alternatives, row.span)?;
        let (list, is_rule) = rewrite::list_holding(&mut fix.rule.alternatives, span)?;
        let alternative = list.iter_mut().find(|alternative| alternative.span == span)?;
        if !trailing::rewrite(alternative, position, is_rule)? {
            fix.meaning = Meaning::Narrower("a separator with no item before it is then refused");
        }
        Some(fix)
    }

    fn rival_spans(&self, conflict: &Conflict) -> Vec<Span> {
        let productions = &self.analysis.bnf.productions;
        conflict.productions().iter().flat_map(|&id| &productions[id].spans).copied().collect()
    }

    fn without_repeats(&self, conflict: &Conflict) -> Option<Fix> {
        let (rule, spans) =
            (self.analysis.bnf.rows[conflict.row()].rule, self.rival_spans(conflict));
        let mut fix = self.fix(rule, "remove the alternative that repeats an earlier one");
        let (list, _) = rewrite::list_holding(&mut fix.rule.alternatives, spans[0])?;
        let first = list.iter().position(|alternative| alternative.span == spans[0])?;
        let is_repeat = |other: &Alternative| are_alike(&other.items, &list[first].items);
        let repeat = first + 1 + list[first + 1..].iter().position(is_repeat)?;
        list.remove(repeat);
        Some(fix)
    }

    /// Inlines what the rivals begin with until they begin alike, and factors them.
    fn shared_beginning(&self, conflict: &Conflict) -> Option<Fix> {
        let (rule, spans) =
            (self.analysis.bnf.rows[conflict.row()].rule, self.rival_spans(conflict));
        let mut fix = self.fix(rule, "");
        self.inline_until_alike(&mut fix, &spans, &conflict.tokens())?;
        self.factor(fix, spans[0])
    }

    fn inline_until_alike(&self, fix: &mut Fix, spans: &[Span], tokens: &TokenSet) -> Option<()> {
        for _ in 0..MOST_INLININGS {
            let (list, _) = rewrite::list_holding(&mut fix.rule.alternatives, spans[0])?;
            let rivals: Vec<(usize, TokenSet)> = (list.iter().enumerate())
                .filter(|(_, found)| spans.contains(&found.span))
                .map(|(index, found)| (index, self.first_of(&found.items)))
                .collect();
            // Where the items that two rivals still share end, and one of them can be written out.
            let mut differences = Vec::new();
            for ((own, own_first), (other, other_first)) in pairs(&rivals) {
                if tokens.iter().any(|it| own_first.contains(it) && other_first.contains(it)) {
                    let (left, right) = (&list[*own].items, &list[*other].items);
                    let shared = left.iter().zip(right).take_while(|(a, b)| a.is_like(b)).count();
                    let next = self.first_of(&right[shared..]);
                    if self.first_of(&left[shared..]).iter().any(|it| next.contains(it)) {
                        differences.push((self.height(left.get(shared)?), *own, shared));
                    }
                }
            }
            let Some(&(_, index, position)) = differences.iter().max() else { return Some(()) };
            self.inline(fix, spans[0], index, position)?;
        }
        None
    }

    /// Writes out the item at `position` of alternative `index`, in the list that holds `span`.
    fn inline(&self, fix: &mut Fix, span: Span, index: usize, position: usize) -> Option<()> {
        let (list, is_rule) = rewrite::list_holding(&mut fix.rule.alternatives, span)?;
        if let ItemKind::Atom(Atom::Rule(inlined)) = list[index].items.get(position)?.kind
            && !fix.inlined.contains(&inlined)
        {
            fix.inlined.push(inlined);
        }
        let value = is_rule.then_some(&fix.rule.value_type);
        let written_out = rewrite::inline(self.grammar, &list[index], position, value)?;
        list.splice(index..=index, written_out);
        fix.summary = match fix.inlined.is_empty() {
            true => "write out the choices and ".to_owned(),
            false => format!("inline {} and ", self.rule_names(&fix.inlined)),
        };
        (list.len() <= MOST_ALTERNATIVES).then_some(())
    }

    fn factor(&self, mut fix: Fix, span: Span) -> Option<Fix> {
        if self.notation.has_marks() {
            fix.summary += "let `#[factor]` share the common beginning";
            fix.rule.factor = Some(fix.rule.name.span);
        } else {
            fix.summary += "write the common beginning once";
            let (list, _) = rewrite::list_holding(&mut fix.rule.alternatives, span)?;
            *list = rewrite::factored(list, 0);
        }
        Some(fix)
    }

    /// `a? a b` as `a a b | a b`, factored; likewise for a rule that can be empty.
    fn written_out(&self, conflict: &Conflict, example: &Example) -> Option<Fix> {
        let bnf = &self.analysis.bnf;
        let site = example.path.first().filter(|_| example.follows_at == Some(0))?;
        let production = &bnf.productions[site.production];
        let mut fix = self.fix(bnf.rows[production.row].rule, "");
        let item = production.symbol_spans[site.position];
        let (span, position) = rewrite::place_of(&fix.rule.alternatives, item)?;
        let (list, _) = rewrite::list_holding(&mut fix.rule.alternatives, span)?;
        let index = list.iter().position(|alternative| alternative.span == span)?;
        self.inline(&mut fix, span, index, position)?;
        let tokens = self.first_of(&self.grammar.rules[fix.target].alternatives.get(index)?.items);
        let mut contested = conflict.tokens();
        contested.add_all(&tokens);
        self.inline_until_alike(&mut fix, &[span], &contested)?;
        self.factor(fix, span)
    }

    fn greedy(&self, conflict: &Conflict) -> Fix {
        let row = &self.analysis.bnf.rows[conflict.row()];
        let mut fix = self.fix(row.rule, "let `#[greedy]` make consuming win over ending");
        fix.meaning = Meaning::ConsumingWins(conflict.tokens());
        let marks =
            conflict.tokens().iter().map(|it| (Atom::Token(it), row.span)).collect::<Vec<_>>();
        let place = rewrite::place_of(&fix.rule.alternatives, row.span);
        let item = place.filter(|_| row.kind != RowKind::Rule).and_then(|(span, position)| {
            let (list, _) = rewrite::list_holding(&mut fix.rule.alternatives, span)?;
            list.iter_mut().find(|found| found.span == span)?.items.get_mut(position)
        });
        match item {
            Some(Item { kind: ItemKind::Repeat(repeat), .. }) => repeat.greedy.extend(marks),
            _ => fix.rule.greedy.extend(marks),
        }
        fix
    }

    /// Marks the alternatives that end with their own rule, if the operators are in conflict.
    fn prefix(&self, conflict: &Conflict) -> Option<Fix> {
        let row = &self.analysis.bnf.rows[conflict.row()];
        let fix = self.fix(row.rule, "give the alternative that ends with its own rule a level");
        (row.kind == RowKind::Operators)
            .then(|| mark_operators(fix))
            .filter(|fix| fix.meaning != Meaning::Same)
    }

    /// `cycle` is a shortest one from the rule that is to change.
    pub(super) fn fixes_for_left_recursion(&self, cycle: &[RowId]) -> Vec<Fix> {
        let target = self.analysis.bnf.rows[cycle[0]].rule;
        let (own, mut fix) = (Atom::Rule(target), self.fix(target, ""));
        let leads_back = |alternative: &Alternative| {
            !alternative.starts_with(&own) && self.begins_with_any(&alternative.items, cycle)
        };
        for _ in 0..MOST_INLININGS {
            let Some(index) = fix.rule.alternatives.iter().position(leads_back) else { break };
            let span = fix.rule.alternatives[index].span;
            if self.inline(&mut fix, span, index, 0).is_none() {
                return Vec::new();
            }
        }
        if !self.notation.has_marks() {
            let looped = |(flatten, meaning)| {
                let mut fix = Fix { meaning, ..fix.clone() };
                fix.summary += "turn the recursion into a loop";
                fix.rule.alternatives = rewrite::looped(&fix.rule.alternatives, own, flatten);
                fix
            };
            return [(false, Meaning::Same), (true, Meaning::OneLevel)].map(looped).into();
        }
        fix.summary += "let `#[left]` turn the recursion into a loop";
        let mut fixes = vec![mark_operators(fix)];
        let mut factored = fixes[0].clone();
        factored.summary += ", and `#[factor]` share common beginnings";
        if factored.rule.factor.replace(factored.rule.name.span).is_none() {
            fixes.push(factored);
        }
        fixes
    }
}

/// Every ordered pair of different elements.
fn pairs<T>(elements: &[T]) -> impl Iterator<Item = (&T, &T)> {
    let elements = &elements[..elements.len().min(MOST_ALTERNATIVES)];
    let others = move |own| elements.iter().map(move |other| (own, other));
    elements.iter().flat_map(others).filter(|&(own, other)| !std::ptr::eq(own, other))
}

/// Marks each alternative that starts or ends with its own rule and has no mark yet: infix
/// operators at one new level, prefix ones above that, and postfix ones above those.
fn mark_operators(mut fix: Fix) -> Fix {
    let (own, alternatives) = (Atom::Rule(fix.target), &mut fix.rule.alternatives);
    let levels = alternatives.iter().filter_map(|alternative| alternative.precedence);
    let highest = levels.map(|mark| mark.level).max();
    let is_ambiguous = alternatives.iter().any(|found| found.last_operand(&own).is_some());
    for alternative in alternatives.iter_mut().filter(|found| found.precedence.is_none()) {
        let (fixity, above) = match (alternative.starts_with(&own), alternative.last_operand(&own))
        {
            (true, Some(_)) => (Fixity::Left, 1),
            (false, Some(_)) => (Fixity::Prefix, 2),
            (true, None) => (Fixity::Left, 3),
            (false, None) => continue,
        };
        let level = if is_ambiguous { highest.unwrap_or(0).saturating_add(above) } else { 0 };
        alternative.precedence = Some(Precedence { fixity, level, span: alternative.span });
        fix.meaning = if is_ambiguous { Meaning::Levels } else { Meaning::Same };
    }
    fix
}
