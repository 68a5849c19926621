use ll1_cli::grammar::{Grammar, Name, Options, read};

use crate::{FIXTURE_PRODUCTIONS, FIXTURES, grammar, productions};

#[test]
fn every_layout_gives_the_same_grammar() {
    for (text, layout) in FIXTURES {
        let found = grammar(text);
        assert_eq!(found.notation.layout, layout);
        assert_eq!(productions(&found), FIXTURE_PRODUCTIONS);
        assert_eq!(found.token_names(), ["[", "]", "x", "=", "n"]);
        assert_eq!(found.rules[found.start].name, "L");
        assert_eq!(read(text, &Options { layout: Some(layout), ..Options::default() }), Ok(found));
    }
}

#[test]
fn spans_hold_what_is_written() {
    let text = "/* é */ <list> ::= \"(\" <list>  | ε\r\n<list> ::= a";
    let found = grammar(text);
    let written: Vec<_> = found.productions.iter().map(|one| &text[one.span.clone()]).collect();
    assert_eq!(written, ["\"(\" <list>", "ε", "a"]);
    assert_eq!(&text[found.productions[0].symbols[1].span.clone()], "<list>");
    assert_eq!(found.rules[0].span, 9..15);
    assert_eq!(found.productions[2].rule_span.start, text.rfind('<').unwrap());
}

#[test]
fn untidy_files_read_as_clean_ones() {
    for (text, _) in FIXTURES {
        for untidy in [
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            text.replace('\n', " \t\n\n  "),
            text.replace('\n', "\n# a -> note\n// another; one\n"),
            text.replace(' ', "\u{a0}"),
            text.replace(' ', "\t"),
            text.replace(' ', "  "),
            text.replace(';', " ; "),
            text.replace('|', " | "),
            format!("\u{feff}\n\n{}", text.trim_end()),
        ] {
            assert_eq!(productions(&grammar(&untidy)), FIXTURE_PRODUCTIONS, "{untidy:?}");
        }
    }
}

#[test]
fn header_lines_come_in_any_order() {
    for header in ["A S\nb a\nS", "b a\nA S\nS", "S\nA S\nb a", "A,S\nS\nb,a", "S\nb;a\nA;S"] {
        for rules in ["S -> a A\nA -> b", "S;a A\nA;b"] {
            let found = grammar(&format!("{header}\n{rules}"));
            assert_eq!(productions(&found), "S: 'a' A / A: 'b'");
            assert_eq!((found.start, found.token_names()), (1, vec!["b", "a"]));
        }
    }
}

#[test]
fn headers_as_courses_write_them() {
    for header in [
        "S",
        "2\nS\nA\n2\na\nb\nS",
        "2\na b\n2\nS A\nS\n2",
        "No terminales = { S A }\nTerminales = { a b }\nAxioma = S\nProducciones:",
        "Axiome : S\nTerminaux : a, b\nNon-terminaux : S, A",
        "Терминалы = {\na b\n}\nНачало = S",
        "NT = { S, A }\nT = { a, b }\nAxioma = { S }",
    ] {
        let found = grammar(&format!("{header}\nA -> a\nS -> A b"));
        assert_eq!(productions(&found), "A: 'a' / S: A 'b'", "{header:?}");
        assert_eq!((&*found.rules[found.start].name, found.token_names()), ("S", vec!["a", "b"]));
    }
}

fn write_rule(grammar: &Grammar, rule: usize) -> String {
    let own = grammar.productions.iter().filter(|production| production.rule == rule);
    let alternatives: Vec<Vec<Name>> =
        own.map(|one| one.symbols.iter().map(|used| grammar.name(used.symbol)).collect()).collect();
    grammar.notation.write_rule(&grammar.rules[rule].name, &alternatives)
}

#[test]
fn rules_are_written_in_the_notation_of_the_file() {
    let expected = [
        ["M → V M | ε", "V → x = n | L"],
        ["<M> ::= <V> <M> | \"\"", "<V> ::= \"x\" \"=\" \"n\" | <L>"],
        ["M#V, M | EPSILON", "V#x, =, n | L"],
        ["M -> V M | epsilon", "V -> x = n | L"],
        ["M;V M;#", "V;x = n;L"],
        ["M -> V M | eps", "V -> x = n | L"],
        ["M->VM|#", "V->x=n|L"],
        ["M : V M | ;", "V : 'x' '=' 'n' | L ;"],
    ];
    for ((text, _), expected) in FIXTURES.into_iter().zip(expected) {
        assert_eq!([1, 2].map(|rule| write_rule(&grammar(text), rule)), expected);
    }
}

#[test]
fn tokens_that_look_like_notation_are_written_in_quotes() {
    let text = r##"S -> a "|" "#" "eps" "\"" "a b" | ε"##;
    assert_eq!(write_rule(&grammar(text), 0), text);
}
