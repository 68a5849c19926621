//! Generated code compiles, with no warning, whatever stands around the macro.
//!
//! The crate in `user/` is checked once for each edition and engine, with `ll1` renamed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const EDITIONS: [&str; 2] = ["2021", "2024"];
/// Each engine, and what takes the place of `// engine` in its grammars.
const ENGINES: [(&str, &str); 2] = [("table", ""), ("direct", "#![direct]")];

#[test]
#[ignore = "builds the macro again"]
fn the_compiler_has_nothing_to_say() {
    run_with_and_without_alloc("check");
}

#[test]
#[ignore = "needs clippy"]
fn pedantic_clippy_has_nothing_to_say() {
    run_with_and_without_alloc("clippy");
}

fn run_with_and_without_alloc(subcommand: &str) {
    let workspace = write_workspace(subcommand);
    for features in ["alloc", ""] {
        let output = Command::new(env!("CARGO"))
            .args([subcommand, "--offline", "--quiet", "--keep-going", "--features", features])
            .current_dir(&workspace)
            .env("CARGO_TARGET_DIR", workspace.with_file_name("target"))
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}

fn write_workspace(name: &str) -> PathBuf {
    let workspace = Path::new(env!("CARGO_TARGET_TMPDIR")).join("hygiene").join(name);
    let mut members = Vec::new();
    for edition in EDITIONS {
        for (engine, attribute) in ENGINES {
            let member = format!("{engine}-{edition}");
            write_package(&workspace.join(&member), &member, edition, attribute);
            members.push(member);
        }
    }
    let manifest = format!("[workspace]\nresolver = '2'\nmembers = {members:?}\n");
    fs::write(workspace.join("Cargo.toml"), manifest).unwrap();
    // These versions have been downloaded already.
    fs::copy(Path::new(ROOT).join("Cargo.lock"), workspace.join("Cargo.lock")).unwrap();
    workspace
}

fn write_package(directory: &Path, name: &str, edition: &str, attribute: &str) {
    let manifest = format!(
        "package = {{ name = '{name}', version = '0.0.0', edition = '{edition}' }}
         lib.path = 'lib.rs'
         features.alloc = ['renamed/alloc']
         dependencies.renamed = {{ package = 'll1', path = {ROOT:?}, default-features = false }}"
    );
    fs::create_dir_all(directory).unwrap();
    fs::write(directory.join("Cargo.toml"), manifest).unwrap();
    for file in fs::read_dir(Path::new(ROOT).join("tests/hygiene/user")).unwrap() {
        let file = file.unwrap();
        let source = fs::read_to_string(file.path()).unwrap();
        let (grammars, marks) = (source.matches("ll1_grammar! {"), source.matches("// engine"));
        assert_eq!(grammars.count(), marks.count(), "in {}", file.path().display());
        fs::write(directory.join(file.file_name()), source.replace("// engine", attribute))
            .unwrap();
    }
}
