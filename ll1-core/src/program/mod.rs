//! The productions laid end to end as steps for the runtime's driver.
//!
//! The driver's stack holds positions in these steps, each standing for the rest of a production.
//! They are laid out three times, so that no run pays for steps that it has no use for.

mod brackets;
mod choices;

pub use ll1_runtime::__support::Step;

use self::brackets::Brackets;
pub use self::choices::{memo_cells, outcomes, stands_for};
use crate::bnf::{Bnf, Instruction, Production, RowKind};
use crate::model::Lexicon;
use crate::sets::Sets;
use crate::util::graph;
use crate::util::index::{Id, List, ProductionId, RowId, TokenId};

/// One layout of the steps.
#[derive(Debug)]
pub struct Program {
    /// The end of input and a stop; a jump to each rule, where a run begins; the productions.
    pub steps: Vec<Step>,
    /// Where each production begins.
    pub starts: List<ProductionId, u16>,
    /// The position of each step that opens a bracket, in order, with the token that closes it.
    pub brackets: Vec<(u16, u16)>,
}

/// Facts about a grammar's calls, which both engines must agree on.
pub struct Calls<'a> {
    bnf: &'a Bnf,
    sets: &'a Sets,
    component: List<RowId, usize>,
    /// Whether no token of its rule can come after each row.
    ends_rule: List<RowId, bool>,
}

impl<'a> Calls<'a> {
    /// Works them out.
    pub fn new(bnf: &'a Bnf, sets: &'a Sets) -> Self {
        let ends_rule = ending_rules(bnf, |production| production.symbols.last()?.row());
        Self { bnf, sets, component: graph::component_numbers(&bnf.uses()), ends_rule }
    }

    /// Whether the instruction at `position` is a level of nesting: a rule that can lead back to
    /// its caller, with more of the caller still to come.
    pub fn nests(&self, production: &Production, position: usize) -> bool {
        let Instruction::Row { row, .. } = production.instructions[position] else { return false };
        let is_last = (production.instructions[position + 1..].iter())
            .all(|later| matches!(later, Instruction::Operation(_) | Instruction::Unfolding(_)));
        self.bnf.rows[row].kind == RowKind::Rule
            && self.component[row] == self.component[production.row]
            && !(is_last && self.ends_rule[production.row])
    }

    /// The production of a helper that needs no lookup, since it has no rival and a wrong token
    /// fails its first instruction just the same.
    pub fn sole_production(&self, row: RowId) -> Option<&'a Production> {
        let (RowKind::Element, &[only]) =
            (self.bnf.rows[row].kind, &*self.bnf.rows[row].productions)
        else {
            return None;
        };
        let production = &self.bnf.productions[only];
        match *production.instructions.first()? {
            Instruction::Token { .. } => Some(production),
            Instruction::Row { row, .. } if !self.sets.nullable[row] => Some(production),
            _ => None,
        }
    }
}

/// The rules, and the helpers that they get to by what `last` finds at each production's end.
fn ending_rules(bnf: &Bnf, last: impl Fn(&Production) -> Option<RowId>) -> List<RowId, bool> {
    let ends = |id: &ProductionId| last(&bnf.productions[*id]);
    let ends_with = bnf.rows.map(|row| row.productions.iter().filter_map(ends).collect::<Vec<_>>());
    graph::reachable(&ends_with, bnf.rows.ids().filter(|&row| bnf.rows[row].kind == RowKind::Rule))
}

/// The three layouts.
#[derive(Debug)]
pub struct Programs {
    /// The steps that only recognise. Right recursion takes no stack in them.
    pub bare: Program,
    /// Those that also say when each rule ends.
    pub with_rules: Program,
    /// Those that also build values.
    pub full: Program,
}

impl Programs {
    /// Lays them out.
    pub fn new(calls: &Calls<'_>, lexicon: &Lexicon) -> Self {
        let brackets = &Brackets::new(calls.bnf, lexicon);
        let program = |ends_rules: bool, has_operations| {
            let mut layout =
                Layout { calls, brackets, ends_rules, has_operations, leaves_rule: None };
            let last_row =
                |production: &Production| match production.instructions[layout.last(production)?] {
                    Instruction::Row { row, .. } => Some(row),
                    _ => None,
                };
            layout.leaves_rule = ends_rules.then(|| ending_rules(calls.bnf, last_row));
            Program::new(&layout, lexicon.end)
        };
        Self {
            bare: program(false, false),
            with_rules: program(true, false),
            full: program(true, true),
        }
    }
}

