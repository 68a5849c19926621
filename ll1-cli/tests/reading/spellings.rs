use crate::{grammar, productions};

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(productions(&grammar(text)), *expected, "{text:?}");
    }
}

#[test]
fn arrows_and_empty_words() {
    for arrow in ["->", "→", "::=", ":", "-->", "=>"] {
        for empty in ["ε", "ϵ", "Є", "λ", "eps", "epsilon", "EPSILON", "#", "", "''", "%empty"]
        {
            check(&[
                (&format!("S {arrow} a S | {empty}"), "S: 'a' S / S:"),
                (&format!("S{arrow}{empty}|aS"), "S: / S: 'a' S"),
                (&format!("S\na {empty}\nS\nS {arrow} a S\nS {arrow} {empty}"), "S: 'a' S / S:"),
            ]);
        }
    }
}

#[test]
fn productions_keep_their_written_order() {
    check(&[
        ("S -> A\nA -> a\nS -> b", "S: A / A: 'a' / S: 'b'"),
        ("1. S -> a\n   -> b\n(2) S -> c |\n  d", "S: 'a' / S: 'b' / S: 'c' / S: 'd'"),
        ("S ::=\n | a\n | ε", "S: 'a' / S:"),
    ]);
}

#[test]
fn spaced_and_unspaced_symbols() {
    check(&[
        ("S -> a", "S: 'a'"),
        ("S -> hello | world", "S: 'hello' / S: 'world'"),
        ("E -> T E'\nE’ -> +T E′\nT -> id", "E: T E' / E': '+' T E' / T: 'id'"),
        ("E->TE'\nE'->+TE'\nT->(E)|id", "E: T E' / E': '+' T E' / T: '(' E ')' / T: 'id'"),
        ("F->(F)|id", "F: '(' F ')' / F: 'id'"),
        ("F -> ( F ) | id", "F: '(' F ')' / F: 'id'"),
        ("S -> aSb | ab", "S: 'a' S 'b' / S: 'a' 'b'"),
        ("S -> 0S1 | 01", "S: '0' S '1' / S: '0' '1'"),
        ("S->iStSS'|a\nS'->eS", "S: 'i' S 't' S S' / S: 'a' / S': 'e' S"),
        ("S->A1a\nA1->b", "S: A1 'a' / A1: 'b'"),
        ("S -> (S)S | ()", "S: '(' S ')' S / S: '(' ')'"),
        ("E -> E-E | E<=E | E*E", "E: E '-' E / E: E '<=' E / E: E '*' E"),
        ("S -> IF F THEN S | ID\nF -> x", "S: 'IF' F 'THEN' S / S: 'ID' / F: 'x'"),
        ("a-list -> (a-list) int-literal", "a-list: '(' a-list ')' 'int-literal'"),
        ("S -> id:=Expr; S\nExpr -> 1", "S: 'id' ':=' Expr ';' S / Expr: '1'"),
        ("S\nid + ( )\nS\nS->id+(S)|idid", "S: 'id' '+' '(' S ')' / S: 'id' 'id'"),
    ]);
}

#[test]
fn yacc_style() {
    check(&[
        ("stmt : IF expr ;", "stmt: 'IF' 'expr'"),
        ("s: e ';';\ne:\n | e '|' N;", "s: e ';' / e: / e: e '|' 'N'"),
        ("%token B A\n%%\ns : A\n  B ;\n%%", "s: 'A' 'B'"),
        ("start: a start | b", "start: 'a' start / start: 'b'"),
    ]);
}

#[test]
fn quotes_as_a_word_processor_turns_them() {
    check(&[
        ("group ::= ‘[‘ group ‘]’ | x", "group: '[' group ']' / group: 'x'"),
        ("group ::= “(“ group ”)”", "group: '(' group ')'"),
    ]);
}

#[test]
fn a_rule_goes_on_in_indented_lines() {
    check(&[
        ("S -> a\n  A\n  b\nA -> c", "S: 'a' A 'b' / A: 'c'"),
        ("<s> ::= a\n\tb <s>\n\t| c", "s: 'a' 'b' s / s: 'c'"),
        ("  S -> a\n    b\n  S -> c", "S: 'a' 'b' / S: 'c'"),
        ("s\n  : a s\n  | b\n  ;", "s: 'a' s / s: 'b'"),
    ]);
}

#[test]
fn notation_as_tokens() {
    check(&[
        ("S -> a $", "S: 'a' '$'"),
        ("S -> a #", "S: 'a' '#'"),
        ("S -> a || S | a -> S", "S: 'a' '||' S / S: 'a' '->' S"),
        ("S -> λ x . S | x", "S: 'λ' 'x' '.' S / S: 'x'"),
        ("S -> x = E ;\nE -> x , E", "S: 'x' '=' E ';' / E: 'x' ',' E"),
        (r#"S -> '\'' "\\" '\' “a”"#, r"S: ''' '\' '\' 'a'"),
        ("<if> ::= if <if> | 'if'", "if: 'if' if / if: 'if'"),
        ("a -> = ; ,\nS\nS\nS -> a -> = ; ,", "S: 'a' '->' '=' ';' ','"),
        ("S\na // num\nS\nS -> a // num", "S: 'a' '//' 'num'"),
        ("S\n# a\nS\nS -> a S | #", "S: 'a' S / S:"),
        ("S\na # ε\nS\nS -> a # S | ε", "S: 'a' '#' S / S:"),
        ("S\na | b\nS\nS -> a '|' b | a", "S: 'a' '|' 'b' / S: 'a'"),
        ("S\na;;;|\nS\nS;a ; S;| ;;#", "S: 'a' ';' S / S: '|' ';' / S:"),
        ("S\na, ,, ;\n1\nS#a, ,, S | ;\nS", "S: 'a' ',' S / S: ';'"),
        ("N = {S}\nE = { { } = }\nP = {\nS -> { = }\n}\nS = S", "S: '{' '=' '}'"),
    ]);
}

#[test]
fn sets_as_people_label_them() {
    for text in [
        "G = (N, Σ, P, S)\nN = {S, A}\nΣ = {a}\nP = {S -> aA, A -> a}\nS = S",
        "Non-terminals: S A\nTerminals: a\nStart symbol: S\nProductions:\nS -> a A\nA -> a",
        "E = {\n a\n}\nN = S, A\nS = S\nS -> a A\nA -> a",
    ] {
        check(&[(text, "S: 'a' A / A: 'a'")]);
    }
}

#[test]
fn comments_after_rules() {
    for text in [
        "S -> a // note",
        "S -> a  # note",
        "# title\nS -> a # note",
        "S -> /* it's\nlong */ a",
        "S\na\nS\nS -> a # note",
        "S # the rules\na // the tokens\nS # the start\nS -> a",
    ] {
        check(&[(text, "S: 'a'")]);
    }
}
