//! How time and memory grow with the input.

mod heap;
mod readers;

use std::hint::black_box;
use std::time::Instant;

use ll1_benches::contestants::ll1::json::{direct, table};
use ll1_benches::harness::{Contestant, Table, measure, retain_freed_memory};
use ll1_benches::workloads::{Document, Random};

const MEGABYTE: usize = 1_000_000;
const ROUNDS: u32 = 15;
const RECORD: &str = r#"{"id": 1024, "tags": ["one", "twö"], "at": [-1.5e3, 0.25], "next": null},"#;

ll1::ll1_grammar! {
    /// Tokens on which a naive longest match takes quadratic time.
    mod dashes {
        token Arrow = regex("-+>");
        pub rule all = ("-" | Arrow)*;
    }
}

ll1::ll1_grammar! {
    /// Rules that begin alike for any length, and hold themselves in that beginning.
    mod queries {
        #![direct]
        skip " ";
        #[soft] token Name = regex("[a-z]+");

        #[factor]
        pub rule statement -> usize = select | delete;
        rule select -> usize = with:with? "select" column { with.unwrap_or(0) };
        rule delete -> usize = with:with? "delete" Name { with.unwrap_or(0) };
        rule with -> usize = "with" all:("(" statement ")")+ { all.len() };
        #[lookahead(2)]
        rule column = Name "=" Name | Name;
    }
}

fn long_beginning(length: usize) -> String {
    format!("with {} delete a", "(select a = b)".repeat(length / 14))
}

fn nested_beginnings(length: usize) -> String {
    format!("{}select a{}", "with (".repeat(length / 16), ") delete a".repeat(length / 16))
}

fn parse_query(text: &str) {
    black_box(queries::statement().max_depth(usize::MAX).parse(text).unwrap());
}

fn query_tree(text: &str) {
    black_box(queries::statement().max_depth(usize::MAX).tree(text).unwrap());
}

fn json(length: usize) -> String {
    format!("[{}0]", RECORD.repeat(length / RECORD.len()))
}

fn garbage(length: usize) -> String {
    let mut random = Random::new(7);
    (0..length).map(|_| char::from(b' ' + random.within(0..95) as u8)).collect()
}

fn nested(depth: usize) -> String {
    "[".repeat(depth) + &"]".repeat(depth)
}

/// Feeds `length` bytes of JSON to a stream, and gives the number of events.
fn stream(length: usize) -> usize {
    let (mut stream, mut events) = (table::json().stream(), 0);
    let chunk = RECORD.repeat(1_000);
    let chunks = std::iter::repeat_n(chunk.as_str(), length.div_ceil(chunk.len()));
    for chunk in ["["].into_iter().chain(chunks).chain(["0]"]) {
        stream.feed(chunk, |_| events += 1).expect("the input is valid");
    }
    stream.finish(|_| events += 1).expect("the input is valid");
    events
}

type Case = (&'static str, fn(usize) -> String, fn(&str));

const CASES: [Case; 12] = [
    ("`validate`, direct", json, |text| direct::json().validate(text).unwrap()),
    ("`validate`, table", json, |text| table::json().validate(text).unwrap()),
    ("`parse`, direct", json, |text| drop(black_box(direct::json().parse(text).unwrap()))),
    ("`parse`, table", json, |text| drop(black_box(table::json().parse(text).unwrap()))),
    ("`tree`", json, |text| drop(black_box(table::json().tree(text).unwrap()))),
    ("`stream`", json, |text| _ = black_box(stream(text.len()))),
    ("`parse`, a long common beginning", long_beginning, parse_query),
    ("`tree`, the same", long_beginning, query_tree),
    ("`parse`, nested common beginnings", nested_beginnings, parse_query),
    ("`tree`, the same", nested_beginnings, query_tree),
    ("`recover`, garbage", garbage, |text| drop(black_box(table::json().recover(text)))),
    (
        "dashes against `-+>`",
        |length| "-".repeat(length),
        |text| dashes::all().validate(text).unwrap(),
    ),
];

/// The time that `work` takes on each text. They take turns, as contestants would.
fn seconds(texts: [&'static str; 2], work: fn(&str), rounds: u32) -> Vec<f64> {
    let sizes = texts.map(|text| {
        Contestant::new("", move |_| {
            work(text);
            Ok::<_, ()>(())
        })
    });
    measure(&sizes, &[Document::new("", "")], rounds).seconds
}

fn main() {
    retain_freed_memory();
    let columns = ["1 MB", "10 MB", "ratio", "heap at 1 MB", "heap at 10 MB"];
    let mut growth = Table::new("", columns.into_iter());
    for (name, input, work) in CASES {
        let texts = [MEGABYTE, 10 * MEGABYTE].map(|length| &*input(length).leak());
        let seconds = seconds(texts, work, ROUNDS);
        let times = seconds.iter().map(|seconds| format!("{:.2} ms", 1e3 * seconds));
        let heaps = texts.map(|text| format!("{} B", heap::peak_of(|| work(text))));
        growth.push(name, times.chain([format!("{:.1}", seconds[1] / seconds[0])]).chain(heaps));
    }
    println!("{growth}");

    for depth in [100, 100_000] {
        let text = nested(depth);
        let peak = heap::peak_of(|| table::json().max_depth(usize::MAX).validate(&text).unwrap());
        println!("`validate` at depth {depth}: {peak} B of heap");
    }
    let start = Instant::now();
    let peak = heap::peak_of(|| _ = black_box(stream(1_000 * MEGABYTE)));
    println!("1 GB through `stream`: {peak} B of heap, {:.1?}", start.elapsed());
    readers::report();
}
