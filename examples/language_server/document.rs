//! A text with places as the protocol counts them: lines from 0, and columns in UTF-16 code units.

use std::ops::Range;

use serde_json::{Value, json};

pub struct Document {
    pub text: String,
    /// The bytes of each line, without its LF, CR LF or CR.
    pub lines: Vec<Range<usize>>,
    /// Where each character outside ASCII ends, and how many more bytes than units lie before that.
    wide: Vec<(usize, usize)>,
}

impl Document {
    pub fn new(text: String) -> Self {
        let (mut lines, mut wide, mut start, mut excess) = (Vec::new(), Vec::new(), 0, 0);
        for (at, character) in text.char_indices() {
            if !character.is_ascii() {
                excess += character.len_utf8() - character.len_utf16();
                wide.push((at + character.len_utf8(), excess));
            } else if matches!(character, '\r' | '\n') && at >= start {
                lines.push(start..at);
                start = at + 1 + usize::from(text[at..].starts_with("\r\n"));
            }
        }
        lines.push(start..text.len());
        Self { text, lines, wide }
    }

    /// How many code units lie before the byte at `offset`.
    pub fn units(&self, offset: usize) -> usize {
        let earlier = &self.wide[..self.wide.partition_point(|&(end, _)| end <= offset)];
        offset - earlier.last().map_or(0, |&(_, excess)| excess)
    }

    pub fn line(&self, offset: usize) -> usize {
        self.lines.partition_point(|line| line.start <= offset) - 1
    }

    pub fn range(&self, span: Range<usize>) -> Value {
        let [start, end] = [span.start, span.end].map(|offset| {
            let line = self.line(offset);
            let character = self.units(offset) - self.units(self.lines[line].start);
            json!({ "line": line, "character": character })
        });
        json!({ "start": start, "end": end })
    }

    /// The byte at `position`. One past the end of its line, or of the text, means that end.
    pub fn offset(&self, position: &Value) -> Option<usize> {
        let [line, column] = ["line", "character"].map(|key| position[key].as_u64());
        let Some(line) = self.lines.get(line? as usize) else { return Some(self.text.len()) };
        let wanted = self.units(line.start).saturating_add(column? as usize);
        let mut starts = line.clone().filter(|&at| self.text.is_char_boundary(at));
        Some(starts.find(|&at| self.units(at) >= wanted).unwrap_or(line.end))
    }
}
