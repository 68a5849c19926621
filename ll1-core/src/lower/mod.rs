//! A [`Grammar`] to a [`Bnf`]: groups, repetitions and marks become helper rows.
//!
//! Each helper serves one place in one rule, so the shape of the value stack is known everywhere,
//! and an action can reach a binding by its distance from the top.

mod choice;
mod factor;
mod operators;
mod repeat;
mod values;

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet, VecDeque};
use std::rc::Rc;

use self::factor::{Budget, Firsts, Move};
use self::operators::Operators;
use self::values::{Scope, Slot};
use crate::bnf::operation::{Operation, OperationKind};
use crate::bnf::{Bnf, Instruction, NOT_AN_OPERATOR, Production, Row, RowKind, Symbol};
use crate::diagnostic::Diagnostic;
use crate::model::body::{Action, Guard, ItemKind};
use crate::model::print::{Macro, Notation, shorten};
use crate::model::value_type::ValueType;
use crate::model::{Atom, Grammar, Item, Rule};
use crate::util::index::{GuardId, Id, List, OperationId, ProductionId, RowId, RuleId, TokenId};
use crate::util::limits;
use crate::util::span::Span;

/// Lowers every rule. Faults in marks and values are reported, and the result is whole anyway.
pub fn lower(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Bnf {
    lower_within(Budget::FULL, grammar, diagnostics)
}

/// The same, with every use of a rule left where it is written.
pub fn without_unfolding(grammar: &Grammar) -> Bnf {
    lower_within(Budget { work: 0, ..Budget::FULL }, grammar, &mut Vec::new())
}

fn lower_within(mut budget: Budget, grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Bnf {
    let entries: Vec<_> = grammar.entries().map(RowId::from).collect();
    let mut bnf = Bnf { entries, ..Bnf::default() };
    for (id, rule) in grammar.rules.entries() {
        bnf.rows.push(Row {
            rule: id,
            kind: RowKind::Rule,
            text: rule.name.text.clone(),
            span: rule.name.span,
            productions: Vec::new(),
            greedy: greedy_tokens(&rule.greedy).collect(),
        });
    }
    let numbers = written_numbers(grammar);
    let mut beginnings = vec![ProductionId::new(0); numbers.len()];
    let (firsts, mut copies, mut first_runs) = (OnceCell::new(), HashSet::new(), HashMap::new());
    for id in grammar.rules.ids() {
        budget.forks = limits::UNFOLDINGS;
        let mut lowering = Lowering {
            grammar,
            owner: Owner::new(grammar, id, 0),
            enclosing: Vec::new(),
            firsts: &firsts,
            budget: &mut budget,
            copies: &mut copies,
            first_runs: &mut first_runs,
            numbers: &numbers,
            beginnings: &mut beginnings,
            has_factored: false,
            group_ends: HashSet::new(),
            bnf: &mut bnf,
            diagnostics,
        };
        lowering.rule();
    }
    bnf.beginnings = beginnings;
    put_in_written_order(&mut bnf, &copies);
    bnf
}

/// The number of each rule's each alternative. A plain file may scatter a rule's alternatives.
fn written_numbers(grammar: &Grammar) -> HashMap<(RuleId, usize), usize> {
    let mut order = Vec::new();
    for (id, rule) in grammar.rules.entries() {
        for (position, alternative) in rule.alternatives.iter().enumerate() {
            order.push((rule.is_expansion.then_some(id), alternative.span.start, id, position));
        }
    }
    order.sort();
    order.into_iter().map(|(.., id, position)| (id, position)).zip(1..).collect()
}

/// Moves the first production of alternative `n` to index `n - 1`, so that the table holds the
/// numbers that users count. The `copies` of an alternative that factoring has made do not count.
fn put_in_written_order(bnf: &mut Bnf, copies: &HashSet<ProductionId>) {
    let mut is_placed = vec![false; bnf.beginnings.len() + 1];
    let mut moved: List<ProductionId, ProductionId> = bnf.productions.ids().collect();
    let mut order = Vec::new();
    for (id, production) in bnf.productions.ids().zip(std::mem::take(&mut bnf.productions)) {
        let own = (production.number.filter(|_| !copies.contains(&id)))
            .filter(|&n| !std::mem::replace(&mut is_placed[n], true));
        order.push((own.unwrap_or(usize::MAX), id, production));
    }
    order.sort_by_key(|&(place, ..)| place);
    for (_, id, production) in order {
        moved[id] = bnf.productions.push(production);
    }
    let references = bnf.rows.iter_mut().flat_map(|row| &mut row.productions);
    references.chain(&mut bnf.beginnings).for_each(|id| *id = moved[*id]);
}

fn greedy_tokens(marked: &[(Atom, Span)]) -> impl Iterator<Item = (TokenId, Span)> + '_ {
    marked.iter().filter_map(|&(atom, span)| match atom {
        Atom::Token(token) => Some((token, span)),
        Atom::Rule(_) => None,
    })
}

/// The lowering of one rule.
struct Lowering<'a> {
    grammar: &'a Grammar,
    owner: Owner<'a>,
    /// The rules into which the owner is unfolded, outermost first.
    enclosing: Vec<RuleId>,
    /// Only a grammar with `#[factor]` needs these.
    firsts: &'a OnceCell<Firsts>,
    budget: &'a mut Budget,
    /// The productions of rules that are unfolded into others.
    copies: &'a mut HashSet<ProductionId>,
    first_runs: &'a mut HashMap<(RuleId, *const Action), OperationId>,
    numbers: &'a HashMap<(RuleId, usize), usize>,
    beginnings: &'a mut [ProductionId],
    has_factored: bool,
    /// Where the actions stand that end a group whose value is used.
    group_ends: HashSet<Span>,
    bnf: &'a mut Bnf,
    diagnostics: &'a mut Vec<Diagnostic>,
}

