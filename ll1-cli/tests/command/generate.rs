use std::collections::HashSet;

use crate::support::{file, ll1, piped, rust};
use crate::{DANGLING_ELSE, MARKUP, SUMS, random_grammar};

/// The different sentences of `count`, each of which `parse` has accepted.
#[track_caller]
fn accepted(grammar: &str, count: &str) -> HashSet<Vec<u8>> {
    let run = ll1(&["generate", grammar, "-n", count, "--seed", "1", "--null"]);
    assert_eq!(run.sentences().len().to_string(), count);
    let sentences: HashSet<Vec<u8>> = run.sentences().into_iter().map(Vec::from).collect();
    for sentence in &sentences {
        let parsed = piped(&["parse", grammar, "--show", "derivation"], sentence);
        assert_eq!((parsed.status, &*parsed.errors), (0, ""), "{}", sentence.escape_ascii());
    }
    sentences
}

#[test]
fn a_seed_decides_the_sentences_and_their_size_is_bounded() {
    let grammar = file(SUMS);
    let generate = |seed| {
        ll1(&["generate", &grammar, "-n", "300", "--max-tokens", "9", "--seed", seed]).ended(0)
    };
    assert_eq!(generate("1"), generate("1"));
    assert_ne!(generate("1"), generate("2"));
    let lengths: HashSet<usize> =
        generate("1").lines().map(|line| line.split(' ').count()).collect();
    assert_eq!(lengths, HashSet::from([1, 3, 5, 7, 9]));
}

#[test]
fn sentences_of_plain_grammars_are_accepted() {
    assert!(accepted(&file(SUMS), "20").len() > 10);
    for grammar in [MARKUP, "S -> ( , S , ) | a", "S -> a b S | ab $", r#"S -> "a" " " S | "b""#] {
        accepted(&file(grammar), "8");
    }
    let mut random = fastrand::Rng::with_seed(3);
    let grammars = (0..200).map(|_| file(random_grammar(&mut random)));
    let sound = grammars.filter(|grammar| ll1(&["check", grammar]).status == 0);
    assert!(sound.flat_map(|grammar| accepted(&grammar, "5")).count() >= 20);
}

#[test]
fn sentences_respect_the_lexer_and_the_marks() {
    let bodies = [
        r#"skip " "; token Name = regex("[fi]{1,3}"); pub rule s = ("if" Name | Name "=")*;"#,
        r#"skip ","; token N = regex("[0-9]+"); pub rule s = N+;"#,
        r#"pub rule s = ("-" | "--" | ">" | "->")*;"#,
        r#"token N = regex("[0-9]"); pub rule e = #[nonassoc] e "<" e | "(" e ")" | N;"#,
        r#"skip " "; token Word = regex(r"\p{Greek}+"); token K = nocase("key");
        pub rule s = (K Word)+;"#,
        r#"#![bytes] token High = regex(r"[\x80-\xFF]+"); pub rule s = High+ % b"\x01";"#,
        r#"skip " "; #[push(Inside)] token "<"; #[pop] token "}";
        mode Inside { token Text = regex("[a-z ]+"); #[push(Default)] token "{"; #[pop] token ">"; }
        pub rule s = "<" (Text | "{" s "}")* ">";"#,
    ];
    for body in bodies {
        assert!(accepted(&rust(body), "12").len() >= 5, "{body}");
    }
}

#[test]
fn one_sentence_can_be_piped_to_parse() {
    for body in
        [r#"pub rule s = "a";"#, r#"pub rule s = "\n" "a";"#, r#"#![bytes] pub rule s = "a";"#]
    {
        let grammar = rust(body);
        piped(&["parse", &grammar], ll1(&["generate", &grammar, "-n", "1"]).ended(0)).said(0, &[]);
    }
}

#[test]
fn tokens_that_need_rust_code_are_avoided_or_else_named() {
    let avoidable = rust(r#"#[extend(f)] token Raw = "r"; pub rule s = Raw | "x";"#);
    assert_eq!(accepted(&avoidable, "20"), HashSet::from([b"x".to_vec()]));
    let needed = rust(r#"token Indent; pub rule s = "\n" Indent "else if";"#);
    assert_eq!(accepted(&needed, "2"), HashSet::from([br"\n Indent else\x20if".to_vec()]));
    ll1(&["generate", &needed]).said(0, &["only Rust code can lex `Indent`"]);
}

#[test]
fn what_cannot_be_generated_is_refused() {
    ll1(&["generate", &file(DANGLING_ELSE)]).said(1, &["conflict in `E`"]);
    let joined = rust(r#"token N = regex("[0-9]+"); pub rule s = N N;"#);
    ll1(&["generate", &joined]).said(1, &["lexed back"]);
    let doubling: String = (0..70).map(|n| format!("R{n} -> R{0} R{0}\n", n + 1)).collect();
    ll1(&["generate", &file(doubling + "R70 -> x")]).said(1, &["more than 1000000 tokens"]);
}
