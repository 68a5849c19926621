//! A row's cells as a `match`.

use ll1_core::bnf::operation::OperationKind;
use ll1_core::bnf::{Instruction, NOT_AN_OPERATOR, Production};
use ll1_core::table::Choice;
use ll1_core::util::index::{Id, ProductionId, RowId, TokenId, distinct};
use ll1_core::{Analysis, Parts};
use proc_macro2::TokenStream;
use quote::quote;

use super::Purpose;
use super::reading::Reading;

/// The most values that the arms of one `match` may make. Unoptimised, each has its own place in
/// the frame, so more arms than that are shared out among closures.
const MOST_VALUES_IN_FRAME: usize = 12;
/// The same for arms, whose temporaries are small.
const MOST_ARMS_IN_FRAME: usize = 64;

/// The code of a production.
pub struct Arm {
    pub production: ProductionId,
    pub code: TokenStream,
    /// How many values it makes in the frame of the `match`.
    pub values: usize,
}

/// Arms under one pattern.
struct Case {
    productions: Vec<ProductionId>,
    code: TokenStream,
    values: usize,
}

/// The choice among the productions of one row.
pub struct Chooser<'a> {
    analysis: &'a Analysis,
    reading: &'a Reading,
    purpose: Purpose,
    row: RowId,
    /// The row's cells, with those that soft keywords take from their names.
    cells: Vec<(TokenId, Choice)>,
}

impl<'a> Chooser<'a> {
    pub(super) fn new(
        parts: Parts<'a>,
        reading: &'a Reading,
        purpose: Purpose,
        row: RowId,
    ) -> Self {
        let table = &parts.analysis.table;
        let cells = parts.grammar.lexicon.tokens.entries().filter_map(|(id, token)| {
            Some((id, table.get(row, id).or_else(|| table.get(row, token.stands_for?))?))
        });
        Self { analysis: parts.analysis, reading, purpose, row, cells: cells.collect() }
    }

    fn tokens(&self, is_wanted: impl Fn(Choice) -> bool) -> Vec<TokenId> {
        self.cells.iter().filter(|cell| is_wanted(cell.1)).map(|cell| cell.0).collect()
    }

    fn has_decisions(&self) -> bool {
        self.cells.iter().any(|cell| cell.1.production().is_none())
    }