impl Program {
    fn new(layout: &Layout<'_>, end: TokenId) -> Self {
        let bnf = layout.calls.bnf;
        let mut steps = vec![Step::Token(end.narrow()), Step::Stop];
        let rules = bnf.rows.ids().take_while(|&row| bnf.rows[row].kind == RowKind::Rule);
        steps.extend(rules.map(|rule| Step::Jump(rule.narrow())));
        let mut brackets = Vec::new();
        let starts = bnf.productions.map(|production| {
            let start = steps.len() as u16;
            let ending = match &layout.leaves_rule {
                Some(leaves_rule) if leaves_rule[production.row] => {
                    Step::Leave(bnf.rows[production.row].rule.narrow())
                }
                _ => Step::Return,
            };
            layout.lay_out(production, Some(ending), true, (&mut steps, &mut brackets));
            start
        });
        Self { steps, starts, brackets }
    }
}

struct Layout<'a> {
    calls: &'a Calls<'a>,
    brackets: &'a Brackets<'a>,
    ends_rules: bool,
    has_operations: bool,
    /// In a layout that ends rules, whether the end of each row is the end of its rule.
    leaves_rule: Option<List<RowId, bool>>,
}

impl Layout<'_> {
    fn has_step(&self, instruction: &Instruction) -> bool {
        match instruction {
            Instruction::Operation(_) => self.has_operations,
            Instruction::Unfolding(_) => self.ends_rules,
            _ => true,
        }
    }

    /// The position of the last instruction of `production` that has a step in this layout.
    fn last(&self, production: &Production) -> Option<usize> {
        production.instructions.iter().rposition(|found| self.has_step(found))
    }

    /// Appends `production` and then `ending`, if any, unless a jump takes the place of that.
    fn lay_out(
        &self,
        production: &Production,
        ending: Option<Step>,
        may_inline: bool,
        (steps, brackets): (&mut Vec<Step>, &mut Vec<(u16, u16)>),
    ) {
        let (last, openers) = (self.last(production), self.brackets.openers(production));
        for (position, &instruction) in production.instructions.iter().enumerate() {
            let ending = ending.filter(|_| Some(position) == last);
            if let Some((_, closer)) = openers.iter().find(|opener| opener.0 == position) {
                brackets.push((steps.len() as u16, closer.narrow()));
            }
            match instruction {
                _ if !self.has_step(&instruction) => {}
                Instruction::Unfolding(step) => steps.push(Step::Unfold(step)),
                Instruction::Operation(operation) => steps.push(Step::Operate(operation.narrow())),
                Instruction::Token { token, keep: true } if self.has_operations => {
                    steps.push(Step::Keep(token.narrow()));
                }
                Instruction::Token { token, .. } => steps.push(Step::Token(token.narrow())),
                Instruction::Exclude(keywords) => steps.push(Step::Exclude(keywords.narrow())),
                Instruction::Refuse { row, power } => steps.push(Step::Refuse(row.narrow(), power)),
                Instruction::Row { row, floor } => {
                    let nests = self.calls.nests(production, position);
                    let kind = self.calls.bnf.rows[row].kind;
                    // A rule's own `Leave` would not also end its caller, and a floor needs a frame.
                    let must_return =
                        nests || floor > 0 || kind == RowKind::Rule && ending != Some(Step::Return);
                    match self.calls.sole_production(row).filter(|_| may_inline) {
                        Some(element) => self.lay_out(element, ending, false, (steps, brackets)),
                        None if ending.is_none() || must_return => {
                            steps.push(Step::Call(row.narrow(), floor, u8::from(nests)));
                            continue;
                        }
                        None if kind == RowKind::Operators => {
                            steps.push(Step::Operators(row.narrow()))
                        }
                        None => steps.push(Step::Jump(row.narrow())),
                    }
                    if ending.is_some() {
                        return;
                    }
                }
            }
        }
        steps.extend(ending);
    }
}
