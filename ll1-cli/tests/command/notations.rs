//! EBNF, yacc and ANTLR files under every subcommand.

use std::fs;

use crate::support::{Scratch, fixture, ll1, piped};

#[deny(warnings)]
mod converted {
    include!("../fixtures/query.rs");
}

#[test]
fn a_conversion_with_types_compiles_and_builds_its_tree() {
    use converted::query::ast::{Expr, ExprConstant};

    let run = ll1(&["convert", &fixture("query.g4"), "--name", "query", "--ast"]);
    run.said(0, &["the action `{ check(); }` is left out", "query.g4:11:"]);
    assert_eq!(run.out, fs::read_to_string(fixture("query.rs")).unwrap().replace("\r\n", "\n"));
    assert!(run.out.lines().all(|line| line.chars().count() <= 100));

    let query = converted::query::query().parse(r#"SELECT a, B where -x * "\#""#).unwrap();
    assert_eq!(query.columns, ["a", "B"]);
    let Some(Expr::Product { left, op: "*", right }) = query.filter else { panic!() };
    assert_eq!(*left, Expr::Negation { expr: Box::new(Expr::Name("x")) });
    assert_eq!(*right, Expr::Constant(ExprConstant::Text(r#""\#""#)));
}

#[test]
fn every_subcommand_takes_every_notation() {
    for (name, good, bad) in [
        ("query.g4", "select a limit 2.5", "select a,"),
        ("calculator.y", "NUMBER * - NUMBER\n", "NUMBER NUMBER\n"),
        ("list.ebnf", "[a-b, [], c]", "[a b]"),
    ] {
        let file = fixture(name);
        for command in ["check", "sets", "table", "generate"] {
            assert!(!ll1(&[command, &file]).ended(0).is_empty());
        }
        assert!(ll1(&["report", &file, "-o", "-"]).ended(0).contains("<svg"));
        let rust = Scratch::holding("rs", ll1(&["convert", &file]).ended(0));
        let derivation =
            |grammar: &str, input| piped(&["parse", grammar, "--show=derivation"], input);
        assert_eq!(derivation(&file, good).ended(0), derivation(&rust, good).ended(0));
        assert_eq!((derivation(&file, bad).status, derivation(&rust, bad).status), (1, 1));
        ll1(&["fix", &file]).said(2, &["`ll1 convert`"]);
    }
}

#[test]
fn sets_have_the_names_of_the_file() {
    let sets = ll1(&["sets", &fixture("list.ebnf"), "--json"]).json();
    assert_eq!(sets["first"]["list item"], serde_json::json!(["name", "["]));
}

#[test]
fn a_parser_grammar_brings_its_lexer_and_its_imports() {
    let folder = Scratch::new("grammars");
    fs::create_dir(&*folder).unwrap();
    let write =
        |name: &str, text: &str| fs::write(format!("{}/{name}.g4", &*folder), text).unwrap();
    write("P", "parser grammar P; import Q; options { tokenVocab = L; } s: t EOF; u: N;");
    write("Q", "parser grammar Q; import Q; t: u '+' u; u: '+';");
    write("L", "lexer grammar L;\nPLUS: '+';\nN: [0-9]+ {seen()}?;");
    let parser = format!("{}/P.g4", &*folder);
    piped(&["parse", &parser], "1+23").said(0, &["may accept other input"]);
    ll1(&["check", &parser]).said(0, &["the predicate `{seen()}`", "L.g4:3:11"]);

    write("L", "lexer grammar L;\nPLUS: '+'\nN: [0-9]+;");
    ll1(&["check", &parser]).said(2, &["L.g4:3:2"]);
}

#[test]
fn the_layout_can_be_named() {
    let text = "s -> a [ b ]";
    piped(&["check", "-"], text).said(2, &["--layout ebnf"]);
    let tokens =
        |layout| piped(&["sets", "-", "--json", "--layout", layout], text).json()["tokens"].clone();
    assert_eq!(tokens("ebnf"), serde_json::json!(["a", "b"]));
    assert_eq!(tokens("bnf"), serde_json::json!(["a", "[", "b", "]"]));
    piped(&["check", "-", "--layout", "antlr"], text).said(2, &["read as ANTLR 4"]);
}
