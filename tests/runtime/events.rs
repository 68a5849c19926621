//! A parse as a sequence of events.

use std::fmt::Display;

use ll1::{Event, TokenKind};

use crate::grammars::{SCRIPT, script};

/// An event in a word: a rule opens and closes like a tag, and a token is its text.
pub fn word<T: TokenKind<Input = str>>(event: Event<'_, T, impl Display>) -> String {
    match event {
        Event::Enter(rule) => format!("<{rule}>"),
        Event::Token(lexeme) => lexeme.text.to_owned(),
        Event::Leave(rule) => format!("</{rule}>"),
        _ => unreachable!(),
    }
}

fn words(input: &str) -> String {
    let words = script::program().events(input).map(|event| event.map_or("error".into(), word));
    Vec::from_iter(words).join(" ")
}

#[test]
fn events_show_written_rules_and_no_trivia() {
    assert_eq!(words(" // nothing"), "<program> </program>");
    assert_eq!(
        words("print /**/ 1 + x;"),
        "<program> <statement> print <expr> 1 + <expr> x </expr> </expr> ; </statement> </program>"
    );
}

#[test]
fn events_end_with_the_first_error_and_close_nothing_for_it() {
    assert_eq!(words("print 1) print"), "<program> <statement> print <expr> 1 error");
    let mut events = script::program().events("?");
    assert!(events.next().unwrap().is_err() && events.next().is_none());
}

#[test]
fn a_token_event_has_its_token_text_and_span() {
    let lexemes = script::program().events(SCRIPT).filter_map(|event| match event {
        Ok(Event::Token(lexeme)) => Some(Ok(lexeme)),
        _ => None,
    });
    assert!(lexemes.eq(script::Token::lex(SCRIPT)));
}
