//! The example and npm's `graphql` must accept the same texts, and make the same tree of each.

use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;
use serde_json::Value;

use super::{SAMPLE, as_json, graphql};

/// What damage puts in, separated by spaces.
const PIECES: &str = r#"{ } ( ) [ ] : = ! $ @ & | ... . , # " "" """ \""" \ \u \u{ D800 "s" 0 1 - e
    1.5 é on true null query fragment type interface implements extend schema scalar union enum
    input directive repeatable FIELD"#;

fn reference(command: &str, input: &str) -> Value {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/languages/graphql/reference.js");
    let mut node = Command::new("node");
    node.args([script, command]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = node.spawn().expect("node is installed");
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "run `npm install` in tests/languages/graphql");
    serde_json::from_slice(&output.stdout).unwrap()
}

/// How the texts of one comparison came out.
#[derive(Debug, Default)]
struct Tally {
    accepted: usize,
    refused: usize,
    /// Those of the refused whose place was compared too.
    located: usize,
}

fn compare(texts: &[String]) -> Tally {
    let verdicts = reference("parse", &serde_json::to_string(texts).unwrap());
    let mut tally = Tally::default();
    for (position, text) in texts.iter().enumerate() {
        let verdict = &verdicts[position];
        match (as_json(text), verdict["error"].as_str()) {
            (Ok(tree), None) => {
                assert!(tree == verdict["tree"], "{text}\n{tree}\n{}", verdict["tree"]);
                tally.accepted += 1;
            }
            (Err(error), Some(message)) => {
                tally.refused += 1;
                if blames_a_token(message) {
                    assert_eq!(verdict["offset"], error.span().start, "{text}\n{error}\n{message}");
                    tally.located += 1;
                }
            }
            (ours, theirs) => panic!("{text}\n{:?}\n{theirs:?}", ours.err()),
        }
    }
    tally
}

/// The reference blames a description for what follows it, and reads one token ahead, so that a
/// lexical fault can hide the token before it.
fn blames_a_token(message: &str) -> bool {
    let others = ["description", "Invalid", "Unterminated", "character"];
    !others.iter().any(|word| message.contains(word))
}

/// `text` with one token or one character deleted, replaced, doubled or added to.
fn damaged(text: &str, random: &mut Rng) -> String {
    let tokens = graphql::Token::lex(text).flatten().map(|lexeme| lexeme.span);
    let characters = text.char_indices().map(|(start, found)| start..start + found.len_utf8());
    let places: Vec<_> = if random.u8(..4) == 0 { characters.collect() } else { tokens.collect() };
    let place = random.choice(places).unwrap_or(0..0);
    let (old, new) =
        (&text[place.clone()], random.choice(Vec::from_iter(PIECES.split_whitespace())));
    let replacement = match (random.u8(..5), new.unwrap()) {
        (0, _) => String::new(),
        (1, _) => format!("{old} {old}"),
        (2, new) => new.to_owned(),
        (3, new) => format!("{new} {old}"),
        (_, new) => format!("{old}{new}"),
    };
    [&text[..place.start], &replacement, &text[place.end..]].concat()
}

#[test]
#[ignore = "needs node, and `npm install` in tests/languages/graphql"]
fn githubs_schema_gives_the_same_tree() {
    let documents = reference("documents", "");
    let real = ["schema", "introspection"].map(|key| documents[key].as_str().unwrap());
    assert!(real[0].len() > 1_000_000);
    assert_eq!(compare(&[real[0], real[1], SAMPLE].map(str::to_owned)).accepted, 3);
}

#[test]
#[ignore = "needs node, and `npm install` in tests/languages/graphql"]
fn damaged_documents_get_the_same_verdict() {
    let documents = reference("documents", "");
    let definitions = documents["definitions"].as_array().unwrap().iter().flat_map(Value::as_str);
    let definitions: Vec<_> = definitions.filter(|text| text.len() < 4_000).collect();
    let introspection = documents["introspection"].as_str().unwrap();
    let mut random = Rng::with_seed(14);
    let texts = (0..6_000).map(|number| {
        let original = match number % 6 {
            0 | 1 => definitions[random.usize(..definitions.len())],
            2 => introspection,
            // Only the sample has every form of the language.
            _ => SAMPLE,
        };
        (0..random.usize(1..3)).fold(original.to_owned(), |text, _| damaged(&text, &mut random))
    });
    let tally = compare(&texts.collect::<Vec<_>>());
    println!("{tally:?}");
    assert!(tally.accepted > 500 && tally.refused > 3_000 && tally.located > 2_000, "{tally:?}");
}
