//! Names for the variants of the `Token` and `Rule` enums.

use std::collections::HashSet;

/// Names that the `Token` enum uses for something else.
pub(super) const RESERVED: [&str; 9] =
    ["Eof", "ALL", "lex", "literal", "Self", "self", "super", "crate", "_"];

/// Hands out each name once.
pub(super) struct Namer {
    taken: HashSet<String>,
}

impl Namer {
    pub fn new(taken: impl IntoIterator<Item = String>) -> Self {
        Self { taken: taken.into_iter().chain(["Self".to_owned(), "ALL".to_owned()]).collect() }
    }

    /// A readable variant for `text`: `If` for `if`, `FooBar` for `foo_bar`, `PlusEq` for `+=`.
    /// A name that is taken gets a number, from 2.
    pub fn name(&mut self, text: &[u8]) -> String {
        let stem = readable(text);
        let numbered = (2..).map(|number| format!("{stem}{number}"));
        let mut candidates = std::iter::once(stem.clone()).chain(numbered);
        candidates.find(|name| self.taken.insert(name.clone())).unwrap_or(stem)
    }
}

/// Whether `text` can be a Rust identifier, at least as a raw one.
pub fn is_identifier(text: &str) -> bool {
    let mut trees = text.parse::<proc_macro2::TokenStream>().into_iter().flatten();
    matches!(trees.next(), Some(proc_macro2::TokenTree::Ident(ident)) if ident == text)
}

/// The words of a rule's name with its arguments: `list ( Name )` for `list<"(", Name, ")">`.
pub(crate) fn without_brackets(name: &str) -> String {
    let (mut words, mut characters, mut is_quoted) = (String::new(), name.chars(), false);
    while let Some(character) = characters.next() {
        is_quoted ^= character == '"';
        words.push(match character {
            '\\' => characters.next().unwrap_or(' '),
            '"' => ' ',
            '<' | '>' | '(' | ')' | ',' if !is_quoted => ' ',
            other => other,
        });
    }
    words
}

/// `text` as the name of a type or a variant.
pub(crate) fn readable(text: &[u8]) -> String {
    let is_word = text.iter().any(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii());
    let mut name = String::new();
    for chunk in text.utf8_chunks() {
        let mut starts_word = true;
        for character in chunk.valid().chars() {
            let is_letter = character.is_ascii_alphanumeric()
                || character.is_alphabetic() && is_identifier(&character.to_string());
            match character {
                _ if is_letter && starts_word => name.extend(character.to_uppercase()),
                _ if is_letter => name.push(character),
                '_' | ' ' if is_word => {}
                _ => match punctuation(character) {
                    Some(word) => name.push_str(word),
                    None => name.push_str(&format!("U{:04X}", u32::from(character))),
                },
            }
            starts_word = !is_letter;
        }
        chunk.invalid().iter().for_each(|byte| name.push_str(&format!("X{byte:02X}")));
    }
    if !name.starts_with(char::is_alphabetic) {
        name.insert(0, 'N');
    }
    name
}

fn punctuation(character: char) -> Option<&'static str> {
    #[rustfmt::skip]
    const WORDS: [(char, &str); 36] = [
        ('+', "Plus"),      ('-', "Minus"),     ('*', "Star"),       ('/', "Slash"),
        ('%', "Percent"),   ('^', "Caret"),     ('!', "Bang"),       ('&', "Amp"),
        ('|', "Pipe"),      ('=', "Eq"),        ('<', "Lt"),         ('>', "Gt"),
        ('(', "LParen"),    (')', "RParen"),    ('[', "LBracket"),   (']', "RBracket"),
        ('{', "LBrace"),    ('}', "RBrace"),    (',', "Comma"),      (';', "Semicolon"),
        (':', "Colon"),     ('.', "Dot"),       ('?', "Question"),   ('@', "At"),
        ('#', "Hash"),      ('$', "Dollar"),    ('~', "Tilde"),      ('_', "Underscore"),
        ('"', "Quote"),     ('`', "Backtick"),  ('\'', "Apostrophe"), ('\\', "Backslash"),
        (' ', "Space"),     ('\t', "Tab"),      ('\n', "Newline"),   ('\r', "Return"),
    ];
    WORDS.iter().find(|(known, _)| *known == character).map(|(_, word)| *word)
}

#[cfg(test)]
mod tests {
    use super::Namer;

    #[test]
    fn names_are_readable_and_never_clash() {
        let mut namer = Namer::new(["If".to_owned()]);
        let texts: [&[u8]; 10] = [
            b"+=",
            b"if",
            b"If",
            b"else if",
            b"foo_bar",
            b"self",
            b"0x",
            b"\xff",
            "größe".as_bytes(),
            "→".as_bytes(),
        ];
        let names = texts.map(|text| namer.name(text)).join(" ");
        assert_eq!(names, "PlusEq If2 If3 ElseIf FooBar Self2 N0x XFF Größe U2192");
    }
}
