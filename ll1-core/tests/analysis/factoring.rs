//! What `#[factor]` unfolds, and what it leaves alone.

use ll1_core::analysis::WrittenSets;
use ll1_core::diagnostic::Code;
use ll1_core::util::index::{Id, RowId};

use crate::{compile, repeat};

#[test]
fn hidden_beginnings_are_shared() {
    for rules in [
        r#"b | c; rule b = d? "b"; rule c = d? "c"; rule d = "d"+;"#,
        r#"("a" | "b" "x") "y" | "b" "z";"#,
        r#"b "=" | b+ % "," ";"; rule b = "(" a ")" | "b";"#,
        r#"("n" ".")? "n";"#,
        r#"b "n"; rule b = ("n" ".")?;"#,
        r#"b c "1" | d "2"; rule b = "b"; rule c = "c"; rule d = "b" "c";"#,
        r#"#[left] a "(" "x" ")" | #[left] a b | "x"; rule b = "(" "x" "," ")";"#,
    ] {
        let compiled = compile(&format!("#[factor] pub rule a = {rules}"));
        assert_eq!(compiled.compilation.diagnostics, [], "{rules}");
    }
}

#[test]
fn nothing_is_unfolded_that_would_share_no_item_or_change_a_meaning() {
    for rules in [
        r#"b "1" | "x" "2"; rule b = #[left] b "+" | "x";"#,
        r#"b "1" | "x" "2"; rule b = #[greedy("x")] "x"? "x";"#,
        r#"b "1" | "x" "2"; rule b = #[when(f)] "x" "y" | "x";"#,
        r#"b "1" | "x" "2"; rule b = { f() } "x";"#,
        r#""x"* "x";"#,
    ] {
        let compiled = compile(&format!("#[factor] pub rule a = {rules}"));
        assert!(!compiled.analysis().bnf.has_unfolded_items, "{rules}");
        assert_eq!(compiled.errors().len(), 1, "{rules}");
    }
}

#[test]
fn only_an_action_that_names_the_state_is_not_put_off() {
    let rules = |action| {
        format!(
            r#"state n: u8; #[factor] pub rule a = b "y" "1" | "x" "y" "2"; rule b = "x" {action};"#
        )
    };
    assert_eq!(compile(&rules("{ f() }")).codes(), []);
    assert_eq!(compile(&rules("{ *n += 1 }")).codes(), [Code::SameBeginning]);
}

#[test]
fn unfolding_ends_at_recursion_and_at_its_limits() {
    let twins = |rule: fn(char, usize) -> String| {
        let rules = repeat(25, " ", |level| rule('b', level) + &rule('c', level));
        format!(r#"b0 "1" | c0 "2"; {rules} rule b25 = "x"; rule c25 = "x";"#)
    };
    for rules in [
        r#"b | c; rule b = "(" b ")" | "b"; rule c = "(" c ")" | "c";"#.to_owned(),
        twins(|name, level| format!("rule {name}{level} = {name}{0} {name}{0};", level + 1)),
    ] {
        let codes = compile(&format!("#[factor] pub rule a = {rules}")).codes();
        assert!(codes.contains(&Code::SameBeginning), "{codes:?}");
    }
}

#[test]
fn the_sets_that_users_see_are_those_of_the_written_rules() {
    let compiled = compile(r#"#[factor] pub rule a = b "1" | "x" "2"; rule b = "x" | "y";"#);
    let grammar = &compiled.compilation.grammar;
    let sets = WrittenSets::new(grammar, compiled.analysis());
    let written = |set: &ll1_core::util::token_set::TokenSet| {
        set.iter().map(|token| grammar.lexicon.tokens[token].written()).collect::<String>()
    };
    assert!(sets.reachable[RowId::new(1)]);
    assert_eq!(written(&sets.follow[RowId::new(1)]), r#""1""#);
    assert_eq!(written(&sets.select[0]), r#""x""y""#);
}

#[test]
fn above_needs_a_rule_with_operators() {
    let compiled = compile(r#"pub rule a = "(" #[above(1)] b; rule b = "b";"#);
    assert_eq!(compiled.only_error().code, Code::MisplacedMark);
    assert_eq!(compiled.text(compiled.only_error().span), "#[above(1)]");
}
