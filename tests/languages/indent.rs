//! The example of an indented language.

#[path = "../../examples/indent"]
mod example {
    pub mod ast;
    pub mod grammar;
    pub mod interpreter;
    pub mod layout;
}

use self::example::{grammar, interpreter};

fn run(text: &str) -> Result<String, String> {
    grammar::parse(text)
        .and_then(|program| interpreter::run(&program))
        .map_err(|error| error.locate(text).to_string())
}

#[test]
fn the_sample_runs_with_either_kind_of_line_break() {
    let sample = include_str!("../../examples/data/sample.indent");
    let printed = "6 → 3 → 10 → 5 → 16 → 8 → 4 → 2 → 1\nThat took 8 steps, or \"4 pairs\".";
    assert_eq!(run(sample).as_deref(), Ok(printed));
    assert_eq!(run(&sample.replace('\n', "\r\n")).as_deref(), Ok(printed));
}

#[test]
fn indentation_decides_what_belongs_to_a_block() {
    for (text, printed) in [
        ("", ""),
        ("\u{feff}print 1", "1"),
        ("if 1:\n if 0:\n  print 1\n else:\n  print 2", "2"),
        ("if 1:\n if 0:\n  print 1\nelse:\n  print 2", ""),
        ("if 0:\n if 1:\n  print 1\nprint 2\n   ", "2"),
        ("if 0:\n  print 1\n# aside\n\n     # aside\n  print 2\nelif 1:\n print 3", "3"),
    ] {
        assert_eq!(run(text).as_deref(), Ok(printed), "{text}");
    }
}

#[test]
fn a_string_holds_expressions_that_hold_strings() {
    assert_eq!(run(r#"print "a # {"b{1 + 2}" == "b3"} \{}\n""#).as_deref(), Ok("a # 1 {}\n"));
}

#[test]
fn faults_are_located() {
    for (text, start) in [
        ("if 1:\nprint 1", "2:1: found `print`, expected an indented line"),
        ("print 1\n  print 2", "2:3: found an indented line"),
        ("if 1:\n    print 1\n  print 2", "3:3: found an indentation that no open block has"),
        ("if 1:\n\tprint 1", "2:1: invalid character `\\t`"),
        ("print \"a{1", "1:11: "),
        ("print \"a{1\n}\"", "1:11: found a line break"),
        ("print 1 }", "1:9: "),
        ("print 1 < 2 < 3", "1:13: found `<`"),
        ("print 1 + x", "1:11: this variable has no value"),
        ("print 2 + 1 / 0", "1:11: division by zero"),
        ("print \"a\" * 2", "1:7: this operator takes numbers"),
        ("print 9223372036854775807 + 1", "1:7: the result is too large"),
    ] {
        let message = run(text).unwrap_err();
        assert!(message.starts_with(start), "{text} gave {message}");
    }
}

#[test]
fn recovery_sees_the_blocks_and_keeps_the_text() {
    let text = "if 1:\n    print +\n\n    print 1\n  print 2\nprint 3";
    let (tree, errors) = grammar::script::program().recover(text);
    assert_eq!(Vec::from_iter(errors.iter().map(|error| error.line())), [2, 5]);
    assert_eq!(tree.root().text(), text);
}

#[test]
fn long_sums_run_and_deep_nesting_is_refused() {
    assert_eq!(run(&format!("print 0{}", " + 1".repeat(30_000))).as_deref(), Ok("30000"));
    let nested = |depth| {
        let openings: String = (0..depth).map(|width| " ".repeat(width) + "if 1:\n").collect();
        run(&format!("{openings}{}print 1", " ".repeat(depth)))
    };
    assert_eq!(nested(99).as_deref(), Ok("1"));
    assert!(nested(101).unwrap_err().ends_with("nested too deeply"));
}
