//! Input that is already cut into tokens: all input of a plain grammar, and token lists.
//!
//! Trees, traces and recovery work on text. So the tokens are written out for a lexer that knows
//! only their names, and every span is led back to the user's file. They keep their lines and
//! indentation, which recovery weighs.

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
/// Stands between two pieces on a line. No name holds it.
const SEPARATOR: &str = "\x01";

/// An input's tokens, by name.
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

/// What stands for one column of indentation, unless a name could be taken for it.
fn indent(names: &[String]) -> Option<&'static str> {
    Some("\t").filter(|tab| !names.iter().any(|name| name.starts_with(tab)))
}

/// Calls `load` with the parts of a parser that reads listings.
pub fn with_parts<T>(subject: &Subject, load: impl FnOnce(Parts<'_>) -> T) -> Result<T> {
    let parts = subject.parts()?;
    let mut lexicon = Lexicon { bytes: false, ..Lexicon::clone(&subject.grammar.lexicon) };
    let gap = lexicon.tokens.push(Token { trivia: true, ..Token::default() });
    let names = token_names(subject);
    let gaps = ["\n", SEPARATOR].into_iter().chain(indent(&names)).map(|it| (gap, it.to_owned()));
    let spellings = subject.tokens().zip(names).chain(gaps);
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
        let indent = indent(names).unwrap_or_default();
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        let pieces = input::read(input, &names, format)?.pieces;
        // The first line is blank, or a token that begins with a byte-order mark would lose it.
        let (mut text, mut starts) = (vec![b'\n'], Vec::new());
        let mut last_end = 0;
        for piece in &pieces {
            let gap = input.get(last_end..piece.span.start).unwrap_or_default();
            match gap.rsplit_once(['\n', '\r']) {
                Some((_, columns)) => {
                    text.extend(format!("\n{}", indent.repeat(columns.len())).bytes())
                }
                None if last_end == 0 => text.extend(indent.repeat(gap.len()).bytes()),
                None => text.extend(SEPARATOR.bytes()),
            }
            last_end = piece.span.end;
            starts.push(text.len());
            text.extend(piece.token.map_or(&[UNKNOWN][..], |token| names[token].as_bytes()));
        }
        text.push(b'\n');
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
