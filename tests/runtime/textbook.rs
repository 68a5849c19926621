//! The classic construction, on grammars whose sets and derivations are known.

use ll1::{Symbol, TraceAction, ll1_grammar};

use self::sums::Rule::{A, B, C, D, S};
use self::sums::Token::{self, A as Atom, Eof, LParen, Plus, RParen, Star};
use crate::grammars::script;

ll1_grammar! {
    mod sums {
        skip " ";
        pub rule S = B A;
        rule A = "+" B A | ();
        rule B = D C;
        rule C = "*" D C | ();
        rule D = "(" S ")" | "a";
    }
}

/// The rule and the SELECT set of each production.
const PRODUCTIONS: [(sums::Rule, &[Token]); 8] = [
    (S, &[LParen, Atom]),
    (A, &[Plus]),
    (A, &[RParen, Eof]),
    (B, &[LParen, Atom]),
    (C, &[Star]),
    (C, &[Plus, RParen, Eof]),
    (D, &[LParen]),
    (D, &[Atom]),
];

/// The names of `tokens`, in the order of their characters.
fn names(tokens: impl Iterator<Item = impl ToString>) -> String {
    let name = |name: String| name.replace('`', "").replace("end of input", "$");
    let mut names: Vec<String> = tokens.map(|token| name(token.to_string())).collect();
    names.sort();
    names.join(" ")
}

#[test]
fn the_sets_of_the_expression_grammar() {
    let grammar = &sums::GRAMMAR;
    for (rule, is_nullable, sets) in [
        (S, false, ["( a", ") a", "$ )"]),
        (A, true, ["+", ") a", "$ )"]),
        (B, false, ["( a", ") a", "$ ) +"]),
        (C, true, ["*", ") a", "$ ) +"]),
        (D, false, ["( a", ") a", "$ ) * +"]),
    ] {
        assert_eq!(grammar.nullable(rule), is_nullable, "{rule}");
        let found = [grammar.first(rule), grammar.last(rule), grammar.follow(rule)];
        assert_eq!(found.map(names), sets, "{rule}");
    }
    for (number, (_, select)) in (1..).zip(PRODUCTIONS) {
        assert_eq!(names(grammar.select(number)), names(select.iter()), "{number}");
    }
    assert!([0, 9, usize::MAX].iter().all(|&number| grammar.select(number).is_empty()));
}

#[test]
fn every_cell_of_the_table_follows_from_select() {
    for &rule in sums::Rule::ALL {
        for &token in Token::ALL {
            let is_chosen = |&(own, select): &(_, &[Token])| own == rule && select.contains(&token);
            let number = PRODUCTIONS.iter().position(is_chosen).map(|position| position + 1);
            let cell = sums::TABLE.get(&(rule as u16, token as u16));
            assert_eq!(cell.map(|&number| usize::from(number)), number, "{rule}, {token}");
            assert_eq!(sums::GRAMMAR.predict(rule, token), number, "{rule}, {token}");
        }
    }
    assert_eq!(sums::TABLE.len(), 13);
}

#[test]
fn a_table_with_helper_rows_finds_every_key_that_it_holds() {
    assert!(script::TABLE.keys().any(|&(row, _)| usize::from(row) >= script::Rule::ALL.len()));
    for (key, production) in script::TABLE.entries() {
        assert_eq!(script::TABLE.get(key), Some(production));
    }
    let (expr, number) = (script::Rule::Expr, script::Token::Number);
    assert_eq!(script::GRAMMAR.predict(expr, number), Some(9));
    assert_eq!(names(script::GRAMMAR.select(6)), "+");
}

ll1_grammar! {
    mod signs {
        pub rule S = A B C;
        rule A = "*" | ();
        rule B = "+";
        rule C = "-" | ();
    }
}

#[test]
fn the_sets_of_a_grammar_with_empty_ends() {
    use signs::Rule::{A, B, C, S};
    let grammar = &signs::GRAMMAR;
    for (rule, is_nullable, sets) in [
        (S, false, ["* +", "+ -", "$"]),
        (A, true, ["*", "*", "+"]),
        (B, false, ["+", "+", "$ -"]),
        (C, true, ["-", "-", "$"]),
    ] {
        assert_eq!(grammar.nullable(rule), is_nullable, "{rule}");
        let found = [grammar.first(rule), grammar.last(rule), grammar.follow(rule)];
        assert_eq!(found.map(names), sets, "{rule}");
    }
    assert_eq!(signs::S().derivation("+"), Ok(vec![1, 3, 4, 6]));
}

#[test]
fn the_derivation_is_leftmost() {
    let derivation = sums::S().derivation("a * ( a + a )").unwrap();
    assert_eq!(derivation, [1, 4, 8, 5, 7, 1, 4, 8, 6, 2, 4, 8, 6, 3, 6, 3]);
}

#[test]
fn the_father_and_sibling_table() {
    let table = sums::S().tree(" a ").unwrap().sibling_table().to_string();
    let rows =
        ["1 S 0 0", "2 B 1 3", "3 A 1 0", "4 D 2 5", "5 C 2 0", "6 a 4 0", "7 ε 5 0", "8 ε 3 0"];
    assert_eq!(Vec::from_iter(table.lines()), rows);
}

#[test]
fn a_trace_shows_the_input_the_stack_and_the_action() {
    let lines = Vec::from_iter(sums::S().trace("a + a").map(|step| step.to_string()));
    let expected = [
        "a + a | S $ | predict 1",
        "a + a | B A $ | predict 4",
        "a + a | D C A $ | predict 8",
        "a + a | `a` C A $ | pop `a`",
        "+ a | C A $ | predict 6",
        "+ a | A $ | predict 2",
        "+ a | `+` B A $ | pop `+`",
        "a | B A $ | predict 4",
        "a | D C A $ | predict 8",
        "a | `a` C A $ | pop `a`",
        " | C A $ | predict 6",
        " | A $ | predict 3",
        " | $ | accept",
    ];
    assert_eq!(lines, expected);
}

#[test]
fn a_trace_predicts_the_derivation() {
    let numbers = sums::S().trace("a * ( a + a )").filter_map(|step| match step.action() {
        TraceAction::Predict(number) => *number,
        _ => None,
    });
    assert_eq!(Ok(Vec::from_iter(numbers)), sums::S().derivation("a * ( a + a )"));
}

#[test]
fn a_trace_ends_at_the_first_error() {
    let last = sums::S().trace("( a ( a").last().unwrap();
    assert_eq!(last.input_left(), "( a");
    let rules = [Symbol::Rule(C), Symbol::Rule(A)];
    assert_eq!(
        last.stack(),
        [&rules, &[Symbol::Token(RParen)][..], &rules, &[Symbol::Token(Eof)]].concat()
    );
    assert_eq!(last.action(), &TraceAction::Error(sums::S().validate("( a ( a").unwrap_err()));
}

#[test]
fn a_trace_shows_a_repetition_as_it_is_written() {
    let step = script::program().trace("print\n\"").nth(1).unwrap();
    assert_eq!(step.stack()[0], Symbol::Part("statement*"));
    assert_eq!(step.to_string(), r#"print\n" | statement* $ | predict"#);
}
