//! The Rust inside a grammar: what is refused, and that no depth of it overflows the stack.

use ll1_core::diagnostic::Code;
use ll1_core::util::limits::TYPE_NESTING;

use crate::compile;

#[track_caller]
fn assert_one_error(declarations: &str, culprit: &str, advice: &str) {
    let grammar = compile(&format!(r#"{declarations} pub rule next = "a";"#));
    let error = grammar.only_error();
    assert_eq!(grammar.text(error.span), culprit, "{error}");
    assert!(error.to_string().contains(advice), "{error}");
    assert!(grammar.compilation.grammar.rules.iter().any(|rule| rule.name.text == "next"));
}

#[test]
fn a_type_that_has_no_name_is_one_error() {
    assert_one_error(r#"rule a -> impl Copy = "a" { 1 };"#, "impl", "`dyn`");
    assert_one_error(r#"rule a -> Vec<(u8, impl Copy, impl Send)> = "a";"#, "impl", "`dyn`");
    assert_one_error("state out: &mut impl Write;", "impl", "`dyn`");
    assert_one_error("error impl Display;", "impl", "`dyn`");
    assert_one_error(r#"rule a -> Vec<_> = "a";"#, "_", "write it out");
}

#[test]
fn a_condition_on_a_part_of_the_grammar_shows_the_way_round() {
    for declaration in [
        r#"#[cfg(unix)] rule a = "a";"#,
        r#"#[cfg(unix)] token A = "b";"#,
        r#"#[cfg(unix)] state a: u8;"#,
        r#"mode M { #[cfg(unix)] skip " "; }"#,
        r#"rule a = "a" | #[cfg(unix)] "b";"#,
        r#"rule a = "a" #[cfg(unix)] "b";"#,
    ] {
        assert_one_error(declaration, "#[cfg(unix)]", "`macro_rules!`");
    }
}

#[test]
fn the_end_of_input_is_implicit() {
    assert_one_error(r#"pub rule a = "a" Eof;"#, "Eof", "implicit");
    assert_one_error(r#"pub rule a = "a" EOF;"#, "EOF", "implicit");
}

#[test]
fn broken_rust_is_one_error_in_its_place() {
    assert_one_error(r#"rule a -> Vec<u8 = "a";"#, ";", "`>` to close");
    assert_one_error(r#"rule a -> u8 "a";"#, r#""a""#, "expected `=`");
    assert_one_error(r#"rule a -> Vec<,> = "a";"#, ",", "expected");
    assert_one_error("fn missing_brackets {}", "{", "expected");
    assert_one_error("let x = 1;", "let", "expected");
    assert_one_error("const A: u8 = 1", "1", "expected `;`");
    assert_one_error(r#"rule a = "a"suffix;"#, r#""a"suffix"#, "a literal in double quotes");
    assert_one_error(r#"rule a = c"a";"#, r#"c"a""#, "a literal in double quotes");
}

#[test]
fn bodies_and_values_pass_through_half_typed_or_long() {
    let long = format!("const A: u8 = {}1;", "1 + ".repeat(10_000));
    let grammar = format!(r#"fn f() {{ x. }} const B: u8 = y.; {long} pub rule s = "a" {{ z. }};"#);
    assert_eq!(compile(&grammar).codes(), []);
}

#[test]
fn literals_have_the_value_that_rust_gives_them() {
    macro_rules! check {
        ($($literal:literal)*) => {$(
            let grammar = compile(concat!("#![bytes] pub rule s = ", stringify!($literal), ";"));
            let token = grammar.compilation.grammar.lexicon.tokens.iter().next().unwrap();
            assert_eq!(token.literal.as_deref(), Some::<&[u8]>($literal.as_ref()));
        )*};
    }
    check!("é€" "\n\r\t\0\\\"\'" "\x41\u{1_F600}" r"\n#" r##"a"#b"## b"\xff" br#"\x"#);
    assert_eq!(
        compile("token A = \"a\\nb\"; pub rule s = r\"a\r\nb\";").compilation.diagnostics,
        []
    );
}

#[test]
fn types_are_shown_as_they_are_usually_written() {
    for written in [
        "&'a mut [(u8,); 4]",
        "::std::vec::Vec<(&'input str, Option<ast::Expr<'input>>)>",
        "Box<dyn Fn(u8, &str) -> bool + Send + 'a>",
    ] {
        let grammar = compile(&format!(r#"pub rule s -> {written} = "a" {{}};"#));
        let rule = grammar.compilation.grammar.rules.iter().next().unwrap();
        assert_eq!(rule.value_type.to_string(), written);
    }
}

#[test]
fn no_depth_overflows_the_stack() {
    let types = [
        ["&", "u8", ""],
        ["*const ", "u8", ""],
        ["A<", "u8", ">"],
        ["A<u8, ", "u8", ">"],
        ["A<fn() -> u8, ", "u8", ">"],
        ["<", "u8", ">::A"],
        ["(", "u8", ",)"],
        ["[", "u8", "]"],
        ["fn() -> ", "u8", ""],
        ["dyn A<B = ", "u8", ">"],
    ];
    let expressions = [
        ["-", "1", ""],
        ["(", "1", ")"],
        ["{", "1", "}"],
        ["|a, b| ", "1", ""],
        ["return ", "1", ""],
        ["a = ", "1", ""],
        ["", "1", " + 1"],
        ["", "a", ".b()"],
        ["", "a", " as u8"],
        ["match a { _ => ", "1", "}"],
        ["{ fn f() ", "{}", "}"],
    ];
    let places = [
        (&types[..], r#"rule r -> @ = "a" {};"#),
        (&types, "fn f(_: @) {}"),
        (&expressions, "state s: [u8; @];"),
        (&expressions, "#[a = @] struct A;"),
        (&[["a::", "a", ""]], "use @;"),
    ];
    for (shapes, place) in places {
        for [open, inside, close] in shapes {
            let codes = |depth| {
                let code = [&open.repeat(depth), *inside, &close.repeat(depth)].concat();
                compile(&format!(r#"pub rule s = "a"; {}"#, place.replace('@', &code))).codes()
            };
            assert_eq!(codes(5), [], "{open} in {place}");
            // The deepest that `syn` gets to read is among these.
            for depth in (6..=TYPE_NESTING).chain([250, 2_000]) {
                let codes = codes(depth);
                assert!(codes.iter().all(|&code| code == Code::TooLarge), "{open} in {place}");
            }
        }
    }
}

#[test]
fn a_type_may_be_as_deep_as_the_limit_and_no_deeper() {
    let rule = |depth| format!(r#"pub rule s -> {}u8 = "a" {{}};"#, "&".repeat(depth));
    assert_eq!(compile(&rule(TYPE_NESTING)).codes(), []);
    assert_eq!(compile(&rule(TYPE_NESTING + 1)).codes(), [Code::TooLarge]);
}

#[test]
fn a_rule_with_parameters_is_found_behind_a_missing_semicolon() {
    assert_one_error(r#"rule a = "a" rule list<X: T, Y> -> T = X;"#, r#""a""#, "expected `;`");
}
