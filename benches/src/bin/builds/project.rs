//! A small crate, written out and built as a user would.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

pub struct Project {
    name: &'static str,
    directory: PathBuf,
    source: String,
}

impl Project {
    pub fn new(name: &'static str, dependencies: &str, source: impl Into<String>) -> Self {
        let directory = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/builds").join(name);
        // Cargo builds a dependency from a registry without incremental state, but not one by path.
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[workspace]\n\n\
             [profile.release]\nstrip = true\n\n\
             [profile.dev.package.\"*\"]\nincremental = false\n\n[dependencies]\n{dependencies}\n"
        );
        fs::create_dir_all(directory.join("src")).expect("the folder can be made");
        fs::write(directory.join("Cargo.toml"), manifest).expect("the manifest can be written");
        let project = Self { name, directory, source: source.into() };
        project.edit();
        project.time(&["fetch"], true);
        project
    }

    /// Changes the source, so that the crate has to be built again.
    pub fn edit(&self) -> &Self {
        let stamp = std::time::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
        let source = self.source.replace("EDIT", &(stamp % 1_000_000).to_string());
        fs::write(self.directory.join("src/main.rs"), source).expect("the source can be written");
        self
    }

    pub fn clean(&self) -> &Self {
        self.time(&["clean"], true);
        self
    }

    /// The seconds that Cargo takes, which must end as `succeeds` says.
    pub fn time(&self, arguments: &[&str], succeeds: bool) -> f64 {
        let start = Instant::now();
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments).current_dir(&self.directory).env_remove("CARGO_TARGET_DIR");
        let output = cargo.output().expect("Cargo runs");
        assert_eq!(
            output.status.success(),
            succeeds,
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        start.elapsed().as_secs_f64()
    }

    /// The bytes of the stripped release binary.
    pub fn size(&self) -> f64 {
        self.time(&["build", "--release"], true);
        let binary = self.directory.join("target/release").join(self.name);
        let binary = binary.with_extension(std::env::consts::EXE_EXTENSION);
        fs::metadata(binary).expect("the binary is there").len() as f64
    }
}
