//! An example as real text, and how it goes on under each rival.

use std::ops::Range;

use super::Context;
use crate::bnf::RowKind;
use crate::explain::Example;
use crate::model::escape;
use crate::table::ContestedCell;
use crate::util::index::{ProductionId, TokenId};

/// How many tokens of an example are shown on each side of the choice.
const SHOWN_TOKENS: usize = 24;

impl Context<'_> {
    pub(super) fn readings(
        &self,
        example: &Example,
        cell: &ContestedCell,
        rivals: &[ProductionId],
    ) -> String {
        let next =
            Vec::from_iter((example.token != self.grammar.lexicon.end).then_some(example.token));
        let (entry, input) = (self.rule_name(example.entry), self.input(&example.before, &next));
        let mut lines = vec![format!(
            "example: parsing `{entry}`, the parser cannot choose at the •\n    {input}"
        )];
        let rests: Vec<_> =
            rivals.iter().map(|&rival| self.examples.continuation(example, rival)).collect();
        let is_ambiguous = rests.iter().all(|rest| *rest == rests[0]);
        for (&rival, rest) in rivals.iter().zip(&rests) {
            let reading = self.reading(rival, cell.consuming.contains(&rival));
            let extent = self
                .examples
                .extent(example, rival, rest)
                .filter(|_| is_ambiguous && cell.consuming.len() == 1);
            lines.push(
                match extent.and_then(|extent| self.bracketed(&example.before, rest, extent)) {
                    Some(input) => format!(
                        "{reading}, `{}` matches the part in « »\n    {input}",
                        self.rule_name(cell.row)
                    ),
                    None => format!(
                        "{reading}, the whole input could be\n    {}",
                        self.input(&example.before, rest)
                    ),
                },
            );
        }
        lines.join("\n  ")
    }

    fn input(&self, before: &[TokenId], after: &[TokenId]) -> String {
        let hidden = before.len().saturating_sub(SHOWN_TOKENS);
        let shown = after.len().min(SHOWN_TOKENS);
        let cut = |is_cut| if is_cut { "…" } else { "" };
        let (left, right) = (self.text(&before[hidden..]), self.text(&after[..shown]));
        let parts = [cut(hidden > 0), &left, "•", &right, cut(shown < after.len())];
        parts.join(" ").trim().to_owned()
    }

    /// The whole input with `extent` in brackets, if it is short enough to show.
    fn bracketed(
        &self,
        before: &[TokenId],
        after: &[TokenId],
        extent: Range<usize>,
    ) -> Option<String> {
        let whole = Some([before, after].concat()).filter(|it| it.len() <= 2 * SHOWN_TOKENS)?;
        let inside = format!("«{}»", self.text(whole.get(extent.clone())?));
        let parts = [self.text(&whole[..extent.start]), inside, self.text(&whole[extent.end..])];
        Some(parts.join(self.space).trim().to_owned())
    }

    fn text(&self, tokens: &[TokenId]) -> String {
        let sample = |&token: &TokenId| match &self.samples[token] {
            Some(text) => escape(text, false),
            None => format!("<{}>", self.grammar.lexicon.tokens[token].written()),
        };
        tokens.iter().map(sample).collect::<Vec<_>>().join(self.space)
    }

    fn reading(&self, rival: ProductionId, consumes: bool) -> String {
        let production = &self.analysis.bnf.productions[rival];
        let (row, text) = (production.row, &self.row(production.row).text);
        let alternative = || self.alternative_text(row, production.spans[0]);
        match (self.row(row).kind, production.symbols.is_empty()) {
            (RowKind::Operators, true) => format!("if `{}` ends here", self.rule_name(row)),
            (RowKind::Rule | RowKind::Group, false) if !consumes => {
                format!("as `{}` matching nothing", alternative())
            }
            (RowKind::Rule | RowKind::Group | RowKind::Remainder | RowKind::Operators, _) => {
                format!("as `{}`", alternative())
            }
            (RowKind::Optional, false) if consumes => format!("if `{text}` is there"),
            (RowKind::Optional, false) => format!("if `{text}` is there but empty"),
            (RowKind::Optional, true) => format!("if `{text}` is left out"),
            (_, false) => format!("if `{text}` goes on"),
            (_, true) => format!("if `{text}` ends here"),
        }
    }
}
