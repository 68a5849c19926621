//! An error with its line and a caret.

use ll1::{Error, ErrorKind};

use crate::grammars::json;

/// The line of input and the line of carets.
fn snippet(input: &str) -> [String; 2] {
    let rendered = json::value().validate(input).unwrap_err().render(input, "input");
    let [_, _, _, line, carets, ..] = Vec::from_iter(rendered.split('\n'))[..] else {
        panic!("too few lines:\n{rendered}");
    };
    [line.to_owned(), carets.to_owned()]
}

#[test]
fn carets_stand_under_the_whole_fault() {
    let input = format!("[{}1 true, 2]\n[]", "\n".repeat(11));
    let expected = "error: found `true`, expected `,` or `]`\n  \
                      --> list.json:12:3\n   \
                       |\n\
                    12 | 1 true, 2]\n   \
                       |   ^^^^";
    assert_eq!(json::value().validate(&input).unwrap_err().render(&input, "list.json"), expected);
}

#[test]
fn the_end_of_input_gets_one_caret() {
    assert_eq!(snippet("[1,"), ["1 | [1,", "  |    ^"]);
    assert_eq!(snippet("[1,\n"), ["2 | ", "  | ^"]);
    assert_eq!(snippet(""), ["1 | ", "  | ^"]);
}

#[test]
fn tabs_and_wide_characters_keep_the_caret_in_place() {
    assert_eq!(snippet("\t[\t?]"), ["1 |     [    ?]", "  |          ^"]);
    assert_eq!(
        snippet("[\"日本e\u{301}\" \"語\"]"),
        ["1 | [\"日本e\u{301}\" \"語\"]", "  |          ^^^^"]
    );
}

#[test]
fn line_breaks_and_a_byte_order_mark_are_not_shown() {
    assert_eq!(snippet("[\r\n1 2\r\n]"), ["2 | 1 2", "  |   ^"]);
    assert_eq!(snippet("[\"a\r\n\"]"), ["1 | [\"a", "  |  ^^"]);
    assert_eq!(snippet("\u{feff}[?"), ["1 | [?", "  |  ^"]);
    let at_line_feed = Error::<json::Token>::new(ErrorKind::Action, 2..3, "no");
    assert!(at_line_feed.render("a\r\nb", "input").ends_with("1 | a\n  |  ^"));
}

#[test]
fn a_long_line_is_cut_between_characters_on_both_sides() {
    let string = format!("\"{}\"", "é".repeat(10_000));
    let [line, carets] = snippet(&format!("[{string}  7 {string}]"));
    assert_eq!(line, format!("1 | …{}\"  7 \"{}…", "é".repeat(28), "é".repeat(29)));
    assert_eq!(carets, format!("  | {}^", " ".repeat(32)));
}

#[test]
fn nothing_that_a_terminal_would_act_on_gets_through() {
    assert_eq!(snippet("\u{1b}[2J\u{202e}"), ["1 | \u{fffd}[2J\u{fffd}", "  | ^"]);
    let error = Error::<json::Token>::new(ErrorKind::Action, 0..1, "no \u{1b}[2J");
    assert!(error.render("a", "input").starts_with("error: no \u{fffd}[2J\n"));
}

#[test]
fn any_span_renders_against_any_text() {
    for text in ["", "\u{feff}", "\u{feff}é\r\n𝄞\n", "\r", "\n\n"] {
        for (start, end) in (0..14).flat_map(|start| [0, 1, 5, usize::MAX].map(|end| (start, end)))
        {
            let error = Error::<json::Token>::new(ErrorKind::Action, start..end, "no");
            let rendered = error.render(text, "input");
            assert!(rendered.lines().count() == 5 && rendered.ends_with('^'), "{rendered}");
        }
    }
}

ll1::ll1_grammar! {
    mod binary {
        #![bytes]
        pub rule frame = b"\xFF" "a" "\n";
    }
}

#[test]
fn bytes_render_as_far_as_they_are_text() {
    let rendered = binary::frame().validate(b"\xFFa\x80").unwrap_err().render(b"\xFFa\x80", "port");
    assert!(rendered.ends_with("port:1:3\n  |\n1 | \u{fffd}a\u{fffd}\n  |   ^"), "{rendered}");
}
