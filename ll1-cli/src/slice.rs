//! A piece of text that remembers where it came from.

use crate::Span;

/// White space, with the invisible characters that pasting and old editors leave behind.
pub(crate) fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}' | '\x1a')
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Slice<'a> {
    pub text: &'a str,
    pub start: usize,
}

impl<'a> Slice<'a> {
    pub fn whole(text: &'a str) -> Self {
        Self { text, start: 0 }
    }

    pub fn end(self) -> usize {
        self.start + self.text.len()
    }

    pub fn span(self) -> Span {
        self.start..self.end()
    }

    pub fn is_empty(self) -> bool {
        self.text.is_empty()
    }

    pub fn first(self) -> Option<char> {
        self.text.chars().next()
    }

    pub fn take(self, length: usize) -> Self {
        Self { text: &self.text[..length], start: self.start }
    }

    pub fn skip(self, length: usize) -> Self {
        Self { text: &self.text[length..], start: self.start + length }
    }

    pub fn take_first(self) -> Self {
        self.take(self.first().map_or(0, char::len_utf8))
    }

    pub fn take_while(self, keep: impl Fn(char) -> bool) -> Self {
        self.take(self.text.find(|character| !keep(character)).unwrap_or(self.text.len()))
    }

    /// What follows `part`, which must lie within this slice.
    pub fn after(self, part: Self) -> Self {
        self.skip(part.end() - self.start)
    }

    pub fn trim_start(self) -> Self {
        self.after(self.take_while(is_space))
    }

    pub fn trim(self) -> Self {
        let rest = self.trim_start();
        rest.take(rest.text.trim_end_matches(is_space).len())
    }

    pub fn strip_prefix(self, prefix: &str) -> Option<Self> {
        self.text.starts_with(prefix).then(|| self.skip(prefix.len()))
    }

    pub fn strip_suffix(self, suffix: &str) -> Option<Self> {
        self.text.strip_suffix(suffix).map(|text| self.take(text.len()))
    }

    /// The trimmed parts between separators, without the blank ones.
    pub fn parts(self, separates: impl Fn(char) -> bool) -> impl Iterator<Item = Self> {
        let mut rest = self;
        std::iter::from_fn(move || {
            rest = rest.after(rest.take_while(|next| separates(next) || is_space(next)));
            let part = rest.take_while(|next| !separates(next));
            rest = rest.after(part);
            (!part.is_empty()).then(|| part.trim())
        })
    }

    /// The trimmed lines that are not blank.
    pub fn lines(self) -> impl Iterator<Item = Self> {
        self.parts(|character| matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}'))
    }

    /// The entries of a list with `separator` or white space between them.
    ///
    /// A separator that stands where an entry is due is an entry, so `a,,,b` holds a comma.
    /// `enclosed` gives the length of an entry that may hold separators, such as a quoted one.
    pub fn entries(
        self,
        separator: Option<char>,
        enclosed: impl Fn(&str) -> Option<usize>,
    ) -> Vec<Self> {
        let mut entries = Vec::new();
        let mut rest = self.trim_start();
        while !rest.is_empty() {
            let entry = match enclosed(rest.text) {
                Some(length) => rest.take(length),
                None if rest.first() == separator => rest.take_first(),
                None => rest.take_while(|next| !is_space(next) && Some(next) != separator),
            };
            entries.push(entry);
            rest = rest.after(entry).trim_start();
            if rest.first() == separator {
                rest = rest.after(rest.take_first()).trim_start();
            }
        }
        entries
    }
}
