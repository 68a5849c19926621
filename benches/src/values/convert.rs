//! Token text to value. The grammar has checked the text, so nothing here can fail.

use std::borrow::Cow;

use memchr::memchr;

/// The length of an escape such as `\u00e9`.
const UNICODE_ESCAPE_LENGTH: usize = 6;

/// The value of a JSON or calculator number.
#[inline]
pub fn number(token: &str) -> f64 {
    token.parse().expect("the grammar admits only numbers")
}

/// The value of a JSON string, given with its quotes. A lone surrogate becomes U+FFFD.
#[inline]
pub fn string(token: &str) -> Cow<'_, str> {
    let content = &token[1..token.len() - 1];
    match memchr(b'\\', content.as_bytes()) {
        None => Cow::Borrowed(content),
        Some(_) => Cow::Owned(unescape(content)),
    }
}

fn unescape(mut rest: &str) -> String {
    let mut value = String::with_capacity(rest.len());
    while let Some(backslash) = memchr(b'\\', rest.as_bytes()) {
        value.push_str(&rest[..backslash]);
        let (character, length) = escape(&rest[backslash..]);
        value.push(character);
        rest = &rest[backslash + length..];
    }
    value + rest
}

/// The character that the escape at the start of `text` stands for, and the escape's length.
fn escape(text: &str) -> (char, usize) {
    let character = match text.as_bytes()[1] {
        b'u' => return unicode_escape(text),
        b'b' => '\u{8}',
        b'f' => '\u{c}',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        itself => char::from(itself),
    };
    (character, 2)
}

/// The escape that follows is read only if the first is the high half of a surrogate pair.
fn unicode_escape(text: &str) -> (char, usize) {
    let code_units = [0, UNICODE_ESCAPE_LENGTH].into_iter().map_while(|start| {
        let digits = text.get(start..start + UNICODE_ESCAPE_LENGTH)?.strip_prefix(r"\u")?;
        u16::from_str_radix(digits, 16).ok()
    });
    match char::decode_utf16(code_units).next() {
        Some(Ok(character)) => (character, character.len_utf16() * UNICODE_ESCAPE_LENGTH),
        _ => (char::REPLACEMENT_CHARACTER, UNICODE_ESCAPE_LENGTH),
    }
}

#[cfg(test)]
mod tests {
    use super::string;

    #[test]
    fn escapes_mean_what_they_mean_to_serde_json() {
        let token = r#""é \"\\\/\b\f\n\r\t \u00e9\u0000 \ud83d\ude80 \\u0041""#;
        assert_eq!(string(token), serde_json::from_str::<String>(token).unwrap());
    }

    #[test]
    fn lone_surrogates_are_replaced() {
        assert_eq!(string(r#""\ud83d\u0041\ude80\ud83d""#), "\u{fffd}A\u{fffd}\u{fffd}");
    }
}
