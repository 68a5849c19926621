//! A lexer of source code, with its tokens at every place in a block.

use ll1::__support::Lexer;
use ll1::Entry;

use super::agreement::check;

ll1::ll1_grammar! {
    mod source {
        #![nocase]
        skip regex(r"\s+");
        skip regex(r"--[^\n]*");
        token Name = regex(r"[_\p{XID_Start}]\p{XID_Continue}*");
        #[not_before("[a-z_]")]
        token Number = regex(r"[0-9]+(\.[0-9]+)?");
        token Text = regex("[xX]?'[^']*'");
        pub rule any
            = (Name | Number | Text | "a" | "as" | "asc" | "is not" | "function" | "functions"
              | "current_date" | "current_time" | "if" | "in" | "or" | "not"
              | "=" | "==" | "-" | "." | "(" | ")")*;
    }
}

const PIECES: [&str; 28] = [
    " ", " ", " ", " ", "\n  ", "\u{2003}", "a", "As", "c", "is", " not", "FUNCTION", "s", "x",
    "current_", "date", "tIme", "größe", "_", "7", "'", "''", "=", "-", "-- c\n", ".", "(", ")",
];

fn check_source(text: &str) -> usize {
    check(source::entries::Any, source::Token::lex, text)
}

#[test]
fn keywords_signs_and_names_take_the_shortcuts() {
    let shortcuts = source::entries::Any.lexer().shortcuts().unwrap();
    let token = |unit: &str, rest: &str| {
        let index = shortcuts.token(format!("{unit}{rest}").as_bytes(), 0, unit.len());
        index.map(|index| source::Token::ALL[usize::from(index)])
    };
    assert_eq!(token("FuncTion", "()"), Some(source::Token::Function));
    assert_eq!(token("a_long_name", ""), Some(source::Token::Name));
    assert_eq!([token("x", " = 1"), token("x", "'00'")], [Some(source::Token::Name), None]);
    assert_eq!([token("=", "1"), token("=", "=")], [Some(source::Token::Eq), None]);
}

#[test]
fn tokens_may_lie_across_any_place_in_a_block_or_end_the_input() {
    let (mut random, mut lexemes) = (fastrand::Rng::with_seed(3), 0);
    for _ in 0..6 {
        let text = String::from_iter((0..30).map(|_| PIECES[random.usize(..PIECES.len())]));
        for shift in 0..=64 {
            let shifted = format!("{} {text}", &"(b".repeat(32)[..shift]);
            lexemes += check_source(&shifted);
            check_source(&String::from_iter(shifted.chars().take(shift + 9)));
        }
    }
    assert!(lexemes > 15_000, "only {lexemes} lexemes were compared");
}

#[test]
fn a_word_or_a_gap_may_be_longer_than_a_block() {
    for length in (60..68).chain(126..130) {
        let (word, gap) = ("f".repeat(length), " ".repeat(length));
        assert_eq!(check_source(&format!("{word}{gap}as {word}={gap}")), 7);
    }
}
