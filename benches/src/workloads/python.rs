//! The modules of Python's standard library, as `python3` has them.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use super::Document;

/// The modules at the top of the library, in the order of their names.
pub fn modules() -> Result<Vec<Document>, String> {
    let missing = |error| format!("cannot read the standard library of `python3`: {error}");
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'), end='')";
    let answer = Command::new("python3").args(["-c", script]).output().map_err(missing)?;
    let entries = fs::read_dir(&*String::from_utf8_lossy(&answer.stdout)).map_err(missing)?;
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "py"));
    paths.sort();
    let read = |path: &PathBuf| Ok(Document::new(path.display(), fs::read_to_string(path)?));
    paths.iter().map(read).collect::<Result<_, _>>().map_err(missing)
}
