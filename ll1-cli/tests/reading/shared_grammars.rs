//! Files from outside the project, in the folder `grammars` beside `$LL1_CORPUS`.

use std::path::PathBuf;

use ll1_cli::input;
use ll1_cli::load::{GRAMMAR_LIMIT, Source};

use crate::{grammar, productions};

#[test]
#[ignore = "needs LL1_CORPUS"]
fn every_file_gives_its_known_values() {
    let corpus = PathBuf::from(std::env::var_os("LL1_CORPUS").expect("LL1_CORPUS is set"));
    let mut files = 0;
    for entry in corpus.join("../grammars").read_dir().unwrap() {
        let path = entry.unwrap().path();
        let text = Source::File(path.clone()).text(GRAMMAR_LIMIT).unwrap();
        match path.file_name().unwrap().to_str().unwrap() {
            "seq.txt" | "PIF.out" => {
                let input = input::read(&text, &["a", "+", "*", "(", ")"], None).unwrap();
                let tokens: Vec<_> = input.pieces.iter().map(|piece| piece.token).collect();
                assert_eq!(tokens, [0, 2, 3, 0, 1, 0, 4].map(Some), "{path:?}");
            }
            name => {
                let expected = if name == "g4.txt" {
                    "S: A B C / A: '*' / A: / B: '+' / C: '-' / C:"
                } else {
                    "S: B A / A: '+' B A / A: / B: D C / C: '*' D C / C: / D: '(' S ')' / D: 'a'"
                };
                let found = grammar(&text);
                assert_eq!(productions(&found), expected, "{name}");
                assert_eq!(found.rules[found.start].name, "S", "{name}");
                assert_eq!(found.tokens.len(), if name == "g4.txt" { 3 } else { 5 }, "{name}");
            }
        }
        files += 1;
    }
    assert!(files >= 10);
}
