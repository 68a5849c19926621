//! The wording of conflicts. It speaks of rules as they are written, never of helper rows.

use super::rewrite::UNWRITTEN_ACTION;
use super::{Context, Example, Explanation, Fault, Fix, Meaning};
use crate::bnf::{Row, RowKind, Site, Symbol};
use crate::body::ItemKind;
use crate::conflict::Conflict;
use crate::diagnostic::{Code, Diagnostic};
use crate::index::{ProductionId, RowId, RuleId, TokenId};
use crate::model::escape;
use crate::print::shorten;
use crate::span::Span;
use crate::table::ContestedCell;
use crate::token_set::TokenSet;

/// How many tokens of an example are shown on each side of the choice.
const SHOWN_TOKENS: usize = 24;
/// How many tokens, rivals or rules are named before the rest is counted.
const NAMED: usize = 6;

/// `a`, `a or b`, `a, b or c`, and so on, with `last_word` for "or".
fn list(mut words: Vec<String>, last_word: &str) -> String {
    if words.len() > NAMED + 1 {
        let more = words.split_off(NAMED).len();
        words.push(format!("{more} more"));
    }
    match words.pop() {
        Some(last) if !words.is_empty() => format!("{} {last_word} {last}", words.join(", ")),
        last => last.unwrap_or_default(),
    }
}

