//! Marks that settle nothing, and exceptions that are no soft keywords.

use std::collections::HashSet;

use crate::analysis::Analysis;
use crate::bnf::{NOT_AN_OPERATOR, RowKind};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::model::body::{Fixity, ItemKind};
use crate::model::print::{Macro, Notation, shorten};
use crate::model::{Atom, Grammar, Item, Rule};
use crate::util::index::{RowId, RuleId};
use crate::util::token_set::TokenSet;

/// Warns of the marks that settle nothing in a rule that an entry leads to.
pub fn idle(grammar: &Grammar, analysis: &Analysis, diagnostics: &mut Vec<Diagnostic>) {
    let Analysis { bnf, sets, table } = analysis;
    let is_checked = |row: RowId| {
        let variant = grammar.rules[bnf.rows[row].rule].variant;
        sets.reachable[row] && !grammar.rule_variants[variant].allow_unused
    };
    let mut warnings = Vec::new();
    for row in bnf.rows.ids().filter(|&row| is_checked(row)) {
        let unused = bnf.rows[row].greedy.iter().filter(|it| !table.marks_in_use.contains(&it.1));
        for &(token, span) in unused {
            warnings.push(catalogue::idle_greedy(span, &grammar.lexicon.tokens[token]));
        }
    }
    for (_, rule) in grammar.rules.entries().filter(|&(id, _)| is_checked(id.into())) {
        warnings.extend(rule.lookahead.map(|mark| catalogue::idle_lookahead(mark.span)));
        let mut guards: Vec<_> = rule.alternatives.iter().flat_map(|it| &it.guard).collect();
        for item in items(rule) {
            match (&item.kind, item.above) {
                (ItemKind::Group(inner), _) => guards.extend(inner.iter().flat_map(|it| &it.guard)),
                (ItemKind::Repeat(repeat), _) => guards.extend(&repeat.guard),
                (&ItemKind::Atom(Atom::Rule(callee)), Some((level, span)))
                    if !refuses_any(&grammar.rules[callee], level)
                        && !can_precede_operator(callee, analysis) =>
                {
                    warnings.push(catalogue::idle_above(span, level));
                }
                _ => {}
            }
        }
        warnings.extend(guards.into_iter().map(|guard| catalogue::idle_guard(guard.span)));
    }
    let mut reported = HashSet::new();
    warnings.retain(|it| !table.marks_in_use.contains(&it.span) && reported.insert(it.span));
    diagnostics.extend(warnings);
}

/// Reports each `Name - x` in which `x` is not a soft keyword of `Name`.
pub fn exceptions(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) {
    let tokens = &grammar.lexicon.tokens;
    let soft: TokenSet = tokens.iter().filter_map(|token| token.stands_for).collect();
    let sound_rules = grammar.rules.iter().filter(|rule| !rule.is_damaged);
    for item in sound_rules.flat_map(|rule| items(rule)).filter(|item| !item.except.is_empty()) {
        let text = |kind| shorten(Macro.item(grammar, &Item::unbound(kind, item.span)));
        let name = match item.kind {
            ItemKind::Atom(Atom::Token(name)) if soft.contains(name) => name,
            _ => {
                let item_text = text(item.kind.clone());
                diagnostics.push(catalogue::exception_needs_soft(item.span, &item_text));
                continue;
            }
        };
        for &(word, span) in &item.except {
            if !matches!(word, Atom::Token(word) if tokens[word].stands_for == Some(name)) {
                let word = text(ItemKind::Atom(word));
                diagnostics.push(catalogue::exception_is_not_soft(span, &word, &tokens[name]));
            }
        }
    }
}

fn items(rule: &Rule) -> Vec<&Item> {
    let mut items = Vec::new();
    rule.alternatives.iter().for_each(|alternative| alternative.walk(&mut |item| items.push(item)));
    items
}

fn refuses_any(rule: &Rule, level: u32) -> bool {
    let mut marks = rule.alternatives.iter().filter_map(|alternative| alternative.precedence);
    marks.any(|mark| mark.fixity != Fixity::Prefix && mark.level <= level)
}

/// Whether one of the operators of `rule` can also follow it, other than behind an operand.
fn can_precede_operator(rule: RuleId, Analysis { bnf, sets, .. }: &Analysis) -> bool {
    let mut rows = bnf.rows.entries();
    let operators = rows.find(|(_, row)| row.rule == rule && row.kind == RowKind::Operators);
    operators.is_none_or(|(id, row)| {
        let ends =
            row.productions.iter().filter(|&&it| bnf.productions[it].power == NOT_AN_OPERATOR);
        ends.flat_map(|&end| sets.select[end].iter()).any(|token| sets.first[id].contains(token))
    })
}
