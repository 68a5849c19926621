//! The converted grammars under `fixtures` are compiled here, and must be what `convert` prints.

use std::fmt::Debug;

use crate::DANGLING_ELSE;
use crate::support::{fixture, ll1, piped, rust};

#[deny(warnings)]
mod converted {
    include!("../fixtures/arrows.rs");
    include!("../fixtures/awkward.rs");
    include!("../fixtures/idle_token.rs");
}

/// Checks that the module `name` is current, and that it does what the command does with the file.
fn compare<E: Debug>(name: &str, derivation: impl Fn(&str) -> Result<Vec<usize>, E>) {
    let plain = fixture(&format!("{name}.txt"));
    let compiled = std::fs::read_to_string(fixture(&format!("{name}.rs"))).unwrap();
    assert_eq!(ll1(&["convert", &plain, "--name", name]).ended(0), compiled.replace("\r\n", "\n"));

    let sentences = ll1(&["generate", &plain, "-n", "20", "--seed", "1"]).ended(0);
    let mut rejected = 0;
    for sentence in sentences.lines() {
        assert!(derivation(sentence).is_ok(), "{sentence}");
        let joined = sentence.replace(' ', "");
        for input in [sentence, &joined, &joined.chars().skip(1).collect::<String>()] {
            let run = piped(&["parse", &plain, "--show=derivation", "--input-format=text"], input);
            let numbers = run.out.split_whitespace().map(|number| number.parse().unwrap());
            assert_eq!(
                derivation(input).ok(),
                (run.status == 0).then(|| numbers.collect()),
                "{input}"
            );
            rejected += run.status;
        }
    }
    assert!(rejected > 0);
}

#[test]
fn the_output_compiles_and_parses_the_same_inputs() {
    compare("arrows", |text| converted::arrows::L().derivation(text));
}

#[test]
fn names_that_rust_does_not_allow_are_changed() {
    compare("awkward", |text| converted::awkward::type_().derivation(text));
}

#[test]
fn a_token_that_no_rule_uses_still_cuts_the_text() {
    compare("idle_token", |text| converted::idle_token::S().derivation(text));
}

#[test]
fn what_does_not_carry_over_is_said() {
    piped(&["convert", "-"], "S -> A\nA -> a\nS -> b").said(0, &["numbers have changed"]);
    let run = piped(&["convert", "-"], DANGLING_ELSE);
    run.said(1, &["not LL(1)"]);
    piped(&["check", "-"], run.out).said(1, &["#[greedy(\"else\")]"]);
    ll1(&["convert", &rust("pub rule s = ();")]).said(2, &["is Rust already"]);
    piped(&["convert", "-", "--name", "my-grammar"], "S -> a").said(2, &["`my_grammar`"]);
}
