//! A position in Rust tokens, and the record of where each token came from.

use std::cell::RefCell;

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

use super::literal;
use crate::diagnostic::{Diagnostic, catalogue};
use crate::util::span::{Name, Span};

pub(super) type Result<T> = std::result::Result<T, Box<Diagnostic>>;

/// Turns a [`Span`] back into the spans of its first and last Rust token.
#[derive(Debug, Default)]
pub struct SourceMap {
    spans: RefCell<Vec<proc_macro2::Span>>,
}

impl SourceMap {
    /// Where the first token of `span` stands.
    pub fn first(&self, span: Span) -> proc_macro2::Span {
        self.token(span.start)
    }

    /// Where the last token of `span` stands.
    pub fn last(&self, span: Span) -> proc_macro2::Span {
        self.token(span.end)
    }

    fn token(&self, number: u32) -> proc_macro2::Span {
        let known = self.spans.borrow().get(number as usize).copied();
        known.unwrap_or_else(proc_macro2::Span::call_site)
    }

    pub(super) fn record(&self, span: proc_macro2::Span) -> Span {
        let mut spans = self.spans.borrow_mut();
        let number = spans.len() as u32;
        spans.push(span);
        Span { start: number, end: number }
    }
}

/// The tokens between one pair of brackets.
pub(super) struct Cursor<'map> {
    pub map: &'map SourceMap,
    trees: Vec<(TokenTree, Span)>,
    position: usize,
    close: Span,
}

