//! Real Lua files, and damaged copies of them.

use std::collections::BTreeSet;
use std::fs;
use std::ops::Range;
use std::path::PathBuf;
use std::process::Command;

use super::{Token, without_preamble};

pub struct File {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

/// Every `.lua` file of the two packages. Debian shares them between Lua versions by links, which
/// are resolved to count each once.
pub fn files() -> Vec<File> {
    let listing = Command::new("dpkg").args(["-L", "lua-penlight", "luarocks"]).output();
    let listing = listing.ok().filter(|output| output.status.success());
    let listing = listing.expect("the Debian packages lua-penlight and luarocks are installed");
    let paths: BTreeSet<PathBuf> = String::from_utf8_lossy(&listing.stdout)
        .lines()
        .filter(|line| line.ends_with(".lua"))
        .map(|line| fs::canonicalize(line).unwrap())
        .collect();
    assert!(paths.len() > 100, "the packages have only {} files", paths.len());
    paths.into_iter().map(|path| File { bytes: fs::read(&path).unwrap(), path }).collect()
}

pub struct Damaged {
    pub code: Vec<u8>,
    /// What was done where, for a failing test to show.
    pub description: String,
}

/// Endless copies with one token deleted, inserted or replaced, each a third of the time. The file
/// and the place are drawn evenly, and a new token is drawn from those of the same file.
pub fn damaged_tokens(files: &[File], seed: u64) -> impl Iterator<Item = Damaged> {
    let spans = |file: &File| -> Vec<Range<usize>> {
        Token::lex(without_preamble(&file.bytes)).map(|lexeme| lexeme.unwrap().span).collect()
    };
    let mut lexed: Vec<_> = files.iter().map(|file| (file, spans(file))).collect();
    lexed.retain(|(_, spans)| !spans.is_empty());
    let mut random = fastrand::Rng::with_seed(seed);
    std::iter::repeat_with(move || {
        let (file, spans) = random.choice(&lexed).unwrap();
        let [old, new] = [(); 2].map(|()| random.choice(spans).unwrap().clone());
        let new = [b" ", &without_preamble(&file.bytes)[new], b" "].concat();
        match random.u8(..3) {
            0 => spliced(file, old, b" "),
            1 => spliced(file, old.start..old.start, &new),
            _ => spliced(file, old, &new),
        }
    })
}

/// Endless copies with one byte deleted, inserted or replaced, which also breaks tokens.
pub fn damaged_bytes(files: &[File], seed: u64) -> impl Iterator<Item = Damaged> {
    const BYTES: &[u8] = b"\"'\\[]=-.0e9xz_(){}<>:~# \n\r\0\xE9";
    let mut random = fastrand::Rng::with_seed(seed);
    std::iter::repeat_with(move || {
        let file = random.choice(files).unwrap();
        let at = random.usize(..without_preamble(&file.bytes).len());
        let new = [*random.choice(BYTES).unwrap()];
        match random.u8(..3) {
            0 => spliced(file, at..at + 1, b""),
            1 => spliced(file, at..at, &new),
            _ => spliced(file, at..at + 1, &new),
        }
    })
}

fn spliced(file: &File, old: Range<usize>, new: &[u8]) -> Damaged {
    let code = without_preamble(&file.bytes);
    let (before, after) = (&code[..old.start], &code[old.end..]);
    let line = before.split(|&byte| byte == b'\n').count();
    let (path, from, to) = (file.path.display(), code[old].escape_ascii(), new.escape_ascii());
    Damaged {
        code: [before, new, after].concat(),
        description: format!("{path}:{line}: `{from}` became `{to}`"),
    }
}
