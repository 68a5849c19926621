//! Random grammars with groups, repetitions, separators and marks. Every token is one letter.

use std::fmt::{self, Display, Formatter};
use std::sync::LazyLock;

use fastrand::Rng;

use crate::subject::Subject;

pub const LETTERS: std::ops::RangeInclusive<char> = 'a'..='l';

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Item {
    Token(char),
    Rule(usize),
    Group(Vec<Vec<Item>>),
    /// With the token that its `greedy` names, which is the only one that begins it.
    Option(Box<Item>, Option<char>),
    Star(Box<Item>, Option<char>),
    Plus(Box<Item>),
    /// One or more with a separator between, and whether that may also trail.
    Separated(Box<Item>, char, bool),
}

pub struct Rule {
    pub is_factored: bool,
    /// The alternatives that do not begin with the rule itself, each with its mark.
    pub beginnings: Vec<(String, Vec<Item>)>,
    /// Those that do, without that first item.
    pub operators: Vec<(String, Vec<Item>)>,
}

pub type Rules = [Rule];

/// The first `count` random grammars that have no conflict.
pub fn grammars(count: usize) -> impl Iterator<Item = (&'static Rules, Subject)> {
    static ACCEPTED: LazyLock<Vec<Vec<Rule>>> = LazyLock::new(|| {
        let candidates = (0..).map(|seed| Generator::rules(Rng::with_seed(seed)));
        candidates.filter(|rules| load(rules).is_some()).take(150).collect()
    });
    ACCEPTED[..count].iter().map(|rules| (rules.as_slice(), load(rules).unwrap()))
}

fn load(rules: &Rules) -> Option<Subject> {
    Subject::new(source(rules))
}

pub fn source(rules: &Rules) -> String {
    let mut source = String::from("skip \" \";\n");
    source.extend(LETTERS.map(|letter| format!("token T{letter} = \"{letter}\";\n")));
    for (number, rule) in rules.iter().enumerate() {
        let operators =
            rule.operators.iter().map(|(mark, items)| format!("{mark} r{number} {}", Items(items)));
        let beginnings =
            rule.beginnings.iter().map(|(mark, items)| format!("{mark} {}", Items(items)));
        let body = Vec::from_iter(operators.chain(beginnings)).join(" |");
        let factor = if rule.is_factored { "#[factor] " } else { "" };
        let visibility = if number == 0 { "pub " } else { "" };
        source += &format!("{factor}{visibility}rule r{number} = {body};\n");
    }
    source
}

struct Generator {
    random: Rng,
    rule_count: usize,
    /// Letters that have not been used lately. Drawing from these makes conflicts less common.
    deck: Vec<char>,
}

impl Generator {
    fn rules(mut random: Rng) -> Vec<Rule> {
        let mut generator = Self { rule_count: random.usize(1..=3), random, deck: Vec::new() };
        (0..generator.rule_count).map(|number| generator.rule(number)).collect()
    }

    fn rule(&mut self, number: usize) -> Rule {
        let mut beginnings: Vec<_> = self.choice(2).into_iter().map(|it| ("".into(), it)).collect();
        let is_factored = self.random.u8(..4) == 0;
        if is_factored {
            let shared = self.letter();
            for length in [0, 1] {
                let rest = (0..length).map(|_| self.item(1));
                beginnings
                    .push(("".into(), [Item::Token(shared)].into_iter().chain(rest).collect()));
            }
        }
        let mut operators = Vec::new();
        for level in 0..self.random.usize(..6).saturating_sub(2) {
            let (sign, operand) = (Item::Token(self.letter()), || Item::Rule(number));
            let (kind, items) = match self.random.u8(..5) {
                0 => ("prefix", vec![sign, operand()]),
                1 => ("left", vec![sign]),
                2 => ("left", vec![sign, operand()]),
                3 => ("right", vec![sign, operand()]),
                _ => ("right", vec![sign, operand(), Item::Token(self.letter()), operand()]),
            };
            let list = if kind == "prefix" { &mut beginnings } else { &mut operators };
            list.push((format!("#[{kind}({level})]"), items));
        }
        Rule { is_factored, beginnings, operators }
    }

    fn choice(&mut self, depth: usize) -> Vec<Vec<Item>> {
        let mut choice: Vec<_> = (0..self.random.usize(1..=2)).map(|_| self.items(depth)).collect();
        choice.extend((self.random.u8(..4) == 0).then(Vec::new));
        choice
    }

    fn items(&mut self, depth: usize) -> Vec<Item> {
        let lead = (self.random.u8(..4) > 0).then(|| Item::Token(self.letter()));
        lead.into_iter().chain((0..self.random.usize(1..=2)).map(|_| self.item(depth))).collect()
    }

    fn item(&mut self, depth: usize) -> Item {
        match self.random.u8(..if depth == 0 { 6 } else { 13 }) {
            0..3 => Item::Token(self.letter()),
            3..6 => Item::Rule(self.random.usize(..self.rule_count)),
            6 => Item::Group(self.choice(depth - 1)),
            7 => Item::Option(self.item(depth - 1).into(), None),
            8 => Item::Star(self.item(depth - 1).into(), None),
            9 => Item::Plus(self.item(depth - 1).into()),
            10 => Item::Separated(self.item(depth - 1).into(), self.letter(), self.random.bool()),
            kind => {
                let first = self.letter();
                let body = Item::Group(vec![vec![Item::Token(first), self.item(depth - 1)]]);
                (if kind == 11 { Item::Option } else { Item::Star })(body.into(), Some(first))
            }
        }
    }

    fn letter(&mut self) -> char {
        if self.deck.is_empty() {
            self.deck = LETTERS.collect();
            self.random.shuffle(&mut self.deck);
        }
        self.deck.pop().unwrap()
    }
}

struct Items<'a>(&'a [Item]);

impl Display for Items<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            [] => formatter.write_str("()"),
            items => items.iter().try_for_each(|item| write!(formatter, "{item} ")),
        }
    }
}

impl Display for Item {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        if let Self::Option(_, Some(token)) | Self::Star(_, Some(token)) = self {
            write!(formatter, "#[greedy(\"{token}\")] ")?;
        }
        match self {
            Self::Token(letter) => write!(formatter, "\"{letter}\""),
            Self::Rule(number) => write!(formatter, "r{number}"),
            Self::Group(choice) => {
                let choice = choice.iter().map(|items| Items(items).to_string());
                write!(formatter, "({})", Vec::from_iter(choice).join("| "))
            }
            Self::Option(item, _) => write!(formatter, "({item})?"),
            Self::Star(item, _) => write!(formatter, "({item})*"),
            Self::Plus(item) => write!(formatter, "({item})+"),
            Self::Separated(item, separator, may_trail) => {
                let sign = if *may_trail { "%%" } else { "%" };
                write!(formatter, "({item})+ {sign} \"{separator}\"")
            }
        }
    }
}
