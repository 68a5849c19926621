//! `ll1 fix` and the advice behind it, against trees that are counted by brute force.
//!
//! `LL1_EFFORT=20` tries twenty times as many grammars, and `--nocapture` shows how many are cured.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use ll1_cli::grammar::{Options, Symbol, read};

use crate::subject::Subject;
use crate::support::piped;

const TOKENS: [char; 3] = ['a', 'b', 'c'];
/// The languages are compared on all texts up to this length.
const LONGEST: usize = 6;

/// For each rule its alternatives, in which a rule is a capital from `A`. The first is the entry.
type Rules = Vec<Vec<String>>;
/// How many trees each text has, where two stands for any more.
type Trees = BTreeMap<String, u8>;

fn grammars(count: u64) -> impl Iterator<Item = Rules> {
    let effort = std::env::var("LL1_EFFORT").map_or(1, |factor| factor.parse().unwrap());
    let random = (0..).map(|seed| {
        let mut random = Rng::with_seed(seed);
        let symbols = Vec::from_iter(TOKENS.repeat(2).into_iter().chain('A'..='C'));
        let mut rule = |_| {
            let alternatives = 0..random.usize(1..=3);
            let mut alternative = |_| {
                let length = [0, 1, 1, 2, 2, 3, 3][random.usize(..7)];
                (0..length).map(|_| symbols[random.usize(..symbols.len())]).collect()
            };
            alternatives.map(&mut alternative).collect()
        };
        Rules::from_iter((0..3).map(&mut rule))
    });
    let is_whole = |rules: &Rules| {
        let is_used = |name, by: usize| rules[by].iter().any(|it| it.contains(name));
        let reaches =
            |name, other, via| is_used(name, 0) || is_used(other, 0) && is_used(name, via);
        reaches('B', 'C', 2)
            && reaches('C', 'B', 1)
            && trees(rules, |text| text.len() <= 3).iter().all(|trees| !trees.is_empty())
    };
    random.filter(is_whole).take((count * effort) as usize)
}

/// The trees of each rule, for the texts that are `wanted`. So must be all their parts.
fn trees(rules: &Rules, wanted: impl Fn(&str) -> bool) -> Vec<Trees> {
    let mut known = vec![Trees::new(); rules.len()];
    loop {
        let extend = |starts: Trees, symbol: char| {
            let token = Trees::from([(symbol.to_string(), 1)]);
            let ends =
                if symbol.is_lowercase() { &token } else { &known[symbol as usize - 'A' as usize] };
            let pairs = starts.iter().flat_map(|start| ends.iter().map(move |end| (start, end)));
            let joined =
                pairs.map(|(start, end)| (format!("{}{}", start.0, end.0), start.1 * end.1));
            sum(joined.filter(|(text, _)| wanted(text)))
        };
        let alternative = |it: &String| it.chars().fold(Trees::from([(String::new(), 1)]), extend);
        let next = Vec::from_iter(rules.iter().map(|rule| sum(rule.iter().flat_map(alternative))));
        if next == known {
            return known;
        }
        known = next;
    }
}

fn sum(counts: impl Iterator<Item = (String, u8)>) -> Trees {
    let mut trees = Trees::new();
    for (text, count) in counts {
        let total = trees.entry(text).or_default();
        *total = 2.min(*total + count);
    }
    trees
}

fn short_trees(rules: &Rules) -> Trees {
    trees(rules, |text| text.len() <= LONGEST).swap_remove(0)
}

fn written(
    rules: &Rules,
    token: impl Fn(char) -> String,
    empty: &str,
    rule: impl Fn(char, String) -> String,
) -> String {
    let symbol = |symbol: char| if symbol.is_lowercase() { token(symbol) } else { symbol.into() };
    let alternative = |symbols: &String| match symbols.is_empty() {
        true => empty.to_owned(),
        false => Vec::from_iter(symbols.chars().map(symbol)).join(" "),
    };
    let right_sides = rules.iter().map(|it| Vec::from_iter(it.iter().map(alternative)).join(" | "));
    ('A'..).zip(right_sides).map(|(name, right_side)| rule(name, right_side)).collect()
}

fn as_rust(rules: &Rules) -> String {
    let rule = |name, right_side| format!("rule {name} = {right_side};\n");
    let rules = written(rules, |token| format!("\"{token}\""), "()", rule);
    format!("ll1_grammar! {{ mod random {{\nskip \" \";\npub {rules}}} }}")
}

