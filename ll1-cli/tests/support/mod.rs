//! Runs the built command as a user would.

#![allow(dead_code, reason = "each test target uses a part")]

use std::io::Write;
use std::path::PathBuf;
use std::process::{self, Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, thread};

pub struct Run {
    pub status: i32,
    pub bytes: Vec<u8>,
    pub out: String,
    pub errors: String,
}

impl Run {
    /// Its standard output, if it ended with `status`.
    #[track_caller]
    pub fn ended(self, status: i32) -> String {
        assert_eq!(self.status, status, "{}", self.errors);
        self.out
    }

    #[track_caller]
    pub fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.ended(0)).unwrap()
    }

    /// Checks that it ended with `status`, and that standard error has each of `pieces`.
    #[track_caller]
    pub fn said(&self, status: i32, pieces: &[&str]) {
        assert_eq!(self.status, status, "{}", self.errors);
        for piece in pieces {
            assert!(self.errors.contains(piece), "no {piece:?} in:\n{}", self.errors);
        }
    }

    /// The sentences of `generate --null`.
    #[track_caller]
    pub fn sentences(&self) -> Vec<&[u8]> {
        self.said(0, &[]);
        self.bytes.strip_suffix(b"\0").unwrap().split(|&byte| byte == 0).collect()
    }
}

pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ll1"));
    command.args(arguments).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn ll1(arguments: &[&str]) -> Run {
    piped(arguments, "")
}

pub fn piped(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    finish(&mut command(arguments), input.as_ref())
}

pub fn finish(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let output = thread::scope(|scope| {
        // The command may end without reading its input.
        scope.spawn(move || drop(pipe.write_all(input)));
        child.wait_with_output().unwrap()
    });
    Run {
        status: output.status.code().expect("it was not killed"),
        out: String::from_utf8_lossy(&output.stdout).into_owned(),
        bytes: output.stdout,
        errors: String::from_utf8(output.stderr).unwrap(),
    }
}

/// A path that no other test uses. What it names is removed with it.
pub struct Scratch(String);

impl Scratch {
    pub fn new(extension: &str) -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let (folder, number) = (env!("CARGO_TARGET_TMPDIR"), COUNT.fetch_add(1, Ordering::Relaxed));
        Self(format!("{folder}/{}-{number}.{extension}", process::id()))
    }

    pub fn holding(extension: &str, content: impl AsRef<[u8]>) -> Self {
        let file = Self::new(extension);
        fs::write(&*file, content).unwrap();
        file
    }
}

impl std::ops::Deref for Scratch {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0).or_else(|_| fs::remove_dir_all(&self.0));
    }
}

pub fn file(content: impl AsRef<[u8]>) -> Scratch {
    Scratch::holding("txt", content)
}

/// A file with one `ll1_grammar!` whose module holds `body`.
pub fn rust(body: &str) -> Scratch {
    Scratch::holding("rs", format!("ll1::ll1_grammar! {{ mod test {{\n{body}\n}} }}\n"))
}

/// A path from the root of the repository.
pub fn project(path: &str) -> String {
    let root = PathBuf::from(env!("CARGO_MANIFEST_DIR"));
    root.parent().unwrap().join(path).to_str().unwrap().to_owned()
}

pub fn fixture(name: &str) -> String {
    project(&format!("ll1-cli/tests/fixtures/{name}"))
}
