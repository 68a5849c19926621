//! The logic of the calculator and of the streaming JSON filter.

#[path = "../../examples/json_filter/filter.rs"]
mod filter;
#[path = "../../examples/json/grammar.rs"]
mod grammar;
#[path = "../../examples/calc/language.rs"]
mod language;
#[path = "../../examples/json_filter/path.rs"]
mod path;
#[path = "../../examples/json/value.rs"]
pub mod value;

use std::io::BufReader;

use self::language::{Calculator, needs_another_line};

#[test]
fn the_calculator_has_precedence_functions_and_variables() {
    let mut calculator = Calculator::default();
    for (line, value) in [
        ("1 + 2 * 3 - 4 / 8", 6.5),
        ("10 - 3 - 2", 5.0),
        ("2 ^ 3 ^ 2", 512.0),
        ("-2 ^ 2", -4.0),
        ("2 ^ -3", 0.125),
        ("-7 mod 4 + 7 % 4", 4.0),
        ("max(hypot(3, 4), sqrt(16)) * (1.5e1 + .5)", 77.5),
        ("größe = x = 1 + 2 # both", 3.0),
        ("größe * x + cos(pi)", 8.0),
    ] {
        assert_eq!(calculator.evaluate(line), Ok(Some(value)), "{line}");
    }
    assert_eq!(calculator.evaluate(" # nothing"), Ok(None));
}

#[test]
fn the_calculator_places_its_errors_and_assigns_nothing_from_a_mistyped_line() {
    let mut calculator = Calculator::default();
    for (line, words) in [
        ("(x = 1) +", "1:10: found end of input, expected a number, a name, `-` or `(`"),
        ("1 + x", "1:5: there is no variable `x`"),
        ("1 + 2 / (3 - 3)", "1:5: division by zero"),
        ("sqrt(-1)", "1:1: this has no finite value"),
        ("1e999", "1:1: this has no finite value"),
        ("max(1)", "1:1: `max` takes two arguments"),
        ("sin()", "1:1: `sin` takes one argument"),
        ("pi(1)", "1:1: there is no function `pi`"),
    ] {
        assert_eq!(calculator.evaluate(line).unwrap_err().to_string(), words);
    }
}

#[test]
fn the_calculator_suggests_only_what_fits() {
    let mut calculator = Calculator::default();
    calculator.evaluate("mass = 1").unwrap();
    for (text, start, words) in [
        ("1 + m", 4, "mass max( min("),
        ("1 m", 2, "mod"),
        ("max(1 ", 6, "+ - * / % mod ^ , )"),
        ("1 + )", 5, ""),
    ] {
        let (offset, suggestions) = calculator.suggestions(text);
        assert_eq!((offset, suggestions.join(" ")), (start, words.into()), "{text}");
    }
}

#[test]
fn the_calculator_asks_for_another_line_only_if_that_can_help() {
    assert_eq!(["1 +", "max(1,\n2", "x = # later"].map(needs_another_line), [true; 3]);
    assert_eq!(["", "1 + 2", "1 )", "1 mo", "unknown"].map(needs_another_line), [false; 5]);
}

/// What the filter prints, and then its error, when `input` comes three bytes at a time.
fn filtered(path: &str, input: &str) -> String {
    let (steps, mut output) = (path::syntax::path().parse(path).unwrap(), Vec::new());
    let outcome = filter::run(&steps, BufReader::with_capacity(3, input.as_bytes()), &mut output);
    let error = outcome.err().map(|error| error.to_string());
    String::from_utf8(output).unwrap() + &error.unwrap_or_default()
}

#[test]
fn the_filter_prints_each_value_at_its_path() {
    let input = r#"{"users": [{"id": 1, "é": "id"}, {"\u0069d": [2, {"id": 3}]}], "a b": null}"#;
    for (path, output) in [
        (".users[].id", "1\n[2,{\"id\":3}]\n"),
        (".users[1].id[1]", "{\"id\":3}\n"),
        (".users[0][]", "1\n\"id\"\n"),
        (".users[].é", "\"id\"\n"),
        (".\"a b\"", "null\n"),
        (".id", ""),
        (".[0]", ""),
    ] {
        assert_eq!(filtered(path, input), output, "{path}");
    }
    assert_eq!(filtered(".", " 12"), "12\n");
}

#[test]
fn the_filter_prints_what_came_before_an_error() {
    assert_eq!(filtered(".[]", "[1,\n 2 3]"), "1\n2\n2:4: found a number `3`, expected `,` or `]`");
    assert_eq!(filtered(".[]", "[1"), "1\n1:3: found end of input, expected `,` or `]`");
    assert!(
        ["", "a", "..a", ".a.", ".[-1]"].iter().all(|it| path::syntax::path().parse(it).is_err())
    );
}
