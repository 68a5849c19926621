//! An example as real text, and how it goes on under each rival.

use std::ops::Range;

use super::{Context, prose};
use crate::bnf::RowKind;
use crate::explain::{Reading, Witness};
use crate::model::escape;
use crate::table::ContestedCell;
use crate::util::index::{ProductionId, RowId, TokenId};

/// How many tokens of an example are shown on each side of the choice.
const SHOWN_TOKENS: usize = 24;
/// How many nodes of a tree are shown.
const SHOWN_NODES: usize = 3;

impl Context<'_> {
    pub(super) fn readings(&self, witness: &Witness, cell: &ContestedCell) -> String {
        let Witness { entry, before, readings: [one, other], .. } = witness;
        let entry = self.rule_name(*entry);
        let mut lines = vec![match witness.is_ambiguous {
            true => format!(
                "example: this `{entry}` has two trees, so no lookahead can help at the •\n    {}",
                self.input(before, &one.after)
            ),
            false => format!(
                "example: parsing `{entry}`, the parser cannot choose at the •\n    {}",
                self.input(before, &one.after[..one.after.len().min(1)])
            ),
        }];
        for (own, rival) in [(one, other), (other, one)] {
            let reading = self.reading(own.rival, cell.consuming.contains(&own.rival));
            lines.push(match witness.is_ambiguous {
                true => format!("{reading}\n    {}", self.tree(before, own, rival)),
                false => format!(
                    "{reading}, the whole input could be\n    {}",
                    self.input(before, &own.after)
                ),
            });
        }
        lines.extend(self.parting(&one.after, &other.after));
        prose(&lines.join("\n  "))
    }

    /// The tokens that the two share, and the first that they do not.
    fn parting(&self, one: &[TokenId], other: &[TokenId]) -> Option<String> {
        let shared = one.iter().zip(other).take_while(|(one, other)| one == other).count();
        let [left, right] = [one, other].map(|rest| rest.get(shared).copied());
        let [left, right] =
            [left, right].map(|it| self.token(it.unwrap_or(self.grammar.lexicon.end)));
        let tokens = one[..shared].iter().map(|&token| self.notation.token(self.grammar, token));
        (one != other && shared <= SHOWN_TOKENS).then(|| {
            format!(
                "they share `{}`, and part at {left} and {right}",
                Vec::from_iter(tokens).join(" ")
            )
        })
    }

    fn input(&self, before: &[TokenId], after: &[TokenId]) -> String {
        let hidden = before.len().saturating_sub(SHOWN_TOKENS);
        let shown = after.len().min(SHOWN_TOKENS);
        let cut = |is_cut| if is_cut { "…" } else { "" };
        let (left, right) = (self.text(&before[hidden..]), self.text(&after[..shown]));
        let parts = [cut(hidden > 0), &left, "•", &right, cut(shown < after.len())];
        parts.join(" ").trim().to_owned()
    }

    /// The text with brackets round the nodes that `own` has and `other` lacks. Where the two only
    /// differ inside a rule, the brackets show what the contested part matches.
    fn tree(&self, before: &[TokenId], own: &Reading, other: &Reading) -> String {
        let row_of = |production: ProductionId| self.analysis.bnf.productions[production].row;
        let rules = |reading: &Reading| -> Vec<(RowId, Range<usize>)> {
            let nodes = reading.nodes.iter().map(|(id, range)| (row_of(*id), range.clone()));
            nodes
                .filter(|(row, range)| self.row(*row).kind == RowKind::Rule && !range.is_empty())
                .collect()
        };
        let (mut nodes, others) = (rules(own), rules(other));
        nodes.retain(|node| !others.contains(node));
        nodes.dedup_by(|inner, outer| inner.1 == outer.1);
        let label = |(row, range): (_, _)| (format!("{}: ", self.rule_name(row)), range);
        let mut nodes = Vec::from_iter(nodes.into_iter().take(SHOWN_NODES).map(label));
        if nodes.is_empty() && !self.analysis.bnf.productions[own.rival].symbols.is_empty() {
            let is_rival =
                |(id, range): &&(_, Range<usize>)| *id == own.rival && range.start == before.len();
            nodes.extend(
                own.nodes.iter().find(is_rival).map(|node| (String::new(), node.1.clone())),
            );
        }

        let text = [before, &own.after].concat();
        let hidden = before.len().saturating_sub(SHOWN_TOKENS);
        let mut words = Vec::from_iter((hidden > 0).then(|| "…".to_owned()));
        for position in hidden..=text.len() {
            let is_empty = nodes.iter().any(|(_, range)| *range == (position..position));
            words.extend(is_empty.then(|| "«»".to_owned()));
            let Some(token) = text.get(position..=position) else { break };
            let solid = nodes.iter().filter(|(_, range)| range.contains(&position));
            let opening = solid.clone().filter(|(_, range)| range.start.max(hidden) == position);
            let opening: String = opening.flat_map(|(label, _)| ["«", label]).collect();
            let closing = "»".repeat(solid.filter(|(_, range)| range.end == position + 1).count());
            words.push(format!("{opening}{}{closing}", self.text(token)));
        }
        words.join(self.space())
    }

    pub(super) fn text(&self, tokens: &[TokenId]) -> String {
        let lexicon = &self.grammar.lexicon;
        let samples = self.samples.get_or_init(|| match self.automaton {
            Some(automaton) => automaton.samples(lexicon),
            None => lexicon.tokens.map(|token| token.literal.clone()),
        });
        let sample = |&token: &TokenId| match &samples[token] {
            Some(text) => escape(text, false),
            None => format!("<{}>", lexicon.tokens[token].written()),
        };
        tokens.iter().map(sample).collect::<Vec<_>>().join(self.space())
    }

    /// What stands between two tokens of an example.
    fn space(&self) -> &'static str {
        let lexicon = &self.grammar.lexicon;
        let is_spaced = !self.notation.has_marks()
            || lexicon.patterns.is_empty()
            || self.automaton.is_none_or(|found| found.skips_space(lexicon));
        if is_spaced { " " } else { "" }
    }

    fn reading(&self, rival: ProductionId, consumes: bool) -> String {
        let production = &self.analysis.bnf.productions[rival];
        let (row, name) = (production.row, self.row_name(production.row));
        let alternative = || self.alternative_text(row, production.spans[0]);
        match (self.row(row).kind, production.symbols.is_empty()) {
            (RowKind::Operators, true) => format!("if {name} ends here"),
            (RowKind::Rule | RowKind::Group, false) if !consumes => {
                format!("as `{}` matching nothing", alternative())
            }
            (RowKind::Rule | RowKind::Group | RowKind::Remainder | RowKind::Operators, _) => {
                format!("as `{}`", alternative())
            }
            (RowKind::Optional, false) if consumes => format!("if {name} is there"),
            (RowKind::Optional, false) => format!("if {name} is there but empty"),
            (RowKind::Optional, true) => format!("if {name} is left out"),
            (_, false) => format!("if {name} goes on"),
            (_, true) => format!("if {name} ends here"),
        }
    }
}
