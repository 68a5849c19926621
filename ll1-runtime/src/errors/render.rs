//! An error with its line of input and a caret under the fault.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::Display;
use core::ops::Range;

use super::{Error, Excerpt};
use crate::data::input::{Input, Position, is_break, is_continuation, line_start, start_of};
use crate::lexer::TokenKind;

/// How many bytes of a long line are shown on each side of the fault.
const CONTEXT: usize = 60;

impl<T: TokenKind, E: Display> Error<T, E> {
    /// The error as several lines, with no final line break:
    ///
    /// ```text
    /// error: found `]`, expected a number
    ///  --> ports.conf:1:14
    ///   |
    /// 1 | ports = [80, ]
    ///   |              ^
    /// ```
    ///
    /// A bracket that is not closed gets a note of the same form.
    pub fn render(&self, text: &T::Input, file_name: impl Display) -> String {
        let message = visible(self.message().to_string().as_bytes());
        let mut rendered = format!("error: {message}\n{}", snippet(text, self.span(), &file_name));
        if let Some(opening) = self.opening().filter(|opening| opening.start < self.span.start) {
            let opener = Excerpt(text.as_ref().get(opening.clone()).unwrap_or_default());
            let place = snippet(text, opening, &file_name);
            rendered += &format!("\nnote: this {opener} is not closed\n{place}");
        }
        rendered
    }
}

/// The place of `span`, its line, and carets under it.
fn snippet<I: Input + ?Sized>(text: &I, span: Range<usize>, file_name: &dyn Display) -> String {
    let Position { offset, line, column } = Position::start(text).moved_to(text, span.start);
    let (before, after) = line_around(text, offset);
    // Moves a cut forwards to the start of a character.
    let boundary = |bytes: &[u8], at: usize| {
        let inside = bytes[at..].iter().take_while(|&&byte| is_continuation(byte));
        at + if I::IS_TEXT { inside.count() } else { 0 }
    };
    let (cut_before, lead) =
        before.split_at(boundary(before, before.len().saturating_sub(CONTEXT)));
    let (shown, cut_after) = after.split_at(boundary(after, after.len().min(CONTEXT)));
    let (fault, rest) = shown.split_at(boundary(shown, span.len().min(shown.len())));
    let ellipsis = |cut: &[u8]| if cut.is_empty() { "" } else { "…" };
    let lead = format!("{}{}", ellipsis(cut_before), visible(lead));
    let (fault, rest, cut) = (visible(fault), visible(rest), ellipsis(cut_after));

    let gutter = " ".repeat(line.ilog10() as usize + 1);
    let (indent, carets) = (" ".repeat(width(&lead)), "^".repeat(width(&fault).max(1)));
    format!(
        "{gutter}--> {file_name}:{line}:{column}\n\
         {gutter} |\n\
         {line} | {lead}{fault}{rest}{cut}\n\
         {gutter} | {indent}{carets}"
    )
}

/// The line that holds `offset`, without its line break, as the parts before and after that.
fn line_around<I: Input + ?Sized>(text: &I, offset: usize) -> (&[u8], &[u8]) {
    let start = line_start(text.as_ref(), offset).max(start_of(text));
    let line = text.as_ref()[start..].split(|&byte| is_break(byte)).next().unwrap_or_default();
    line.split_at(line.len().min(offset - start))
}

/// `bytes` as text that a terminal shows as it is, and does not act on.
fn visible(bytes: &[u8]) -> String {
    let mut text = String::new();
    for character in String::from_utf8_lossy(bytes).chars() {
        match character {
            '\t' => text.push_str("    "),
            '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => text.push('\u{FFFD}'),
            _ if character.is_control() => text.push('\u{FFFD}'),
            _ => text.push(character),
        }
    }
    text
}

/// How many cells `text` takes. The main blocks of wide and combining characters are enough to
/// place a caret, and spare every user Unicode's full tables.
fn width(text: &str) -> usize {
    let cells = |character: char| match u32::from(character) {
        0x300..=0x36F | 0x200B..=0x200F | 0xFE00..=0xFE0F | 0xFEFF => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF | 0xFE30..=0xFE6F => {
            2
        }
        0xFF00..=0xFF60 | 0xFFE0..=0xFFE6 | 0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    };
    text.chars().map(cells).sum()
}
