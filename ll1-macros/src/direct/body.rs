//! The body of a rule's function.
//!
//! This runs the rule's instructions with variables in place of values: the stack of the table
//! engine exists only here, while the code is written. A helper row becomes a `match`, and one
//! that leads back to itself a `loop`.

use ll1_core::bnf::operation::OperationKind;
use ll1_core::bnf::{Instruction, NOT_AN_OPERATOR, Production, RowKind};
use ll1_core::model::value_type::ValueType;
use ll1_core::program::Calls;
use ll1_core::table::Choice;
use ll1_core::util::index::{Id, OperationId, ProductionId, RowId, RuleId, TokenId};
use ll1_core::{Analysis, Parts};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Purpose;
use super::reading::Reading;
use crate::expand::Emitter;
use crate::names::parse;
use crate::operations::{Operands, is_fallible};

/// The variables that hold the values, or nothing where the code has jumped away.
type Variables = Option<Vec<Ident>>;

/// A row whose code is being written.
struct Open {
    row: RowId,
    variables: Vec<Ident>,
    is_loop: bool,
}

pub(super) struct Body<'a> {
    emitter: &'a Emitter<'a>,
    analysis: &'a Analysis,
    reading: &'a Reading,
    calls: &'a Calls<'a>,
    purpose: Purpose,
    open: Vec<Open>,
    /// The rule's row of operators, once a production has led to it.
    operators: Option<RowId>,
    delegated: (&'a [ProductionId], TokenStream),
    variable_count: usize,
}

fn label(row: RowId) -> TokenStream {
    parse(&format!("'row_{}", row.index()))
}

impl<'a> Body<'a> {
    pub fn new(
        emitter: &'a Emitter<'a>,
        Parts { analysis, .. }: Parts<'a>,
        reading: &'a Reading,
        calls: &'a Calls<'a>,
        purpose: Purpose,
    ) -> Self {
        let (open, operators, delegated) = (Vec::new(), None, Default::default());
        Self {
            emitter,
            analysis,
            reading,
            calls,
            purpose,
            open,
            operators,
            delegated,
            variable_count: 0,
        }
    }