impl<'map> Cursor<'map> {
    pub fn new(map: &'map SourceMap, stream: TokenStream, close: proc_macro2::Span) -> Self {
        let mut trees = Vec::new();
        let mut pending = vec![stream.into_iter()];
        while let Some(innermost) = pending.last_mut() {
            match innermost.next() {
                // `macro_rules!` wraps each fragment that it passes on in invisible brackets.
                Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                    pending.push(group.stream().into_iter());
                }
                Some(tree) => {
                    let span = map.record(tree.span());
                    trees.push((tree, span));
                }
                None => drop(pending.pop()),
            }
        }
        Self { map, trees, position: 0, close: map.record(close) }
    }

    pub fn is_at_end(&self) -> bool {
        self.position == self.trees.len()
    }

    pub fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.trees.get(self.position + ahead).map(|(tree, _)| tree)
    }

    pub fn take(&mut self) -> Option<TokenTree> {
        let tree = self.peek(0)?.clone();
        self.position += 1;
        Some(tree)
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn go_back(&mut self, position: usize) {
        self.position = position;
    }

    pub fn taken_since(&self, position: usize) -> TokenStream {
        self.trees[position..self.position].iter().map(|(tree, _)| tree.clone()).collect()
    }

    /// The next token, or the closing bracket.
    pub fn span(&self) -> Span {
        self.trees.get(self.position).map_or(self.close, |&(_, span)| span)
    }

    pub fn previous_span(&self) -> Span {
        self.position.checked_sub(1).map_or(self.span(), |previous| self.trees[previous].1)
    }

    pub fn is_punctuation(&self, ahead: usize, character: char) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Punct(found)) if found.as_char() == character)
    }

    /// Whether the two characters come next, with no space between them.
    pub fn is_pair(&self, ahead: usize, first: char, second: char) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Punct(it)) if it.spacing() == Spacing::Joint)
            && self.is_punctuation(ahead, first)
            && self.is_punctuation(ahead + 1, second)
    }

    pub fn is_word(&self, ahead: usize, word: &str) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Ident(found)) if found == word)
    }

    pub fn is_name(&self, ahead: usize) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Ident(_)))
    }

    pub fn is_literal(&self, ahead: usize) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Literal(_)))
    }

    pub fn is_group(&self, ahead: usize, delimiter: Delimiter) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Group(found)) if found.delimiter() == delimiter)
    }

    pub fn eat(&mut self, character: char) -> bool {
        self.skip_if(self.is_punctuation(0, character), 1)
    }

    pub fn eat_pair(&mut self, first: char, second: char) -> bool {
        self.skip_if(self.is_pair(0, first, second), 2)
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.skip_if(self.is_word(0, word), 1)
    }

    fn skip_if(&mut self, condition: bool, count: usize) -> bool {
        if condition {
            self.position += count;
        }
        condition
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<Group> {
        match self.peek(0) {
            Some(TokenTree::Group(group)) if group.delimiter() == delimiter => {
                let group = group.clone();
                self.position += 1;
                Some(group)
            }
            _ => None,
        }
    }

    /// A cursor over the inside of the group that comes next.
    pub fn enter(&mut self, delimiter: Delimiter, expected: &str) -> Result<Self> {
        let group = self.eat_group(delimiter).ok_or_else(|| self.expected(expected))?;
        Ok(Self::new(self.map, group.stream(), group.span_close()))
    }

    pub fn expect(&mut self, character: char, expected: &str) -> Result<()> {
        if self.eat(character) { Ok(()) } else { Err(self.expected(expected)) }
    }

    /// Takes the `;` that ends a declaration. A missing one is reported where it belongs.
    pub fn expect_semicolon(&mut self) -> Result<()> {
        if self.is_at_end() || self.is_at_declaration() {
            return Err(catalogue::unfinished(self.previous_span(), "`;`").into());
        }
        self.expect(';', "`;`")
    }

    pub fn expect_end(&self, expected: &str) -> Result<()> {
        if self.is_at_end() { Ok(()) } else { Err(self.expected(expected)) }
    }

    pub fn name(&mut self, expected: &str) -> Result<Name> {
        let Some(TokenTree::Ident(ident)) = self.peek(0) else {
            return Err(self.expected(expected));
        };
        let name = Name { text: super::code::unraw(ident), span: self.span() };
        self.position += 1;
        Ok(name)
    }

    /// The name behind a declaration's keyword, which is not the keyword of the next one.
    pub fn declared_name(&mut self, expected: &str) -> Result<Name> {
        if self.is_at_declaration() { Err(self.expected(expected)) } else { self.name(expected) }
    }

    /// The bytes of the string or byte string that comes next.
    pub fn bytes(&mut self, expected: &str) -> Result<Vec<u8>> {
        let value = match self.peek(0) {
            Some(TokenTree::Literal(found)) => literal::string_value(&found.to_string()),
            _ => None,
        };
        let value = value.ok_or_else(|| self.expected(expected))?;
        self.position += 1;
        Ok(value)
    }

    pub fn string(&mut self, expected: &str) -> Result<String> {
        let not_text = self.expected(expected);
        String::from_utf8(self.bytes(expected)?).map_err(|_| not_text)
    }

    pub fn is_at_end_of_declaration(&self) -> bool {
        self.is_at_end() || self.is_punctuation(0, ';') || self.is_at_declaration()
    }

    /// Whether a new declaration starts here. Its keywords are not reserved, so this looks ahead.
    pub fn is_at_declaration(&self) -> bool {
        // Only the first of several attributes starts one; asking at each would be quadratic.
        if let [.., (TokenTree::Punct(before), _), _] = &self.trees[..self.position]
            && before.as_char() == '#'
            && self.is_punctuation(0, '#')
        {
            return false;
        }
        let mut ahead = 0;
        while self.is_punctuation(ahead, '#') && self.is_group(ahead + 1, Delimiter::Bracket) {
            ahead += 2;
        }
        if self.is_word(ahead, "pub") {
            ahead += 1 + usize::from(self.is_group(ahead + 1, Delimiter::Parenthesis));
            return self.is_word(ahead, "rule");
        }
        let defines = |ahead| self.is_punctuation(ahead, '=') || self.is_pair(ahead, '-', '>');
        let is_keyword =
            ["rule", "token", "skip", "fragment"].iter().any(|word| self.is_word(ahead, word));
        is_keyword && self.is_name(ahead + 1) && defines(ahead + 2)
            || self.is_word(ahead, "skip") && self.is_word(ahead + 1, "regex")
    }

    pub fn expected(&self, expected: &str) -> Box<Diagnostic> {
        let found = match self.peek(0) {
            None => "nothing".to_owned(),
            Some(_) if self.position > 0 && self.is_at_declaration() => {
                return catalogue::unfinished(self.previous_span(), expected).into();
            }
            Some(TokenTree::Group(group)) => match group.delimiter() {
                Delimiter::Brace => "`{`".to_owned(),
                Delimiter::Bracket => "`[`".to_owned(),
                Delimiter::Parenthesis | Delimiter::None => "`(`".to_owned(),
            },
            Some(tree) => format!("`{tree}`"),
        };
        catalogue::unexpected(self.span(), expected, &found).into()
    }
}
