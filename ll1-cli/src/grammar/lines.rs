//! Finds the lines that carry meaning.

use std::collections::HashSet;

use super::Options;
use super::empty::is_usual_spelling;
use super::rules::is_lone_name;
use crate::slice::{Slice, is_space};
use crate::{ErrorKind, ReadError};

/// Refuses characters that would otherwise pass for tokens.
pub(crate) fn check_characters(text: &str) -> Result<(), ReadError> {
    let control = |next: char| next.is_control() && !is_space(next);
    if let Some((start, found)) = text.match_indices(control).next() {
        return Err(ErrorKind::Malformed.at(
            start..start + found.len(),
            format!("the control character `{}` is no part of a grammar", found.escape_default()),
            "remove it, or save the file as plain text",
        ));
    }
    // What `ε`, `λ`, `→` and a byte-order mark become when UTF-8 is opened as Windows-1252, and
    // what an editor leaves for a character that it could not decode.
    for garbled in ["Îµ", "Î»", "â†’", "ï»¿", "\u{fffd}"] {
        if let Some(start) = text.find(garbled) {
            return Err(ErrorKind::Malformed.at(
                start..start + garbled.len(),
                format!("`{garbled}` is a character that was saved in the wrong encoding"),
                "type it again and save the file as UTF-8",
            ));
        }
    }
    Ok(())
}

/// Replaces each `/* … */` that starts a word with spaces, so that offsets stay right.
pub(super) fn blank_block_comments(text: &str, options: &Options) -> String {
    let mut blanked = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(start) = rest.find("/*").filter(|_| !options.is_token("/*")) {
        blanked.push_str(&rest[..start]);
        rest = &rest[start..];
        if blanked.ends_with(|last| !is_space(last) && !":|;".contains(last)) {
            blanked.push_str("/*");
            rest = &rest[2..];
            continue;
        }
        let Some(inside) = rest[2..].find("*/") else { break };
        let (comment, after) = rest.split_at(inside + 4);
        blanked
            .extend(comment.bytes().map(|byte| if b"\r\n".contains(&byte) { '\n' } else { ' ' }));
        rest = after;
    }
    blanked + rest
}

/// How far `line`, which is a part of `text`, is indented.
pub(super) fn indentation(text: &str, line: Slice) -> usize {
    text[..line.start]
        .chars()
        .rev()
        .take_while(|last| matches!(last, ' ' | '\t' | '\u{a0}'))
        .count()
}

pub(super) struct Lines<'a> {
    /// The whole file.
    pub text: &'a str,
    /// Trimmed, and neither blank nor a comment.
    pub content: Vec<Slice<'a>>,
    /// Whether some line is a `#` comment, which shows what `#` means to the writer.
    pub hash_comments: bool,
}

impl<'a> Lines<'a> {
    /// Among the first `kept` lines, a `#` starts no comment.
    pub fn new(text: &'a str, options: &Options, kept: usize) -> Self {
        let mut lines = Self { text, content: Vec::new(), hash_comments: false };
        let comment = options.comment.as_deref().filter(|mark| !mark.is_empty());
        for (index, line) in Slice::whole(text).lines().enumerate() {
            let starts = |mark: &str| line.text.starts_with(mark);
            if starts("#") && !starts("#;") && !starts("#,") && index >= kept {
                lines.hash_comments = true;
            } else if !starts("//") && !comment.is_some_and(starts) {
                lines.content.push(line);
            }
        }
        lines
    }

    /// These lines without the comments that follow the lines of a header, if they have any.
    pub fn without_header_comments(&self, options: &Options) -> Option<Self> {
        let mut content = self.content.clone();
        let mut changed = false;
        let below = self.content.iter().skip(3).flat_map(|line| line.parts(is_space));
        let used: HashSet<_> = below.map(|word| word.text).collect();
        for (index, line) in content.iter_mut().enumerate() {
            let Some(kept) = before_prose(*line, options) else { continue };
            let lists_tokens =
                line.after(kept).parts(is_space).all(|word| used.contains(word.text));
            if index < 3 && !lists_tokens || index + 1 == self.content.len() && is_lone_name(kept) {
                (*line, changed) = (kept, true);
            }
        }
        changed.then_some(Self { content, ..*self })
    }
}

/// What precedes a comment mark that a word follows, as opposed to a short token.
fn before_prose<'a>(line: Slice<'a>, options: &Options) -> Option<Slice<'a>> {
    let mut words = line.parts(is_space).skip(1);
    let is_flagged = |text: &str| options.comment.as_deref() == Some(text);
    let mark = words.find(|word| matches!(word.text, "#" | "//") || is_flagged(word.text))?;
    let word = words.next()?.take_while(char::is_alphabetic).text;
    let is_prose = word.len() > 2 && !is_usual_spelling(word) && !options.is_token(mark.text);
    (is_prose || is_flagged(mark.text)).then(|| line.take(mark.start - line.start).trim())
}
