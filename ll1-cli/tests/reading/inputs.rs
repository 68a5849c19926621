use ll1_cli::ErrorKind;
use ll1_cli::input::{Format, read};

/// The format, and the pieces with `?` before each unknown one.
fn pieces(text: &str, tokens: &str, format: Option<Format>) -> (Format, String) {
    let tokens: Vec<_> = tokens.split(' ').collect();
    let input = read(text, &tokens, format).unwrap_or_else(|error| panic!("{text:?}: {error}"));
    let names = input.pieces.iter().map(|piece| {
        let written = &text[piece.span.clone()];
        assert!(piece.token.is_none_or(|index| tokens[index] == written));
        format!("{}{written}", if piece.token.is_some() { "" } else { "?" })
    });
    (input.format, names.collect::<Vec<_>>().join(" "))
}

#[test]
fn every_format_gives_the_same_tokens() {
    for (text, format) in [
        ("id<=(id)", Format::Text),
        ("id <=\u{a0}(\r\nid ) $\n", Format::List),
        ("id, <=, (,id,)", Format::List),
        ("\"id\", '<=', \"(\", id, )", Format::List),
    ] {
        assert_eq!(pieces(text, "< <= = ( ) i id", None), (format, "id <= ( id )".into()));
    }
}

#[test]
fn scanner_output_in_each_form() {
    let tokens = "id , -> ( ) \" position";
    for form in [
        "Token: @ Position: -1",
        "Token: \"@\", Positions: 1=0",
        "@ -> (1, 0)",
        "@->-1",
        "@ 1",
        "Token: @  ST Pos: (3, 0)",
        "('@', 0, 0)",
        "('@', (1, 0))",
    ] {
        let lines: Vec<_> = tokens.split(' ').map(|token| form.replace('@', token)).collect();
        assert_eq!(pieces(&lines.join("\r\n\n"), tokens, None), (Format::Scanner, tokens.into()));
    }
}

#[test]
fn scanner_output_on_one_line() {
    for text in ["('n', 0, 0), ('+', 1, 0), (',', 2, 0)", "[(n, (0, 0)), (+, -1), (',', 2)]"] {
        assert_eq!(pieces(text, "n + ,", None), (Format::Scanner, "n + ,".into()));
    }
    assert_eq!(pieces("(n, 1), (n, 1)", "n 1 ( ) ,", None).0, Format::Text);
}

#[test]
fn unknown_pieces_keep_their_place() {
    assert_eq!(pieces("a+xyz é€a", "a +", None).1, "a + ?xyz ?é ?€ a");
    assert_eq!(pieces("a, ab, +", "a +", None).1, "a ?ab +");
    assert_eq!(pieces("a 0\nb 1", "a +", None).1, "a ?b");
    assert_eq!(pieces(" \n", "a", None).1, "");
}

#[test]
fn commas_and_dollars_can_be_tokens() {
    assert_eq!(pieces("(a, a)$", "a , ( ) $", None).1, "( a , a ) $");
    assert_eq!(pieces("a , a", "a ,", None).1, "a , a");
    assert_eq!(pieces("a, ,, a", "a ,", Some(Format::List)).1, "a , a");
}

#[test]
fn a_format_decides_an_ambiguous_input() {
    for (text, tokens, format, expected) in [
        ("0 1\n1 0", "0 1", Format::Scanner, "0 1"),
        ("0 1\n1 0", "0 1", Format::Text, "0 1 1 0"),
        ("a 1", "a", Format::Text, "a ?1"),
        ("(, a, )", "( ) a ,", Format::List, "( a )"),
    ] {
        let error = read(text, &tokens.split(' ').collect::<Vec<_>>(), None).expect_err(text);
        assert_eq!(error.kind, ErrorKind::Ambiguous);
        assert!(error.cure.contains("--input-format"));
        assert_eq!(pieces(text, tokens, Some(format)).1, expected);
    }
}

#[test]
fn a_broken_scanner_line_is_located() {
    let error = read("Token: a Position: 0\noops", &["a"], None).unwrap_err();
    assert_eq!((error.kind, error.span), (ErrorKind::Malformed, 21..25));
}
