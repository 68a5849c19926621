//! The parser's steps, in the words of the table.

use std::collections::HashSet;
use std::io;

use ll1_core::Analysis;
use ll1_core::table::Choice;
use ll1_core::util::index::{Id, ProductionId, RowId, TokenId};

use super::Parse;
use super::engine::{Action, Stacked, Step};

/// How many symbols of the stack a line shows, so that a trace is linear in its steps.
const STACK_SHOWN: usize = 24;

/// One step.
pub struct Line<'a> {
    /// Where the next token starts.
    pub offset: usize,
    /// Top first. A deep one ends in `…`.
    pub stack: Vec<&'a str>,
    /// The row on top of the stack, if it is one, and the next token's column, if it has one.
    pub cell: (Option<RowId>, Option<TokenId>),
    pub action: Action,
    /// The number of the production that it applies, once that is certain.
    pub number: Option<usize>,
    pub description: String,
}

impl<'a> Parse<'a> {
    /// Where each token of the input starts, and its text.
    pub fn words(&self) -> impl Iterator<Item = (usize, String)> {
        let lexemes = self.engine.lex(self.text()).filter(|(_, span)| !span.is_empty());
        lexemes.map(|(token, span)| match token.filter(|_| self.subject.plain.is_some()) {
            Some(token) => (span.start, self.subject.names.tokens[token].clone()),
            None => (span.start, self.excerpt(&span)),
        })
    }

    /// Visits each step up to acceptance or the first error, for as long as `visit` gives `true`.
    pub fn trace(&self, mut visit: impl FnMut(Line<'a>) -> io::Result<bool>) -> io::Result<()> {
        let shown: HashSet<RowId> = self.subject.names.outline.iter().copied().collect();
        self.engine.trace(self.text(), &mut |step| {
            let is_hidden = step.row.is_some_and(|row| !shown.contains(&row));
            if is_hidden && step.action != Action::Error {
                Ok(true)
            } else {
                visit(self.line(step))
            }
        })
    }

    fn line(&self, Step { offset, stack, row, token, action }: Step) -> Line<'a> {
        let (subject, names) = (self.subject, &self.subject.names);
        let more = (stack.len() > STACK_SHOWN).then_some("…");
        let stack = stack.take(STACK_SHOWN).map(|symbol| match symbol {
            Stacked::Rule(rule) => self.rule_name(rule),
            Stacked::Token(token) => &names.tokens[token],
            Stacked::Part(text) => text,
        });
        let token = (token <= subject.end().index()).then(|| TokenId::new(token));
        let token = token.map(|token| row.map_or(token, |row| self.column(row, token)));
        let (number, description) = match (action, token) {
            (Action::Predict(production), Some(token)) => self.prediction(production, token),
            (Action::Pop, Some(token)) => (None, format!("pop {}", names.tokens[token])),
            (Action::Accept, _) => (None, "accept".to_owned()),
            _ => (None, "error".to_owned()),
        };
        let stack = stack.chain(more).collect();
        Line { offset, stack, cell: (row, token), action, number, description }
    }

    /// The soft token that `token` is taken for in `row`, or else `token`.
    fn column(&self, row: RowId, token: TokenId) -> TokenId {
        let has_cell = |&token: &TokenId| self.subject.analysis.table.get(row, token).is_some();
        let name = self.subject.grammar.lexicon.tokens[token].stands_for;
        std::iter::once(token).chain(name).find(has_cell).unwrap_or(token)
    }

    fn prediction(&self, production: ProductionId, column: TokenId) -> (Option<usize>, String) {
        let (Analysis { bnf, table, .. }, names) = (&self.subject.analysis, &self.subject.names);
        let cell = table.get(bnf.productions[production].row, column);
        let verb = match cell {
            Some(Choice::Production(operator)) if operator != production => {
                let token = &names.tokens[column];
                return (None, format!("predict end: {token} belongs to an outer operand"));
            }
            Some(decision @ Choice::Decision(_)) => {
                format!("by {}, predict", names.choice(decision))
            }
            _ => "predict".to_owned(),
        };
        let [number] = names.numbers[production][..] else {
            return (None, format!("{verb} {}", names.choices[production]));
        };
        let written = names.production(&self.subject.grammar, &names.written[number - 1]);
        (Some(number), format!("{verb} {number}: {written}"))
    }
}
