//! The example against `ast.parse`.

use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};

use super::example::encoding::decode;
use super::{CASES, verdict};

/// On how many files the verdicts agree, and how many there are: the standard library, or that
/// many damaged `copies` of its files.
fn agreement(copies: usize) -> (usize, usize) {
    let mut python = Command::new("python3")
        .args(["-c", include_str!("verdicts.py"), &copies.to_string()])
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut records = BufReader::new(python.stdout.take().unwrap());
    let (mut agreed, mut refused, mut all) = (0, 0, 0);
    while let Some(head) = records.by_ref().lines().next().map(Result::unwrap) {
        let [accepts, length, name] = *Vec::from_iter(head.splitn(3, ' ')) else {
            panic!("{head}")
        };
        let mut file = vec![0; length.parse().unwrap()];
        records.read_exact(&mut file).unwrap();
        let own = decode(&file).and_then(|text| verdict(&text));
        match own.is_ok() == (accepts == "1") {
            true => agreed += 1,
            false => println!("{name}: {own:?}"),
        }
        (refused, all) = (refused + usize::from(accepts == "0"), all + 1);
    }
    assert!(python.wait().unwrap().success());
    println!("agreed on {agreed} of {all}, of which Python refuses {refused}");
    (agreed, all)
}

#[test]
#[ignore = "needs Python 3.11"]
fn verdicts_on_the_standard_library_are_those_of_python() {
    let (agreed, all) = agreement(0);
    assert!(agreed == all && all > 500);
}

#[test]
#[ignore = "needs Python 3.11"]
fn verdicts_on_damaged_copies_are_those_of_python() {
    let (agreed, all) = agreement(3_000);
    assert!(agreed * 1_000 >= all * 998);
}

#[test]
#[ignore = "needs Python 3.11"]
fn the_hard_cases_have_the_verdicts_of_python() {
    const SCRIPT: &str = "
import ast, sys
for source in sys.argv[1:]:
    try: ast.parse(source.encode()); print(True)
    except SyntaxError: print(False)";
    let sources = CASES.iter().map(|(source, _)| source);
    let output = Command::new("python3").args(["-c", SCRIPT]).args(sources).output().unwrap();
    let verdicts = String::from_utf8(output.stdout).unwrap();
    assert_eq!(verdicts.lines().count(), CASES.len());
    for ((source, fault), verdict) in CASES.iter().zip(verdicts.lines()) {
        assert_eq!(fault.is_empty(), verdict == "True", "{source}");
    }
}