/// The parser that `fix` makes of `rules` with `flags`, if it cures them.
fn fixed(rules: &Rules, flags: &[&str]) -> Option<Subject> {
    let run = piped(&[&["fix", "-"], flags].concat(), as_rust(rules));
    assert!(run.status < 2 && !run.errors.contains("left out"), "{rules:?}\n{}", run.errors);
    (run.status == 0).then(|| Subject::new(body(&run.out)).unwrap())
}

fn body(file: &str) -> String {
    file.split_once("random {").unwrap().1.strip_suffix("} }").unwrap().to_owned()
}

/// The texts up to `length` that the parser accepts.
fn accepted(subject: &Subject, length: usize) -> BTreeSet<String> {
    let (mut pending, mut accepted) = (vec![String::new()], BTreeSet::new());
    while let Some(text) = pending.pop() {
        let verdict = subject.parser.validate(&text);
        if text.len() < length && verdict.as_ref().err().is_none_or(|error| error.is_incomplete()) {
            pending.extend(TOKENS.map(|token| format!("{text}{token}")));
        }
        accepted.extend(verdict.is_ok().then_some(text));
    }
    accepted
}

#[test]
fn fix_keeps_the_language_and_cures_most_unambiguous_grammars() {
    let (mut faulty, mut cured) = (0, 0);
    for rules in grammars(80) {
        let trees = short_trees(&rules);
        if trees.values().any(|&count| count > 1) {
            continue;
        }
        let has_fault = Subject::new(body(&as_rust(&rules))).is_none();
        faulty += usize::from(has_fault);
        if let Some(subject) = fixed(&rules, &[]) {
            assert!(accepted(&subject, LONGEST).iter().eq(trees.keys()), "{}", subject.source);
            cured += usize::from(has_fault);
        }
    }
    println!("{cured} of {faulty} unambiguous grammars with a conflict are cured");
    assert!(2 * cured > faulty, "{cured} of {faulty}");
}

#[test]
fn fix_keeps_the_language_of_a_plain_file() {
    let mut changed = 0;
    for rules in grammars(60) {
        let text =
            written(&rules, String::from, "ε", |name, right| format!("{name} -> {right}\n"));
        let run = piped(&["fix", "-", "--ambiguous"], &text);
        assert!(run.status < 2 && !run.errors.contains("was left out"), "{text}\n{}", run.errors);
        let plain = read(&run.out, &Options::default()).unwrap();
        let mut rewritten = vec![Vec::new(); plain.rules.len()];
        for production in &plain.productions {
            let symbols = production.symbols.iter().map(|occurrence| match occurrence.symbol {
                Symbol::Rule(rule) => char::from(b'A' + rule as u8).to_string(),
                Symbol::Token(token) => plain.tokens[token].name.clone(),
            });
            rewritten[production.rule].push(symbols.collect());
        }
        assert!(
            short_trees(&rewritten).keys().eq(short_trees(&rules).keys()),
            "{text}\n{}",
            run.out
        );
        changed += usize::from(run.out != text);
    }
    assert!(changed > 15, "{changed}");
}

#[test]
fn a_picked_meaning_adds_no_text_and_leaves_every_alternative_able_to_match() {
    let mut picked = 0;
    for rules in grammars(120) {
        let subject = fixed(&rules, &["--ambiguous"]);
        let Some(subject) = subject.filter(|it| it.source.contains("greedy")) else { continue };
        let trees = short_trees(&rules);
        assert!(
            accepted(&subject, LONGEST).iter().all(|it| trees.contains_key(it)),
            "{}",
            subject.source
        );
        let texts = accepted(&subject, LONGEST + 3);
        let used = texts.iter().flat_map(|text| subject.parser.derivation(text).unwrap());
        let alternatives = subject.source.matches(['=', '|']).count();
        assert_eq!(BTreeSet::from_iter(used).len(), alternatives, "{}", subject.source);
        picked += 1;
    }
    assert!(picked > 5, "{picked}");
}

#[test]
fn each_text_that_is_called_ambiguous_has_two_trees() {
    let mut called = 0;
    for rules in grammars(80) {
        let errors = piped(&["check", "-"], as_rust(&rules)).errors;
        for rest in errors.split("so no lookahead can help at the •\n").skip(1) {
            let text = rest.lines().next().unwrap().replace([' ', '•'], "");
            // A long text is shown only in part.
            if text.contains('…') {
                continue;
            }
            let trees = trees(&rules, |part| text.contains(part));
            assert_eq!(trees[0].get(&text), Some(&2), "{rules:?}\n{errors}");
            called += 1;
        }
    }
    assert!(called > 20, "{called}");
}
