//! The `ll1` command, run as a process.

mod bad_input;
mod browser;
mod check;
mod convert;
mod fix;
mod generate;
mod manners;
mod marks;
mod notations;
mod parse;
mod report;
mod sets;
mod shared_grammars;
#[path = "../support/mod.rs"]
mod support;
mod survey;
mod table;

const SUMS: &str = "\
S -> B A
A -> + B A | ε
B -> D C
C -> * D C | ε
D -> ( S ) | a
";

const DANGLING_ELSE: &str = "S -> if c then S E | x\nE -> else S | ε\n";

/// Tokens that mean something in HTML, DOT, Markdown or CSV.
const MARKUP: &str = r#"S -> "</script>" "<!--" "\"" "|" "=1+1" "&lt;" "\\" "a,b" "<img src=x>""#;
const MARKUP_INPUT: &str = r#"</script> <!-- " | =1+1 &lt; \ a,b <img src=x>"#;

/// One grammar in every layout, under `fixtures`.
const LAYOUTS: [&str; 8] =
    ["arrows", "bnf", "counted", "header", "semicolons", "sets", "unspaced", "yacc"];

/// The words of each line, so that a test need not count spaces.
fn words(text: &str) -> Vec<String> {
    text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

/// A small plain grammar, which more often than not has faults.
fn random_grammar(random: &mut fastrand::Rng) -> String {
    const SYMBOLS: [&str; 10] = ["S", "A", "B", "A", "B", "a", "b", "c", "d", "e"];
    let rule = |name: &str| {
        let alternatives = (0..random.usize(1..=3)).map(|_| {
            let symbols = (0..random.usize(0..=3)).filter_map(|_| random.choice(SYMBOLS));
            Some(symbols.collect::<Vec<_>>().join(" ")).filter(|text| !text.is_empty())
        });
        let alternatives: Vec<_> = alternatives.map(|text| text.unwrap_or("ε".into())).collect();
        format!("{name} -> {}\n", alternatives.join(" | "))
    };
    ["S", "A", "B"].map(rule).concat()
}
