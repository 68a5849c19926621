//! Input that is already cut into tokens: all input of a plain grammar, and token lists.
//!
//! Trees, traces and recovery work on text. So the tokens are written out, one a line, for a lexer
//! that knows only their names, and every span is led back to the user's file.

use std::rc::Rc;

use ll1_core::Parts;
use ll1_core::lexer::Automaton;
use ll1_core::model::{Grammar, Lexicon, Pattern, Spelling, Token, escape};
use ll1_core::util::index::{Id, ModeId, TokenId};

use crate::input::{self, Format, Piece};
use crate::output::{Message, Result};
use crate::subject::Subject;
use crate::{ReadError, Span};

/// Stands for a piece that is no token. No name holds it.
const UNKNOWN: u8 = 0;

/// An input's tokens, one a line.
pub struct Listing {
    pub text: Vec<u8>,
    pub pieces: Vec<Piece>,
    /// Where each piece starts in `text`.
    starts: Vec<usize>,
}

/// What an input calls each token, in the order of their numbers.
pub fn token_names(subject: &Subject) -> Vec<String> {
    let name =
        |token: TokenId| match (&subject.plain, &subject.grammar.lexicon.tokens[token].literal) {
            (Some(_), Some(name)) => String::from_utf8_lossy(name).into_owned(),
            // A list has white space between its entries, and so none inside them.
            _ => escape(subject.names.keys[token].as_bytes(), false).replace(' ', "\\x20"),
        };
    subject.tokens().map(name).collect()
}

/// Calls `load` with the parts of a parser that reads listings.
pub fn with_parts<T>(subject: &Subject, load: impl FnOnce(Parts<'_>) -> T) -> Result<T> {
    let parts = subject.parts()?;
    let mut lexicon = Lexicon { bytes: false, ..Lexicon::clone(&subject.grammar.lexicon) };
    let line_end = lexicon.tokens.push(Token { trivia: true, ..Token::default() });
    let spellings = subject.tokens().zip(token_names(subject)).chain([(line_end, "\n".to_owned())]);
    let pattern = |(token, name): (TokenId, String)| Pattern {
        token,
        mode: ModeId::new(0),
        spelling: Spelling::Literal(name.into_bytes()),
        not_before: None,
        extend: None,
        pop: false,
        push: None,
        span: lexicon.tokens[token].span,
        declaration: lexicon.tokens[token].span,
    };
    lexicon.patterns = spellings.map(pattern).collect();
    lexicon.modes = lexicon.modes.iter().take(1).cloned().collect();
    let automaton = Automaton::new(&lexicon, &mut Vec::new()).ok_or_else(|| {
        Message::error("the names of the tokens are too long to read a list of them")
    })?;
    let grammar = Grammar { lexicon: Rc::new(lexicon), ..subject.grammar.clone() };
    Ok(load(Parts { grammar: &grammar, automaton: &automaton, ..parts }))
}

impl Listing {
    pub fn read(
        input: &str,
        names: &[String],
        format: Option<Format>,
    ) -> std::result::Result<Self, ReadError> {
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        let pieces = input::read(input, &names, format)?.pieces;
        // The first line is blank, or a token that begins with a byte-order mark would lose it.
        let (mut text, mut starts) = (vec![b'\n'], Vec::new());
        for piece in &pieces {
            starts.push(text.len());
            text.extend(piece.token.map_or(&[UNKNOWN][..], |token| names[token].as_bytes()));
            text.push(b'\n');
        }
        Ok(Self { text, pieces, starts })
    }

    /// The first piece that starts at or after `offset`.
    pub fn piece_at(&self, offset: usize) -> Option<&Piece> {
        self.pieces.get(self.count_before(offset))
    }

    /// The pieces that start inside `span`.
    pub fn pieces_in(&self, span: &Span) -> &[Piece] {
        self.pieces.get(self.count_before(span.start)..self.count_before(span.end)).unwrap_or(&[])
    }

    /// The bytes of the user's file that `span` of the listing stands for.
    pub fn locate(&self, span: &Span) -> Span {
        let end = self.pieces[..self.count_before(span.end)].last().map_or(0, |last| last.span.end);
        self.pieces_in(span).first().map_or(end, |first| first.span.start)..end
    }

    fn count_before(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start < offset)
    }
}
