//! Picking values out of a stream of JSON events.

use std::io::{self, BufRead, ErrorKind, Write};

use ll1::Event;

use super::grammar::json::{self, Rule, Token};
use super::path::Step;
use crate::value::unescape;

/// Writes each value of `input` that lies at `path` as one line of compact JSON.
pub fn run(path: &[Step], mut input: impl BufRead, mut output: impl Write) -> io::Result<()> {
    let invalid = |error| io::Error::new(ErrorKind::InvalidData, error);
    let (mut stream, mut filter) = (json::value().stream(), Filter::new(path));
    loop {
        let chunk = input.fill_buf()?;
        if chunk.is_empty() {
            let outcome = stream.finish(|event| filter.take(event));
            return filter.flush(&mut output).and(outcome.map_err(invalid));
        }
        let (outcome, length) = (stream.feed(chunk, |event| filter.take(event)), chunk.len());
        filter.flush(&mut output).and(outcome.map_err(invalid))?;
        input.consume(length);
    }
}

/// The current item of an open array, or the current member of an open object.
enum Place {
    Item(u64),
    /// Its name as it is written, once that has come.
    Member(Option<String>),
}

struct Filter<'a> {
    path: &'a [Step],
    places: Vec<Place>,
    is_copying: bool,
    /// What has been copied since the last flush.
    copied: String,
}

impl<'a> Filter<'a> {
    fn new(path: &'a [Step]) -> Self {
        Self { path, places: Vec::new(), is_copying: false, copied: String::new() }
    }

    fn take(&mut self, event: Event<'_, Token, Rule>) {
        let is_as_deep_as_path = self.places.len() == self.path.len();
        match event {
            Event::Enter(Rule::Value) if is_as_deep_as_path => {
                self.is_copying = self.path.iter().zip(&self.places).all(leads_to);
            }
            Event::Leave(Rule::Value) if is_as_deep_as_path && self.is_copying => {
                self.copied.push('\n');
                self.is_copying = false;
            }
            Event::Token(lexeme) => {
                self.copied.push_str(if self.is_copying { lexeme.text } else { "" });
                self.move_past(lexeme.token, lexeme.text);
            }
            _ => {}
        }
    }

    fn move_past(&mut self, token: Token, text: &str) {
        match (token, self.places.last_mut()) {
            (Token::LBracket, _) => self.places.push(Place::Item(0)),
            (Token::LBrace, _) => self.places.push(Place::Member(None)),
            (Token::RBracket | Token::RBrace, _) => drop(self.places.pop()),
            (Token::Comma, Some(Place::Item(index))) => *index += 1,
            (Token::Comma, Some(Place::Member(name))) => *name = None,
            (Token::String, Some(Place::Member(name @ None))) => *name = Some(text.to_owned()),
            _ => {}
        }
    }

    fn flush(&mut self, output: &mut impl Write) -> io::Result<()> {
        output.write_all(self.copied.as_bytes())?;
        self.copied.clear();
        output.flush()
    }
}

fn leads_to((step, place): (&Step, &Place)) -> bool {
    match (step, place) {
        (Step::Any, _) => true,
        (Step::Index(wanted), Place::Item(index)) => wanted == index,
        (Step::Name(wanted), Place::Member(Some(quoted))) => {
            unescape(quoted).is_ok_and(|name| name == *wanted)
        }
        _ => false,
    }
}
