//! Faults of a grammar other than conflicts: rules that never finish, and parts that nothing uses.

use crate::analysis::{Analysis, marks};
use crate::bnf::{RowKind, Symbol};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::model::Grammar;
use crate::util::index::{RowId, RuleId};
use crate::util::token_set::TokenSet;
use crate::util::{graph, limits};

/// Reports each group of rules that cannot finish because of one another. Rules that merely use
/// such a group are not at fault.
pub fn unproductive(grammar: &Grammar, analysis: &Analysis, diagnostics: &mut Vec<Diagnostic>) {
    let Analysis { bnf, sets, .. } = analysis;
    let is_stuck = |row: &RowId| sets.shortest[*row].is_none();
    let mut needs = bnf.uses();
    needs.iter_mut().for_each(|rows| rows.retain(is_stuck));
    let component = graph::component_numbers(&needs);
    for mut cycle in graph::cycles(&needs) {
        let own = component[cycle[0]];
        // A production that waits only for rules outside the cycle would be a way out of it.
        let has_way_out = |&row: &RowId| {
            let mut productions = bnf.rows[row].productions.iter().map(|&id| &bnf.productions[id]);
            productions.any(|found| found.rows().all(|used| component[used] != own))
        };
        if cycle.iter().any(has_way_out) {
            continue;
        }
        cycle.retain(|&row| bnf.rows[row].kind == RowKind::Rule);
        cycle.sort();
        let names: Vec<_> = cycle.iter().take(8).map(|&row| &*bnf.rows[row].text).collect();
        let first = cycle.first().map(|&row| &grammar.rules[bnf.rows[row].rule]);
        diagnostics.extend(first.map(|rule| catalogue::no_string(&rule.name, &names)));
    }
    // A rule whose alternatives are all operators has no production to begin with.
    for row in bnf.rows.iter().filter(|row| row.productions.is_empty()) {
        diagnostics.push(catalogue::no_string(&grammar.rules[row.rule].name, &[&row.text]));
    }
}

/// Reports a rule that takes too long to match nothing. If each of forty rules uses the next twice,
/// that is 2^40 steps with no token read.
pub fn slow_to_be_empty(grammar: &Grammar, analysis: &Analysis, diagnostics: &mut Vec<Diagnostic>) {
    let steps = |rule: RuleId| {
        let empty = analysis.sets.shortest[RowId::from(rule)].filter(|found| found.length == 0)?;
        (empty.steps > limits::EMPTY_STEPS as u64).then_some((empty.steps, rule))
    };
    if let Some((_, innermost)) = grammar.rules.ids().filter_map(steps).min() {
        let span = grammar.rules[innermost].name.span;
        diagnostics.push(catalogue::too_large(span, "steps to match nothing", limits::EMPTY_STEPS));
    }
}

/// Warns of rules that no entry reaches, tokens that no rule uses, and marks that settle nothing.
pub fn unused(grammar: &Grammar, analysis: &Analysis, diagnostics: &mut Vec<Diagnostic>) {
    let Analysis { bnf, sets, .. } = analysis;
    let mut is_reached = vec![false; grammar.rule_variants.len()];
    for (id, rule) in grammar.rules.entries() {
        is_reached[rule.variant] |= sets.reachable[RowId::from(id)];
    }
    for &(row, rule) in &bnf.unfolded {
        is_reached[grammar.rules[rule].variant] |= sets.reachable[row];
    }
    for (rule, is_reached) in grammar.rule_variants.iter().zip(is_reached) {
        if !(is_reached || rule.allow_unused || rule.name.text.starts_with('_')) {
            diagnostics.push(catalogue::unreachable_rule(&rule.name));
        }
    }

    let lexicon = &grammar.lexicon;
    let mut used = TokenSet::of(lexicon.end);
    for symbol in bnf.productions.iter().flat_map(|production| &production.symbols) {
        if let Symbol::Token(token) = *symbol {
            used.insert(token);
        }
    }
    for (id, token) in lexicon.tokens.entries() {
        let is_excused = token.trivia || token.allow_unused;
        let is_named = token.name.as_ref().is_some_and(|name| !name.starts_with('_'));
        if is_named && !is_excused && !used.contains(id) {
            diagnostics.push(catalogue::unused_token(token));
        }
    }
    marks::idle(grammar, analysis, diagnostics);
}
