//! The command's readers, on files that repeat one piece. A search that starts over at each piece
//! would show as a ratio near 100.

use std::hint::black_box;

use ll1_benches::harness::median;
use ll1_cli::{grammar, input};

/// The beginning of a file in each layout.
const BEGINNINGS: [&str; 6] =
    ["", "S -> ", "S\na\nS\nS -> ", "S\na;;\nS\nS;", "N = {", "S\na\n1\nS#"];

const PIECES: [&str; 32] = [
    "\n", " ", "->", ":", "#", "|", ";", ",", "'", "\"", "\\", "<", "{", "(", "=", "ε", "x", "/*",
    "a-", "aS", "S'", "a'", "<a", "'a", "a ", "| ", "\n|", "\nS->a", " /*", " # ", "a,", "a+",
];

fn read(text: &str) {
    drop(black_box(grammar::read(text, &grammar::Options::default())));
    drop(black_box(input::read(text, &["a", ","], None)));
}

pub fn report() {
    let mut ratios = Vec::new();
    for beginning in BEGINNINGS {
        for piece in PIECES {
            let text = |count| &*format!("{beginning}{}", piece.repeat(count)).leak();
            let seconds = crate::seconds([10_000, 100_000].map(text), read, 3);
            ratios.push((seconds[1] / seconds[0], beginning, piece));
        }
    }
    ratios.sort_by(|left, right| left.0.total_cmp(&right.0));
    let usual = median(ratios.iter().map(|found| found.0).collect());
    let (worst, beginning, piece) = ratios[ratios.len() - 1];
    println!(
        "the command's readers, on ten times the file: {usual:.1} times the time in the median, \
         {worst:.1} at worst ({beginning:?}, then {piece:?} repeated)"
    );
}
