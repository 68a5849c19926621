//! The output of `ll1 sets --json`. Other programs read it, so keys are only ever added.
//!
//! It is laid out here, with an entry a line and keys in the grammar's order, so that it reads and
//! compares well.

use std::io::{self, Write};

use ll1_core::Analysis;
use ll1_core::bnf::{RowKind, Site};
use ll1_core::explain::Examples;
use ll1_core::model::Atom;
use ll1_core::model::body::ItemKind;
use ll1_core::model::print::{Macro, Notation};
use ll1_core::sets::RowSets;
use ll1_core::table::{Choice, ContestedCell, Decision};
use ll1_core::util::index::{DecisionId, List, RowId, TokenId};
use serde_json::Value;

use crate::construction::{MoreSets, Rounds, decisions};
use crate::subject::{Subject, Written};

pub(super) fn write(
    out: &mut impl Write,
    subject: &Subject,
    more: &MoreSets,
    rounds: Option<&[Rounds; 2]>,
) -> io::Result<()> {
    let (json, Analysis { bnf, sets, table }) = (Json(subject), &subject.analysis);
    let (examples, users) = (Examples::new(&subject.analysis, subject.end()), bnf.users());
    let conflicts = table.contested.iter().map(|cell| json.conflict(cell, &examples, &users));
    let productions = subject.names.written.iter().map(|written| json.production(written));
    let token_follow = (subject.tokens()).map(|token| {
        member(&subject.names.keys[token], json.tokens(more.token_follow[token].iter()))
    });
    let rules_where = |is_listed: &dyn Fn(RowId) -> bool| {
        json.rules(subject.rules().filter(|&rule| is_listed(rule)))
    };

    let mut members = vec![
        member("start", json.rules(bnf.entries.iter().copied())),
        member("rules", json.rules(subject.rules())),
        member("tokens", json.tokens(subject.tokens())),
        member("productions", block("[]", productions)),
        member("nullable", rules_where(&|rule| sets.nullable[rule])),
        member("first", block("{}", json.sets(&sets.first))),
        member("last", block("{}", json.sets(&more.last))),
        member("follow", block("{}", json.sets(&more.follow))),
        member("token_follow", block("{}", token_follow)),
        member("conflicts", block("[]", conflicts)),
        member("unreachable", rules_where(&|rule| !subject.written_sets.reachable[rule])),
        member("unproductive", rules_where(&|rule| sets.shortest[rule].is_none())),
    ];
    let soft = decisions::soft_keywords(subject);
    if !soft.is_empty() {
        let keys = &subject.names.keys;
        let each = soft.iter().map(|(&name, words)| member(&keys[name], json.tokens(words.iter())));
        members.push(member("soft", block("{}", each)));
    }
    if !table.decisions.is_empty() {
        let each = table.decisions.ids().map(|id| json.decision(id));
        members.push(member("lookahead", decisions::lookahead(subject).to_string()));
        members.push(member("decisions", block("[]", each)));
    }
    if let Some(rounds) = rounds {
        let each = ["first", "follow"].into_iter().zip(rounds).map(|(name, Rounds(rounds))| {
            member(name, block("[]", rounds.iter().map(|round| line("{}", json.sets(round)))))
        });
        members.push(member("rounds", block("{}", each)));
    }
    writeln!(out, "{}", block("{}", members))
}

struct Json<'a>(&'a Subject);

