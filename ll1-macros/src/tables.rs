//! `TABLE`, `GRAMMAR` and the rest of the driver's static data.

use ll1_core::analysis::WrittenSets;
use ll1_core::bnf::Unfolding;
use ll1_core::program::{self, Program, Programs, Step};
use ll1_core::sets::{self, RowSets};
use ll1_core::table::{Choice, Decision};
use ll1_core::util::index::{Id, RowId};
use ll1_core::util::token_set::TokenSet;
use ll1_core::{Analysis, Parts};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::expand::Emitter;
use crate::names::{number, parse, slice};

impl Emitter<'_> {
    pub fn tables(&self, parts: Option<Parts<'_>>) -> TokenStream {
        let (table, tables, sets) = match parts {
            Some(parts) => {
                (table(parts.analysis), self.driver_tables(parts), self.sets(parts.analysis))
            }
            None => (quote!(phf::Map::new()), quote!(Tables::STUB), quote!(Sets::STUB)),
        };
        quote! {
            /// The parse table: `(rule as u16, token as u16)` gives the production, from 1.
            ///
            /// Groups, repetitions and operators have rows after those of the rules, and
            /// productions after those that are written. Higher numbers still stand for choices
            /// that later tokens or a guard make.
            pub static TABLE: phf::Map<(u16, u16), u16> = #table;

            /// The grammar's NULL, FIRST, LAST, FOLLOW and SELECT.
            pub static GRAMMAR: Grammar<Token, Rule> = Grammar::new(&TABLES, #sets);

            static TABLES: Tables = #tables;
        }
    }

    fn driver_tables(&self, parts: Parts<'_>) -> TokenStream {
        let (Analysis { bnf, sets, .. }, lexicon) = (parts.analysis, &self.grammar.lexicon);
        let Programs { bare, with_rules, full } = parts.programs;
        let memo_cells = program::memo_cells(bnf, lexicon);
        let [bare, with_rules, full] = [bare, with_rules, full].map(|it| layout(it, memo_cells));
        let productions = written(bnf.productions.iter().map(|production| {
            let (number, power) = (production.number.unwrap_or(0), production.power);
            let nullable = sets.can_be_empty(&production.symbols);
            format!("Production {{ number: {number}, power: {power}, nullable: {nullable} }}")
        }));
        let rows = written(bnf.rows.entries().map(|(id, row)| {
            let (text, nullable) = (Literal::string(&row.text), sets.nullable[id]);
            let shortest = sets.shortest[id].map_or(0, |it| it.production.index());
            let label = self.grammar.rules.get(id.index()).and_then(|rule| rule.label.as_ref());
            let label = label.map_or("None".into(), |it| format!("Some({})", Literal::string(it)));
            format!(
                "Row {{ text: {text}, nullable: {nullable}, shortest: {shortest}, label: {label} }}"
            )
        }));
        let decisions = self.decisions(parts.analysis);
        let exclusions = bnf.exclusions.iter().map(|keywords| self.words([keywords].into_iter()));
        let stands_for = slice("", program::stands_for(lexicon));
        let rules = slice("", self.grammar.rules.iter().map(|rule| rule.variant));
        let first = self.words(sets.first.iter());
        let end = number(self.grammar.lexicon.end);
        let token_names = slice("", self.grammar.lexicon.tokens.iter().map(|it| it.display_name()));
        quote! {
            Tables {
                table: &TABLE,
                bare: #bare,
                with_rules: #with_rules,
                full: #full,
                productions: #productions,
                decisions: &[#(#decisions),*],
                exclusions: &[#(#exclusions),*],
                stands_for: #stands_for,
                rows: #rows,
                rules: #rules,
                first: #first,
                end: #end,
                token_names: #token_names,
            }
        }
    }

    fn decisions(&self, Analysis { bnf, table, .. }: &Analysis) -> Vec<TokenStream> {
        let number = |choice: Choice| choice.number(bnf) as u16;
        let outcomes = program::outcomes(table);
        let decision = |(id, decision): (_, &Decision)| {
            let question = match *decision {
                Decision::Peek { distance, ref arms } => {
                    let sets = arms.iter().map(|(set, _)| self.words([set].into_iter()));
                    let choices = arms.iter().map(|&(_, choice)| number(choice));
                    quote!(Peek(#distance, &[#((#sets, #choices)),*]))
                }
                Decision::Guard { guard, then, otherwise } => {
                    let (guard, then, otherwise) =
                        (guard.narrow(), number(then), number(otherwise));
                    quote!(Guard(#guard, #then, #otherwise))
                }
            };
            let outcomes = slice("", &outcomes[id]);
            quote!(Decision { question: Question::#question, outcomes: #outcomes })
        };
        table.decisions.entries().map(decision).collect()
    }

    fn sets(&self, analysis @ Analysis { bnf, sets, .. }: &Analysis) -> TokenStream {
        let variants = self.grammar.rule_variants.len();
        let rows =
            || self.grammar.rules.entries().map(|(id, rule)| (RowId::from(id), rule.variant));
        let by_variant = |by_row: &RowSets| {
            let mut unions = vec![TokenSet::default(); variants];
            rows().for_each(|(row, variant)| unions[variant].add_all(&by_row[row]));
            self.words(unions.iter())
        };
        let mut nullable = vec![false; variants];
        rows().for_each(|(row, variant)| nullable[variant] |= sets.nullable[row]);

        let nullable = slice("", nullable);
        let first = by_variant(&sets.first);
        let last = by_variant(&sets::last(bnf, &sets.nullable));
        let written = WrittenSets::new(self.grammar, analysis);
        let (follow, select) = (by_variant(&written.follow), self.words(written.select.iter()));
        quote! {
            Sets {
                nullable: #nullable,
                first: #first,
                last: #last,
                follow: #follow,
                select: #select,
            }
        }
    }

    fn words<'s>(&self, sets: impl Iterator<Item = &'s TokenSet>) -> TokenStream {
        slice("", sets.flat_map(|set| set.words(self.grammar.lexicon.set_words())))
    }
}

fn table(analysis: &Analysis) -> TokenStream {
    let mut map = phf_codegen::Map::new();
    for (row, cells) in analysis.table.rows.entries() {
        for &(token, choice) in cells {
            map.entry((row.narrow(), token.narrow()), choice.number(&analysis.bnf).to_string());
        }
    }
    parse(&map.phf_path("phf").build().to_string())
}

fn layout(Program { steps, starts, brackets }: &Program, memo_cells: usize) -> TokenStream {
    let (steps, starts) = (written(steps.iter().map(|&it| step(it))), slice("", starts.iter()));
    let brackets = written(brackets.iter().map(|(step, closer)| format!("({step}, {closer})")));
    quote! {
        Program {
            steps: #steps,
            starts: #starts,
            brackets: #brackets,
            memo: {
                static MEMO: [SharedCell; #memo_cells] = [const { SharedCell::new() }; #memo_cells];
                &MEMO
            },
        }
    }
}

fn step(step: Step) -> String {
    match step {
        Step::Token(token) => format!("Step::Token({token})"),
        Step::Keep(token) => format!("Step::Keep({token})"),
        Step::Call(row, floor, nests) => format!("Step::Call({row}, {floor}, {nests})"),
        Step::Jump(row) => format!("Step::Jump({row})"),
        Step::Operators(row) => format!("Step::Operators({row})"),
        Step::Refuse(row, power) => format!("Step::Refuse({row}, {power})"),
        Step::Exclude(keywords) => format!("Step::Exclude({keywords})"),
        Step::Operate(operation) => format!("Step::Operate({operation})"),
        Step::Unfold(step) => match step {
            Unfolding::Mark => "Step::Unfold(Unfolding::Mark)".to_owned(),
            Unfolding::Rewind(marks) => format!("Step::Unfold(Unfolding::Rewind({marks}))"),
            Unfolding::Recall => "Step::Unfold(Unfolding::Recall)".to_owned(),
            Unfolding::Enter(row, number) => {
                format!("Step::Unfold(Unfolding::Enter({row}, {number}))")
            }
            Unfolding::Leave(row) => format!("Step::Unfold(Unfolding::Leave({row}))"),
        },
        Step::Return => "Step::Return".to_owned(),
        Step::Leave(row) => format!("Step::Leave({row})"),
        Step::Stop => "Step::Stop".to_owned(),
    }
}

/// A slice of `elements`, which are Rust. They are many, and the compiler reads one string much
/// faster than an unoptimised macro hands it tokens.
fn written(elements: impl Iterator<Item = String>) -> TokenStream {
    parse(&format!("&[{}]", Vec::from_iter(elements).join(",")))
}