    fn production(&self, id: ProductionId) -> &'a Production {
        &self.analysis.bnf.productions[id]
    }

    /// The production that may take every token that no other does. With no action to hold back, a
    /// wrong token may as well fail at the next step.
    fn default(&self) -> Option<ProductionId> {
        let Analysis { bnf, sets, .. } = self.analysis;
        let mut empty = (bnf.rows[self.row].productions.iter().copied())
            .filter(|&id| sets.can_be_empty(&self.production(id).symbols));
        empty.next().filter(|_| self.purpose == Purpose::Validate && empty.next().is_none())
    }

    /// The number of the chosen production, as a `Result`, in a row that has decisions.
    fn chosen(&self) -> TokenStream {
        let choices = distinct(self.cells.iter().map(|cell| cell.1));
        let arms = choices.into_iter().map(|choice| {
            let pattern = self.reading.pattern(&self.tokens(|own| own == choice));
            let number = choice.number(&self.analysis.bnf) as u16;
            match choice.production().map(Id::narrow) {
                Some(production) => quote!(#pattern => Ok(#production)),
                None => quote!(#pattern => cursor.decide(#number)),
            }
        });
        quote!(match cursor.next.token { #(#arms,)* _ => Err(Halt) })
    }

    /// The statements that come before [`Chooser::power`] and [`Chooser::select`].
    pub fn prelude(&self) -> TokenStream {
        if self.has_decisions() {
            let chosen = self.chosen();
            return quote!(let chosen = #chosen?;);
        }
        let check =
            |&(token, choice): &_| self.check(self.production(Choice::production(choice)?), token);
        let (checks, next): (Vec<_>, _) =
            (self.cells.iter().filter_map(check).collect(), self.reading.next());
        if checks.is_empty() { quote!() } else { quote!(match #next { #(#checks)* _ => {} }) }
    }

    /// An arm that refuses text which only begins like `token`, if `production` could otherwise
    /// let an action run that the table engine would not.
    fn check(&self, production: &Production, token: TokenId) -> Option<TokenStream> {
        let Analysis { bnf, sets, .. } = self.analysis;
        let mut leading = production
            .instructions
            .iter()
            .filter(|it| !matches!(it, Instruction::Unfolding(_)))
            .map_while(|instruction| match instruction {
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

    /// In a row of operators, the power of the one that comes next, or 0 if the rule may end. An
    /// operator is looked at by each operand that it ends, and told apart only by the last.
    pub fn power(&self) -> TokenStream {
        let power = |id| Some(self.production(id).power).filter(|&it| it != NOT_AN_OPERATOR);
        if self.has_decisions() {
            let productions = self.analysis.bnf.rows[self.row].productions.iter();
            let (numbers, powers): (Vec<_>, Vec<_>) =
                productions.filter_map(|&id| Some((id.narrow(), power(id)?))).unzip();
            return quote!(match chosen { #(#numbers => #powers,)* _ => 0 });
        }
        // A wrong token is taken for an operator, which the `match` then refuses.
        let wrong = if self.default().is_some() { 0 } else { u8::MAX };
        let of = |token| match self.cells.binary_search_by_key(&token, |cell| cell.0) {
            Ok(position) => self.cells[position].1.production().and_then(power).unwrap_or(0),
            Err(_) => wrong,
        };
        self.reading.look_up(of, wrong)
    }

    /// The statement that refuses an operator of this `power`.
    pub fn refusal(&self, power: u8) -> TokenStream {
        let is_refused = |id: ProductionId| self.production(id).power == power;
        if self.has_decisions() {
            let productions = self.analysis.bnf.rows[self.row].productions.iter();
            let refused = productions.filter(|&&id| is_refused(id)).map(|id| id.narrow());
            let chosen = self.chosen();
            return quote!(if let Ok(#(#refused)|*) = #chosen { return Err(Halt); });
        }
        let tokens = self.tokens(|choice| choice.production().is_some_and(is_refused));
        let arms = tokens.into_iter().filter_map(|token| {
            let confirmation = self.reading.confirmation(token).map(|holds| quote!(if #holds));
            let pattern = self.reading.pattern(&[token])?;
            Some(quote!(#pattern #confirmation => return Err(Halt),))
        });
        let next = self.reading.next();
        quote!(match #next { #(#arms)* _ => {} })
    }

    /// Whether `arms` are too large to share the frame of their function.
    pub fn needs_closures(arms: &[Arm]) -> bool {
        let values = arms.iter().map(|arm| arm.values).sum::<usize>();
        arms.len() > MOST_ARMS_IN_FRAME || arms.len() > 2 && values > MOST_VALUES_IN_FRAME
    }

    /// The expression that runs the chosen one of `arms`, and how many values it makes in its frame.
    pub fn select(&self, mut arms: Vec<Arm>, in_closures: bool) -> (TokenStream, usize) {
        let (has_decisions, default) = (self.has_decisions(), self.default());
        let key = if has_decisions { quote!(chosen) } else { self.reading.next() };
        arms.sort_by_key(|arm| Some(arm.production) == default);
        let pattern = |productions: &[ProductionId]| {
            let numbers = productions.iter().map(|id| id.narrow());
            let is_own =
                |choice: Choice| choice.production().is_some_and(|it| productions.contains(&it));
            match default {
                _ if has_decisions => Some(quote!(#(#numbers)|*)),
                Some(default) if productions.contains(&default) => Some(quote!(_)),
                _ => self.reading.pattern(&self.tokens(is_own)),
            }
        };
        let case =
            |Arm { production, code, values }| Case { productions: vec![production], code, values };
        let mut cases: Vec<Case> = arms.into_iter().map(case).collect();
        let choose = |cases: &[Case]| {
            let arms = cases.iter().filter_map(|Case { productions, code, .. }| {
                pattern(productions).map(|pattern| quote!(#pattern => #code))
            });
            quote!(match #key { #(#arms,)* _ => return Err(Halt) })
        };
        if !in_closures {
            return (choose(&cases), cases.iter().map(|case| case.values).sum());
        }
        // Each closure gives a `Result`, and a few of those share a closure in turn.
        let closure = |cases: &[Case], body: TokenStream| {
            let productions = cases.iter().flat_map(|case| case.productions.clone()).collect();
            Case { productions, code: quote!(attempt(|| #body)), values: 1 }
        };
        let leaf = |cases: &[Case]| {
            let choice = choose(cases);
            closure(cases, quote!(Ok(#choice)))
        };
        cases = frames(&cases).map(leaf).collect();
        while cases.len() > MOST_VALUES_IN_FRAME {
            cases = frames(&cases).map(|cases| closure(cases, choose(cases))).collect();
        }
        let choice = choose(&cases);
        (quote!(#choice?), 2)
    }
}

/// `cases` in runs that each fit a frame.
fn frames(cases: &[Case]) -> impl Iterator<Item = &[Case]> {
    let (mut values, mut arms) = (0, 0);
    cases.chunk_by(move |last, next| {
        (values, arms) = (values + last.values, arms + 1);
        let fits = values + next.values <= MOST_VALUES_IN_FRAME && arms < MOST_ARMS_IN_FRAME;
        if !fits {
            (values, arms) = (0, 0);
        }
        fits
    })
}
