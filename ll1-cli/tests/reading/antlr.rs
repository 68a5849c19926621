use crate::dialects::{self, check_errors, omitted};

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (body, expected) in cases {
        dialects::check(&[(&format!("grammar Test;\n{body}"), expected)]);
    }
}

#[test]
fn the_start_is_the_rule_that_ends_the_input() {
    check(&[
        ("a: 'a'; all: a* EOF;", r#"rule a = "a"; pub rule all = a*;"#),
        ("a: 'a' b?; b: 'b' a;", r#"pub rule a = "a" b?; rule b = "b" a;"#),
        ("a: 'a' (';' | EOF); b: 'b';", r#"pub rule a = "a" ";"?; #[allow(unused)] rule b = "b";"#),
    ]);
}

#[test]
fn earlier_alternatives_bind_tighter() {
    check(&[(
        "e: e '!' | <assoc=right> e '^' e | '-' e | l=e '+' r=e # Sum | 'n';",
        r#"pub rule e = #[left(4)] e "!" | #[right(3)] e "^" e | #[prefix(2)] "-" e | #[left(1)] l:e "+" r:e | "n";"#,
    )]);
}

#[test]
fn lists_are_found() {
    check(&[
        ("s: xs+='a' (',' xs+='a')* ','?;", r#"pub rule s = xs:"a"+ %% ",";"#),
        ("s: ('a' 'b' ',')* 'a' 'b';", r#"pub rule s = ("a" "b")+ % ",";"#),
        ("s: ('a' ',')* 'a'?;", r#"pub rule s = "a"* %% ",";"#),
        (
            "s: 'a' (OP 'a')*; OP: [+*];",
            r#"pub rule s = "a" (OP "a")*; token OP = regex(r"[+*]");"#,
        ),
    ]);
}

#[test]
fn sets_of_tokens_become_rules() {
    check(&[(
        "s: '<' .*? '>' ~('<' | A) .; A: 'a';",
        r#"pub rule s = "<" other_token* ">" other_token2 any_token;
           rule other_token = A | "<"; rule other_token2 = ">";
           rule any_token = A | "<" | ">"; token A = "a";"#,
    )]);
}

#[test]
fn lexer_rules_become_patterns() {
    for (rule, regex) in [
        (r"'a'..'f' | '\u00e9' | [\]\-x-z\p{L}]", r"[a-fé\]\-x-z\p{L}]"),
        (r"'/*' .*? '*/'", r"/\*(?s:.)*?\*/"),
        (r"~('a' | [0-9])+", r"[^a0-9]+"),
        (r"[\u0000-\uDBFF] '\uD83D\uDE00'", r"[\x00-\x{D7FF}]\x{1F600}"),
        (r"'a'* 'b'?", r"a+b?|b"),
        (r"'#' .*? ('\n' | EOF)", r"#[^\n]*\n?"),
        (r"'a' X | 'b'", r"a*b"),
    ] {
        let expected = format!("pub rule s = X; token X = regex(r\"{regex}\");");
        check(&[(&format!("s: X; X: {rule};"), &expected)]);
    }
}

#[test]
fn the_first_lexer_rule_wins_a_tie() {
    check(&[
        (
            "s: ID 'if'; ID: [a-z]+; IF: 'if';",
            r#"pub rule s = ID IF; token ID = regex(r"[a-z]+"); token IF;"#,
        ),
        ("s: 'a' A; A: [a];", r#"pub rule s = "a" A; token A;"#),
        (
            "s: ID IF; ID: [a-z]+; IF: [iI] [fF];",
            r#"pub rule s = ID IF; token ID = regex(r"[a-z]+"); token IF = regex(r"[iI][fF]");"#,
        ),
    ]);
}

#[test]
fn letter_case_may_be_ignored() {
    check(&[
        (
            "options { caseInsensitive = true; } s: 'if' A B; A: [a-z]; \
             B options { caseInsensitive = false; }: 'B!';",
            r#"#![nocase] pub rule s = "if" A B; token A = regex(r"(?i)[a-z]"); token B = regex(r"B!");"#,
        ),
        (
            "s: IF; IF: I F; fragment I: [iI]; fragment F: 'f' | 'F';",
            r#"pub rule s = IF; token IF = nocase("if");"#,
        ),
    ]);
}

#[test]
fn commands_become_marks() {
    check(&[
        (
            "s: O T* C; O: '<' -> pushMode(In); W: ' ' -> channel(HIDDEN); \
             mode In; T: 't'; C: '>' -> popMode; U: '<' -> type(O), pushMode(In);",
            r#"pub rule s = O T* C; #[push(In)] token O = "<"; skip W = " ";
               mode In { token T = "t"; #[pop] token C = ">"; #[push(In)] token O = "<"; }"#,
        ),
        (
            "s: A; A: 'a'; B: 'b' -> type(A);",
            r#"pub rule s = A | B; token A = "a"; token B = "b";"#,
        ),
        ("s: W? 'a' | W 'b'; W: ' ' -> skip;", r#"pub rule s = "a"; skip W = " ";"#),
    ]);
}

#[test]
fn what_is_left_out_is_listed() {
    let text = "grammar Test; import Lost; @members { int n; }\n\
        s returns [int v]: {n > 0}? t[1] {n++;} EOF; t[int n]: C (';' | EOF);\n\
        C: '(' C* ')'; M: 'm' -> more;";
    let expected = [
        "Lost",
        "@members { int n; }",
        "returns [int v]",
        "{n > 0}?",
        "[1]",
        "{n++;}",
        "[int n]",
        "EOF",
        "C",
        "more",
    ];
    assert_eq!(omitted(text), expected);
}

#[test]
fn mistakes_are_located() {
    check_errors(&[
        ("grammar T; s: a;", "a", "there is no rule `a`"),
        ("grammar T; s: X; X: Y;", "Y", "not a rule about characters"),
        ("grammar T; s: 'a' t: 'b';", ":", "read as ANTLR 4"),
        ("grammar T; s: 'a'; s: 'b';", "s", "defined twice"),
        ("grammar T; s: X; X: [z-a];", "[z-a]", "a later one"),
        ("lexer grammar T; X: 'x';", "", "give the parser grammar"),
    ]);
}
