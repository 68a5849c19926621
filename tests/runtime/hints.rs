//! What an error says besides what was expected: a keyword that was meant, and what is not closed.

use ll1::{Entry, Error, ErrorKind, Parser, TokenKind};

use crate::grammars::{json, script};
use crate::nested;

/// The error of `input`, which must be the same, hints and all, in every method and at every cut.
fn error<E: Entry<Token: TokenKind<Input = str>>>(
    parser: Parser<E>,
    input: &str,
) -> Error<E::Token> {
    let all = |error: &Error<E::Token>| (error.to_string(), error.span(), error.opening());
    let error = parser.validate(input).unwrap_err();
    assert_eq!(all(&parser.events(input).find_map(Result::err).unwrap()), all(&error));
    for cut in 0..input.len() {
        let (mut stream, (front, back)) = (parser.stream(), input.as_bytes().split_at(cut));
        let fed = stream.feed(front, drop_event).and_then(|()| stream.feed(back, drop_event));
        let streamed = fed.and_then(|()| stream.finish(drop_event)).unwrap_err();
        assert_eq!(all(&streamed), all(&error), "{input:?} cut at {cut}");
    }
    error
}

fn drop_event<T: TokenKind, R>(_: ll1::Event<'_, T, R>) {}

#[test]
fn a_word_that_is_nearly_a_keyword_that_fits_gets_a_question() {
    use script::Token::{Do, Print, While};
    assert_eq!(
        script::program().parse("prnt 1;").unwrap_err().to_string(),
        "1:1: found Name `prnt`, expected `let`, `print`, `while` or end of input; \
         did you mean `print`?"
    );
    for (input, meant) in [
        ("pritn 1;", Some(Print)),
        ("WHILE x do done", Some(While)),
        ("whilee x do done", Some(While)),
        ("while x od done", Some(Do)),
        ("while x go done", None),
        ("dne", None),
        ("point 1;", Some(Print)),
        ("pant 1;", None),
    ] {
        assert_eq!(error(script::program(), input).suggestion(), meant, "{input}");
        let given = script::program().parse_tokens(script::Token::lex(input)).unwrap_err();
        assert_eq!(given.suggestion(), meant, "{input}");
    }
}

#[test]
fn an_error_has_the_bracket_that_it_leaves_open() {
    for (input, opening) in [
        ("[1, [2], {\"é\": 3", Some(9..10)),
        ("[1, [2],", Some(0..1)),
        ("{\"a\": [1}", Some(6..7)),
        ("[1}", Some(0..1)),
        ("[1 2]", None),
        ("[1, }", None),
        ("[1] ]", None),
    ] {
        assert_eq!(error(json::value(), input).opening(), opening, "{input}");
        let given = json::value().parse_tokens(json::Token::lex(input)).unwrap_err();
        assert_eq!(given.opening(), opening, "{input}");
    }
    assert_eq!(error(script::program(), "print (1;").opening(), Some(6..7));
    assert_eq!(error(script::program(), "print 1; while (x) do print 2;").opening(), Some(9..14));
    assert_eq!(error(script::program(), "print 1").opening(), None);
    // Only the innermost few are remembered.
    assert_eq!(error(json::value(), &nested(40, "1")[..50]).opening(), Some(30..31));
    assert_eq!(error(json::value(), &nested(40, "1")[..70]).opening(), None);
}

#[test]
fn the_opening_is_rendered_as_a_note() {
    let input = "{\"a\": [1,\n 2}";
    let expected = "\
error: found `}`, expected `,` or `]`
 --> in.json:2:3
  |
2 |  2}
  |   ^
note: this `[` is not closed
 --> in.json:1:7
  |
1 | {\"a\": [1,
  |       ^";
    assert_eq!(json::value().parse(input).unwrap_err().render(input, "in.json"), expected);
}

ll1::ll1_grammar! {
    mod pairs {
        skip " ";
        token Name = regex("[a-z]");
        pub rule items = item*;
        #[factor]
        rule item
            = "(" Name ")" | "(" Name "," Name ")"
            | "list" "<" Name ">" | "less" Name "<" Name ";"
            | "if" Name "then" items tail
            | "'" Name* "'";
        rule tail = "fi" | "else" items "fi";
    }
}

#[test]
fn brackets_are_derived_from_the_grammar() {
    for (input, opener) in [
        ("(a, b", Some("(")),
        ("list <a", Some("<")),
        ("less a < b", None),
        ("if a then (b) else if c then fi", Some("if")),
        ("if a then 'b' 'c", Some("'")),
    ] {
        let opening = error(pairs::items(), input).opening();
        assert_eq!(opening.map(|span| &input[span]), opener, "{input}");
    }
    assert_eq!(error(pairs::items(), "if a then else if c then fi").opening(), Some(0..2));
}

#[test]
fn a_string_that_its_line_cuts_off_is_unfinished_from_its_opening() {
    for input in ["[1, \"ab\n]", "[1, \"ab\r\n]"] {
        let error = error(json::value(), input);
        assert_eq!(error.to_string(), "1:5: unfinished string `\"ab`");
        assert_eq!((error.span(), error.opening()), (4..7, Some(4..5)));
        assert_eq!((error.kind(), error.is_incomplete()), (ErrorKind::InvalidCharacter, false));
    }
    assert_eq!(error(json::value(), "[1, \"ab").opening(), Some(4..5));
    assert_eq!(
        error(json::value(), "tru\n").to_string(),
        "1:1: unfinished token `tru`, expected `true`"
    );
}

ll1::ll1_grammar! {
    mod dots {
        token Int = regex("[0-9]+");
        pub rule value = "[" Int* "]" | "...";
    }
}

#[test]
fn the_beginning_of_a_token_that_could_not_fit_is_to_blame() {
    let early = error(dots::value(), "[1.]");
    assert_eq!((early.span(), &*early.to_string()), (2..3, "1:3: found `.`, expected Int or `]`"));
    let given = dots::value().parse_tokens(dots::Token::lex("[1.]")).unwrap_err();
    assert_eq!(given.locate("[1.]"), early);
    let late = error(dots::value(), "..]").to_string();
    assert_eq!(late, "1:1: invalid character `]` after `..`, expected `...`");
}

#[test]
fn a_line_ends_in_lf_in_cr_lf_or_in_a_lone_cr() {
    for input in ["[1,\r2,\r\r 3 4]\r", "[1,\r\n2,\r\n\r\n 3 4]", "[1,\n2,\r\r\n 3 4]\n"] {
        let error = error(json::value(), input);
        assert_eq!((error.line(), error.column()), (4, 4), "{input:?}");
        assert!(
            error.render(input, "in").ends_with("in:4:4\n  |\n4 |  3 4]\n  |    ^"),
            "{input:?}"
        );
    }
    assert_eq!(error(json::value(), "[\r").line(), 2);
    assert_eq!(json::value().validate(&("\r\n\r".repeat(500) + "?")).unwrap_err().line(), 1_001);
}
