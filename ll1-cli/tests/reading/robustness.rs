use fastrand::Rng;
use ll1_cli::grammar::{Layout, Options, Symbol, read};
use ll1_cli::input::{self, Format};
use ll1_cli::load::decode;

use crate::{FIXTURES, flags};

const FRAGMENTS: &[&str] = &[
    "\n", "\n", " ", " ", "->", "→", ":", "::=", "#", "|", ";", ",", "'", "’", "\"", "“", "\\",
    "<", ">", "{", "}", "(", ")", "=", "ε", "L", "M", "É", "x", "1", "-", ".", "/*", "*/", "//",
    "%", "$", "\u{a0}", "N = ", "P = ", "Token:", "Position", "\u{301}",
];

fn damaged_fixture(random: &mut Rng) -> String {
    let mut text = if random.bool() { random.choice(FIXTURES).unwrap().0 } else { "" }.to_owned();
    for _ in 0..random.usize(1..if text.is_empty() { 16 } else { 4 }) {
        let boundaries: Vec<_> = (0..=text.len()).filter(|at| text.is_char_boundary(*at)).collect();
        let start = random.usize(..boundaries.len());
        let end = (start + random.usize(..3)).min(boundaries.len() - 1);
        text.replace_range(boundaries[start]..boundaries[end], random.choice(FRAGMENTS).unwrap());
    }
    text
}

#[test]
fn any_text_gives_a_sound_grammar_or_a_located_error() {
    use Layout::*;
    let mut random = Rng::with_seed(1);
    let lines =
        ["", "", "", "--symbols unspaced", "--arrow é --rule-end ’", "--token '' --empty ''"];
    for _ in 0..20_000 {
        let text = damaged_fixture(&mut random);
        let layout = random.choice([Arrows, Header, Sets, Semicolons, Counted]);
        let layout = layout.filter(|_| random.u8(..4) == 0);
        match read(&text, &Options { layout, ..flags(random.choice(lines).unwrap()) }) {
            Err(error) => assert!(text.get(error.span).is_some(), "{text:?}"),
            Ok(grammar) => {
                assert!(grammar.start < grammar.rules.len());
                for production in &grammar.productions {
                    assert!(text.get(production.span.clone()).is_some(), "{text:?}");
                    for used in &production.symbols {
                        assert!(text.get(used.span.clone()).is_some(), "{text:?}");
                        let is_token = matches!(used.symbol, Symbol::Token(_));
                        assert!(
                            !is_token || !grammar.name(used.symbol).text().is_empty(),
                            "{text:?}"
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn any_input_gives_pieces_in_order_or_a_located_error() {
    let mut random = Rng::with_seed(2);
    for _ in 0..3_000 {
        let text = damaged_fixture(&mut random);
        let tokens = random.choose_multiple(FRAGMENTS.iter().copied(), 8);
        let format = random.choice([Format::Text, Format::List, Format::Scanner]);
        match input::read(&text, &tokens, format.filter(|_| random.bool())) {
            Err(error) => assert!(text.get(error.span).is_some(), "{text:?}"),
            Ok(input) => {
                assert!(input.pieces.iter().all(|piece| text.get(piece.span.clone()).is_some()));
                assert!(input.pieces.is_sorted_by(|left, right| left.span.end <= right.span.start));
            }
        }
    }
}

#[test]
fn any_bytes_give_text_or_an_error_with_a_line() {
    let mut random = Rng::with_seed(3);
    for _ in 0..20_000 {
        let length = random.usize(..10);
        let bytes = (0..length).map(|_| *random.choice(b"\0\0\xff\xfe\xd8a\n").unwrap()).collect();
        match decode(bytes) {
            Ok(text) => assert!(!text.contains('\0')),
            Err(error) => assert!(error.line().is_some()),
        }
    }
}
