use std::fs::{self, File};

use crate::SUMS;
use crate::support::{Scratch, file, fixture, ll1, piped, project, rust};

/// `text` as people and their editors save it.
fn resaved(text: &str) -> Vec<Vec<u8>> {
    let crlf = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 = |bytes: fn(u16) -> [u8; 2]| crlf.encode_utf16().flat_map(bytes).collect();
    let spaced = format!("\n{}\n", text.replace('\n', " \t\n\n  "));
    let texts = [crlf.clone(), spaced, text.replace('\n', "\r"), text.trim_end().to_owned()];
    texts
        .map(Vec::from)
        .into_iter()
        .chain([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)])
        .collect()
}

#[test]
fn resaved_grammars_and_inputs_give_the_same_output() {
    let scanned = "Token: [ Position: -1\nToken: ] Position: -1\n";
    let plain = crate::LAYOUTS.map(|layout| (fixture(&format!("{layout}.txt")), scanned));
    let json = (project("examples/json/grammar.rs"), "{\n  \"é\": [1, null]\n}\n");
    for (path, input) in plain.into_iter().chain([json]) {
        let text = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        let clean = piped(&["parse", &path, "--show", "trace"], input).ended(0);
        for (grammar, input) in resaved(&text).into_iter().zip(resaved(input)) {
            assert_eq!(piped(&["parse", &file(grammar), "--show", "trace"], input).ended(0), clean);
        }
    }
}

#[test]
fn a_malformed_file_gets_its_line_and_cause() {
    let cases: [(&[u8], &str, &str); 6] = [
        (b"S\na\nS\nS -> a b", ":4:8", "`b`"),
        (b"S\na\nT\nS -> a", ":3:1", "start"),
        (b"S\na\n2\nS#a\nS", ":3:1", "count"),
        (b"S -> a B\na B -> b", ":2:1", "not context-free"),
        (b"S -> a\nA -> \xE9", ":2", "not UTF-8"),
        (b"", ":1:1", "rule"),
    ];
    for (text, place, cause) in cases {
        let path = file(text);
        let run = ll1(&["sets", &path, "--json"]);
        run.said(2, &[&format!("{}{place}", &*path), cause]);
        assert_eq!(run.out, "");
    }
}

#[test]
fn flags_decide_what_a_file_leaves_open() {
    let cases: [(&str, &[&str], &str); 9] = [
        ("S -> aSxyz | b", &["--symbols", "unspaced"], "a x y z b"),
        ("S -> aSxyz | b", &["--token", "xyz"], "a xyz b"),
        ("S --- a -> b", &["--arrow", "---"], "a -> b"),
        ("S -> a S | nil", &["--empty", "nil"], "a"),
        ("S -> a S | | b\nT -> ε", &["--empty", ""], "a b"),
        ("S -> a -- a remark", &["--comment", "--"], "a"),
        ("S -> a\n  b ;", &["--rule-end", ";"], "a b"),
        ("S -> a --> b", &["--token", "-->", "--bar-separates"], "a --> b"),
        ("S -> a\nT -> b", &["--start", "T"], "a b"),
    ];
    for (grammar, flags, tokens) in cases {
        let sets = piped(&[&["sets", "-", "--json"], flags].concat(), grammar).json();
        assert_eq!(
            sets["tokens"],
            serde_json::json!(Vec::from_iter(tokens.split(' '))),
            "{grammar}"
        );
    }
    piped(&["sets", "-"], cases[0].0).said(2, &["--symbols"]);
}

#[test]
fn files_past_the_limits_are_refused() {
    let of_length = |length| {
        let path = Scratch::new("txt");
        File::create(&*path).unwrap().set_len(length).unwrap();
        path
    };
    ll1(&["check", &of_length((4 << 20) + 1)]).said(2, &["limit of 4 MiB"]);
    ll1(&["parse", &file(SUMS), &of_length((64 << 20) + 1)]).said(2, &["limit of 64 MiB"]);
    piped(&["check", "-"], SUMS.repeat(100_000)).said(2, &["<stdin>", "limit of 4 MiB"]);
    let rules: String = (0..4_001).map(|number| format!("R{number} -> x\n")).collect();
    piped(&["table", "-"], rules).said(2, &["4000 rules", "<stdin>:4001:1"]);
}

#[test]
fn deeply_nested_rust_overflows_nothing() {
    let nested = format!("{}{}", "(".repeat(100_000), ")".repeat(100_000));
    ll1(&["check", &rust(&format!("pub rule s = {nested};"))]).said(2, &["too-large"]);
    let around = format!("const A: () = {nested}; ll1_grammar! {{ mod m {{ pub rule s = (); }} }}");
    piped(&["check", "-"], around).said(0, &[]);
}

#[test]
fn a_wrong_call_says_what_is_wrong() {
    let (plain, in_rust) = (file(SUMS), rust("pub rule s = ();"));
    ll1(&["check", "no-such-file"]).said(2, &["no-such-file: cannot read it"]);
    ll1(&["check", &project("examples")]).said(2, &["cannot read it"]);
    ll1(&["parse", &plain, "a + a"]).said(2, &["a + a: cannot read it"]);
    ll1(&["parse", "-"]).said(2, &["cannot both be standard input"]);
    ll1(&["check", &plain, "--grammar", "x"]).said(2, &["--grammar has nothing to choose"]);
    ll1(&["check", &in_rust, "--arrow", "="]).said(2, &["flags for plain files do not apply"]);
    ll1(&["table", &plain, "--format", "xml"]).said(2, &["text, csv, markdown"]);
    ll1(&[]).said(2, &["Usage"]);
}
