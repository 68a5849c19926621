//! A position in Rust tokens, and the record of where each token came from.

use std::cell::RefCell;
use std::collections::HashMap;

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use syn::Lit;
use syn::ext::IdentExt;

use crate::diagnostic::{Diagnostic, catalogue};
use crate::util::span::{Name, Span};

pub(super) type Result<T> = std::result::Result<T, Box<Diagnostic>>;

/// Turns a [`Span`] back into the spans of its first and last Rust token.
#[derive(Debug, Default)]
pub struct SourceMap {
    spans: RefCell<Vec<proc_macro2::Span>>,
    /// For each token that is a group, its opening bracket.
    openings: RefCell<HashMap<u32, proc_macro2::Span>>,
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

    /// Like [`Self::first`], but of a group it gives only the opening bracket.
    pub fn opening(&self, span: Span) -> proc_macro2::Span {
        self.openings.borrow().get(&span.start).copied().unwrap_or_else(|| self.first(span))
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
    /// The place of the brackets and all between them.
    pub brackets: proc_macro2::Span,
    trees: Vec<(TokenTree, Span)>,
    /// `macro_rules!` puts invisible brackets around each piece that it passes on. The grammar
    /// looks through them, and Rust code keeps them: here they are with their ends, by their starts.
    invisible: HashMap<usize, Vec<(Group, usize)>>,
    position: usize,
    close: Span,
}

impl<'map> Cursor<'map> {
    pub fn new(map: &'map SourceMap, inside: &Group) -> Self {
        let (mut trees, mut invisible) = (Vec::new(), HashMap::<_, Vec<_>>::new());
        let mut open = vec![(inside.stream().into_iter(), None)];
        while let Some((innermost, _)) = open.last_mut() {
            match innermost.next() {
                Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                    open.push((group.stream().into_iter(), Some((group, trees.len()))));
                }
                Some(tree) => {
                    let span = map.record(tree.span());
                    if let TokenTree::Group(group) = &tree {
                        map.openings.borrow_mut().insert(span.start, group.span_open());
                    }
                    trees.push((tree, span));
                }
                None => {
                    if let Some((_, Some((group, start)))) = open.pop()
                        && start < trees.len()
                    {
                        invisible.entry(start).or_default().push((group, trees.len()));
                    }
                }
            }
        }
        let (brackets, close) = (inside.span(), map.record(inside.span_close()));
        Self { map, brackets, trees, invisible, position: 0, close }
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

    /// Goes back over `last`, the tokens that were taken last.
    pub fn put_back(&mut self, last: TokenStream) {
        let taken = Self::new(self.map, &Group::new(Delimiter::None, last));
        self.position -= taken.trees.len();
    }

    pub fn taken_since(&self, mut position: usize) -> TokenStream {
        let mut taken = Vec::new();
        while position < self.position {
            let groups = self.invisible.get(&position).map_or(&[][..], Vec::as_slice);
            let (tree, end) = match groups.iter().rfind(|(_, end)| *end <= self.position) {
                Some((outermost, end)) => (outermost.clone().into(), *end),
                None => (self.trees[position].0.clone(), position + 1),
            };
            taken.push(tree);
            position = end;
        }
        taken.into_iter().collect()
    }

    pub fn span_since(&self, position: usize) -> Span {
        let first = self.trees.get(position).map_or(self.close, |&(_, span)| span);
        first.to(self.previous_span())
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

    /// Whether a group with these brackets was taken last.
    pub fn is_behind(&self, delimiter: Delimiter) -> bool {
        matches!(&self.trees[..self.position], [.., (TokenTree::Group(last), _)]
            if last.delimiter() == delimiter)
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
        Ok(Self::new(self.map, &group))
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
        let name = Name { text: ident.unraw().to_string(), span: self.span() };
        self.position += 1;
        Ok(name)
    }

    /// The name behind a declaration's keyword, which is not the keyword of the next one.
    pub fn declared_name(&mut self, expected: &str) -> Result<Name> {
        if self.is_at_declaration() { Err(self.expected(expected)) } else { self.name(expected) }
    }

    /// What `value` makes of the literal that comes next, which has no suffix.
    pub fn literal<T>(&mut self, expected: &str, value: fn(Lit) -> Option<T>) -> Result<T> {
        let literal = match self.peek(0) {
            // The compiler reads each CRLF of a file as LF, also in a raw string.
            Some(TokenTree::Literal(found)) => match found.to_string() {
                text if text.contains('\r') => syn::parse_str(&text.replace("\r\n", "\n")).ok(),
                _ => Some(Lit::new(found.clone())),
            },
            _ => None,
        };
        let value = literal.filter(|literal| literal.suffix().is_empty()).and_then(value);
        let value = value.ok_or_else(|| self.expected(expected))?;
        self.position += 1;
        Ok(value)
    }

    /// The bytes of the string or byte string that comes next.
    pub fn bytes(&mut self, expected: &str) -> Result<Vec<u8>> {
        self.literal(expected, |literal| match literal {
            Lit::Str(text) => Some(text.value().into_bytes()),
            Lit::ByteStr(bytes) => Some(bytes.value()),
            _ => None,
        })
    }

    pub fn number(&mut self, expected: &str) -> Result<u32> {
        self.literal(expected, |literal| match literal {
            Lit::Int(number) => number.base10_parse().ok(),
            _ => None,
        })
    }

    pub fn string(&mut self, expected: &str) -> Result<String> {
        let not_text = self.expected(expected);
        String::from_utf8(self.bytes(expected)?).map_err(|_| not_text)
    }

    pub fn is_at_end_of_declaration(&self) -> bool {
        self.is_at_end() || self.is_punctuation(0, ';') || self.is_at_declaration()
    }

    pub fn skip_to_end_of_declaration(&mut self) {
        while !self.is_at_end_of_declaration() {
            self.position += 1;
        }
    }

    /// How many tokens the attributes take that come next.
    pub fn attributes_ahead(&self) -> usize {
        let mut ahead = 0;
        while self.is_punctuation(ahead, '#') && self.is_group(ahead + 1, Delimiter::Bracket) {
            ahead += 2;
        }
        ahead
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
        let mut ahead = self.attributes_ahead();
        if self.is_word(ahead, "pub") {
            ahead += 1 + usize::from(self.is_group(ahead + 1, Delimiter::Parenthesis));
            return self.is_word(ahead, "rule");
        }
        let defines = |ahead| {
            self.is_punctuation(ahead, '=') && !self.is_pair(ahead, '=', '>')
                || self.is_pair(ahead, '-', '>')
        };
        let is_keyword =
            ["rule", "token", "skip", "fragment"].iter().any(|word| self.is_word(ahead, word));
        is_keyword && self.is_name(ahead + 1) && defines(self.behind_parameters(ahead + 2))
            || self.is_word(ahead, "skip") && self.is_word(ahead + 1, "regex")
    }

    /// The position behind `<X: T, Y>`, if that stands at `ahead`.
    fn behind_parameters(&self, ahead: usize) -> usize {
        if !self.is_punctuation(ahead, '<') {
            return ahead;
        }
        let is_inside =
            |at| self.is_name(at) || self.is_punctuation(at, ',') || self.is_punctuation(at, ':');
        let end = (ahead + 1..).find(|&at| !is_inside(at));
        end.filter(|&at| self.is_punctuation(at, '>')).map_or(ahead, |at| at + 1)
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
