//! What each rule's function needs besides its body, decided from who calls whom.

use ll1_core::Parts;
use ll1_core::bnf::RowKind;
use ll1_core::util::graph;
use ll1_core::util::index::{List, ProductionId, RowId, RuleId};

use super::reading::Reading;

/// In a grammar with no more rules than this, calls that do not recurse cannot fill a stack.
const FEW_RULES: usize = 64;
/// A rule's shallow alternatives are copied to its callers if it has no more than this many.
const FEW_CALLERS: usize = 4;

pub struct Shape {
    /// Whether it looks at the native stack before it goes on.
    pub checks_stack: bool,
    /// The alternatives that call no rule and are copied to its callers, which in a list of numbers
    /// saves a call for each.
    pub shallow: Vec<ProductionId>,
    /// The alternatives that call a rule.
    pub deep: Vec<ProductionId>,
}

/// The shape of each rule that can be reached.
pub fn shapes(
    Parts { grammar, analysis, .. }: Parts<'_>,
    reading: &Reading,
) -> List<RuleId, Option<Shape>> {
    let (bnf, users) = (&analysis.bnf, analysis.bnf.users());
    let is_rule = |row: RowId| bnf.rows[row].kind == RowKind::Rule;
    let user_rows = users.map(|sites| {
        sites.iter().map(|site| bnf.productions[site.production].row).collect::<Vec<_>>()
    });
    let leads_to_rule = graph::reachable(&user_rows, bnf.rows.ids().filter(|&row| is_rule(row)));
    let is_deep = |&id: &ProductionId| bnf.productions[id].rows().any(|row| leads_to_rule[row]);

    let shape = |row: RowId| {
        let productions = &bnf.rows[row].productions;
        let (deep, mut shallow): (Vec<_>, Vec<_>) = productions.iter().copied().partition(is_deep);
        // Every cycle of calls is entered somewhere, and that rule has a second caller.
        let callers = users[row].len() + usize::from(bnf.entries.contains(&row));
        let checks_stack = !deep.is_empty() && (callers > 1 || grammar.rules.len() > FEW_RULES);
        let has_operators = |id: &ProductionId| {
            bnf.productions[*id].rows().any(|it| bnf.rows[it].kind == RowKind::Operators)
        };
        if reading.has_token()
            || callers > FEW_CALLERS
            || deep.is_empty()
            || productions.iter().any(has_operators)
        {
            shallow.clear();
        }
        Shape { checks_stack, shallow, deep }
    };
    grammar
        .rules
        .ids()
        .map(RowId::from)
        .map(|row| analysis.sets.reachable[row].then(|| shape(row)))
        .collect()
}