    /// The body for `rule`, in which each of the `delegated` productions is left to `delegate`.
    pub fn rule(
        mut self,
        rule: RuleId,
        delegated: &'a [ProductionId],
        delegate: TokenStream,
    ) -> TokenStream {
        self.delegated = (delegated, delegate);
        let mut code = TokenStream::new();
        let mut variables = self.row(rule.into(), Vec::new(), &mut code);
        // Every other production ends by going to the operators, so they are written once, here.
        if let Some(operators) = self.operators {
            variables = variables.and_then(|variables| self.row(operators, variables, &mut code));
        }
        let prologue = self.reading.prologue();
        let end = variables.map(|left| self.give(rule, left));
        quote!(#prologue #code #end)
    }

    /// Ends the function with the rule's value.
    fn give(&self, rule: RuleId, mut variables: Vec<Ident>) -> TokenStream {
        let value_type = &self.emitter.grammar.rules[rule].value_type;
        let value = variables.pop().map_or(quote!(()), |it| released(&it, value_type));
        let store = self.reading.store();
        quote!(#store return Ok(#value);)
    }

    fn variable(&mut self) -> Ident {
        self.variable_count += 1;
        format_ident!("value_{}", self.variable_count)
    }

    fn row(&mut self, row: RowId, before: Vec<Ident>, code: &mut TokenStream) -> Variables {
        self.open.push(Open { row, variables: before.clone(), is_loop: false });
        let mut arms = Vec::new();
        for &production in &self.analysis.bnf.rows[row].productions {
            if let (true, delegate) = (self.delegated.0.contains(&production), &self.delegated.1) {
                arms.push((production, quote!(return #delegate;), None));
                continue;
            }
            let mut arm = TokenStream::new();
            let mut after = self.production(
                &self.analysis.bnf.productions[production],
                before.clone(),
                &mut arm,
            );
            // A value that is returned at once is built in its place, and not copied there.
            if self.open.len() == 1 && self.operators.is_none() {
                let rule = self.analysis.bnf.rows[row].rule;
                arm.extend(after.take().map(|left| self.give(rule, left)));
            }
            arms.push((production, arm, after));
        }
        let is_loop = self.open.pop().is_some_and(|open| open.is_loop);

        // The arms yield whatever lies above the variables that none of them has touched.
        let ends = || arms.iter().filter_map(|(_, _, after)| after.as_ref());
        let untouched =
            |after: &Vec<Ident>| before.iter().zip(after).take_while(|(a, b)| a == b).count();
        let kept = ends().map(untouched).min().unwrap_or(0);
        let height = ends().next().map(Vec::len);
        let results: Vec<_> = (kept..height.unwrap_or(kept)).map(|_| self.variable()).collect();
        let arms = arms.into_iter().map(|(production, arm, after)| {
            let yielded = after.map(|mut after| after.split_off(kept)).filter(|it| !it.is_empty());
            let yielded = yielded.map(|values| quote!((#(#values,)*)));
            (production, quote!({ #arm #yielded }))
        });
        let mut choice = self.choice(row, arms.collect::<Vec<_>>());
        if is_loop {
            let label = label(row);
            choice = quote!(#label: loop { break #choice; });
        }
        code.extend(
            height.map_or(quote!(#choice;), |_| quote!(let (#(mut #results,)*) = #choice;)),
        );
        height.map(|_| [&before[..kept], &results].concat())
    }

    /// The `match` that picks among a row's productions, as its cells say.
    fn choice(&self, row: RowId, mut arms: Vec<(ProductionId, TokenStream)>) -> TokenStream {
        let Analysis { bnf, sets, table } = self.analysis;
        if self.calls.sole_production(row).is_some() {
            return arms.remove(0).1;
        }
        let can_be_empty = |id: ProductionId| sets.can_be_empty(&bnf.productions[id].symbols);
        // The production that can be empty may take all other tokens, so it is last.
        arms.sort_by_key(|&(id, _)| can_be_empty(id));
        let has_one_empty = arms.iter().filter(|arm| can_be_empty(arm.0)).count() == 1;
        let (mut checks, mut code, mut exit) = (TokenStream::new(), TokenStream::new(), None);
        for (id, arm) in arms {
            let production = &bnf.productions[id];
            let cells = table.rows[row].iter().filter(|cell| cell.1 == Choice::Production(id));
            let tokens: Vec<_> = cells.map(|cell| cell.0).collect();
            // With no action to hold back, a wrong token may as well fail at the next step.
            let pattern =
                match self.purpose == Purpose::Validate && can_be_empty(id) && has_one_empty {
                    true => Some(quote!(_)),
                    false => self.reading.pattern(&tokens),
                };
            code.extend(pattern.map(|pattern| quote!(#pattern => #arm,)));
            checks.extend(tokens.iter().filter_map(|&token| self.check(production, token)));
            exit = (bnf.rows[row].kind == RowKind::Operators).then_some(arm);
        }
        let next = self.reading.next();
        let choice = quote!(match #next { #code _ => return Err(Halt) });
        let checks = (!checks.is_empty()).then(|| quote!(match #next { #checks _ => {} }));
        let Some(exit) = exit else { return quote!({ #checks #choice }) };
        // An operator is looked at by each operand that it ends, and told apart only by the last.
        let power = self.reading.look_up(|token| {
            table
                .get(row, token)
                .and_then(Choice::production)
                .map_or(NOT_AN_OPERATOR, |id| bnf.productions[id].power)
        });
        quote!({ #checks if #power < floor #exit else { #choice } })
    }

    /// An arm that refuses text which only begins like `token`, if `production` could otherwise
    /// let an action run that the table engine would not.
    fn check(&self, production: &Production, token: TokenId) -> Option<TokenStream> {
        let Analysis { bnf, sets, .. } = self.analysis;
        let mut leading =
            production.instructions.iter().map_while(|instruction| match instruction {
                Instruction::Operation(operation) => Some(&bnf.operations[*operation].kind),
                _ => None,
            });
        let is_safe = self.purpose == Purpose::Validate
            || production.power == NOT_AN_OPERATOR
                && sets.can_begin(&production.symbols, token)
                && !leading.any(|kind| matches!(kind, OperationKind::Run(_)));
        let confirmation = self.reading.confirmation(token).filter(|_| !is_safe)?;
        let pattern = self.reading.pattern(&[token])?;
        Some(quote!(#pattern if !#confirmation => return Err(Halt),))
    }

    fn production(
        &mut self,
        production: &Production,
        mut variables: Vec<Ident>,
        code: &mut TokenStream,
    ) -> Variables {
        let builds_values = self.purpose == Purpose::Parse;
        for (position, &instruction) in production.instructions.iter().enumerate() {
            match instruction {
                Instruction::Token { token, keep } => {
                    let keep = keep && builds_values;
                    self.bind(
                        self.reading.take(token, keep, self.purpose),
                        keep,
                        &mut variables,
                        code,
                    );
                }
                Instruction::Row { row, floor }
                    if self.analysis.bnf.rows[row].kind == RowKind::Rule =>
                {
                    let rule = &self.emitter.grammar.rules[self.analysis.bnf.rows[row].rule];
                    let nests = self.calls.nests(production, position);
                    let call = self.purpose.call(&self.purpose.function(row), nests, floor);

                    let value_type =
                        if builds_values { &rule.value_type } else { &ValueType::Unit };
                    code.extend(self.reading.store());
                    let keep = *value_type != ValueType::Unit;
                    self.bind(held(quote!(#call?), value_type), keep, &mut variables, code);
                    code.extend(self.reading.load());
                }
                Instruction::Row { row, .. } => variables = self.helper(row, variables, code)?,
                Instruction::Refuse { row, power } => code.extend(self.refusal(row, power)),
                Instruction::Operation(id) if builds_values => {
                    self.operation(id, &mut variables, code)
                }
                Instruction::Operation(_) | Instruction::Exclude(_) => {}
            }
        }
        Some(variables)
    }

    fn bind(
        &mut self,
        value: TokenStream,
        keep: bool,
        variables: &mut Vec<Ident>,
        code: &mut TokenStream,
    ) {
        if !keep {
            return code.extend(quote!(#value;));
        }
        let variable = self.variable();
        code.extend(quote!(let mut #variable = #value;));
        variables.push(variable);
    }

    fn helper(&mut self, row: RowId, variables: Vec<Ident>, code: &mut TokenStream) -> Variables {
        if let Some(open) = self.open.iter_mut().find(|open| open.row == row) {
            open.is_loop = true;
            for (carried, value) in open.variables.iter().zip(&variables).filter(|(a, b)| a != b) {
                code.extend(quote!(#carried = #value;));
            }
            let label = label(row);
            code.extend(quote!(continue #label;));
            return None;
        }
        if self.analysis.bnf.rows[row].kind == RowKind::Operators {
            self.operators = Some(row);
            return Some(variables);
        }
        self.row(row, variables, code)
    }

    fn refusal(&self, row: RowId, power: u8) -> TokenStream {
        let Analysis { bnf, table, .. } = self.analysis;
        let refused = table.rows[row].iter().filter(|cell| {
            cell.1.production().is_some_and(|id| bnf.productions[id].power == power)
        });
        let arms = refused.filter_map(|&(token, _)| {
            let confirmation =
                self.reading.confirmation(token).map(|condition| quote!(if #condition));
            let pattern = self.reading.pattern(&[token])?;
            Some(quote!(#pattern #confirmation => return Err(Halt),))
        });
        let next = self.reading.next();
        quote!(match #next { #(#arms)* _ => {} })
    }

    fn operation(&mut self, id: OperationId, variables: &mut Vec<Ident>, code: &mut TokenStream) {
        let operation = &self.analysis.bnf.operations[id];
        let height = variables.len() - operation.consumed.len();
        let consumed = &variables[height..];
        let mut taken = consumed.iter().zip(&operation.consumed).map(|(it, its)| released(it, its));
        if let OperationKind::Append = operation.kind {
            let (list, element) = (&consumed[0], taken.nth(1).unwrap_or(quote!(())));
            code.extend(quote!(#list.push(#element);));
            return variables.truncate(height + 1);
        }
        let at = |depth: usize| variables[variables.len() - 1 - depth].clone();
        let (next_start, last_end) = (self.reading.next_start(), quote!(cursor.last_end));
        let result =
            self.emitter.evaluate(id, operation, &Operands { at: &at, next_start, last_end });
        let propagate = is_fallible(operation).then(|| quote!(?));
        let result_type = self.emitter.types.inner(&operation.result);
        let kept = held(quote!(result), &operation.result);
        // What the operation does not use is dropped now, as the table engine drops it.
        let result = quote!({
            let (#(#consumed,)*) = (#(#taken,)*);
            let result: #result_type = #result #propagate;
            #kept
        });
        variables.truncate(height);
        self.bind(result, operation.result != ValueType::Unit, variables, code);
    }
}

/// `value` as a variable holds it: a list as the runtime's `List`.
fn held(value: TokenStream, value_type: &ValueType) -> TokenStream {
    if let ValueType::List(_) = value_type { quote!(List::of(#value)) } else { value }
}

/// The value that `variable` holds.
fn released(variable: &Ident, value_type: &ValueType) -> TokenStream {
    if let ValueType::List(_) = value_type {
        quote!(#variable.into_vec())
    } else {
        quote!(#variable)
    }
}
