//! What patterns cannot do for Lua: the first line, long brackets and the values of strings.

use bumpalo::Bump;

/// `file` without a byte-order mark and a first line that starts with `#`. The line break stays,
/// so that lines keep their numbers.
pub fn without_preamble(file: &[u8]) -> &[u8] {
    let file = file.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(file);
    match file {
        [b'#', ..] => split_while(file, |byte| byte != b'\n').1,
        _ => file,
    }
}

/// How far into `rest` the bracket ends that has as many `=` as `opening`.
pub fn long_bracket(opening: &[u8], rest: &[u8]) -> Option<usize> {
    let level = opening.iter().filter(|&&byte| byte == b'=').count();
    let closes = |after: &[u8]| {
        let (signs, after) = split_while(after, |byte| byte == b'=');
        signs.len() == level && after.starts_with(b"]")
    };
    let start = (0..rest.len()).find(|&at| rest[at] == b']' && closes(&rest[at + 1..]))?;
    Some(start + level + 2)
}

/// The value of a `LongString`: a first line break is dropped, and each other one is `\n`.
pub fn long_string<'a>(arena: &'a Bump, token: &'a [u8]) -> &'a [u8] {
    let bracket = split_while(&token[1..], |byte| byte == b'=').0.len() + 2;
    let inside = &token[bracket..token.len() - bracket];
    let mut rest = after_line_break(inside).unwrap_or(inside);
    if !rest.contains(&b'\r') {
        return rest;
    }
    let mut value = Vec::with_capacity(rest.len());
    while let [first, after @ ..] = rest {
        let (byte, after) = after_line_break(rest).map_or((*first, after), |line| (b'\n', line));
        value.push(byte);
        rest = after;
    }
    arena.alloc_slice_copy(&value)
}

/// The value of a `String`. Only one with escapes is copied.
pub fn quoted_string<'a>(arena: &'a Bump, token: &'a [u8]) -> Result<&'a [u8], &'static str> {
    let mut rest = &token[1..token.len() - 1];
    if !rest.contains(&b'\\') {
        return Ok(rest);
    }
    let mut value = Vec::with_capacity(rest.len());
    while let [first, after @ ..] = rest {
        rest = match first {
            b'\\' => escape(after, &mut value)?,
            _ => {
                value.push(*first);
                after
            }
        };
    }
    Ok(arena.alloc_slice_copy(&value))
}

/// Adds the escape that `text` starts with, behind its backslash, to `value`. Gives what is left.
fn escape<'a>(text: &'a [u8], value: &mut Vec<u8>) -> Result<&'a [u8], &'static str> {
    let (code, rest) = match text {
        [b'a', rest @ ..] => (Some(0x07), rest),
        [b'b', rest @ ..] => (Some(0x08), rest),
        [b't', rest @ ..] => (Some(0x09), rest),
        [b'n', rest @ ..] => (Some(0x0A), rest),
        [b'v', rest @ ..] => (Some(0x0B), rest),
        [b'f', rest @ ..] => (Some(0x0C), rest),
        [b'r', rest @ ..] => (Some(0x0D), rest),
        [itself @ (b'\\' | b'"' | b'\''), rest @ ..] => (Some(u32::from(*itself)), rest),
        [b'x', high, low, rest @ ..] => (number(&[*high, *low], 16), rest),
        [b'0'..=b'9', ..] => {
            let length = text.iter().take(3).take_while(|byte| byte.is_ascii_digit()).count();
            (number(&text[..length], 10), &text[length..])
        }
        [b'z', rest @ ..] => {
            return Ok(split_while(rest, |byte| matches!(byte, b' ' | b'\t'..=b'\r')).1);
        }
        [b'u', b'{', rest @ ..] => {
            let (digits, rest) = split_while(rest, |byte| byte.is_ascii_hexdigit());
            let code = number(digits, 16).filter(|&code| !digits.is_empty() && code < 1 << 31);
            push_utf8(code.ok_or(r"`\u{...}` takes a hexadecimal number below 2^31")?, value);
            return rest.strip_prefix(b"}").ok_or(r"this string has `\u{` without `}`");
        }
        _ => after_line_break(text).map_or((None, text), |rest| (Some(0x0A), rest)),
    };
    let code = code.ok_or("this string has an invalid escape")?;
    value.push(code.try_into().or(Err("this string has a decimal escape above 255"))?);
    Ok(rest)
}

/// Lua's UTF-8 takes up to six bytes and allows surrogates, so `char` cannot do this.
fn push_utf8(code: u32, value: &mut Vec<u8>) {
    if code < 0x80 {
        return value.push(code as u8);
    }
    // Each further byte holds six bits, and takes one from the first byte.
    let further = (code.ilog2() - 1) / 5;
    value.push(!(0x7F >> further) | (code >> (6 * further)) as u8);
    value.extend((0..further).rev().map(|place| 0x80 | (code >> (6 * place)) as u8 & 0x3F));
}

fn number(digits: &[u8], radix: u32) -> Option<u32> {
    digits.iter().try_fold(0_u32, |number, &digit| {
        number.checked_mul(radix)?.checked_add(char::from(digit).to_digit(radix)?)
    })
}

fn after_line_break(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'\r', b'\n', rest @ ..] | [b'\n', b'\r', rest @ ..] => Some(rest),
        [b'\r' | b'\n', rest @ ..] => Some(rest),
        _ => None,
    }
}

fn split_while(bytes: &[u8], belongs: impl Fn(u8) -> bool) -> (&[u8], &[u8]) {
    bytes.split_at(bytes.iter().take_while(|&&byte| belongs(byte)).count())
}
