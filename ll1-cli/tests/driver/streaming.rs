//! A stream gives the events and the error of `events`, however its input is cut.

use fastrand::Rng;

use crate::random_grammar::grammars;
use crate::random_lexer::{RandomLexer, random_text};
use crate::recogniser::Recogniser;
use crate::subject::Subject;

pub const MODES: &str = r##"
    skip regex("[ \n]+");
    skip regex(r"#[^\n]*");
    skip regex(r"#\{(?s:.)*?\}#");
    token Name = regex("[a-zé]+");
    #[push(Text)] token Open = "'";
    #[pop] token "}";
    mode Text {
        token Characters = regex("[^'{#]+");
        #[push(Default)] token "{";
        #[pop] token Close = "'";
    }
    pub rule values = value*;
    rule value = Name | Open (Characters | "{" value "}")* Close;
"##;

pub fn modes_input(random: &mut Rng) -> String {
    let pieces = ["a", "é", " ", "\n", "'", "'", "'{", "}'", "}", "#", "#{", "}#", "\u{feff}"];
    (0..random.usize(..12)).map(|_| pieces[random.usize(..pieces.len())]).collect()
}

/// Rules for a random lexer that refuse some orders of its tokens.
pub fn pairs_of_tokens(count: usize) -> String {
    let others = String::from_iter((1..count).map(|number| format!("| T{number}")));
    format!("pub rule list = item*; rule item = T0 T{} {others};", count - 1)
}

pub fn check_chunkings(subject: &Subject, input: &str, random: &mut Rng) {
    // An event borrows its text from the stream, so they are compared as they print.
    let whole = subject.parser.events(input).flatten().map(|event| format!("{event:?}"));
    let whole = (Vec::from_iter(whole), subject.parser.events(input).find_map(Result::err));
    for longest_chunk in [1, 3, 50, 1000] {
        let (mut stream, mut events) = (subject.parser.stream(), Vec::new());
        let mut rest = input.as_bytes();
        while !rest.is_empty() {
            let chunk = rest.split_off(..random.usize(..=longest_chunk).min(rest.len())).unwrap();
            // A stream repeats its error, so `finish` will give it.
            let _ = stream.feed(chunk, |event| events.push(format!("{event:?}")));
        }
        let error = stream.finish(|event| events.push(format!("{event:?}"))).err();
        assert_eq!((events, error), whole, "chunks up to {longest_chunk} {}", subject.case(input));
    }
}

#[test]
fn chunks_do_not_matter_to_any_grammar() {
    let mut random = Rng::with_seed(9);
    for (rules, subject) in grammars(100) {
        for _ in 0..5 {
            let input = Recogniser::new(rules).random_input(&mut random, 15);
            check_chunkings(&subject, &input, &mut random);
        }
    }
}

#[test]
fn chunks_do_not_matter_to_any_lexer() {
    let mut random = Rng::with_seed(10);
    for lexer in RandomLexer::all(10, pairs_of_tokens).take(100) {
        for round in 0..10 {
            check_chunkings(&lexer.subject, &random_text(&mut random, round < 3), &mut random);
        }
    }
}

#[test]
fn chunks_do_not_matter_to_modes() {
    let (mut random, subject) = (Rng::with_seed(11), Subject::new(MODES.into()).unwrap());
    for _ in 0..1000 {
        check_chunkings(&subject, &modes_input(&mut random), &mut random);
    }
}