impl Context<'_> {
    pub(super) fn message(&self, Explanation { fault, example, fix }: &Explanation) -> Diagnostic {
        let (mut message, advice) = match fault {
            Fault::Conflict(conflict) => self.conflict(conflict, example.as_ref()),
            Fault::LeftRecursion(cycle) => self.recursion(cycle),
        };
        match fix {
            Some(fix) => message.notes.extend(self.offer(fix)),
            None => message = message.help(advice),
        }
        message
    }

    fn row(&self, row: RowId) -> &Row {
        &self.analysis.bnf.rows[row]
    }

    fn rule_name(&self, row: RowId) -> &str {
        &self.grammar.rules[self.row(row).rule].name.text
    }

    pub(super) fn rule_names(&self, rules: &[RuleId]) -> String {
        let name = |&rule: &RuleId| format!("`{}`", self.grammar.rules[rule].name.text);
        list(rules.iter().map(name).collect(), "and")
    }

    fn tokens(&self, tokens: &TokenSet) -> String {
        let name = |token| match token == self.grammar.lexicon.end {
            true => "the end of input".to_owned(),
            false => format!("`{}`", self.notation.token(self.grammar, token)),
        };
        list(tokens.iter().map(name).collect(), "or")
    }

    fn conflict(
        &self,
        conflict: &Conflict,
        example: Option<&Example>,
    ) -> (Diagnostic, &'static str) {
        let shown = |cell: &&ContestedCell| example.is_some_and(|found| found.token == cell.token);
        let cell = conflict.cells.iter().find(shown).unwrap_or(&conflict.cells[0]);
        let (row, tokens) = (self.row(cell.row), self.tokens(&conflict.tokens()));
        let rivals: Vec<ProductionId> = match (&cell.consuming[..], &cell.ending[..]) {
            ([_, _, ..], _) => cell.consuming.clone(),
            _ => cell.productions().collect(),
        };
        let (code, kind, advice) = match cell.consuming.len() {
            0 => (
                Code::EmptyTwice,
                format!("there is more than one way to match nothing before {tokens}"),
                "leave only one way to be empty",
            ),
            1 => (
                Code::ConsumeOrEnd,
                format!("{tokens} can {}, or come after it", self.consuming_role(row)),
                "put a token between the two readings that tells them apart, or parse what both allow \
                 and check it in an action",
            ),
            _ => {
                let count = conflict.productions().len();
                let how_many = if count == 2 { "two".to_owned() } else { count.to_string() };
                let kind = match row.kind {
                    RowKind::Operators => format!("{how_many} operators can begin with {tokens}"),
                    RowKind::Remainder => {
                        format!("{how_many} alternatives can go on with {tokens}")
                    }
                    _ => format!("{how_many} alternatives can begin with {tokens}"),
                };
                let advice = "begin each with a token of its own, or parse what they have in common \
                              first and choose after that";
                (Code::SameBeginning, kind, advice)
            }
        };

        let name = self.rule_name(cell.row);
        let place = |&rival: &ProductionId| self.analysis.bnf.productions[rival].spans[0];
        let mut message =
            Diagnostic::new(code, place(&rivals[0]), format!("conflict in `{name}`: {kind}"));
        if code == Code::ConsumeOrEnd {
            let source = example.and_then(|example| self.source(example, message.span));
            message
                .related
                .extend(source.map(|span| (span, format!("{tokens} can follow from here"))));
        }
        let others = rivals[1..].iter().take(NAMED).map(place).filter(|&span| span != message.span);
        let others: Vec<Span> = others.filter(|_| message.related.is_empty()).collect();
        for span in others {
            message.related.push((span, format!("a rival in the conflict in `{name}` is here")));
        }
        if let Some(example) = example {
            message.notes.push(self.readings(example, cell, &rivals));
            message.notes.extend(self.follow_chain(example, cell.row));
        }
        (message, advice)
    }

    fn consuming_role(&self, row: &Row) -> String {
        match row.kind {
            RowKind::Rule => format!("begin `{}`", row.text),
            RowKind::Operators => format!("continue `{}`", self.grammar.rules[row.rule].name.text),
            RowKind::Group | RowKind::Optional | RowKind::Remainder => {
                format!("begin `{}`", row.text)
            }
            _ => format!("continue `{}`", row.text),
        }
    }

    /// Where the token that can follow comes from, other than at `taken`.
    fn source(&self, example: &Example, taken: Span) -> Option<Span> {
        let site = example.path.get(example.follows_at?)?;
        let production = &self.analysis.bnf.productions[site.production];
        let can_begin =
            |&at: &usize| self.analysis.sets.can_begin(&production.symbols[at..=at], example.token);
        let next = (site.position + 1..production.symbols.len()).find(can_begin)?;
        let is_helper = |at: usize| {
            production.symbols[at].row().is_some_and(|row| self.row(row).kind == RowKind::Operators)
        };
        let places = [next, site.position].into_iter().filter(|&at| !is_helper(at));
        places.map(|at| production.symbol_spans[at]).find(|&span| span != taken)
    }

    fn text(&self, tokens: &[TokenId]) -> String {
        let sample = |&token: &TokenId| match &self.samples[token] {
            Some(text) => escape(text, false),
            None => format!("<{}>", self.grammar.lexicon.tokens[token].written()),
        };
        tokens.iter().map(sample).collect::<Vec<_>>().join(self.space)
    }

    fn readings(&self, example: &Example, cell: &ContestedCell, rivals: &[ProductionId]) -> String {
        let hidden = example.before.len().saturating_sub(SHOWN_TOKENS);
        let before =
            [if hidden > 0 { "…" } else { "" }, &self.text(&example.before[hidden..]), "•"];
        let before = before.join(" ").trim_start().to_owned();
        let input = |rest: &[TokenId]| {
            let shown = self.text(&rest[..rest.len().min(SHOWN_TOKENS)]);
            let cut = if rest.len() > SHOWN_TOKENS { "…" } else { "" };
            format!("{before} {shown} {cut}").trim_end().to_owned()
        };
        let next =
            Vec::from_iter((example.token != self.grammar.lexicon.end).then_some(example.token));
        let entry = self.rule_name(example.entry);
        let mut note = format!(
            "example: parsing `{entry}`, the parser cannot choose at the •\n    {}",
            input(&next)
        );
        for &rival in rivals.iter().take(NAMED) {
            let role = self.reading(rival, cell.consuming.contains(&rival));
            let rest = self.examples.continuation(example, rival);
            note += &format!("\n  {role}:\n    {}", input(&rest));
        }
        note
    }

    fn reading(&self, rival: ProductionId, consumes: bool) -> String {
        let production = &self.analysis.bnf.productions[rival];
        let row = self.row(production.row);
        match (row.kind, production.symbols.is_empty()) {
            (RowKind::Operators, true) => {
                format!("if `{}` ends here", self.rule_name(production.row))
            }
            (RowKind::Rule | RowKind::Group | RowKind::Remainder | RowKind::Operators, _) => {
                let how = if consumes || row.kind == RowKind::Remainder {
                    ""
                } else {
                    ", matching nothing"
                };
                format!("as `{}`{how}", self.alternative_text(row.rule, production.spans[0]))
            }
            (RowKind::Optional, false) if consumes => format!("if `{}` is there", row.text),
            (RowKind::Optional, false) => format!("if `{}` is there, matching nothing", row.text),
            (RowKind::Optional, true) => format!("if `{}` is left out", row.text),
            (_, false) => format!("if `{}` goes on", row.text),
            (_, true) => format!("if `{}` ends here", row.text),
        }
    }

    fn alternative_text(&self, rule: RuleId, span: Span) -> String {
        let outermost = &self.grammar.rules[rule].alternatives;
        let mut found = outermost.iter().find(|alternative| alternative.span == span);
        for alternative in outermost {
            alternative.walk(&mut |item| {
                if let ItemKind::Group(inner) = &item.kind {
                    found = found.or(inner.iter().find(|alternative| alternative.span == span));
                }
            });
        }
        shorten(self.notation.items(self.grammar, found.map_or(&[], |found| &found.items)))
    }

    /// The rules that the contested row can end, out to where the token follows.
    fn follow_chain(&self, example: &Example, row: RowId) -> Option<String> {
        let (inner, outer) = example.path.split_at(example.follows_at?);
        let row_of = |site: &Site| self.analysis.bnf.productions[site.production].row;
        let name = |row: RowId| match self.row(row).kind {
            RowKind::Operators => format!("`{}`", self.rule_name(row)),
            _ => format!("`{}`", self.row(row).text),
        };
        let rules = inner.iter().map(row_of).filter(|&row| self.row(row).kind == RowKind::Rule);
        let mut chain: Vec<String> = std::iter::once(row).chain(rules).map(name).collect();
        chain.dedup();
        let last = chain.last()?.clone();
        let mut steps: Vec<String> =
            chain.windows(2).map(|pair| format!("{} can end {}", pair[0], pair[1])).collect();
        let token = self.tokens(&TokenSet::of(example.token));
        steps.push(match outer.first() {
            Some(site) => {
                format!("{token} can follow {last} in `{}`", self.rule_name(row_of(site)))
            }
            None => format!("{token} follows {last}"),
        });
        Some(format!("because: {}", steps.join(",\n    and ")))
    }

    fn recursion(&self, cycle: &[RowId]) -> (Diagnostic, &'static str) {
        let (bnf, sets) = (&self.analysis.bnf, &self.analysis.sets);
        // For each rule on the cycle: its alternative that goes on round it, and what stands before.
        let mut steps: Vec<(RowId, Span, Vec<String>)> = Vec::new();
        for (&row, &next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            let leading = self.row(row).productions.iter().find_map(|&id| {
                let leading = sets.leading(&bnf.productions[id].symbols);
                Some((id, &leading[..leading.iter().position(|&it| it == Symbol::Row(next))?]))
            });
            let Some((production, before)) = leading else { continue };
            if self.row(row).kind == RowKind::Rule {
                steps.push((row, bnf.productions[production].spans[0], Vec::new()));
            }
            let names =
                before.iter().filter_map(|it| Some(format!("`{}`", self.row(it.row()?).text)));
            steps.last_mut().into_iter().for_each(|step| step.2.extend(names.clone()));
        }

        let name = self.rule_name(cycle[0]);
        let title = format!(
            "left recursion: `{name}` can begin with itself, so the parser would never read on"
        );
        let mut message = Diagnostic::new(Code::LeftRecursion, steps[0].1, title);
        let mut lines = Vec::new();
        for ((row, span, before), (next, ..)) in steps.iter().zip(steps.iter().cycle().skip(1)) {
            let (own, next) = (self.rule_name(*row), self.rule_name(*next));
            let text = self.alternative_text(self.row(*row).rule, *span);
            let behind = match before.is_empty() {
                true => String::new(),
                false => format!(", since {} can be empty", list(before.clone(), "and")),
            };
            lines.push(format!("`{own}` begins with `{next}` in `{text}`{behind}"));
            if *span != message.span && message.related.len() < NAMED {
                message
                    .related
                    .push((*span, format!("the left recursion of `{name}` goes through here")));
            }
        }
        message.notes.push(format!("because: {}", lines.join(",\n    and ")));
        (message, "write what comes first once, and what can come after it as a repetition")
    }

    fn offer(&self, fix: &Fix) -> Vec<String> {
        let rule = self.notation.rule(self.grammar, &fix.rule);
        // The use of a parameterised rule is not something that can be pasted.
        let mut notes = vec![match fix.rule.is_expansion {
            true => format!("help: {}", fix.summary),
            false => format!("help: {}:\n    {}", fix.summary, rule.replace('\n', "\n    ")),
        }];
        let picks = "note: this picks one meaning of an ambiguous input";
        notes.extend(match &fix.meaning {
            Meaning::Same => None,
            Meaning::Levels => {
                Some(format!("{picks}: adjust the levels, where higher binds tighter"))
            }
            Meaning::OneLevel => Some(format!("{picks}: all operators bind alike, from the left")),
            Meaning::ConsumingWins(tokens) => {
                Some(format!("{picks}: {} always goes to the innermost taker", self.tokens(tokens)))
            }
            Meaning::Narrower(change) => Some(format!("note: {change}")),
        });
        if rule.contains(UNWRITTEN_ACTION) {
            notes.push(
                "note: each `todo!()` stands for an action that you need to write anew".to_owned(),
            );
        }
        if !fix.inlined.is_empty() {
            notes.push(format!(
                "note: then remove {}, which nothing else uses",
                self.rule_names(&fix.inlined)
            ));
        }
        notes
    }
}
