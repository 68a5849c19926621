//! The examples as programs.

use std::process::{Command, Output};

fn run(example: &str, file: &str) -> Output {
    Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--example", example, "--", file])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap()
}

#[test]
#[ignore = "runs cargo to build the examples"]
fn each_prints_its_sample_and_points_at_the_fault_in_another() {
    for (example, line, other) in [
        ("lua", "Tally.__index = Tally", "toml"),
        ("toml", r#"  "name": "Ridge ☁","#, "lua"),
        ("indent", "6 → 3 → 10 → 5 → 16 → 8 → 4 → 2 → 1", "lua"),
        ("sql", "Begin(Some(Immediate))", "lua"),
        ("graphql", r#"  "definitions": ["#, "lua"),
        ("python", "   19  def read(lines)", "lua"),
        ("resp", r#"["INCR", "icon"]"#, "lua"),
    ] {
        let extension = if example == "python" { "py" } else { example };
        let good = run(example, &format!("examples/data/sample.{extension}"));
        assert!(good.status.success(), "{good:?}");
        assert!(String::from_utf8_lossy(&good.stdout).lines().any(|it| it == line), "{good:?}");

        let bad = run(example, &format!("examples/data/sample.{other}"));
        let message = String::from_utf8_lossy(&bad.stderr);
        assert_eq!((bad.status.code(), bad.stdout.len()), (Some(1), 0), "{bad:?}");
        assert!(message.contains(&format!("--> examples/data/sample.{other}:")), "{message}");
        assert!(message.ends_with("^\n"), "{message}");
    }
}
