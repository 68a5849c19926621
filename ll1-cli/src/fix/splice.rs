//! Changes to a text that leave all else as it is, line ends included.

use crate::Span;

/// New text for some bytes. Both are as they would be with LF for every line end.
pub(super) struct Splice {
    pub span: Span,
    pub text: String,
}

impl Splice {
    pub fn insert(offset: usize, text: String) -> Self {
        Self { span: offset..offset, text }
    }

    /// Removes `span` of `text`, and its lines if nothing else stands on them.
    pub fn remove(text: &str, span: Span) -> Self {
        let (start, end) = (line_start(text, span.start), line_end(text, span.end));
        let is_alone = [start..span.start, span.end..end].map(|rest| text[rest].trim().is_empty());
        let span = if is_alone == [true; 2] { start..text.len().min(end + 1) } else { span };
        Self { span, text: String::new() }
    }
}

pub(super) fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind('\n').map_or(0, |end| end + 1)
}

pub(super) fn line_end(text: &str, offset: usize) -> usize {
    text[offset..].find('\n').map_or(text.len(), |length| offset + length)
}

/// The white space that the line at `offset` begins with.
pub(super) fn indentation(text: &str, offset: usize) -> &str {
    let line = &text[line_start(text, offset)..offset];
    &line[..line.len() - line.trim_start().len()]
}

/// `original` with `splices`, unless two of them overlap. New lines end as the next old one.
pub(super) fn apply(original: &str, mut splices: Vec<Splice>) -> Option<String> {
    // Where each CRLF is once those before it are LF.
    let pairs = original.match_indices("\r\n").enumerate().map(|(count, (at, _))| at - count);
    let pairs = Vec::from_iter(pairs);
    let locate = |offset: usize| offset + pairs.partition_point(|&pair| pair < offset);
    splices.sort_by_key(|splice| (splice.span.start, splice.span.end));
    let (mut text, mut done) = (String::new(), 0);
    for splice in splices {
        let (start, end) = (locate(splice.span.start), locate(splice.span.end));
        text.push_str(original.get(done..start)?);
        text.push_str(&splice.text.replace('\n', line_ending(original, start)));
        done = end;
    }
    Some(text + original.get(done..)?)
}

fn line_ending(text: &str, offset: usize) -> &'static str {
    let next = text[offset..].find(['\r', '\n']).map(|length| offset + length);
    match next.or_else(|| text.find(['\r', '\n'])).map(|at| &text[at..]) {
        Some(rest) if rest.starts_with("\r\n") => "\r\n",
        Some(rest) if rest.starts_with('\r') => "\r",
        _ => "\n",
    }
}
