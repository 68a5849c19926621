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

/// Each soft keyword and what it stands for.
fn soft_keywords(body: &str) -> Vec<String> {
    let grammar = compile(body);
    assert_eq!(grammar.codes(), []);
    let tokens = &grammar.compilation.grammar.lexicon.tokens;
    let pairs = tokens.iter().filter_map(|token| Some((token, &tokens[token.stands_for?])));
    pairs.map(|(keyword, name)| format!("{} {}", keyword.written(), name.written())).collect()
}

#[test]
fn a_soft_token_takes_the_literals_that_it_matches_in_its_modes() {
    let with_mark = |mark: &str| {
        soft_keywords(&format!(
            r#"{mark} token Name = regex("[a-z]+"); token If = "if"; token Do = nocase("DO");
               mode Text {{ token "end"; }}
               pub rule s = If Do "on" "end" "+" "a1" Name;"#
        ))
    };
    assert_eq!(with_mark("#[soft]"), ["If Name", "Do Name", r#""on" Name"#]);
    assert_eq!(with_mark(r#"#[soft("do", If)]"#), ["If Name", "Do Name"]);
    assert_eq!(with_mark(r#"#[soft(except("if", "on", "goto"))]"#), ["Do Name"]);
    let listed = r#"#[soft(On)] token Name; token On; pub rule s = On Name;"#;
    assert_eq!(soft_keywords(listed), ["On Name"]);
}

#[test]
fn a_faulty_soft_mark_is_blamed() {
    let blamed = |tokens: &str| {
        let grammar = compile(&format!(r#"{tokens} pub rule s = "if" "+" Name;"#));
        let error = grammar.only_error();
        (error.code, grammar.text(error.span).to_owned())
    };
    let unmatched = blamed(r#"#[soft("if", "+")] token Name = regex("[a-z]+");"#);
    assert_eq!(unmatched, (Code::UnmatchedKeyword, r#""+""#.into()));
    let unknown = blamed(r#"#[soft(If)] token Name = regex("[a-z]+");"#);
    assert_eq!(unknown, (Code::UnknownName, "If".into()));
    assert_eq!(blamed(r#"#[soft] token Name = "a";"#), (Code::MisplacedMark, "#[soft]".into()));
    assert_eq!(blamed(r#"#[soft("if")] token Name = regex("(");"#).0, Code::BadRegex);
}

#[test]
fn literals_that_differ_in_case_are_one_token_under_nocase() {
    let grammar = compile(r#"#![nocase] pub rule s = "Select" "SELECT" "*";"#);
    let tokens = &grammar.compilation.grammar.lexicon.tokens;
    let names: Vec<_> = tokens.iter().map(|token| token.display_name()).collect();
    assert_eq!(names, ["`Select`", "`*`", "end of input"]);
    let automaton = grammar.compilation.automaton.as_ref().unwrap();
    let end = "sElEcT".chars().try_fold(automaton.start(), |at, it| automaton.step(at, it.into()));
    assert!(automaton.states[end.unwrap()].accepts.is_some());
}
