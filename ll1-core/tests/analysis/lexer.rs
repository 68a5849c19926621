//! What is refused, and what stays small, when patterns are compiled.

use ll1_core::diagnostic::Code;

use crate::{Compiled, compile};

fn with_pattern(pattern: &str) -> Compiled {
    compile(&format!(
        r#"token Word = regex(r"{pattern}"); token End = ";"; pub rule s = Word End;"#
    ))
}

fn states(pattern: &str) -> usize {
    let grammar = with_pattern(pattern);
    assert_eq!(grammar.codes(), []);
    grammar.compilation.automaton.unwrap().states.len()
}

#[test]
fn nested_repetitions_and_unicode_classes_take_few_states() {
    assert!(states(r"<([^>\\]*(\\.)?)*>") <= 6);
    assert!(states(r"[_\p{XID_Start}]\p{XID_Continue}*") <= 4);
}

#[test]
fn a_counted_repetition_takes_a_state_for_each_count() {
    assert_eq!(states(r"\p{L}{1,12}"), 14);
    assert_eq!(states("[^ ]{1,2000}"), 2002);
}

#[test]
fn an_exponential_pattern_is_the_culprit() {
    let grammar = with_pattern("[ab]*a[ab]{30}");
    let error = grammar.only_error();
    assert_eq!(
        (error.code, grammar.text(error.span)),
        (Code::AutomatonTooLarge, r#"r"[ab]*a[ab]{30}""#)
    );
}

#[test]
fn a_pattern_may_not_match_the_empty_text() {
    assert_eq!(with_pattern("[0-9]*").codes(), [Code::MatchesEmpty]);
    assert_eq!(compile(r#"skip regex(" *"); pub rule s = "a";"#).codes(), [Code::MatchesEmpty]);
    assert_eq!(compile(r#"pub rule s = "" "a";"#).codes(), [Code::MatchesEmpty]);
}

#[test]
fn two_names_for_one_literal_are_both_shown() {
    let grammar = compile(r#"token Less = "<"; token Open = "<"; pub rule s = Less Open;"#);
    let error = grammar.only_error();
    assert_eq!(error.title, "`Open` has the same pattern as `Less`");
    assert!(error.related[0].0 < error.span);
}

#[test]
fn a_run_is_tested_in_the_cheaper_of_its_two_forms() {
    let run = |pattern| {
        let automaton = with_pattern(pattern).compilation.automaton.unwrap();
        automaton
            .states
            .ids()
            .find_map(|state| automaton.run(state))
            .map(|it| (it.inverted, it.ranges))
    };
    assert_eq!(
        run(r"'[^'\\\x00-\x1f]*'"),
        Some((true, vec![(0, 0x1f), (b'\'', b'\''), (b'\\', b'\\')]))
    );
    assert_eq!(run("[0-9]+"), Some((false, vec![(b'0', b'9')])));
}