impl Json<'_> {
    fn tokens(&self, tokens: impl IntoIterator<Item = TokenId>) -> String {
        line("[]", tokens.into_iter().map(|token| string(&self.0.names.keys[token])))
    }

    fn rules(&self, rules: impl Iterator<Item = RowId>) -> String {
        line("[]", rules.map(|rule| string(&self.0.names.rows[rule])))
    }

    fn sets(&self, sets: &RowSets) -> Vec<String> {
        let set = |rule| member(&self.0.names.rows[rule], self.tokens(sets[rule].iter()));
        self.0.rules().map(set).collect()
    }

    fn production(&self, written: &Written) -> String {
        let Subject { grammar, names, written_sets, .. } = self.0;
        let symbols = written.items(grammar).map(|item| match item.kind {
            ItemKind::Atom(Atom::Token(token)) if item.except.is_empty() => {
                string(&names.keys[token])
            }
            _ => string(&Macro.item(grammar, item)),
        });
        let members = [
            member("number", written.number.to_string()),
            member("rule", string(&grammar.rules[written.rule].name.text)),
            member("symbols", line("[]", symbols)),
            member("select", self.tokens(written_sets.select[written.number - 1].iter())),
        ];
        line("{}", members)
    }

    fn conflict(
        &self,
        cell: &ContestedCell,
        examples: &Examples,
        users: &List<RowId, Vec<Site>>,
    ) -> String {
        let Subject { grammar, names, analysis, .. } = self.0;
        let numbers = self.numbers(cell, users);
        let example = examples.find(std::slice::from_ref(cell));
        let members = [
            member("rule", string(&grammar.rules[analysis.bnf.rows[cell.row].rule].name.text)),
            member("token", string(&names.keys[cell.token])),
            member("productions", line("[]", numbers.iter().map(usize::to_string))),
            member("example", example.map_or("null".to_owned(), |found| self.tokens(found.before))),
        ];
        let shared =
            (!cell.shared.is_empty()).then(|| member("shared", self.tokens(cell.shared.clone())));
        line("{}", members.into_iter().chain(self.part(cell.row)).chain(shared))
    }

    fn part(&self, row: RowId) -> Option<String> {
        self.0.is_part(row).then(|| member("part", string(&self.0.names.rows[row])))
    }

    fn decision(&self, id: DecisionId) -> String {
        let Subject { grammar, names, analysis: Analysis { bnf, table, .. }, .. } = self.0;
        let (own, row) = (Choice::Decision(id), decisions::row_of(self.0, id));
        let cells = table.rows[row].iter().filter(|cell| cell.1 == own).map(|cell| cell.0);
        let choice = |key, choice| member(key, string(&names.choice(choice)));
        let mut members = vec![
            choice("name", own),
            member("rule", string(&grammar.rules[bnf.rows[row].rule].name.text)),
        ];
        members.extend(self.part(row));
        members.push(member("cells", self.tokens(cells)));
        match table.decisions[id] {
            Decision::Peek { distance, ref arms } => {
                let arms = arms.iter().map(|(tokens, then)| {
                    line(
                        "{}",
                        [member("tokens", self.tokens(tokens.iter())), choice("choice", *then)],
                    )
                });
                members.push(member("token", (distance + 1).to_string()));
                members.push(member("arms", line("[]", arms)));
            }
            Decision::Guard { guard, then, otherwise } => {
                members.push(member("guard", string(&bnf.guards[guard].text)));
                members.extend([choice("then", then), choice("otherwise", otherwise)]);
            }
        }
        line("{}", members)
    }

    /// The rivals' numbers. The choices of a part have none, and give that of its alternative.
    fn numbers(&self, cell: &ContestedCell, users: &List<RowId, Vec<Site>>) -> Vec<usize> {
        let (bnf, numbers) = (&self.0.analysis.bnf, &self.0.names.numbers);
        let (mut pending, mut seen) = (Vec::from_iter(cell.productions()), Vec::new());
        let mut found = Vec::new();
        while let Some(production) = pending.pop() {
            let row = bnf.productions[production].row;
            found.extend(&numbers[production]);
            let is_inside = bnf.rows[row].kind != RowKind::Operators;
            if numbers[production].is_empty() && is_inside && !seen.contains(&row) {
                seen.push(row);
                pending.extend(users[row].iter().map(|site| site.production));
            }
        }
        found.sort_unstable();
        found.dedup();
        found
    }
}

fn string(text: &str) -> String {
    Value::from(text).to_string()
}

fn member(key: &str, value: String) -> String {
    format!("{}: {value}", string(key))
}

fn line(brackets: &str, entries: impl IntoIterator<Item = String>) -> String {
    let (open, close) = brackets.split_at(1);
    format!("{open}{}{close}", Vec::from_iter(entries).join(", "))
}

fn block(brackets: &str, entries: impl IntoIterator<Item = String>) -> String {
    let (open, close) = brackets.split_at(1);
    match Vec::from_iter(entries).join(",\n").replace('\n', "\n  ") {
        inside if inside.is_empty() => brackets.to_owned(),
        inside => format!("{open}\n  {inside}\n{close}"),
    }
}
