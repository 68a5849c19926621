//! What twenty errors cost `recover`, as a multiple of its time on the valid text.

#[allow(dead_code, reason = "a tree runs no action, so nothing reads the values")]
#[path = "../../../examples"]
mod examples {
    pub mod lua {
        pub mod ast;
        pub mod grammar;
        pub mod lexical;
    }
    pub mod sql {
        pub mod ast;
        pub mod grammar;
    }
}
#[allow(dead_code, reason = "only the tests judge the repairs")]
#[path = "../../../tests/languages/faults/seeded.rs"]
mod seeded;

use std::fs;
use std::hint::black_box;
use std::time::Instant;

use ll1::{Entry, Parser, TokenKind};
use ll1_benches::harness::{median, retain_freed_memory};
use ll1_benches::workloads::corpus_directory;
use serde_json::Value;

use self::examples::{lua, sql};
use self::seeded::{Document, FromBytes};

const SIZES: [usize; 2] = [100_000, 300_000];
const ERRORS: usize = 20;
const COPIES: usize = 9;
const ROUNDS: usize = 5;

/// Each file of Penlight, as the indented body of a block.
fn lua_pieces() -> Vec<String> {
    let files = fs::read_dir("/usr/share/lua/5.4/pl").expect("lua-penlight is installed");
    let mut paths = Vec::from_iter(files.map(|file| file.unwrap().path()));
    paths.sort();
    let texts = paths.iter().filter_map(|path| fs::read_to_string(path).ok());
    texts.map(|text| format!("do\n    {}\nend\n", text.replace('\n', "\n    "))).collect()
}

fn sql_pieces() -> Vec<String> {
    let cases =
        fs::read_to_string(corpus_directory().join("sql/real.jsonl")).expect("the test data");
    let cases = cases.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let valid = cases.filter(|case| case["valid"] == true);
    let texts = valid.map(|case| case["sql"].as_str().unwrap().trim_end_matches(';').to_owned());
    // A comment could swallow the `;`.
    texts.filter(|it| !it.contains("--") && !it.contains("/*")).map(|it| it + ";\n").collect()
}

fn report<E: Entry<Token: TokenKind<Input: FromBytes>>>(
    language: &str,
    parser: Parser<E>,
    pieces: &[String],
) {
    let seconds = |text: &[u8]| {
        let (text, start) = (FromBytes::from_bytes(text), Instant::now());
        black_box(parser.recover(text));
        start.elapsed().as_secs_f64()
    };
    for size in SIZES {
        let (mut text, mut random) = (Vec::new(), fastrand::Rng::with_seed(15));
        for piece in pieces {
            if text.len() < size {
                text.extend(piece.bytes());
            }
        }
        let document = Document::new(parser, text).expect("the text is valid");
        let copies = std::iter::repeat_with(|| document.errors(ERRORS, &mut random)).flatten();
        let ratios = Vec::from_iter(copies.take(COPIES).map(|damages| {
            let damaged = document.damaged(&damages);
            median((0..ROUNDS).map(|_| seconds(&damaged) / seconds(&document.text)).collect())
        }));
        let worst = ratios.iter().copied().fold(0.0, f64::max);
        let kilobytes = document.text.len() / 1_000;
        println!("| {language} | {kilobytes} KB | {:.1} | {worst:.1} |", median(ratios));
    }
}

fn main() {
    retain_freed_memory();
    println!("| {ERRORS} errors in | Size | Median | Worst of {COPIES} |\n|---|--:|--:|--:|");
    report("Lua", lua::grammar::lua::chunk(), &lua_pieces());
    report("SQL", sql::grammar::sql::script(), &sql_pieces());
}
