//! What ANTLR's literals and sets stand for.

use std::iter::Peekable;
use std::str::Chars;

use crate::draft::Kind;
use crate::import::patterns::class;

type Result<T> = std::result::Result<T, String>;

/// `'text'`, or with `high` the range `'a'..'z'`.
pub(super) fn literal(low: &str, high: Option<&str>) -> Result<Kind> {
    let low = code_points(low)?;
    let Some(high) = high else {
        let text: Option<String> = low.into_iter().map(char::from_u32).collect();
        // Half a surrogate pair matches no text.
        return Ok(match text {
            Some(text) if text.is_empty() => Kind::empty(),
            Some(text) => Kind::Literal(text),
            None => Kind::Group(Vec::new()),
        });
    };
    match (&low[..], &code_points(high)?[..]) {
        (&[low], &[high]) if low <= high => Ok(from_members(class(low, high))),
        _ => Err("a range goes from one character to a later one".to_owned()),
    }
}

/// `[a-z\p{L}]`
pub(super) fn set(written: &str) -> Result<Kind> {
    let (mut rest, mut members) = (inside(written), String::new());
    while let Some(first) = rest.next() {
        if first == '\\'
            && let Some(letter) = rest.next_if(|next| matches!(next, 'p' | 'P'))
        {
            let name = braced(&mut rest).ok_or("a property is written `\\p{Name}`")?;
            members += &format!("\\{letter}{{{name}}}");
            continue;
        }
        let low = code_point(first, &mut rest)?;
        let mut ahead = rest.clone();
        let high = match (ahead.next(), ahead.next()) {
            (Some('-'), Some(next)) => {
                rest = ahead;
                code_point(next, &mut rest)?
            }
            _ => low,
        };
        if high < low {
            return Err("a range goes from one character to a later one".to_owned());
        }
        members += &class(low, high);
    }
    Ok(from_members(members))
}

fn from_members(members: String) -> Kind {
    if members.is_empty() { Kind::Group(Vec::new()) } else { Kind::Class(format!("[{members}]")) }
}

fn inside(written: &str) -> Peekable<Chars<'_>> {
    written[1..written.len() - 1].chars().peekable()
}

fn braced(rest: &mut Peekable<Chars>) -> Option<String> {
    rest.next_if_eq(&'{')?;
    let is_part = |next: &char| next.is_ascii_alphanumeric() || "_=-".contains(*next);
    let name = std::iter::from_fn(|| rest.next_if(is_part)).collect();
    rest.next_if_eq(&'}').map(|_| name)
}

fn code_points(written: &str) -> Result<Vec<u32>> {
    let (mut rest, mut points) = (inside(written), Vec::new());
    while let Some(first) = rest.next() {
        match (points.last_mut(), code_point(first, &mut rest)?) {
            (Some(high @ 0xD800..0xDC00), low @ 0xDC00..0xE000) => {
                *high = 0x10000 + ((*high - 0xD800) << 10) + (low - 0xDC00);
            }
            (_, point) => points.push(point),
        }
    }
    Ok(points)
}

fn code_point(first: char, rest: &mut Peekable<Chars>) -> Result<u32> {
    let Some(escaped) = rest.next_if(|_| first == '\\') else { return Ok(first.into()) };
    Ok(u32::from(match escaped {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'b' => '\u{8}',
        'f' => '\u{c}',
        'u' => {
            let digits = match rest.peek() {
                Some('{') => braced(rest),
                _ => Some(rest.take(4).collect::<String>()).filter(|digits| digits.len() == 4),
            };
            let point = digits.and_then(|digits| u32::from_str_radix(&digits, 16).ok());
            let point = point.filter(|&point| point <= char::MAX.into());
            return point.ok_or("a code point is written `\\u00E9` or `\\u{1F600}`".to_owned());
        }
        letter if letter.is_alphanumeric() => return Err(format!("`\\{letter}` is no escape")),
        sign => sign,
    }))
}
