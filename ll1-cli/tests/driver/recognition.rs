//! The driver's verdict, and what each consumer makes of it, against the brute-force recogniser.

use std::collections::BTreeSet;

use fastrand::Rng;
use ll1_runtime::{Event, TraceAction};

use crate::random_grammar::grammars;
use crate::recogniser::Recogniser;
use crate::subject::END;

/// Where `input` first goes wrong and what could have stood there, if it does.
pub fn first_fault(mut state: Recogniser, input: &str) -> Option<(usize, BTreeSet<char>)> {
    let tokens = input.char_indices().filter(|&(_, token)| token != ' ');
    for (offset, token) in tokens.chain([(input.len(), END)]) {
        let Some(after) = state.after(token) else { return Some((offset, state.expected())) };
        state = after;
    }
    None
}

#[test]
fn verdicts_and_expected_sets_are_those_of_a_brute_force_recogniser() {
    let (mut random, mut verdicts) = (Rng::with_seed(1), [0, 0]);
    for (rules, subject) in grammars(150) {
        for _ in 0..20 {
            let input = Recogniser::new(rules).random_input(&mut random, 10);
            let error = subject.parser.validate(&input).err();
            verdicts[usize::from(error.is_some())] += 1;
            if let Some(error) = &error {
                let is_at_end = error.span().start == input.len();
                assert_eq!(error.is_incomplete(), is_at_end, "{}", subject.case(&input));
            }
            assert_eq!(
                error.map(|error| (error.span().start, subject.characters(error.expected()))),
                first_fault(Recogniser::new(rules), &input),
                "{}",
                subject.case(&input)
            );
        }
    }
    assert!(verdicts.iter().all(|&count| count > 500), "too few of one verdict: {verdicts:?}");
}

#[test]
fn the_random_grammars_use_every_construct() {
    let sources: Vec<String> = grammars(150).map(|(_, subject)| subject.source).collect();
    for construct in
        [")?", ")*", ")+", " % ", "%%", "()", "greedy", "factor", "left", "right", "prefix"]
    {
        let uses = sources.iter().filter(|source| source.contains(construct)).count();
        assert!(uses >= 5, "only {uses} grammars have {construct}");
    }
}

#[test]
fn every_consumer_gives_the_verdict_of_validate() {
    let mut random = Rng::with_seed(2);
    for (rules, subject) in grammars(150) {
        for _ in 0..8 {
            let input = Recogniser::new(rules).random_input(&mut random, 12);
            let (parser, case) = (subject.parser, subject.case(&input));
            let error = parser.validate(&input).err();
            assert_eq!(parser.fixed_stack::<200>().validate(&input).err(), error, "{case}");
            assert_eq!(parser.events(&input).find_map(Result::err), error, "{case}");
            assert_eq!(parser.tree(&input).err(), error, "{case}");
            assert_eq!(parser.derivation(&input).err(), error, "{case}");
            let ending = error.map_or(TraceAction::Accept, TraceAction::Error);
            assert_eq!(parser.trace(&input).last().unwrap().action(), &ending, "{case}");
        }
    }
}

#[test]
fn a_derivation_names_the_alternative_of_each_node_of_the_tree() {
    let mut random = Rng::with_seed(3);
    for (rules, subject) in grammars(150) {
        // For each production, its rule and whether it is an operator.
        let productions = (0..).zip(rules).flat_map(|(number, rule)| {
            let operators = rule.operators.iter().map(move |_| (number, true));
            operators.chain(rule.beginnings.iter().map(move |_| (number, false)))
        });
        let productions: Vec<(u16, bool)> = productions.collect();
        for _ in 0..8 {
            let input = Recogniser::new(rules).random_input(&mut random, u8::MAX);
            let Ok(tree) = subject.parser.tree(&input) else { continue };
            let nodes = tree.root().descendants().filter_map(|node| {
                let first = node.children().find(|child| !child.is_trivia());
                Some((node.rule()?.0, first.is_some_and(|first| first.rule() == node.rule())))
            });
            let nodes: Vec<_> = nodes.collect();
            let derivation = subject.parser.derivation(&input).unwrap();
            let derived = Vec::from_iter(derivation.iter().map(|number| productions[number - 1]));
            assert_eq!(derived, nodes, "{}", subject.case(&input));

            // An operator continues a rule, so only the other nodes are entered and left.
            let events = subject.parser.events(&input).map(Result::unwrap);
            let entered = events.filter_map(|event| match event {
                Event::Enter(rule) => Some((rule.0, false)),
                _ => None,
            });
            let begun = nodes.into_iter().filter(|&(_, is_operator)| !is_operator);
            assert!(entered.eq(begun), "{}", subject.case(&input));
        }
    }
}
