//! Text in lines of limited width.

pub(super) const WIDTH: usize = 100;

#[derive(Default)]
pub(super) struct Page {
    text: String,
    column: usize,
    wants_gap: bool,
    /// Whether the last line opens a block or is a comment.
    is_heading: bool,
}

pub(super) fn width(text: &str) -> usize {
    text.chars().count()
}

impl Page {
    /// Asks for a blank line before the next one.
    pub fn gap(&mut self) {
        let opens_block = self.is_heading && self.text.ends_with('{');
        self.wants_gap |= !(self.text.is_empty() || opens_block);
    }

    /// Starts a new line with `text`.
    pub fn line(&mut self, indent: usize, text: &str) {
        if !self.text.is_empty() {
            self.text.push_str(if self.wants_gap { "\n\n" } else { "\n" });
        }
        (self.column, self.wants_gap) = (0, false);
        self.push(&" ".repeat(indent));
        self.push(text);
        self.is_heading = text.ends_with('{') || text.starts_with("//");
    }

    /// Adds to the current line.
    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.column += width(text);
    }

    pub fn has_room(&self, columns: usize) -> bool {
        self.column + columns <= WIDTH
    }

    /// Whether the line holds only a sign, and a space behind that would reach `column`.
    pub fn is_just_before(&self, column: usize) -> bool {
        self.column + 1 == column && !self.is_heading
    }

    pub fn is_below_heading(&self) -> bool {
        self.is_heading
    }

    /// Adds `word` after a space, or on a new line if it and `reserve` more columns do not fit.
    pub fn word(&mut self, word: &str, reserve: usize, indent: usize) {
        if self.column < indent || self.has_room(1 + width(word) + reserve) {
            self.push(" ");
            self.push(word);
        } else {
            self.line(indent, word);
        }
    }

    /// Ends a block.
    pub fn close(&mut self, indent: usize) {
        self.wants_gap = false;
        self.line(indent, "}");
    }

    /// Writes a line of a comment, folded at spaces.
    pub fn comment(&mut self, indent: usize, text: &str) {
        // The compiler refuses the characters that turn text around, even in a comment.
        let is_unfit = |next: char| {
            next.is_control() || matches!(next, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        };
        let text = text.replace('\t', "    ").replace(is_unfit, " ");
        let mut rest = text.trim_end();
        while let Some((limit, _)) = rest.char_indices().nth(WIDTH - indent - 3) {
            let space = rest[..limit].rfind(' ').filter(|&at| !rest[..at].trim().is_empty());
            let (line, after) = rest.split_at(space.unwrap_or(limit));
            self.line(indent, format!("// {line}").trim_end());
            rest = after.trim_start();
        }
        self.line(indent, format!("// {rest}").trim_end());
    }

    pub fn finish(self) -> String {
        self.text + "\n"
    }
}
