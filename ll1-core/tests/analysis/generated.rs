//! Mistakes in rules with `-> struct` and `-> enum`, and where their types get a `Box`.

use ll1_core::diagnostic::Code;
use ll1_core::model::generated::Shape;
use ll1_core::model::print::{Macro, Notation};

use crate::{Compiled, compile, repeat};

fn grammar(rules: &str) -> Compiled {
    compile(&format!(r#"token N = regex("[a-z]+"); {rules}"#))
}

#[test]
fn each_mistake_gives_one_error_in_its_place_with_a_cure() {
    use Code::*;
    for (rules, code, place, cure) in [
        (r#"pub rule e -> enum = N "=" N | "x";"#, UnnamedVariant, r#"N "=" N"#, "`=> Name`"),
        (
            r#"pub rule e -> enum = "(" x:e ")" | N;"#,
            UnnamedVariant,
            r#""(" x:e ")""#,
            "bind nothing",
        ),
        (r#"pub rule e -> enum = "1" => One | "2" => One;"#, DuplicateName, "One", "another name"),
        (r#"pub rule e -> enum = "1" => Plus | "+";"#, DuplicateName, r#""+""#, "another name"),
        (r#"#[span] pub rule s -> struct = span:N;"#, ReservedName, "span", "another name"),
        (r#"#![span] pub rule e -> enum = span:N => V;"#, ReservedName, "span", "another name"),
        (r#"#![visit] pub rule visit -> struct = N;"#, ReservedName, "visit", "another name"),
        (r#"pub rule s -> struct = ("=" x:N)?;"#, BindingInGroup, "x", r#"`x:("=" N)?`"#),
        (r#"pub rule s -> struct = x:N | "[" x:N+;"#, UnequalValues, "x", "different names"),
        (r#"pub rule s -> struct = x:N => V;"#, MisplacedMark, "V", "`-> enum`"),
        (r#"pub rule e -> enum = ("a" => V | N);"#, MisplacedMark, "V", "a rule of its own"),
        (
            r#"#[derive(Eq)] pub rule r -> u8 = N { 1 };"#,
            MisplacedMark,
            "#[derive(Eq)]",
            "`-> struct`",
        ),
        (r#"pub rule r = "a" #[serde(skip)] x:N;"#, MisplacedMark, "N", "`-> struct`"),
        (r#"#[visit] pub rule s -> struct = N;"#, MisplacedMark, "#[visit]", "`#![...]`"),
        (r#"pub rule e -> enum = M "=" N;"#, UnknownName, "M", "help"),
    ] {
        let compiled = grammar(rules);
        let error = compiled.only_error();
        assert_eq!((error.code, compiled.text(error.span)), (code, place), "{rules}");
        assert!(error.to_string().contains(cure), "{error}");
    }
}

#[test]
fn what_only_looks_like_a_mistake_is_none() {
    for rules in [
        r#"pub rule s -> struct = span:N;"#,
        r#"pub rule s -> struct = all:(x:N { print!("{x}"); })*;"#,
        r#"pub rule e -> enum = fragment N => Both; rule fragment = "f";"#,
        r#"pub rule s -> struct = "a" x:N | "b" x:N? | "c";"#,
    ] {
        assert_eq!(grammar(rules).compilation.diagnostics, [], "{rules}");
    }
}

#[test]
fn doc_comments_go_to_the_variant_or_the_field_that_they_stand_before() {
    let compiled = grammar(
        r#"pub rule e -> enum #[doc = "1"] = s #[doc = "2"] | "b" | #[doc = "3"] "c";
           rule s -> struct = #[doc = "4"] x:N #[doc = "5"] y:N;"#,
    );
    let definitions = &compiled.compilation.grammar.definitions;
    let variants = definitions.iter().flat_map(|it| &it.variants).map(|it| &it.attributes);
    let fields = definitions.iter().flat_map(|it| it.fields()).map(|it| &it.attributes);
    let docs: String = variants.chain(fields).map(ToString::to_string).collect();
    assert_eq!(docs.replace(|it: char| !it.is_ascii_digit(), ""), "12345");
}

#[test]
fn a_rule_is_printed_as_it_was_written() {
    let rule =
        "#[span]\n#[derive(Eq, a::B)]\npub rule e -> enum\n    = N\n    | \"-\" x:e => Minus;";
    let grammar = grammar(rule).compilation.grammar;
    assert_eq!(Macro.rule(&grammar, grammar.rules.first().unwrap()), rule);
}

#[test]
fn a_cycle_of_a_thousand_types_is_boxed_and_what_only_leads_to_it_is_not() {
    let cycle = repeat(1_000, "", |n| format!("rule r{n} -> struct = N x:r{}?;", (n + 1) % 1_000));
    let compiled = grammar(&format!("pub rule top -> struct = x:r0; {cycle}"));
    assert_eq!(compiled.codes(), []);
    let is_boxed = |shape: &Shape| matches!(shape, Shape::Node { is_boxed: true, .. });
    let fields = compiled.compilation.grammar.definitions.iter().flat_map(|it| it.fields());
    let boxes = fields.map(|field| field.shape.descendants(|_| true).into_iter().any(is_boxed));
    assert_eq!(Vec::from_iter(boxes), [vec![false], vec![true; 1_000]].concat());
}

#[test]
fn a_broken_rule_keeps_what_can_be_read_of_its_type() {
    let compiled = grammar(r#"pub rule e -> enum = x:N ~ y:e* => A | ("b" ~) z:N => B | N;"#);
    assert_eq!(compiled.codes(), [Code::Syntax]);
    let definition = compiled.compilation.grammar.definitions.first().unwrap();
    let variants = definition.variants.iter().map(|it| (&*it.name.text, it.fields.len()));
    assert_eq!(Vec::from_iter(variants), [("A", 2), ("B", 1), ("N", 1)]);
}
