//! Lookahead, guards, soft keywords and filters in each subcommand.

use serde_json::json;

use crate::support::{Scratch, ll1, piped, rust};
use crate::words;

fn marked() -> Scratch {
    rust(
        r#"
        skip " ";
        #[soft] token Name = regex("[a-z]+");
        #[lookahead(2)]
        pub rule line = Name "=" Name | Name - "on" "!" | #[when(is_short)] "<" Name | "<" "on";
        "#,
    )
}

#[test]
fn check_says_how_far_the_parser_looks() {
    let expected = "\
The grammar is LL(2) with 1 guard: 1 rule, 4 productions, 5 tokens.
It looks past the next token in 2 of 3 cells.
1 soft keyword may stand for Name.
";
    assert_eq!(ll1(&["check", &marked()]).ended(0), expected);
}

#[test]
fn the_table_and_the_sets_list_the_decisions() {
    for subcommand in ["table", "sets"] {
        let lines = words(&ll1(&[subcommand, &marked()]).ended(0));
        let decisions =
            [r#"d1 line token 2 "=" 1"#, r#""!" 2"#, "d2 line when(is_short) true 3", "false 4"];
        assert!(lines.windows(4).any(|window| window == decisions), "{lines:#?}");
        assert!(lines.iter().any(|line| line.starts_with(r#"2 line → Name - "on" "!""#)));
        assert!(lines.last().unwrap().ends_with(r#"not named: "on""#), "{lines:#?}");
    }
    let csv = ll1(&["table", &marked(), "--format", "csv"]).ended(0);
    assert_eq!(csv.lines().nth(1), Some("line,d1,,1,,d2,"), "{csv}");
}

#[test]
fn json_has_the_decisions_and_what_rivals_share() {
    let sets = ll1(&["sets", &marked(), "--json"]).json();
    assert_eq!((&sets["lookahead"], &sets["soft"]), (&json!(2), &json!({"Name": ["on"]})));
    let arms = json!([{"tokens": ["="], "choice": "1"}, {"tokens": ["!"], "choice": "2"}]);
    let expected = json!([
        {"name": "d1", "rule": "line", "cells": ["Name"], "token": 2, "arms": arms},
        {"name": "d2", "rule": "line", "cells": ["<"], "guard": "is_short", "then": "3", "otherwise": "4"},
    ]);
    assert_eq!(sets["decisions"], expected);

    let grammar = rust(r#"#[lookahead(2)] pub rule a = "x" "y" "1" | "x" "y" "2";"#);
    assert_eq!(ll1(&["sets", &grammar, "--json"]).json()["conflicts"][0]["shared"], json!(["y"]));
}

#[test]
fn a_trace_names_the_decision_and_warns_of_the_guard() {
    let run = piped(&["parse", &marked(), "--show", "trace"], "a = on");
    run.said(0, &["the guard `is_short` cannot run here, and counts as false"]);
    assert!(run.out.contains(r#"by d1, predict 1: line → Name "=" Name"#), "{}", run.out);
}

#[test]
fn a_filter_is_only_missed_in_text() {
    let grammar = rust(r#"filter Layout; skip " "; token Indent; pub rule a = "x" Indent?;"#);
    piped(&["parse", &grammar], "x").said(0, &["the `filter` cannot run here"]);
    let listed = piped(&["parse", &grammar, "--input-format", "list"], "x Indent");
    assert_eq!((listed.status, &*listed.errors), (0, ""));
}

#[test]
fn generated_sentences_use_keywords_as_names_where_they_may() {
    let run = ll1(&["generate", &marked(), "-n", "200", "--seed", "1"]);
    run.said(0, &["the guard `is_short` cannot run here"]);
    assert!(run.out.lines().any(|line| line.starts_with("on = ")));
    assert!(run.out.lines().all(|line| line != "on !"));
}

#[test]
fn a_report_shows_the_marks_and_the_decisions() {
    let page = ll1(&["report", &marked(), "-o", "-"]).ended(0);
    for piece in ["LL(2) with 1 guard", "lookahead(2)", "<td>when(is_short)</td>", ">d1</td>"] {
        assert!(page.contains(piece), "{piece}");
    }
}
