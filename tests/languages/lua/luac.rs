//! The example against Lua's own compiler.

use std::io::Write;
use std::process::{Command, Stdio};

use super::{FAULTS, PROGRAMS, SAMPLE, corpus, reprint};

/// Parts of the messages of the checks that the example says it leaves out.
const BEYOND_SYNTAX: [&str; 7] = [
    "break outside",
    "outside a vararg function",
    "no visible label",
    "jumps into the scope",
    "already defined",
    "attempt to assign to const",
    "multiple to-be-closed",
];

/// The compiler's listing or its error.
fn luac(options: &[&str], file: &[u8]) -> Result<String, String> {
    let mut child = Command::new("luac5.4")
        .args(options)
        .args(["-p", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("the Debian package lua5.4 is installed");
    // It stops reading at the first error.
    let written = child.stdin.take().unwrap().write_all(file);
    let output = child.wait_with_output().unwrap();
    match output.status.success() {
        true => Ok(written.map(|()| String::from_utf8_lossy(&output.stdout).into()).unwrap()),
        false => Err(String::from_utf8_lossy(&output.stderr).into()),
    }
}

/// The instructions, constants and locals that `file` compiles to, without lines and addresses.
fn compiled(file: &[u8]) -> Vec<String> {
    let is_place = |word: &str| ["0x", "[", "<stdin:"].iter().any(|it| word.starts_with(it));
    let listing = luac(&["-l", "-l"], file).unwrap();
    listing.split_whitespace().filter(|word| !is_place(word)).map(str::to_owned).collect()
}

#[test]
#[ignore = "needs the Debian packages lua5.4, lua-penlight and luarocks"]
fn every_real_file_is_printed_as_a_program_with_the_same_bytecode() {
    let files = corpus::files();
    for corpus::File { path, bytes } in &files {
        let printed = reprint(bytes).unwrap_or_else(|error| panic!("{}:{error}", path.display()));
        assert!(compiled(printed.as_bytes()) == compiled(bytes), "{}", path.display());
    }
    let size: usize = files.iter().map(|file| file.bytes.len()).sum();
    println!("{} files of {size} bytes in all have the same bytecode", files.len());
}

#[test]
#[ignore = "needs the Debian package lua5.4"]
fn luac_agrees_with_the_cases_of_the_other_tests() {
    assert_eq!(compiled(reprint(SAMPLE).unwrap().as_bytes()), compiled(SAMPLE));
    for (program, printed) in PROGRAMS {
        assert_eq!(compiled(program), compiled(printed.as_bytes()), "{printed}");
    }
    for (program, _) in FAULTS {
        assert!(luac(&[], program.as_bytes()).is_err(), "{program}");
    }
}

#[test]
#[ignore = "needs the Debian packages lua5.4, lua-penlight and luarocks"]
fn luac_agrees_on_damaged_copies() {
    let files = corpus::files();
    let by_token = corpus::damaged_tokens(&files, 1).take(3_000);
    let by_byte = corpus::damaged_bytes(&files, 2).take(3_000);
    let (mut accepted, mut refused, mut beyond_syntax) = (0, 0, 0);
    for damaged in by_token.chain(by_byte) {
        match (reprint(&damaged.code), luac(&[], &damaged.code)) {
            (Ok(_), Ok(_)) => accepted += 1,
            (Err(_), Err(_)) => refused += 1,
            (Ok(_), Err(message)) if BEYOND_SYNTAX.iter().any(|it| message.contains(it)) => {
                beyond_syntax += 1;
            }
            (ours, theirs) => {
                panic!("{}: {:?}, but luac: {:?}", damaged.description, ours.err(), theirs.err())
            }
        }
    }
    println!("both accept {accepted}, both refuse {refused}, beyond syntax {beyond_syntax}");
    assert!(accepted > 500 && refused > 2_000);
}
