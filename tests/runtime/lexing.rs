//! Longest match, on the inputs at which lexers tend to go wrong.

use ll1::ErrorKind;

use crate::grammars::on_both_engines;
use crate::on_a_small_stack;

/// Asserts that both engines give `$texts` for `$input`.
macro_rules! assert_texts {
    ($table:ident, $direct:ident, $input:expr, $texts:expr) => {
        assert_eq!($table::texts().parse($input).unwrap(), $texts);
        assert_eq!($direct::texts().parse($input).unwrap(), $texts);
    };
}

on_both_engines!(arrows, direct_arrows {
    token Dash = "-";
    token Arrow = regex("-+>");
    pub rule texts -> Vec<&'input str> = (text:Dash | text:Arrow)*;
});

#[test]
fn a_scan_that_runs_past_its_token_falls_back_in_linear_time() {
    assert_texts!(arrows, direct_arrows, "---", ["-", "-", "-"]);
    assert_texts!(arrows, direct_arrows, "-->-", ["-->", "-"]);
    let dashes = "-".repeat(1_000_000);
    assert_eq!(arrows::Token::lex(&dashes).filter(Result::is_ok).count(), dashes.len());
    assert_eq!(direct_arrows::texts().validate(&dashes[..300_000]), Ok(()));
}

on_both_engines!(numbers, direct_numbers {
    token Number = regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?");
    token Name = regex("[a-z]+");
    pub rule texts -> Vec<&'input str> = (Number | Name | "..")*;
});

#[test]
fn a_number_gives_back_what_it_cannot_finish() {
    assert_texts!(numbers, direct_numbers, "7eggs", ["7", "eggs"]);
    assert_texts!(numbers, direct_numbers, "1..2", ["1", "..", "2"]);
}

on_both_engines!(words, direct_words {
    skip " ";
    token Name = regex("[a-z]+");
    pub rule texts -> Vec<&'input str> = ("else" | "else if" | Name)*;
});

#[test]
fn a_keyword_wins_only_at_equal_length() {
    use words::Token;
    assert_texts!(words, direct_words, "else x else if", ["else", "x", "else if"]);
    let tokens = |text| Vec::from_iter(Token::lex(text).map(|lexeme| lexeme.unwrap().token));
    assert_eq!(tokens("else x"), [Token::Else, Token::Name]);
    assert_eq!(tokens("elsewhere"), [Token::Name]);
}

on_both_engines!(characters, direct_characters {
    token Any = regex(".");
    pub rule texts -> Vec<&'input str> = Any*;
});

#[test]
fn a_dot_takes_a_whole_character() {
    assert_texts!(characters, direct_characters, "é€𝄞", ["é", "€", "𝄞"]);
    let spans = characters::Token::lex("é€𝄞").map(|lexeme| lexeme.unwrap().span);
    assert_eq!(Vec::from_iter(spans), [0..2, 2..5, 5..9]);
}

on_both_engines!(quoted, direct_quoted {
    skip regex(r";[^\n]*");
    skip "\n";
    token String = regex(r"'([^'\\]|\\.)*'");
    token Tag = regex(r"<([^>\\]*(\\.)?)*>");
    token Name = regex(r"[_\p{XID_Start}]\p{XID_Continue}*");
    pub rule texts -> Vec<&'input str> = (String | Tag | Name)*;
});

#[test]
fn a_long_string_of_escapes_takes_no_stack() {
    on_a_small_stack(|| {
        let string = format!("'{}'", r"a\'".repeat(500_000));
        assert_texts!(quoted, direct_quoted, &string, [&string]);
    });
}

#[test]
fn a_million_comment_lines_take_no_stack() {
    on_a_small_stack(|| {
        let comments = ";\n".repeat(1_000_000) + "end";
        assert_texts!(quoted, direct_quoted, &comments, ["end"]);
    });
}

#[test]
fn nested_repeats_and_unicode_classes_match_whole_tokens() {
    assert_texts!(quoted, direct_quoted, r"<a\>b>größe", [r"<a\>b>", "größe"]);
}

#[test]
fn lexing_goes_on_after_errors_and_places_them_all_in_one_pass() {
    let text = "größe?\n".repeat(100_000);
    let errors = quoted::Token::lex(&text).filter_map(Result::err);
    let places = errors.map(|error| (error.kind(), error.line(), error.column()));
    assert!(places.eq((1..=100_000).map(|line| (ErrorKind::InvalidCharacter, line, 6))));

    let line = "é?".repeat(100_000);
    let columns = quoted::Token::lex(&line).filter_map(|lexeme| Some(lexeme.err()?.column()));
    assert!(columns.eq((1..=100_000).map(|count| 2 * count)));
}
