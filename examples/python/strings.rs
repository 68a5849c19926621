//! The values of string literals. As in Python 3.11, an f-string is one token, and each of its
//! fields is parsed afterwards.

use super::arena::Arena;
use super::ast::{Expression, Field, Piece};
use super::grammar::python;

type Result<T> = std::result::Result<T, String>;

/// A token taken apart.
struct Literal<'a> {
    is_raw: bool,
    body: &'a str,
    /// Where the body begins in the token.
    start: usize,
}

impl<'a> Literal<'a> {
    fn new(token: &'a str) -> Self {
        let prefix = token.bytes().take_while(u8::is_ascii_alphabetic).count();
        let is_long =
            matches!(token.as_bytes()[prefix..], [first, second, _, ..] if first == second);
        let quotes = if is_long { 3 } else { 1 };
        let (is_raw, start) = (token[..prefix].contains(['r', 'R']), prefix + quotes);
        Self { is_raw, body: &token[start..token.len() - quotes], start }
    }
}

pub fn string<'a>(arena: &Arena<'a>, token: &'a str) -> Result<&'a [Piece<'a>]> {
    let Literal { is_raw, body, .. } = Literal::new(token);
    Ok(arena.one([Piece::Text(unescaped(arena, body, is_raw, false)?)]))
}

pub fn bytes<'a>(arena: &Arena<'a>, token: &'a str) -> Result<&'a [u8]> {
    let Literal { is_raw, body, .. } = Literal::new(token);
    if !body.is_ascii() {
        return Err("bytes can only hold ASCII characters".into());
    }
    Ok(match unescaped(arena, body, is_raw, true)? {
        text if text.is_ascii() => text.as_bytes(),
        text => arena.list(&text.chars().map(|code| code as u8).collect::<Vec<_>>()),
    })
}

/// `text` with its escapes replaced and each line break as `\n`. Only such a text is copied.
fn unescaped<'a>(
    arena: &Arena<'a>,
    text: &'a str,
    is_raw: bool,
    is_bytes: bool,
) -> Result<&'a str> {
    if !text.contains('\r') && (is_raw || !text.contains('\\')) {
        return Ok(text);
    }
    let (mut value, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(at) = rest.bytes().position(|byte| byte == b'\r' || byte == b'\\' && !is_raw) {
        value.push_str(&rest[..at]);
        let (character, after) = match after_line_break(&rest[at..]) {
            Some(after) => (Some('\n'), after),
            None => escape(&rest[at + 1..], is_bytes)?,
        };
        value.extend(character);
        rest = after;
    }
    value.push_str(rest);
    Ok(arena.text(&value))
}

fn after_line_break(text: &str) -> Option<&str> {
    text.strip_prefix("\r\n").or_else(|| text.strip_prefix(['\r', '\n']))
}

/// The escape that `text` starts with, behind its backslash, and what is left.
fn escape(text: &str, is_bytes: bool) -> Result<(Option<char>, &str)> {
    let (code, length) = match text.as_bytes() {
        [b'\r' | b'\n', ..] => return Ok((None, after_line_break(text).unwrap_or(text))),
        [itself @ (b'\\' | b'\'' | b'"'), ..] => (u32::from(*itself), 1),
        [b'a', ..] => (0x07, 1),
        [b'b', ..] => (0x08, 1),
        [b't', ..] => (0x09, 1),
        [b'n', ..] => (0x0A, 1),
        [b'v', ..] => (0x0B, 1),
        [b'f', ..] => (0x0C, 1),
        [b'r', ..] => (0x0D, 1),
        [b'0'..=b'7', ..] => {
            let digits = text.chars().take(3).map_while(|digit| digit.to_digit(8));
            digits.fold((0, 0), |(code, length), digit| (8 * code + digit, length + 1))
        }
        [b'x', ..] => hexadecimal(text, 2)?,
        [b'u', ..] if !is_bytes => hexadecimal(text, 4)?,
        [b'U', ..] if !is_bytes => hexadecimal(text, 8)?,
        [b'N', ..] if !is_bytes && character_name(text).is_none() => {
            return Err(r"`\N` needs the name of a character in braces".into());
        }
        // An unknown escape stays as it is written. So does a name, for want of Unicode's list.
        _ => (u32::from(b'\\'), 0),
    };
    // Rust's strings cannot hold a surrogate.
    Ok((Some(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)), &text[length..]))
}

/// The number that has `count` digits behind the first letter of `text`, and where it ends.
fn hexadecimal(text: &str, count: usize) -> Result<(u32, usize)> {
    let digits = text.get(1..=count).filter(|digits| !digits.starts_with('+'));
    match digits.and_then(|digits| u32::from_str_radix(digits, 16).ok()) {
        Some(code) if code <= u32::from(char::MAX) => Ok((code, count + 1)),
        Some(_) => Err(r"`\U` is beyond Unicode".into()),
        None => Err(format!(r"`\{}` needs {count} hexadecimal digits", &text[..1])),
    }
}

