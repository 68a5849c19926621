//! The manual has every diagnostic and every limit.

use std::fs;

use ll1_core::diagnostic::Code;

use crate::compile;

fn read(path: &str) -> String {
    fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn every_code_has_a_section_whose_grammar_gives_just_that() {
    let manual = read("../docs/errors.md");
    for &code in Code::ALL {
        let heading = format!("\n### {}\n", code.name());
        let (_, section) = manual.split_once(&heading).expect(&heading);
        let body =
            section.split("```").nth(1).and_then(|block| block.strip_prefix("rust")).unwrap();
        let diagnostics = compile(body).compilation.diagnostics;
        assert_eq!(Vec::from_iter(diagnostics.iter().map(|found| found.code)), [code]);
    }
}

#[test]
fn every_limit_is_listed_with_its_value() {
    let (manual, source) = (read("../docs/limits.md"), read("src/util/limits.rs"));
    let constants =
        Vec::from_iter(source.lines().filter_map(|line| line.strip_prefix("pub const ")));
    assert!(!constants.is_empty());
    for constant in constants {
        let (name, value) = constant.trim_end_matches(';').split_once(": usize = ").unwrap();
        let cells = format!("| {} | `{name}` |", value.replace('_', ","));
        assert!(manual.contains(&cells), "{cells}");
    }
}
