//! What the compiler prints for faulty grammars, and that the cures work.
//!
//! | Directory | Has |
//! |---|---|
//! | `codes/` | a case for each diagnostic, which `docs/errors.md` shows |
//! | `fixes/` | conflicts among typed actions, and in `cured/` what `ll1 fix` makes of each |
//! | `reporting/` | how errors come together with one another and with the compiler's own |

mod manual;

use std::fs;
use std::path::Path;

use self::manual::Manual;

/// A file of `tests/errors/`, and what the compiler prints for it.
struct Case {
    source: String,
    output: String,
}

impl Case {
    fn read(path: &Path) -> Self {
        let read = |extension| fs::read_to_string(path.with_extension(extension)).unwrap();
        Self { source: read("rs"), output: read("stderr") }
    }
}

/// One test, since each step reads what the one before may have overwritten.
#[test]
fn messages_manual_and_cures() {
    trybuild::TestCases::new().compile_fail("tests/errors/*/*.rs");
    let manual = Manual::read();
    manual.check_against_cases();

    let mut cured = manual.cures();
    for entry in fs::read_dir("tests/errors/fixes/cured").unwrap() {
        cured.push(fs::read_to_string(entry.unwrap().path()).unwrap());
    }
    run_without_warnings(&cured);
}

#[test]
fn the_readme_shows_a_real_message() {
    let readme = fs::read_to_string("README.md").unwrap().replace("\r\n", "\n");
    let shown = readme.split("```").find_map(|block| block.strip_prefix("text\n")).unwrap();
    assert!(Case::read(Path::new("tests/errors/codes/consume-or-end")).output.starts_with(shown));
}

/// Runs `programs` as the modules of one, since each program of its own takes a second to link.
fn run_without_warnings(programs: &[String]) {
    let (mut modules, mut calls) = (String::new(), String::new());
    for (number, program) in programs.iter().enumerate() {
        modules +=
            &format!("mod cure_{number} {{\n{}}}\n", program.replace("fn main", "pub fn main"));
        calls += &format!("cure_{number}::main();\n");
    }
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cures.rs");
    fs::write(&path, format!("#![deny(warnings)]\n{modules}fn main() {{\n{calls}}}")).unwrap();
    trybuild::TestCases::new().pass(path);
}
