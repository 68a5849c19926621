//! The filter that turns indentation into tokens.

use ll1::{Filter, Filtered, Lexeme};

use super::grammar::script::Token;

/// Puts an `Indent` where a block begins and a `Dedent` where one ends. Each line that has a token
/// ends with one `Newline`, and other lines give nothing.
#[derive(Clone, Default)]
pub struct Layout {
    /// The indentation of each open block.
    widths: Vec<usize>,
    is_in_line: bool,
}

impl Filter<Token> for Layout {
    fn filter(&mut self, next: &Lexeme<'_, Token>, skipped: &str) -> Filtered<Token> {
        let inserted = match (next.token, self.is_in_line) {
            (Token::Newline, false) => return Filtered::Drop,
            (Token::Eof, true) => Some(Token::Newline),
            (Token::Eof, false) => self.step_to(0),
            (_, false) => self.step_to(skipped.len()),
            (_, true) => None,
        };
        self.is_in_line = inserted.is_none() && !matches!(next.token, Token::Newline | Token::Eof);
        inserted.map_or(Filtered::Keep, Filtered::Insert)
    }
}

impl Layout {
    /// The next token that it takes to get to `width`.
    fn step_to(&mut self, width: usize) -> Option<Token> {
        if width > self.width() {
            self.widths.push(width);
            return Some(Token::Indent);
        }
        self.widths.pop_if(|open| *open > width)?;
        if width <= self.width() {
            return Some(Token::Dedent);
        }
        // The block goes on at this width, so that the fault is reported once.
        self.widths.push(width);
        Some(Token::BadDedent)
    }

    fn width(&self) -> usize {
        self.widths.last().copied().unwrap_or(0)
    }
}
