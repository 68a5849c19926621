//! What may stand at a cursor.

use crate::grammars::{json, script, template};

/// The tokens that are offered, and the text that they would replace.
fn offer<E>(parser: ll1::Parser<E>, text: &str) -> (String, &str)
where
    E: ll1::Entry<Token: ll1::TokenKind<Input = str>>,
{
    let completion = parser.complete(text);
    let names = completion.tokens().map(|token| format!("{token:?}"));
    (Vec::from_iter(names).join(" "), &text[completion.span()])
}

fn check_script(cases: &[(&str, &str, &str)]) {
    for &(text, tokens, typed) in cases {
        assert_eq!(offer(script::program(), text), (tokens.into(), typed), "{text:?}");
    }
}

#[test]
fn between_tokens_it_offers_all_that_fit() {
    check_script(&[
        ("", "Let Print While Eof", ""),
        ("\u{feff}", "Let Print While Eof", ""),
        ("while x do ", "Let Print While Done", ""),
        ("print (", "Name Number LParen", ""),
        ("print a == b ", "Semicolon Plus", ""),
        ("print /* a */", "Name Number LParen", ""),
        ("print // a\n", "Name Number LParen", ""),
    ]);
}

#[test]
fn inside_a_token_it_offers_what_that_can_become() {
    check_script(&[
        ("pr", "Print", "pr"),
        ("print", "Print", "print"),
        ("while x d", "Do", "d"),
        ("while x do do", "Done", "do"),
        ("print grö", "Name", "grö"),
        ("print let", "Name", "let"),
        ("print 1.", "Number", "1."),
        ("print x =", "EqEq", "="),
        ("let x =", "Name Number LParen", ""),
    ]);
    assert_eq!(offer(json::value(), "[tr"), ("True".into(), "tr"));
    assert_eq!(offer(json::value(), "{\"a b"), ("String".into(), "\"a b"));
}

#[test]
fn after_errors_it_offers_what_fits_at_the_cursor() {
    check_script(&[
        ("? pr", "Print", "pr"),
        ("prnt 1; let x ", "Eq", ""),
        ("print 1 print (", "Name Number LParen", ""),
        ("while x do\n  print 1 ) ) ) ;\n  let = 2;\n  d", "Done", "d"),
        ("print 1; ) ) ) ", "Let Print While Eof", ""),
        ("print ) 1; print // a", "", ""),
    ]);
    assert_eq!(offer(json::value(), "[1 2, {\"a\": tr"), ("True".into(), "tr"));
}

#[test]
fn it_offers_nothing_for_a_wrong_word_or_inside_a_comment() {
    check_script(&[("zz", "", ""), ("print // a", "", ""), ("print /* a", "", "")]);
}

#[test]
fn it_heeds_modes_and_extended_tokens() {
    for (text, tokens, typed) in [
        ("'", "Characters Close LBrace", ""),
        ("'{", "Name Open", ""),
        ("'{a ", "Tag RBrace", ""),
        ("a <b", "Tag", "<b"),
        ("a (b", "", ""),
        ("a (b)", "Tag Name Open Eof", ""),
    ] {
        let (offered, replaced) = offer(template::values(), text);
        assert_eq!((offered.as_str(), replaced), (tokens, typed), "{text:?}");
    }
}
