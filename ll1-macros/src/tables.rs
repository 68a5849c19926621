//! `TABLE`, `GRAMMAR` and the rest of the driver's static data.

use ll1_core::program::{Program, Programs};
use ll1_core::sets::{self, RowSets};
use ll1_core::util::index::{Id, RowId};
use ll1_core::util::token_set::TokenSet;
use ll1_core::{Analysis, Parts};
use proc_macro2::TokenStream;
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
            /// productions after those that are written.
            pub static TABLE: phf::Map<(u16, u16), u16> = #table;

            /// The grammar's NULL, FIRST, LAST, FOLLOW and SELECT.
            pub static GRAMMAR: Grammar<Token, Rule> = Grammar::new(&TABLES, #sets);

            static TABLES: Tables = #tables;
        }
    }

    fn driver_tables(&self, parts: Parts<'_>) -> TokenStream {
        let Analysis { bnf, sets, .. } = parts.analysis;
        let Programs { bare, with_rules, full } = parts.programs;
        let [bare, with_rules, full] = [bare, with_rules, full].map(program);
        let productions = bnf.productions.iter().map(|it| (it.number.unwrap_or(0), it.power));
        let productions = slice("Production::new", productions);
        let rows = bnf.rows.entries().map(|(id, row)| {
            (&row.text, sets.nullable[id], sets.shortest[id].map_or(0, |it| it.production.index()))
        });
        let rows = slice("Row::new", rows);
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
                rows: #rows,
                rules: #rules,
                first: #first,
                end: #end,
                token_names: #token_names,
            }
        }
    }

    fn sets(&self, Analysis { bnf, sets, .. }: &Analysis) -> TokenStream {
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
        let follow = by_variant(&sets::follow(bnf, sets, self.grammar.lexicon.end));
        let select = self.words(bnf.beginnings.iter().map(|&production| &sets.select[production]));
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

fn program(Program { steps, starts }: &Program) -> TokenStream {
    let (steps, starts) = (slice("Step::", steps), slice("", starts.iter()));
    quote!(Program { steps: #steps, starts: #starts })
}
