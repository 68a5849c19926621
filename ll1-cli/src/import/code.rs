//! Passes over code in braces, in any language that quotes and comments as C does.

/// The `extend` function of a `{`: how far it is to the end of its `}`.
pub(super) fn block(_opening: &str, rest: &str) -> Option<usize> {
    let (bytes, mut at, mut depth) = (rest.as_bytes(), 0, 1_usize);
    while depth > 0 {
        at += match bytes.get(at..)? {
            [] => return None,
            [b'\\', ..] => 2,
            [b'/', b'*', ..] => rest[at + 2..].find("*/")? + 4,
            [b'/', b'/', ..] => rest[at..].find('\n')?,
            [b'"' | b'\'', ..] => quoted(&bytes[at..]).unwrap_or(1),
            [byte, ..] => {
                depth = depth + usize::from(*byte == b'{') - usize::from(*byte == b'}');
                1
            }
        };
    }
    Some(at)
}

/// The length of a string. A quote that is not closed soon is a lifetime or an apostrophe.
fn quoted(text: &[u8]) -> Option<usize> {
    const LONGEST: usize = 1_000;
    let mut at = 1;
    while at < LONGEST {
        match *text.get(at)? {
            b'\n' => return None,
            b'\\' => at += 2,
            byte if byte == text[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
    None
}

/// The start of some code on one line, for a message.
pub(super) fn excerpt(code: &str) -> String {
    crate::error::shown(&Vec::from_iter(code.split_whitespace().take(40)).join(" "))
}
