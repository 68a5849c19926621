//! What each rule's function needs besides its body, decided from who calls whom.

use ll1_core::Parts;
use ll1_core::bnf::{Bnf, RowKind};
use ll1_core::util::graph;
use ll1_core::util::index::{List, ProductionId, RowId, RuleId};

use super::reading::Reading;

/// The native stack is looked at in at least one of this many calls inside one another.
const MOST_UNCHECKED_CALLS: usize = 3;
/// A rule's shallow alternatives are copied to its callers if it has no more than this many.
const FEW_CALLERS: usize = 4;
/// The most instructions that the optimiser may copy into a caller, and so into its frame.
const MOST_INLINED: usize = 48;

pub struct Shape {
    /// Whether it looks at the native stack before it goes on.
    pub checks_stack: bool,
    /// Whether it is too large, with the rules that may be copied into it, to be copied further.
    pub is_large: bool,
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

    let callers = |row: RowId| users[row].len() + usize::from(bnf.entries.contains(&row));
    let rule_of = |row: RowId| RowId::from(bnf.rows[row].rule);
    // Every cycle of calls is entered somewhere, and that rule has a second caller.
    let only_caller =
        |&row: &RowId| user_rows[row].first().filter(|_| callers(row) == 1).map(|&it| rule_of(it));
    let sizes = inlined_sizes(bnf);

    let shape = |row: RowId| {
        let productions = &bnf.rows[row].productions;
        let (deep, mut shallow): (Vec<_>, Vec<_>) = productions.iter().copied().partition(is_deep);
        let calls_since_shared = std::iter::successors(only_caller(&row), only_caller).count();
        let is_due = match calls_since_shared {
            0 => callers(row) > 1,
            calls => calls % MOST_UNCHECKED_CALLS == 0,
        };
        let has_operators = |id: &ProductionId| {
            bnf.productions[*id].rows().any(|it| bnf.rows[it].kind == RowKind::Operators)
        };
        let size_of = |id: &ProductionId| bnf.productions[*id].instructions.len();
        if reading.has_token()
            || callers(row) > FEW_CALLERS
            || deep.is_empty()
            || productions.iter().any(has_operators)
            || productions.iter().map(size_of).sum::<usize>() > MOST_INLINED
        {
            shallow.clear();
        }
        let is_large = sizes[row] > MOST_INLINED;
        Shape { checks_stack: is_due && !deep.is_empty(), is_large, shallow, deep }
    };
    let rows = grammar.rules.ids().map(RowId::from);
    rows.map(|row| analysis.sets.reachable[row].then(|| shape(row))).collect()
}

/// For each rule, its instructions and those of the small rules that it calls.
fn inlined_sizes(bnf: &Bnf) -> List<RowId, usize> {
    let (mut sizes, mut callees) = (bnf.rows.map(|_| 0), bnf.rows.map(|_| Vec::new()));
    for production in bnf.productions.iter() {
        let rule = RowId::from(bnf.rows[production.row].rule);
        sizes[rule] += production.instructions.len();
        callees[rule].extend(production.rows().filter(|&it| bnf.rows[it].kind == RowKind::Rule));
    }
    for rule in graph::components(&callees).into_iter().flatten() {
        let others = callees[rule].iter().filter(|&&callee| callee != rule);
        sizes[rule] +=
            others.map(|&it| sizes[it]).filter(|&size| size <= MOST_INLINED).sum::<usize>();
    }
    sizes
}
