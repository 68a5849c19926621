//! What the output calls tokens, rows and productions.
//!
//! A group, an option or a repetition is a *part* of its rule. It has a row in the table, under
//! the text that is left to match, and its choices have words where productions have numbers.

use std::cmp::Reverse;
use std::collections::HashSet;

use ll1_core::Analysis;
use ll1_core::bnf::{Bnf, Row, RowKind};
use ll1_core::model::body::ItemKind;
use ll1_core::model::print::{Macro, Notation, shorten};
use ll1_core::model::{Alternative, Atom, Grammar, Item, escape};
use ll1_core::table::Choice;
use ll1_core::util::index::{Id, List, ProductionId, RowId, RuleId, TokenId};
use ll1_core::util::token_set::TokenSet;

pub struct Names {
    /// Each token in JSON: its name or else its text, in quotes only if that could be mistaken.
    pub keys: List<TokenId, String>,
    /// Each token for people: as the macro's rules write it, or as its key.
    pub tokens: List<TokenId, String>,
    pub rows: List<RowId, String>,
    /// The rows to show: each rule, and then its parts.
    pub outline: Vec<RowId>,
    /// What a cell of the table says for each production.
    pub choices: List<ProductionId, String>,
    /// The numbers of the alternatives that each production begins: several under `#[factor]`,
    /// and none for the choices of most parts.
    pub numbers: List<ProductionId, Vec<usize>>,
    /// The alternatives, in the order of their numbers.
    pub written: Vec<Written>,
}

/// An alternative of a rule.
pub struct Written {
    pub number: usize,
    pub rule: RuleId,
    /// Its position among the rule's alternatives.
    position: usize,
}

impl Written {
    pub fn alternative<'g>(&self, grammar: &'g Grammar) -> &'g Alternative {
        &grammar.rules[self.rule].alternatives[self.position]
    }

    /// Its items, without actions.
    pub fn items<'g>(&self, grammar: &'g Grammar) -> impl Iterator<Item = &'g Item> + use<'g> {
        let is_nothing = |item: &Item| match &item.kind {
            ItemKind::Group(group) => matches!(&group[..], [only] if only.items.is_empty()),
            _ => item.is_action(),
        };
        self.alternative(grammar).items.iter().filter(move |item| !is_nothing(item))
    }
}

impl Names {
    pub(super) fn new(grammar: &Grammar, Analysis { bnf, .. }: &Analysis, is_plain: bool) -> Self {
        let keys = keys(grammar);
        let shown = |(id, key): (TokenId, &String)| match &grammar.lexicon.tokens[id] {
            _ if id == grammar.lexicon.end => key.clone(),
            token if !is_plain || key.contains(char::is_whitespace) => token.written(),
            _ => key.clone(),
        };
        let numbers = numbers(bnf);
        Self {
            tokens: keys.entries().map(shown).collect(),
            keys,
            rows: bnf.rows.map(|row| row_name(grammar, row)),
            outline: outline(bnf),
            choices: numbers.entries().map(|(id, numbers)| choice(bnf, id, numbers)).collect(),
            numbers,
            written: written(grammar),
        }
    }

    /// The tokens of `set`, with spaces between.
    pub fn set(&self, set: &TokenSet) -> String {
        set.iter().map(|token| &*self.tokens[token]).collect::<Vec<_>>().join(" ")
    }

    /// What a cell of the table says for `choice`.
    pub fn choice(&self, choice: Choice) -> String {
        match choice {
            Choice::Production(production) => self.choices[production].clone(),
            Choice::Decision(decision) => format!("d{}", decision.index() + 1),
        }
    }

    /// An alternative as `rule → symbols`.
    pub fn production(&self, grammar: &Grammar, written: &Written) -> String {
        let words = written.items(grammar).map(|item| match item.kind {
            ItemKind::Atom(Atom::Token(token)) if item.except.is_empty() => {
                self.tokens[token].clone()
            }
            _ => match item.above {
                Some((level, _)) => format!("#[above({level})] {}", Macro.item(grammar, item)),
                None => Macro.item(grammar, item),
            },
        });
        let right = words.collect::<Vec<_>>().join(" ");
        let right = if right.is_empty() { "ε" } else { &right };
        format!("{} → {right}", grammar.rules[written.rule].name.text)
    }
}

