//! The Lua sources of Penlight and LuaRocks, as Debian installs them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::Document;

const DIRECTORIES: [&str; 2] = ["/usr/share/lua/5.4/pl", "/usr/share/lua/5.4/luarocks"];

pub fn load() -> Result<Vec<Document>, String> {
    let mut paths = BTreeSet::new();
    for directory in DIRECTORIES.map(Path::new) {
        collect(directory, &mut paths).map_err(|error| unreadable(directory, error))?;
    }
    let read = |path: &PathBuf| {
        let text = fs::read_to_string(path).map_err(|error| unreadable(path, error))?;
        Ok(Document::new(path.display(), text))
    };
    paths.iter().map(read).collect()
}

/// Debian shares files between Lua versions by links, so paths are resolved to count each once.
fn collect(directory: &Path, paths: &mut BTreeSet<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(directory)? {
        let path = entry?.path().canonicalize()?;
        if path.is_dir() {
            collect(&path, paths)?;
        } else if path.extension().is_some_and(|extension| extension == "lua") {
            paths.insert(path);
        }
    }
    Ok(())
}

fn unreadable(path: &Path, error: io::Error) -> String {
    format!(
        "cannot read {}: {error}\n\
         Install the Debian packages lua-penlight and luarocks, or select other workloads.",
        path.display()
    )
}
