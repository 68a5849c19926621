//! The value of a Rust string literal.
//!
//! This is all that the macro would need of `syn`, which takes longer to compile than the whole
//! analysis does.

use std::iter::Peekable;
use std::str::Chars;

/// The bytes of a string or byte string, raw or not; `None` for any other literal.
pub(super) fn string_value(source: &str) -> Option<Vec<u8>> {
    let source = source.strip_prefix('b').unwrap_or(source).replace("\r\n", "\n");
    if let Some(raw) = source.strip_prefix('r') {
        return Some(between_quotes(raw.trim_matches('#'))?.into());
    }
    let mut characters = between_quotes(&source)?.chars().peekable();
    let mut value = Vec::new();
    while let Some(character) = characters.next() {
        match character {
            '\\' => push_escape(&mut characters, &mut value)?,
            _ => push_character(character, &mut value),
        }
    }
    Some(value)
}

fn between_quotes(source: &str) -> Option<&str> {
    source.strip_prefix('"')?.strip_suffix('"')
}

fn push_character(character: char, value: &mut Vec<u8>) {
    value.extend(character.encode_utf8(&mut [0; 4]).bytes());
}

fn push_escape(characters: &mut Peekable<Chars<'_>>, value: &mut Vec<u8>) -> Option<()> {
    match characters.next()? {
        'n' => value.push(b'\n'),
        'r' => value.push(b'\r'),
        't' => value.push(b'\t'),
        '0' => value.push(0),
        'x' => value.push(u8::from_str_radix(&characters.take(2).collect::<String>(), 16).ok()?),
        'u' => {
            let inside = characters.take_while(|&character| character != '}');
            let digits: String = inside.filter(char::is_ascii_hexdigit).collect();
            push_character(char::from_u32(u32::from_str_radix(&digits, 16).ok()?)?, value);
        }
        '\n' => while characters.next_if(char::is_ascii_whitespace).is_some() {},
        other => push_character(other, value),
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::string_value;

    #[test]
    fn every_form_has_the_value_that_rust_gives_it() {
        macro_rules! check {
            ($($literal:literal)*) => {$(
                let expected: &[u8] = $literal.as_ref();
                assert_eq!(string_value(stringify!($literal)).as_deref(), Some(expected));
            )*};
        }
        check!("" "é€" "\n\r\t\0\\\"\'" "\x41\u{1_F600}" r"\n#" r##"a"#b"## b"\xff" br#"\x"#);
        check!(
            "a\
                b"
        );
    }

    #[test]
    fn other_literals_have_none() {
        for source in ["'a'", "b'a'", "12", "c\"a\"", "\"a\"suffix", "r\"a\"x"] {
            assert_eq!(string_value(source), None, "{source}");
        }
    }
}