fn keys(grammar: &Grammar) -> List<TokenId, String> {
    let lexicon = &grammar.lexicon;
    let rules = grammar.rules.iter().map(|rule| &*rule.name.text);
    let named = lexicon.tokens.iter().filter_map(|token| token.name.as_deref());
    let taken: HashSet<&str> = rules.chain(named).chain(["$", "ε"]).collect();
    let looks_quoted = |text: &str| text.len() > 2 && text.ends_with('"');
    let key = |id| {
        let token = &lexicon.tokens[id];
        match (&token.name, token.literal.as_deref().map(str::from_utf8)) {
            _ if id == lexicon.end => "$".to_owned(),
            (None, Some(Ok(text))) if taken.contains(text) || looks_quoted(text) => {
                format!("\"{}\"", escape(text.as_bytes(), true))
            }
            (None, Some(Ok(text))) => text.to_owned(),
            _ => token.written(),
        }
    };
    lexicon.tokens.ids().map(key).collect()
}

/// The three rows of a list have one text, so each is named for what is left of the list there.
fn row_name(grammar: &Grammar, row: &Row) -> String {
    use RowKind::{Element, MoreElements, MoreSeparators};
    let mut list = None;
    if matches!(row.kind, Element | MoreElements | MoreSeparators) {
        for alternative in &grammar.rules[row.rule].alternatives {
            alternative.walk(&mut |item| match &item.kind {
                ItemKind::Repeat(repeat) if item.span == row.span => list = Some(repeat),
                _ => {}
            });
        }
    }
    let Some(list) = list else { return row.text.clone() };
    let operand = |item: &Item| match item.kind {
        ItemKind::Repeat(_) => format!("({})", shorten(Macro.item(grammar, item))),
        _ => shorten(Macro.item(grammar, item)),
    };
    let (item, count) = (operand(&list.item), if row.kind == Element { '+' } else { '*' });
    match (list.separator.as_ref().map(operand), row.kind, list.trailing) {
        (None, ..) => format!("{item}{count}"),
        (Some(separator), MoreSeparators, false) => format!("({separator} {item})*"),
        (Some(separator), MoreSeparators, true) => format!("({separator} {item})* {separator}?"),
        (Some(separator), _, false) => format!("{item}{count} % {separator}"),
        (Some(separator), _, true) => format!("{item}{count} %% {separator}"),
    }
}

/// Leaves out the row of a list's item where the row before it has already decided on one.
fn outline(bnf: &Bnf) -> Vec<RowId> {
    let users = bnf.users();
    let is_decided = |row: RowId| {
        let mut users =
            users[row].iter().map(|site| &bnf.rows[bnf.productions[site.production].row]);
        bnf.rows[row].kind == RowKind::Element
            && users.all(|user| user.kind == RowKind::MoreElements)
    };
    let mut rows: Vec<RowId> = bnf.rows.ids().filter(|&row| !is_decided(row)).collect();
    rows.sort_by_key(|&id| {
        let row = &bnf.rows[id];
        let is_part = id.index() != row.rule.index();
        // Parts come in written order, each before those inside it, and operators last.
        let place = (row.kind == RowKind::Operators, row.span.start, Reverse(row.span.end));
        (row.rule, is_part, place, row.kind != RowKind::MoreElements)
    });
    rows
}

fn numbers(bnf: &Bnf) -> List<ProductionId, Vec<usize>> {
    let mut numbers = bnf.productions.map(|production| Vec::from_iter(production.number));
    for (&production, number) in bnf.beginnings.iter().zip(1..) {
        if bnf.productions[production].number != Some(number) {
            numbers[production].push(number);
        }
    }
    numbers
}

fn choice(bnf: &Bnf, production: ProductionId, numbers: &[usize]) -> String {
    let row = &bnf.rows[bnf.productions[production].row];
    let position = || row.productions.iter().take_while(|&&other| other != production).count();
    match row.kind {
        _ if !numbers.is_empty() => Vec::from_iter(numbers.iter().map(usize::to_string)).join("|"),
        RowKind::Optional | RowKind::Element => ["take", "skip"][position()].to_owned(),
        RowKind::MoreElements | RowKind::MoreSeparators => ["more", "end"][position()].to_owned(),
        RowKind::Operators => "end".to_owned(),
        _ => format!("alt{}", position() + 1),
    }
}

/// Alternatives count in written order, with the uses of parameterised rules after all others.
fn written(grammar: &Grammar) -> Vec<Written> {
    let mut order = Vec::new();
    for (id, rule) in grammar.rules.entries() {
        for (position, alternative) in rule.alternatives.iter().enumerate() {
            order.push((rule.is_expansion.then_some(id), alternative.span.start, id, position));
        }
    }
    order.sort_unstable();
    let numbered = order.into_iter().zip(1..);
    numbered.map(|((.., rule, position), number)| Written { number, rule, position }).collect()
}
