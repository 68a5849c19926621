//! The two engines against each other, on random grammars with every mark and kind of action.

use fastrand::Rng;
use ll1_core::model::print::Macro;

use crate::on_both_engines;

const GRAMMARS: usize = 24;
const LETTERS: &str = "abcdefghijklmnopqrstuv";

/// What a grammar may use besides the marks of strict LL(1).
#[derive(Clone, Copy, PartialEq)]
enum Feature {
    /// Nothing, so the direct engine branches on bytes.
    Plain,
    Lookahead,
    SoftKeywords,
    Guards,
}

struct Generator {
    random: Rng,
    feature: Feature,
    rules: usize,
    actions: usize,
    /// Letters that have not been used lately. Drawing from these makes conflicts less common.
    deck: Vec<char>,
}

impl Generator {
    fn grammar(&mut self) -> String {
        let (marks, tokens) = match self.feature {
            Feature::Plain | Feature::Guards => ("", r#"token Name = regex("[0-9]+(:[0-9])?");"#),
            Feature::Lookahead => ("#![lookahead(3)]", r#"token Name = regex("[0-9]+");"#),
            Feature::SoftKeywords => {
                ("#![lookahead(2)]", r#"#[soft] token Name = regex("[a-h]|[0-9]+");"#)
            }
        };
        let rules: String = (0..self.rules).map(|number| self.rule(number)).collect();
        format!("{marks} use crate::*; state log: Vec<u64>; skip \" \"; {tokens} {rules}")
    }

    fn rule(&mut self, number: usize) -> String {
        let count = if self.random.u8(..8) == 0 { 9 } else { self.random.usize(1..=3) };
        let mut alternatives = Vec::new();
        for _ in 0..count {
            let is_guarded = self.feature == Feature::Guards && self.random.bool();
            let guard = if is_guarded { "#[when(|ahead| ahead.count() % 2 == 0)]" } else { "" };
            let length = self.random.usize(..if count > 3 { 1 } else { 3 });
            let lead = (count > 3 || self.random.u8(..4) > 0).then(|| self.token());
            let items = lead.into_iter().chain((0..length).map(|_| self.item(2))).collect();
            alternatives.push(self.alternative(guard, items));
        }
        for level in 0..self.random.usize(..7).saturating_sub(2) {
            let (sign, own) = (self.token(), format!("r{number}"));
            let (kind, items) = match self.random.u8(..6) {
                0 => ("prefix", vec![sign, own]),
                1 => ("left", vec![own, sign]),
                2 => ("right", vec![own.clone(), sign, own]),
                3 => ("nonassoc", vec![own.clone(), sign, own]),
                4 => ("left", vec![own.clone(), sign, self.token(), own]),
                _ => ("left", vec![own.clone(), sign, own]),
            };
            alternatives.push(self.alternative(&format!("#[{kind}({level})]"), items));
        }
        let factor = if self.random.u8(..3) == 0 { "#[factor]" } else { "" };
        let visibility = if number == 0 { "pub" } else { "" };
        format!("{factor} {visibility} rule r{number} -> u64 = {};\n", alternatives.join(" | "))
    }

    /// `items` with their bindings, and an action that sees them all.
    fn alternative(&mut self, mark: &str, items: Vec<String>) -> String {
        let (mut written, mut seen) = (String::new(), String::from("span!(),"));
        for (position, item) in items.iter().enumerate() {
            written += &match item.strip_prefix('!') {
                Some(without_value) => format!("{without_value} "),
                None => {
                    seen += &format!("v{position}, span!(v{position}),");
                    format!("v{position}:{item} ")
                }
            };
        }
        self.actions += 1;
        let value = format!("note(log, ({}, {seen}))", self.actions);
        let empty = if items.is_empty() { "()" } else { "" };
        match self.random.u8(..4) {
            0 => format!("{mark} {written} {empty} {{? seldom_fail({value}) }}"),
            _ => format!("{mark} {written} {empty} {{ {value} }}"),
        }
    }

    /// An item. One that has no value to bind begins with `!`.
    fn item(&mut self, depth: usize) -> String {
        let inner = |this: &mut Self| this.item(depth - 1).replace('!', "");
        match self.random.u8(..if depth == 0 { 5 } else { 11 }) {
            0..2 => self.token(),
            2..5 => format!("r{}", self.random.usize(..self.rules)),
            5 => format!("!({} | {} {})", inner(self), self.token(), inner(self)),
            6 => format!("!({} {{ note(log, 0); }} {})*", self.token(), inner(self)),
            7 => format!("({})?", self.item(0)),
            8 => format!("({})+", self.item(0)),
            9 => format!("({})* % {}", self.item(0), self.token()),
            _ => format!("({})+ %% {}", self.item(0), self.token()),
        }
    }

    fn token(&mut self) -> String {
        if self.deck.is_empty() {
            self.deck = LETTERS.chars().collect();
            self.random.shuffle(&mut self.deck);
        }
        match (self.random.u8(..8), self.feature) {
            (0, _) => "Name".to_owned(),
            (1, Feature::SoftKeywords) => r#"Name - "a""#.to_owned(),
            (2..5, Feature::Lookahead | Feature::SoftKeywords | Feature::Guards) => r#""a""#.into(),
            _ => format!("\"{}\"", self.deck.pop().unwrap()),
        }
    }
}

/// Whether the grammar compiles, uses all its rules, and needs its `feature`.
fn is_fit(body: &str, feature: Feature) -> bool {
    let (module, _, errors) =
        ll1_core::syntax::parse(format!("mod g {{ {body} }}").parse().unwrap());
    assert!(errors.is_empty(), "{body}: {errors:?}");
    let mut faults = Vec::new();
    let grammar = ll1_core::resolve::resolve(&module, &mut faults);
    // Most candidates have a conflict, and this spares explaining it.
    let analysis = ll1_core::Analysis::new(&grammar, &mut faults);
    analysis.table.contested.is_empty()
        && analysis.sets.reachable.iter().all(|&is_reached| is_reached)
        && analysis.table.decisions.is_empty() == (feature == Feature::Plain)
        && ll1_core::compile(&module, errors, &Macro).parts().is_some()
}

pub fn program() -> String {
    let features = [Feature::Plain, Feature::Lookahead, Feature::SoftKeywords, Feature::Guards];
    let (mut random, mut modules, mut checks) = (Rng::with_seed(11), String::new(), String::new());
    for (number, &feature) in features.iter().cycle().take(GRAMMARS).enumerate() {
        let mut candidates = std::iter::repeat_with(|| {
            let (rules, random) = (random.usize(2..=3), random.fork());
            Generator { random, feature, rules, actions: 0, deck: Vec::new() }.grammar()
        });
        let body = candidates.find(|body| is_fit(body, feature)).unwrap();
        modules += &on_both_engines(&format!("g{number}"), &body);
        checks += &format!("accepted += compare!(g{number});\n");
    }
    let harness = include_str!("compare.rs.in");
    format!(
        "{harness} {modules}
        fn main() {{
            let mut accepted = 0;
            {checks}
            assert!(accepted > {GRAMMARS} * INPUTS / 5, \"only {{accepted}} inputs were accepted\");
        }}"
    )
}
