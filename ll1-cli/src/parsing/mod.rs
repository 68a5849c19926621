//! An input, run through the parser of a grammar.

mod engine;
mod listing;
mod messages;
mod trace;
mod tree;

use std::io::{self, Write};
use std::rc::Rc;

use ll1_core::model::escape;

pub use self::engine::{Action, Engine};
pub use self::listing::{Listing, token_names};
pub use self::messages::code_warnings;
pub use self::trace::Line;
pub use self::tree::{Branch, Shape};
use crate::Span;
use crate::input::Format;
use crate::interpreter::Rule;
use crate::load::{INPUT_LIMIT, Source, normalize_newlines};
use crate::output::{Document, Message, Result, clipped};
use crate::subject::Subject;

/// How many characters of a token's text are shown.
const EXCERPT: usize = 40;

/// Which input to parse, and how.
pub struct Request {
    pub source: Source,
    pub format: Option<Format>,
    pub max_depth: Option<usize>,
}

/// An input with its parser.
pub struct Parse<'a> {
    subject: &'a Subject,
    engine: Box<dyn Engine>,
    pub document: Rc<Document>,
    content: Content,
    /// Every error, after any warning that the generated parser may see things differently.
    pub messages: Vec<Message>,
}

/// What the engine reads.
enum Content {
    /// The document itself.
    Text,
    /// The document, before its bytes were made fit to show.
    Bytes(Vec<u8>),
    Tokens(Listing),
}

/// The parser for the grammar's own text.
pub fn text_engine(subject: &Subject, max_depth: Option<usize>) -> Result<Box<dyn Engine>> {
    Ok(engine::load(subject.parts()?, subject.start(), max_depth))
}

/// The parser for a [`Listing`].
pub fn listing_engine(subject: &Subject, max_depth: Option<usize>) -> Result<Box<dyn Engine>> {
    listing::with_parts(subject, |parts| engine::load(parts, subject.start(), max_depth))
}

impl<'a> Parse<'a> {
    pub fn new(subject: &'a Subject, request: &Request) -> Result<Self> {
        // A grammar's faults are reported before anyone is left waiting to type its input.
        subject.parts()?;
        let source = &request.source;
        let unloadable = |error| Message::unloadable(source, &error);
        let is_listed = request.format.is_some_and(|format| format != Format::Text);
        let mut parse = if subject.plain.is_some() || is_listed {
            let text = source.text(INPUT_LIMIT).map_err(unloadable)?;
            Self::of_tokens(subject, request, &text, request.format)?
        } else if subject.grammar.lexicon.bytes {
            let bytes = source.bytes(INPUT_LIMIT).map_err(unloadable)?;
            let (text, engine) = (legible(&bytes), text_engine(subject, request.max_depth)?);
            Self::of(subject, request, engine, text, Content::Bytes(bytes)).or_list(request)
        } else {
            let text = source.text(INPUT_LIMIT).map_err(unloadable)?;
            Self::of_text(subject, request, text)?.or_list(request)
        };
        parse.messages.extend(code_warnings(subject, !matches!(parse.content, Content::Tokens(_))));
        parse.messages.extend(parse.extension_warning());
        parse.messages.extend(parse.errors());
        Ok(parse)
    }

    fn of(
        subject: &'a Subject,
        request: &Request,
        engine: Box<dyn Engine>,
        text: String,
        content: Content,
    ) -> Self {
        let document = Rc::new(Document { name: request.source.to_string(), text });
        Self { subject, engine, document, content, messages: Vec::new() }
    }

    fn of_tokens(
        subject: &'a Subject,
        request: &Request,
        text: &str,
        format: Option<Format>,
    ) -> Result<Self> {
        let (engine, text) =
            (listing_engine(subject, request.max_depth)?, normalize_newlines(text));
        let mut parse = Self::of(subject, request, engine, text.into_owned(), Content::Text);
        let listing = Listing::read(&parse.document.text, &token_names(subject), format);
        let listing = listing.map_err(|error| Message::unreadable(&parse.document, error))?;
        parse.content = Content::Tokens(listing);
        Ok(parse)
    }

