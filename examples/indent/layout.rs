//! Turns indentation into tokens.

use ll1::{Error, ErrorKind, Lexeme};

use super::grammar::script::Token;

type Item<'input> = Result<Lexeme<'input, Token>, Error<Token>>;

/// The tokens of `text`, with an `Indent` where a block begins and a `Dedent` where one ends.
/// Each line that has a token ends with one `Newline`, and other lines give nothing.
pub fn lex(text: &str) -> impl Iterator<Item = Item<'_>> {
    let mut layout = Layout { text, widths: Vec::new(), is_line_start: true };
    let lexemes = Token::lex(text).chain([marker(Token::Eof, text.len())]);
    lexemes.flat_map(move |item| match item {
        Ok(lexeme) => layout.expand(lexeme),
        Err(error) => vec![Err(error)],
    })
}

struct Layout<'input> {
    text: &'input str,
    /// The indentation of each open block.
    widths: Vec<usize>,
    is_line_start: bool,
}

impl<'input> Layout<'input> {
    /// `lexeme`, with whatever belongs before it.
    fn expand(&mut self, lexeme: Lexeme<'input, Token>) -> Vec<Item<'input>> {
        let (mut items, at) = (Vec::new(), lexeme.span.start);
        match (lexeme.token, self.is_line_start) {
            (Token::Newline, true) => return items,
            (Token::Eof, true) => self.indent_to(0, at, &mut items),
            (Token::Eof, false) => {
                items.push(marker(Token::Newline, at));
                self.indent_to(0, at, &mut items);
            }
            (_, true) => {
                let width = at - self.text[..at].trim_end_matches(' ').len();
                self.indent_to(width, at, &mut items);
            }
            (_, false) => {}
        }
        self.is_line_start = lexeme.token == Token::Newline;
        items.push(Ok(lexeme));
        items
    }

    fn indent_to(&mut self, width: usize, at: usize, items: &mut Vec<Item<'input>>) {
        if width > self.width() {
            self.widths.push(width);
            items.push(marker(Token::Indent, at));
        }
        while self.widths.pop_if(|open| *open > width).is_some() {
            items.push(marker(Token::Dedent, at));
        }
        if width != self.width() {
            let message = "this indentation matches no open block";
            items.push(Err(Error::new(ErrorKind::InvalidCharacter, at - width..at, message)));
        }
    }

    fn width(&self) -> usize {
        self.widths.last().copied().unwrap_or(0)
    }
}

fn marker<'input>(token: Token, at: usize) -> Item<'input> {
    Ok(Lexeme { token, text: "", span: at..at })
}
