//! The RESP example.

#[path = "../../examples/resp"]
mod example {
    pub mod framing;
    pub mod grammar;
    pub mod value;
}

use ll1::{Error, ErrorKind};

use self::example::framing;
use self::example::grammar::resp::{Token, messages};

const SAMPLE: &[u8] = include_bytes!("../../examples/data/sample.resp");

fn shown(bytes: &[u8]) -> Result<Vec<String>, Error<Token>> {
    let all = messages().parse_tokens(framing::lex(bytes)).map_err(|error| error.locate(bytes))?;
    Ok(all.iter().map(ToString::to_string).collect())
}

#[test]
fn the_sample_has_five_messages() {
    let expected = [
        r#"["SET", "icon", "\x89\x00\r\n*1"]"#,
        "OK",
        r#"["INCR", "icon"]"#,
        "(error) ERR not a number",
        r#"[-7, (nil), ["", []]]"#,
    ];
    assert_eq!(shown(SAMPLE).unwrap(), expected);
}

#[test]
fn a_message_that_is_cut_short_anywhere_is_incomplete() {
    let mut whole = Vec::new();
    for length in 0..=SAMPLE.len() {
        match shown(&SAMPLE[..length]) {
            Ok(all) => whole.push(all.len()),
            Err(error) => assert!(error.is_incomplete(), "{length} bytes gave {error}"),
        }
    }
    assert_eq!(whole, [0, 1, 2, 3, 4, 5]);
}

#[test]
fn faults_are_located() {
    for (text, start) in [
        ("+OK\r\n?", "2:1: invalid character `?`"),
        ("+OK\n", "1:4: invalid character `\\n`"),
        ("$1\r\nab\r\n", "2:2: invalid character `b`"),
        ("$-2\r\n", "1:1: invalid character `2`"),
        (":9223372036854775808\r\n", "1:1: this number is too large"),
        ("*4294967296\r\n", "1:1: this number is too large"),
        ("*2\r\n:1\r\n\r\n", "3:1: found `\\r\\n`"),
    ] {
        let error = shown(text.as_bytes()).unwrap_err();
        assert!(error.to_string().starts_with(start), "{text:?} gave {error}");
        assert!(!error.is_incomplete(), "{text:?}");
    }
}

#[test]
fn a_huge_count_or_length_allocates_nothing() {
    for text in ["*4294967295\r\n", "$18446744073709551615\r\n", "$99999999999999999999\r\n"] {
        assert_eq!(shown(text.as_bytes()).unwrap_err().kind(), ErrorKind::UnexpectedEnd);
    }
}

#[test]
fn nesting_has_a_limit() {
    let nested = |depth| shown(format!("{}:1\r\n", "*1\r\n".repeat(depth)).as_bytes());
    assert_eq!(nested(1_990).unwrap(), ["[".repeat(1_990) + "1" + &"]".repeat(1_990)]);
    assert_eq!(nested(30_000).unwrap_err().kind(), ErrorKind::TooDeep);
}