    /// Editors and shells add line ends that nobody meant as input. Those that the grammar has no
    /// use for are taken out, but not in silence, since the generated parser would refuse them.
    fn of_text(subject: &'a Subject, request: &Request, mut text: String) -> Result<Self> {
        let (engine, lexer) =
            (text_engine(subject, request.max_depth)?, subject.parts()?.automaton);
        let is_foreign = |byte: u8| lexer.step(lexer.start(), byte.into()).is_none();
        let mut changes = Vec::new();
        if is_foreign(b'\r') && text.contains('\r') && !engine.accepts(text.as_bytes()) {
            text = normalize_newlines(&text).into_owned();
            changes.push("no token begins with CR, so the input's line ends are read as LF");
        }
        if is_foreign(b'\n')
            && is_foreign(b'\r')
            && text.ends_with('\n')
            && !engine.accepts(text.as_bytes())
        {
            text.truncate(text.trim_end_matches('\n').len());
            changes.push("no token begins with a line end, so the input's last one is left out");
        }
        let warning = |change| {
            Message::warning(change).help("the generated parser would refuse it without a `skip`")
        };
        let messages = changes.into_iter().map(warning).collect();
        Ok(Self { messages, ..Self::of(subject, request, engine, text, Content::Text) })
    }

    /// Some of a grammar's tokens may be out of its lexer's reach. Then input that fails as text,
    /// and is all names of tokens, is a list of them.
    fn or_list(self, request: &Request) -> Self {
        let may_be_list = request.format.is_none()
            && !self.subject.tokens_needing_code().is_empty()
            && !self.engine.accepts(self.text());
        let list =
            || Self::of_tokens(self.subject, request, &self.document.text, Some(Format::List));
        let is_all_names = |list: &Self| {
            matches!(&list.content, Content::Tokens(Listing { pieces, .. })
                if !pieces.is_empty() && pieces.iter().all(|piece| piece.token.is_some()))
        };
        may_be_list.then(list).and_then(Result::ok).filter(is_all_names).unwrap_or(self)
    }

    fn text(&self) -> &[u8] {
        match &self.content {
            Content::Text => self.document.text.as_bytes(),
            Content::Bytes(bytes) => bytes,
            Content::Tokens(listing) => &listing.text,
        }
    }

    /// The bytes of the document that `span` of the engine's text stands for.
    fn locate(&self, span: &Span) -> Span {
        match &self.content {
            Content::Tokens(listing) => listing.locate(span),
            // The end of input is shown after the last text, and not on a blank line below it.
            _ if span.start == self.text().len() => {
                let end = self.document.text.trim_end().len();
                end..end
            }
            _ => span.clone(),
        }
    }

    /// The start of the user's text for `span`, on one line.
    fn excerpt(&self, span: &Span) -> String {
        let bytes = match &self.content {
            Content::Tokens(listing) => self.document.text[listing.locate(span)].as_bytes(),
            _ => &self.text()[span.clone()],
        };
        clipped(&escape(&bytes[..bytes.len().min(4 * EXCERPT + 4)], false), EXCERPT)
    }

    fn rule_name(&self, Rule(variant): Rule) -> &'a str {
        &self.subject.grammar.rule_variants[usize::from(variant)].name.text
    }

    pub fn is_accepted(&self) -> bool {
        self.messages.iter().all(|message| !message.is_error)
    }

    pub fn derivation(&self) -> Option<Vec<usize>> {
        self.engine.derivation(self.text())
    }

    pub fn write_siblings(&self, out: &mut dyn Write) -> io::Result<()> {
        self.engine.write_siblings(self.text(), out)
    }
}

/// `bytes` as text of the same length, so that spans hold for both.
fn legible(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks();
    chunks.flat_map(|chunk| [chunk.valid(), &"???"[..chunk.invalid().len()]]).collect()
}
