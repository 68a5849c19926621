//! A user's crate, written out for a tool to read.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Project {
    pub directory: PathBuf,
    /// All projects share it, so that the macro is built once.
    pub target: PathBuf,
}

impl Project {
    pub fn new(name: &str, library: &str) -> Self {
        let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("editor");
        let directory = scratch.join(name);
        let manifest = format!(
            "package = {{ name = '{name}', version = '0.0.0', edition = '2024' }}
             workspace = {{}}
             lib.path = 'lib.rs'
             dependencies.ll1.path = {ROOT:?}"
        );
        fs::create_dir_all(&directory).unwrap();
        fs::write(directory.join("Cargo.toml"), manifest).unwrap();
        fs::write(directory.join("lib.rs"), library).unwrap();
        // These versions have been downloaded already.
        fs::copy(Path::new(ROOT).join("Cargo.lock"), directory.join("Cargo.lock")).unwrap();
        Self { directory, target: scratch.join("target") }
    }

    /// `program`, set to run in this project.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.directory);
        command.env("CARGO_TARGET_DIR", &self.target);
        command
    }
}