/// The rule whose items are being lowered.
struct Owner<'a> {
    id: RuleId,
    rule: &'a Rule,
    operators: Option<Operators>,
    /// Where its values begin on the stack.
    base: Slot,
}

impl<'a> Owner<'a> {
    fn new(grammar: &'a Grammar, id: RuleId, base: Slot) -> Self {
        Self { id, rule: &grammar.rules[id], operators: None, base }
    }
}

/// A production being written, and the value stack as it is at its end.
struct Draft {
    production: ProductionId,
    stack: Vec<ValueType>,
    /// What factoring has made of the items that come next.
    replay: VecDeque<Move>,
}

impl<'a> Lowering<'a> {
    fn firsts(&self) -> &'a Firsts {
        self.firsts.get_or_init(|| Firsts::new(self.grammar))
    }

    /// Lowers items that are written in `owner`.
    fn within(&mut self, owner: Owner<'a>, lower: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.owner, owner);
        self.enclosing.push(outer.id);
        lower(self);
        self.enclosing.pop();
        self.owner = outer;
    }

    fn warn(&mut self, warning: Diagnostic) {
        if !self.grammar.rule_variants[self.owner.rule.variant].allow_unused {
            self.diagnostics.push(warning);
        }
    }

    fn helper(&mut self, kind: RowKind, text: String, span: Span) -> RowId {
        let greedy: Vec<_> = greedy_tokens(&self.owner.rule.greedy).collect();
        self.bnf.rows.push(Row {
            rule: self.owner.id,
            kind,
            text,
            span,
            productions: Vec::new(),
            greedy,
        })
    }

    fn helper_for(&mut self, kind: RowKind, item: &Item) -> RowId {
        self.helper(kind, shorten(Macro.item(self.grammar, item)), item.span)
    }

    /// Gives `row` a production that is empty so far.
    fn begin(&mut self, row: RowId, stack: &[ValueType]) -> Draft {
        let production = self.bnf.productions.push(Production {
            row,
            instructions: Vec::new(),
            symbols: Vec::new(),
            symbol_spans: Vec::new(),
            has_operand: false,
            number: None,
            power: NOT_AN_OPERATOR,
            guard: None,
            spans: vec![self.bnf.rows[row].span],
        });
        self.bnf.rows[row].productions.push(production);
        self.copies.extend((!self.enclosing.is_empty()).then_some(production));
        Draft { production, stack: stack.to_vec(), replay: VecDeque::new() }
    }

    /// Lets `guard` decide for the production of `draft`.
    fn guard(&mut self, draft: &Draft, guard: Option<&Rc<Guard>>) {
        self.bnf.productions[draft.production].guard = guard.map(|guard| self.guard_id(guard));
    }

    fn guard_id(&mut self, guard: &Rc<Guard>) -> GuardId {
        let known = self.bnf.guards.ids().find(|&id| Rc::ptr_eq(&self.bnf.guards[id], guard));
        known.unwrap_or_else(|| self.bnf.guards.push(guard.clone()))
    }

    fn emit(&mut self, draft: &Draft, instruction: Instruction, span: Span) {
        let production = &mut self.bnf.productions[draft.production];
        production.instructions.push(instruction);
        production.symbols.push(match instruction {
            Instruction::Token { token, .. } => Symbol::Token(token),
            Instruction::Row { row, .. } => Symbol::Row(row),
            Instruction::Refuse { .. }
            | Instruction::Exclude(_)
            | Instruction::Operation(_)
            | Instruction::Unfolding(_) => return,
        });
        production.symbol_spans.push(span);
    }

    fn go_to(&mut self, draft: &Draft, row: RowId) {
        self.emit(draft, Instruction::Row { row, floor: 0 }, self.bnf.rows[row].span);
    }

    /// Emits an operation that takes the stack down to `height` and then leaves `result`.
    fn operate(
        &mut self,
        draft: &mut Draft,
        kind: OperationKind,
        height: usize,
        result: &ValueType,
        span: Span,
    ) {
        let consumed = draft.stack.split_off(height);
        let operation =
            Operation { kind, consumed, result: result.clone(), rule: self.owner.id, span };
        let operation = self.bnf.operations.push(operation);
        self.emit(draft, Instruction::Operation(operation), span);
        draft.push(result);
    }

    /// Lowers `item`. If it is `wanted`, its value is left on the stack; otherwise nothing is.
    fn item(&mut self, draft: &mut Draft, item: &'a Item, wanted: bool, scope: &Scope<'a>) {
        if let Some(how) = draft.replay.pop_front() {
            return self.replay(draft, how, item, wanted, scope);
        }
        let floor = self.floor_above(item).unwrap_or(0);
        match &item.kind {
            ItemKind::Atom(Atom::Token(token)) => {
                if !item.except.is_empty() {
                    let keywords = greedy_tokens(&item.except).map(|(keyword, _)| keyword);
                    let exclusion = self.bnf.exclusions.push(keywords.collect());
                    self.emit(draft, Instruction::Exclude(exclusion), item.span);
                }
                self.emit(draft, Instruction::Token { token: *token, keep: wanted }, item.span);
                draft.stack.extend(wanted.then_some(ValueType::Text));
            }
            ItemKind::Atom(Atom::Rule(rule)) => self.call(draft, *rule, floor, wanted, item.span),
            ItemKind::Action(action) => self.semantic_action(draft, action, scope),
            ItemKind::Group(alternatives) => {
                self.group(draft, item, &Vec::from_iter(alternatives), wanted, scope);
            }
            ItemKind::Repeat(repeat) => self.repeat(draft, item, repeat, None, wanted, scope),
        }
    }

    fn call(&mut self, draft: &mut Draft, rule: RuleId, floor: u8, wanted: bool, span: Span) {
        let height = draft.stack.len();
        self.emit(draft, Instruction::Row { row: rule.into(), floor }, span);
        draft.push(&self.grammar.rules[rule].value_type);
        if !wanted {
            self.select(draft, &[], height, &ValueType::Unit, span);
        }
    }
}

impl Draft {
    fn push(&mut self, value_type: &ValueType) {
        if *value_type != ValueType::Unit {
            self.stack.push(value_type.clone());
        }
    }
}