/// The name in `N{name}`, if `text` starts with that.
fn character_name(text: &str) -> Option<&str> {
    Some(text.strip_prefix("N{")?.split_once('}')?.0).filter(|name| !name.is_empty())
}

/// The pieces of the f-string `token`, which begins at `start`.
pub fn formatted<'a>(arena: &Arena<'a>, token: &'a str, start: usize) -> Result<&'a [Piece<'a>]> {
    let Literal { is_raw, body, start: inside } = Literal::new(token);
    Template { arena: arena.at(start + inside - 1), is_raw, body, position: 0 }.pieces(0)
}

/// The reader of an f-string's body.
struct Template<'a> {
    /// Its offset is that of the byte before the body, as each field gets a bracket before it.
    arena: Arena<'a>,
    is_raw: bool,
    body: &'a str,
    position: usize,
}

impl<'a> Template<'a> {
    fn rest(&self) -> &'a [u8] {
        &self.body.as_bytes()[self.position..]
    }

    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.rest().first() == Some(&byte);
        self.position += usize::from(is_next);
        is_next
    }

    /// Text and fields, up to the end of the body or of the format that is `depth` fields deep.
    fn pieces(&mut self, depth: usize) -> Result<&'a [Piece<'a>]> {
        let mut pieces = Vec::new();
        loop {
            let start = self.position;
            self.pass_text();
            let is_doubled = depth == 0 && matches!(self.rest(), [one, two, ..] if one == two);
            let text = &self.body[start..self.position + usize::from(is_doubled)];
            if !text.is_empty() {
                pieces.push(Piece::Text(unescaped(&self.arena, text, self.is_raw, false)?));
            }
            match self.rest().first() {
                _ if is_doubled => self.position += 2,
                Some(b'{') if depth > 1 => return Err("this f-string nests too deeply".into()),
                Some(b'{') => pieces.push(Piece::Field(self.field(depth)?)),
                Some(_) if depth == 0 => return Err("this f-string has a single `}`".into()),
                _ => return Ok(self.arena.list(&pieces)),
            }
        }
    }

    /// Goes to the next brace that is no part of an escape.
    fn pass_text(&mut self) {
        loop {
            self.position += match self.rest() {
                [] | [b'{' | b'}', ..] => return,
                [b'\\', b'\\', ..] => 2,
                [b'\\', b'N', ..] if !self.is_raw => {
                    character_name(&self.body[self.position + 1..]).map_or(1, |it| it.len() + 4)
                }
                _ => 1,
            };
        }
    }

    fn field(&mut self, depth: usize) -> Result<&'a Field<'a>> {
        self.eat(b'{');
        let (start, value) = (self.position, self.value()?);
        let label = self.eat(b'=').then(|| {
            self.position = self.body.len() - self.rest().trim_ascii_start().len();
            &self.body[start..self.position]
        });
        let conversion = match self.rest() {
            [b'!', letter @ (b's' | b'r' | b'a'), ..] => Some(char::from(*letter)),
            [b'!', ..] => return Err("the conversions are `!s`, `!r` and `!a`".into()),
            _ => None,
        };
        self.position += conversion.map_or(0, |_| 2);
        let format = self.eat(b':').then(|| self.pieces(depth + 1)).transpose()?;
        match self.eat(b'}') {
            true => Ok(self.arena.one(Field { value, label, conversion, format })),
            false => Err("a field of this f-string has no `}`".into()),
        }
    }

    fn value(&mut self) -> Result<Expression<'a>> {
        let start = self.position;
        self.pass_value()?;
        let code = &self.body[start..self.position];
        if code.contains('\\') {
            return Err("a field of an f-string cannot hold a backslash".into());
        }
        if code.trim_ascii().is_empty() {
            return Err("a field of this f-string is empty".into());
        }
        let code = self.arena.text(&["(", code, ")"].concat());
        let value = python::fstring().parse_with(code, &mut self.arena.at(start));
        value.map_err(|error| format!("in a field of this f-string: {}", error.message()))
    }

    /// Goes to the first `=`, `!`, `:` or `}` that is in no operator, bracket or string.
    fn pass_value(&mut self) -> Result<()> {
        let mut depth = 0_usize;
        loop {
            let rest = self.rest();
            self.position += match rest {
                [b'=' | b'!' | b'<' | b'>', b'=', ..] => 2,
                [b'=' | b'!' | b':' | b'}' | b')' | b']', ..] if depth == 0 => return Ok(()),
                [] => return Ok(()),
                [b'#', ..] => return Err("a field of an f-string cannot hold `#`".into()),
                [quote @ (b'\'' | b'"'), ..] => {
                    let quotes = &rest[..if rest.starts_with(&[*quote; 3]) { 3 } else { 1 }];
                    let end =
                        rest[quotes.len()..].windows(quotes.len()).position(|it| it == quotes);
                    end.ok_or("a string in this f-string does not end")? + 2 * quotes.len()
                }
                [byte, ..] => {
                    depth += usize::from(b"([{".contains(byte));
                    depth -= usize::from(b")]}".contains(byte));
                    1
                }
            };
        }
    }
}
