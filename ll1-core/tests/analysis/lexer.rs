//! What is refused, and what stays small, when patterns are compiled.

use ll1_core::diagnostic::Code;

use crate::{Compiled, compile, repeat};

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
            .map(|it| (it.inverted, it.ranges().to_vec()))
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

/// Which of `texts` the token `Word` of `declarations` matches whole.
fn matched<'a>(declarations: &str, texts: &[&'a str]) -> Vec<&'a str> {
    let grammar = compile(&format!("{declarations} pub rule s = Word;"));
    assert_eq!(grammar.compilation.diagnostics, []);
    let automaton = grammar.compilation.automaton.unwrap();
    let matches = |text: &&str| {
        let end = text.chars().try_fold(automaton.start(), |at, it| automaton.step(at, it.into()));
        end.is_some_and(|end| automaton.states[end].accepts.is_some())
    };
    texts.iter().copied().filter(matches).collect()
}

#[test]
fn a_lazy_repetition_cuts_short_only_the_ways_through_it() {
    let check = |pattern: &str, taken: &[&str], refused: &[&str]| {
        let declaration = format!("token Word = regex({pattern:?});");
        assert_eq!(matched(&declaration, &[taken, refused].concat()), taken, "{pattern}");
    };
    check("(?:'.*?'|[0-9]+)(?:u|u8)", &["12u", "12u8", "'a'u", "'a'u8"], &["'a'u'u"]);
    check("a|a.*?b", &["a", "acb"], &["abb"]);
    check("<.*?>|<.*?]", &["<>]", "<]>"], &["<>>", "<]]"]);
    check("<.*?>>", &["<a>>", "<>a>>"], &["<a>>>"]);
    check("<.+?>", &["<>>"], &["<>", "<a>>"]);
    check(r"<(\\>|.)*?>", &[r"<a\>b>"], &["<a>b>"]);
    check(r"<(.|\\>)*?>", &[r"<a\>"], &[r"<a\>b>"]);
}

#[test]
fn a_fragment_is_a_group_with_flags_of_its_own() {
    let declarations = r#"
        token Word = regex(r"(?x) (?&Sign)? (?&Número)+ [(?&Sign)] # (?&Missing)");
        fragment Número = regex("(?&Digit)|(?&Gap)|(?i)x");
        fragment Digit = regex("[0-9]?");
        fragment Gap = " ";
        fragment Sign = nocase("m.");
        fragment _Spare = regex("a");
    "#;
    let texts = ["1 X&", "M.2S", "(", "mx2S", "1s", "1m."];
    assert_eq!(matched(declarations, &texts), texts[..3]);
}

#[test]
fn a_fault_is_shown_in_the_fragment_that_has_it() {
    let blamed = |fragments: &str| {
        let grammar =
            compile(&format!(r#"{fragments} token Word = regex("(?&F0)!"); pub rule s = Word;"#));
        let [found] = &grammar.compilation.diagnostics[..] else { panic!("{fragments}") };
        format!("{}: {}", grammar.text(found.span), found.title)
    };
    assert_eq!(blamed(r#"fragment F0 = regex("a(");"#), r#""a(": bad pattern: unclosed group"#);
    assert_eq!(
        blamed(r#"fragment F0 = regex("(?&F1)");"#),
        r#""(?&F1)": there is no fragment named `F1`"#
    );
    assert_eq!(
        blamed(r#"fragment F0 = regex("a(?&F1)?"); fragment F1 = regex("b(?&F0)");"#),
        r#""a(?&F1)?": bad pattern: `F0` uses itself, through `F1`"#
    );
    assert_eq!(
        blamed(r#"fragment F0 = "a"; fragment F1 = "b";"#),
        "F1: no token uses the fragment `F1`"
    );
    assert_eq!(blamed(r#"fragment F0 = "a"; fragment F0 = "b";"#), "F0: `F0` is declared twice");

    let chain = |length: usize, uses: usize| {
        let link = |at: usize| {
            format!(r#"fragment F{at} = regex("{}");"#, format!("(?&F{})", at + 1).repeat(uses))
        };
        blamed(&format!(r#"{} fragment F{length} = "a";"#, repeat(length, " ", link)))
    };
    assert!(chain(70, 2).ends_with("this fragment has more than 100000 pieces"));
    assert!(chain(1_000, 1).ends_with("this fragment has more than 200 levels of nesting"));
}

#[test]
fn not_before_takes_a_class_and_lets_a_later_pattern_win() {
    let with_class = |class: &str| {
        compile(&format!(
            r#"fragment _Open = "("; #[not_before({class:?})] token Name = regex("[a-z]+");
               token Call = regex("[a-z][a-z]*"); pub rule s = Name | Call;"#
        ))
    };
    assert_eq!(with_class("(?&_Open)|[{<]").codes(), []);
    assert_eq!(with_class("ab").codes(), [Code::BadRegex, Code::NeverWins]);
}
