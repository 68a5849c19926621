//! Small random grammars, and their languages by brute force.

use std::collections::BTreeSet;

use fastrand::Rng;
use ll1_core::model::body::{Count, ItemKind};
use ll1_core::model::{Alternative, Atom, Grammar, Item};
use ll1_core::util::index::{Id, RuleId};

/// Declared, so that every grammar numbers them alike.
pub const TOKENS: &str = r#"token A = "a"; token B = "b"; token C = "c"; token D = "d";"#;

/// What a random grammar may use besides sequence and choice.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Uses {
    Nothing,
    Repetitions,
    Marks,
}

/// The first `count` seeds, or `LL1_EFFORT` times as many.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("LL1_EFFORT").map_or(1, |factor| factor.parse().unwrap())
}

/// Rules named `r0`, `r1` and so on, of which the first is the entry.
pub fn rules(seed: u64, uses: Uses) -> Vec<String> {
    let mut random = Rng::with_seed(seed);
    let mut writer = Writer { count: random.usize(1..=4), random, uses };
    (0..writer.count).map(|number| writer.rule(number)).collect()
}

pub fn body(rules: &[String]) -> String {
    format!("{TOKENS}\n{}\n", rules.join("\n"))
}

struct Writer {
    random: Rng,
    count: usize,
    uses: Uses,
}

impl Writer {
    fn rule(&mut self, number: usize) -> String {
        let mut alternatives = self.alternatives(2);
        let mut head = if number == 0 { "pub " } else { "" }.to_owned();
        if self.uses == Uses::Marks {
            let (token, level) = (self.token(), self.random.u8(1..3));
            match self.random.u8(..8) {
                0 | 1 => head.insert_str(0, "#[factor] "),
                2 => alternatives += &format!(" | #[left({level})] r{number} {token} r{number}"),
                3 => alternatives += &format!(" | #[right({level})] r{number} {}", self.item(1)),
                _ => {}
            }
        }
        format!("{head}rule r{number} = {alternatives};")
    }

    fn alternatives(&mut self, depth: usize) -> String {
        let count = self.random.usize(1..=depth + 1);
        (0..count).map(|_| self.sequence(depth)).collect::<Vec<_>>().join(" | ")
    }

    fn sequence(&mut self, depth: usize) -> String {
        match [0, 1, 1, 2, 2, 2, 3, 3][self.random.usize(..8)] {
            0 => "()".to_owned(),
            count => (0..count).map(|_| self.item(depth)).collect::<Vec<_>>().join(" "),
        }
    }

    fn item(&mut self, depth: usize) -> String {
        let is_extended = self.uses > Uses::Nothing;
        let primary = match self.random.u8(..10) {
            0 if is_extended && depth > 0 => format!("({})", self.alternatives(depth - 1)),
            0..=3 => format!("r{}", self.random.usize(..self.count)),
            _ => self.token().to_owned(),
        };
        match self.random.u8(..24) {
            _ if !is_extended => primary,
            0..=2 => primary + "?",
            3 => primary + "*",
            4 => primary + "+",
            5 => format!("{primary}* % {}", self.token()),
            6 => format!("{primary}+ %% {}", self.token()),
            _ => primary,
        }
    }

    fn token(&mut self) -> &'static str {
        ["A", "B", "C", "D"][self.random.usize(..4)]
    }
}

/// Strings of token numbers, none longer than [`LONGEST`].
pub type Language = BTreeSet<Vec<usize>>;

const LONGEST: usize = 4;

/// The short strings of `rule`, from the rules as they are written. Marks are ignored.
pub fn language(grammar: &Grammar, rule: RuleId) -> Language {
    let mut rules = vec![Language::new(); grammar.rules.len()];
    loop {
        let next: Vec<_> =
            grammar.rules.iter().map(|it| choice(&it.alternatives, &rules)).collect();
        if next == rules {
            return rules.swap_remove(rule.index());
        }
        rules = next;
    }
}

fn choice(alternatives: &[Alternative], rules: &[Language]) -> Language {
    let sequence = |alternative: &Alternative| {
        alternative.items.iter().fold(empty(), |left, it| product(&left, &item(it, rules)))
    };
    alternatives.iter().flat_map(sequence).collect()
}

fn item(written: &Item, rules: &[Language]) -> Language {
    let repeat = match &written.kind {
        ItemKind::Atom(Atom::Token(token)) => return [vec![token.index()]].into(),
        ItemKind::Atom(Atom::Rule(rule)) => return rules[rule.index()].clone(),
        ItemKind::Group(alternatives) => return choice(alternatives, rules),
        ItemKind::Action(_) => return empty(),
        ItemKind::Repeat(repeat) => repeat,
    };
    let mut strings = item(&repeat.item, rules);
    let separator = repeat.separator.as_ref().map_or(empty(), |it| item(it, rules));
    if repeat.count != Count::ZeroOrOne {
        let another = product(&separator, &strings);
        (0..LONGEST).for_each(|_| strings.extend(product(&strings, &another)));
    }
    if repeat.trailing {
        strings.extend(product(&strings, &separator));
    }
    strings.extend((repeat.count != Count::OneOrMore).then(Vec::new));
    strings
}

fn empty() -> Language {
    [Vec::new()].into()
}

fn product(left: &Language, right: &Language) -> Language {
    let mut right: Vec<&Vec<usize>> = right.iter().collect();
    right.sort_by_key(|string| string.len());
    let mut strings = Language::new();
    for start in left {
        let fitting = right.iter().take_while(|end| start.len() + end.len() <= LONGEST);
        strings.extend(fitting.map(|end| [&start[..], end].concat()));
    }
    strings
}
