//! The values of tokens. The lexer has checked their forms, so what is left is escapes and ranges.

use std::borrow::Cow;
use std::num::{ParseFloatError, ParseIntError};

/// The text of any of the four kinds of string.
pub fn string(token: &str) -> Result<Cow<'_, str>, &'static str> {
    let quotes = if token.starts_with(r#"""""#) || token.starts_with("'''") { 3 } else { 1 };
    let inside = &token[quotes..token.len() - quotes];
    let mut rest = after_line_break(inside).unwrap_or(inside);
    if token.starts_with('\'') || !rest.contains('\\') {
        return Ok(Cow::Borrowed(rest));
    }
    let mut text = String::with_capacity(rest.len());
    while let Some((before, after)) = rest.split_once('\\') {
        text.push_str(before);
        if let Some(next_line) = after_line_break(after.trim_start_matches([' ', '\t'])) {
            rest = next_line.trim_ascii_start();
        } else {
            let (character, after) = escape(after).ok_or("this string has an invalid escape")?;
            text.push(character);
            rest = after;
        }
    }
    Ok(Cow::Owned(text + rest))
}

/// The character of the escape that `text` starts with, behind its backslash, and what is left.
fn escape(text: &str) -> Option<(char, &str)> {
    let (letter, rest) = text.split_at_checked(1)?;
    let code = |length| {
        let (digits, rest) = rest.split_at_checked(length)?;
        let code = digits.chars().try_fold(0, |code, it| Some(code * 16 + it.to_digit(16)?))?;
        Some((char::from_u32(code)?, rest))
    };
    match letter {
        "b" => Some(('\x08', rest)),
        "t" => Some(('\t', rest)),
        "n" => Some(('\n', rest)),
        "f" => Some(('\x0C', rest)),
        "r" => Some(('\r', rest)),
        "e" => Some(('\x1B', rest)),
        "\"" => Some(('"', rest)),
        "\\" => Some(('\\', rest)),
        "x" => code(2),
        "u" => code(4),
        "U" => code(8),
        _ => None,
    }
}

fn after_line_break(text: &str) -> Option<&str> {
    text.strip_prefix('\n').or_else(|| text.strip_prefix("\r\n"))
}

pub fn integer(token: &str) -> Result<i64, ParseIntError> {
    let digits = token.replace('_', "");
    match digits.split_at_checked(2) {
        Some(("0b", digits)) => i64::from_str_radix(digits, 2),
        Some(("0o", digits)) => i64::from_str_radix(digits, 8),
        Some(("0x", digits)) => i64::from_str_radix(digits, 16),
        _ => digits.parse(),
    }
}

pub fn float(token: &str) -> Result<f64, ParseFloatError> {
    token.replace('_', "").parse()
}

/// `token`, if the calendar and the clock have it.
pub fn datetime(token: &str) -> Result<&str, &'static str> {
    let has_date = token.as_bytes()[4] == b'-';
    let (date, rest) = token.split_at(if has_date { "2000-01-01".len() } else { 0 });
    let (time, offset) = rest.split_once(['+', '-']).unwrap_or((rest, ""));
    if let [year, month, day] = numbers(date)[..] {
        let days = match month {
            1 | 3 | 5 | 7 | 8 | 10 | 12 => 31,
            4 | 6 | 9 | 11 => 30,
            2 => 28 + u32::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
            _ => 0,
        };
        if !(1..=days).contains(&day) {
            return Err("there is no such date");
        }
    }
    // A minute may end with a leap second.
    let fits = |text| numbers(text).into_iter().zip([23, 59, 60]).all(|(it, most)| it <= most);
    if fits(time) && fits(offset) { Ok(token) } else { Err("there is no such time") }
}

fn numbers(text: &str) -> Vec<u32> {
    text.split(|it: char| !it.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).collect()
}
