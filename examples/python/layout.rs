//! The filter that turns lines and their indentation into `Newline`, `Indent` and `Dedent`.

use std::cmp::Ordering;
use std::sync::Arc;

use ll1::{Filter, Filtered, Lexeme};

use super::grammar::python::Token;

#[derive(Clone, Default)]
pub struct Layout {
    /// The indentation of each open block. A guard's clone of the filter shares it.
    blocks: Arc<Vec<Indentation>>,
    open_brackets: usize,
    place: Place,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Place {
    #[default]
    LineStart,
    /// At the start of a line that goes on with an open bracket.
    ContinuationStart,
    InLine,
}

/// A width, with a tab taken as up to eight columns and as one. Lines must compare alike in both.
#[derive(Clone, Copy, Default, PartialEq)]
struct Indentation {
    wide: usize,
    narrow: usize,
}

impl Filter<Token> for Layout {
    #[inline]
    fn filter(&mut self, next: &Lexeme<'_, Token>, skipped: &str) -> Filtered<Token> {
        if self.place != Place::InLine
            && let Some(verdict) = self.begin_line(next.token, skipped)
        {
            return verdict;
        }
        match next.token {
            Token::LParen | Token::LBracket | Token::LBrace => self.open_brackets += 1,
            Token::RParen | Token::RBracket | Token::RBrace => {
                self.open_brackets = self.open_brackets.saturating_sub(1);
            }
            Token::Newline if self.open_brackets > 0 => {
                self.place = Place::ContinuationStart;
                return Filtered::Drop;
            }
            Token::Newline => self.place = Place::LineStart,
            // After a backslash, the line needs another to go on with.
            Token::Eof if !skipped.ends_with(['\n', '\r']) => return self.end_line(),
            _ => {}
        }
        Filtered::Keep
    }
}

impl Layout {
    /// What becomes of the first token of a line, unless it is treated as any other.
    fn begin_line(&mut self, token: Token, skipped: &str) -> Option<Filtered<Token>> {
        let inserted = match (token, self.place) {
            (Token::Newline, _) => return Some(Filtered::Drop),
            (Token::Eof, Place::LineStart) => {
                return Some(
                    self.indent(Indentation::default()).map_or(Filtered::Keep, Filtered::Insert),
                );
            }
            (_, Place::LineStart) => self.indent(Indentation::of(skipped)),
            // A bracket was left open. If the line ends here, the error does not spread.
            _ if only_begins_statements(token) => return Some(self.end_line()),
            _ => None,
        };
        if inserted.is_none() {
            self.place = Place::InLine;
        }
        inserted.map(Filtered::Insert)
    }

    fn end_line(&mut self) -> Filtered<Token> {
        (self.place, self.open_brackets) = (Place::LineStart, 0);
        Filtered::Insert(Token::Newline)
    }

    /// The next token that it takes to get to the indentation of `line`.
    fn indent(&mut self, line: Indentation) -> Option<Token> {
        let mut open = self.blocks.iter().rev().copied();
        let (block, outer) = (open.next().unwrap_or_default(), open.next().unwrap_or_default());
        let token = match (line.wide.cmp(&block.wide), line.narrow.cmp(&block.narrow)) {
            (Ordering::Equal, Ordering::Equal) => return None,
            (Ordering::Greater, Ordering::Greater) => Token::Indent,
            (Ordering::Less, _) if line.wide <= outer.wide => Token::Dedent,
            (Ordering::Less, _) => Token::BadDedent,
            _ => Token::BadTabs,
        };
        // After a fault the block goes on at the line's indentation, so that there is only one.
        let blocks = Arc::make_mut(&mut self.blocks);
        if token != Token::Indent {
            blocks.pop();
        }
        if token != Token::Dedent {
            blocks.push(line);
        }
        Some(token)
    }
}

impl Indentation {
    /// That of a line whose first token comes after `skipped`.
    fn of(skipped: &str) -> Self {
        let mut width = Self::default();
        for byte in skipped.bytes() {
            width = match byte {
                b' ' => Self { wide: width.wide + 1, narrow: width.narrow + 1 },
                b'\t' => Self { wide: (width.wide / 8 + 1) * 8, narrow: width.narrow + 1 },
                b'\\' if width.wide > 0 => break,
                // A form feed, or a backslash at the margin and its line break.
                _ => Self::default(),
            };
        }
        width
    }
}

fn only_begins_statements(token: Token) -> bool {
    use Token::*;
    matches!(token, Def | Class | While | With | Try | Except | Finally | Elif | Return | Raise)
        || matches!(token, Import | Pass | Break | Continue | Del | Assert | Global | Nonlocal)
}
