//! The body of a rule's function.
//!
//! This runs the rule's instructions with variables in place of values: the stack of the table
//! engine exists only here, while the code is written. A helper row becomes a `match`, and one
//! that leads back to itself a `loop`.

use ll1_core::bnf::operation::OperationKind;
use ll1_core::bnf::{Instruction, NOT_AN_OPERATOR, Production, RowKind};
use ll1_core::model::value_type::ValueType;
use ll1_core::program::Calls;
use ll1_core::util::index::{ExclusionId, Id, OperationId, ProductionId, RowId, RuleId};
use ll1_core::{Analysis, Parts};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Purpose;
use super::choice::{Arm, Chooser};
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
    parts: Parts<'a>,
    analysis: &'a Analysis,
    reading: &'a Reading,
    calls: &'a Calls<'a>,
    purpose: Purpose,
    open: Vec<Open>,
    /// The rule's row of operators, once a production has led to it.
    operators: Option<RowId>,
    delegated: (&'a [ProductionId], TokenStream),
    variable_count: usize,
    /// How many values have been made in the frame that is being written.
    values: usize,
}

fn label(row: RowId) -> TokenStream {
    parse(&format!("'row_{}", row.index()))
}

impl<'a> Body<'a> {
    pub fn new(
        emitter: &'a Emitter<'a>,
        parts: Parts<'a>,
        reading: &'a Reading,
        calls: &'a Calls<'a>,
        purpose: Purpose,
    ) -> Self {
        let (open, operators, delegated) = (Vec::new(), None, Default::default());
        Self {
            emitter,
            parts,
            analysis: parts.analysis,
            reading,
            calls,
            purpose,
            open,
            operators,
            delegated,
            variable_count: 0,
            values: 0,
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
            variables =
                variables.and_then(|variables| self.operators(operators, variables, &mut code));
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

    fn chooser(&self, row: RowId) -> Chooser<'a> {
        Chooser::new(self.parts, self.reading, self.purpose, row)
    }

    /// The code of each of `productions`, and the variables after it.
    fn arms(
        &mut self,
        productions: &[ProductionId],
        before: &[Ident],
    ) -> (Vec<Arm>, Vec<Variables>) {
        let outside = self.values;
        let arm = |&production: &ProductionId| {
            let mut code = TokenStream::new();
            self.values = 0;
            let after = if let (true, delegate) =
                (self.delegated.0.contains(&production), &self.delegated.1)
            {
                code = quote!(return #delegate;);
                None
            } else {
                self.production(
                    &self.analysis.bnf.productions[production],
                    before.to_vec(),
                    &mut code,
                )
            };
            (Arm { production, code, values: self.values }, after)
        };
        let arms = productions.iter().map(arm).unzip();
        self.values = outside;
        arms
    }

    fn row(&mut self, row: RowId, before: Vec<Ident>, code: &mut TokenStream) -> Variables {
        let definition = &self.analysis.bnf.rows[row];
        self.open.push(Open { row, variables: before.clone(), is_loop: false });
        let (mut arms, mut ends) = self.arms(&definition.productions, &before);
        let is_loop = self.open.pop().is_some_and(|open| open.is_loop);
        // An arm that jumps away cannot stand in a closure, and only small rows have such arms.
        let in_closures = Chooser::needs_closures(&arms) && ends.iter().all(Option::is_some);
        // A value that is returned at once is built in its place, and not copied there.
        if definition.kind == RowKind::Rule && self.operators.is_none() && !in_closures {
            for (arm, after) in arms.iter_mut().zip(&mut ends) {
                arm.code.extend(after.take().map(|left| self.give(definition.rule, left)));
            }
        }

        // The arms yield whatever lies above the variables that none of them has touched.
        let untouched =
            |after: &Vec<Ident>| before.iter().zip(after).take_while(|(a, b)| a == b).count();
        let kept = ends.iter().flatten().map(untouched).min().unwrap_or(0);
        let height = ends.iter().flatten().next().map(Vec::len);
        let results: Vec<_> = (kept..height.unwrap_or(kept)).map(|_| self.variable()).collect();
        yield_from(&mut arms, ends, kept);
        let mut choice = match self.calls.sole_production(row) {
            Some(_) => {
                self.values += arms[0].values;
                arms.remove(0).code
            }
            None => {
                let chooser = self.chooser(row);
                let (prelude, (choice, values)) =
                    (chooser.prelude(), chooser.select(arms, in_closures));
                self.values += values;
                quote!({ #prelude #choice })
            }
        };
        if is_loop {
            let label = label(row);
            choice = quote!(#label: loop { break #choice; });
        }
        code.extend(
            height.map_or(quote!(#choice;), |_| quote!(let (#(mut #results,)*) = #choice;)),
        );
        height.map(|_| [&before[..kept], &results].concat())
    }

    /// The loop that takes operators while they reach the floor, and then ends the rule.
    fn operators(&mut self, row: RowId, before: Vec<Ident>, code: &mut TokenStream) -> Variables {
        let Analysis { bnf, .. } = self.analysis;
        let is_operator = |id: &&ProductionId| bnf.productions[**id].power != NOT_AN_OPERATOR;
        let (operators, exits): (Vec<_>, Vec<ProductionId>) =
            bnf.rows[row].productions.iter().partition(is_operator);
        let (mut arms, ends) = self.arms(&operators, &before);
        yield_from(&mut arms, ends, 0);
        let (chooser, in_closures) = (self.chooser(row), Chooser::needs_closures(&arms));
        let (prelude, power, (choice, _)) =
            (chooser.prelude(), chooser.power(), chooser.select(arms, in_closures));
        code.extend(quote! {
            loop {
                #prelude
                if #power < Ord::max(floor, 1) {
                    break;
                }
                (#(#before,)*) = #choice;
            }
        });
        self.production(&bnf.productions[*exits.first()?], before, code)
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
                Instruction::Refuse { row, power } => code.extend(self.chooser(row).refusal(power)),
                Instruction::Exclude(keywords) => code.extend(self.exclusion(keywords)),
                Instruction::Operation(id) if builds_values => {
                    self.operation(id, &mut variables, code)
                }
                Instruction::Operation(_) | Instruction::Unfolding(_) => {}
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
        self.values += 1;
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

    fn exclusion(&self, keywords: ExclusionId) -> Option<TokenStream> {
        let keywords = Vec::from_iter(self.analysis.bnf.exclusions[keywords].iter());
        let (next, pattern) = (self.reading.next(), self.reading.pattern(&keywords)?);
        Some(quote!(if let #pattern = #next { return Err(Halt); }))
    }

    fn operation(&mut self, id: OperationId, variables: &mut Vec<Ident>, code: &mut TokenStream) {
        let operation = &self.analysis.bnf.operations[id];
        let height = variables.len() - operation.consumed.len();
        if let OperationKind::Raise(depth) = operation.kind {
            self.bind(quote!(0_usize), true, variables, code);
            return variables.swap(height - 1 - depth, height);
        }
        let consumed = &variables[height..];
        let mut taken = consumed.iter().zip(&operation.consumed).map(|(it, its)| released(it, its));
        if let OperationKind::Append = operation.kind {
            let (list, element) = (&consumed[0], taken.nth(1).unwrap_or(quote!(())));
            code.extend(quote!(#list.push(#element);));
            return variables.truncate(height + 1);
        }
        let at = |depth: usize| variables[variables.len() - 1 - depth].clone();
        let (next_start, last_end) = (self.reading.next_start(), quote!(cursor.last_end));
        let operands = Operands { at: &at, next_start, last_end, input: quote!(Some(input)) };
        let result = self.emitter.evaluate(operation, &operands);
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

/// Ends each arm that does not jump away with the tuple of its variables from `first` on.
fn yield_from(arms: &mut [Arm], ends: Vec<Variables>, first: usize) {
    for (Arm { code, .. }, after) in arms.iter_mut().zip(ends) {
        let yielded = after.as_ref().map(|after| &after[first..]).filter(|it| !it.is_empty());
        let yielded = yielded.map(|values| quote!((#(#values,)*)));
        *code = quote!({ #code #yielded });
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
