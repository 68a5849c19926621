//! The two choices that Python leaves open for a whole line. Neither looks past that line.

use ll1::Ahead;

use super::grammar::python::Token;

fn rest_of_line(ahead: Ahead<'_, '_, Token>) -> impl Iterator<Item = Token> {
    ahead.map(|lexeme| lexeme.token).take_while(|&token| token != Token::Newline)
}

/// Whether `match` is a keyword here: no other line that begins with a name ends with a colon.
pub fn ends_in_colon(ahead: Ahead<'_, '_, Token>) -> bool {
    rest_of_line(ahead).last() == Some(Token::Colon)
}

/// Whether the bracket behind `with` holds its items, and is no part of the first one.
pub fn brackets_items(ahead: Ahead<'_, '_, Token>) -> bool {
    use Token::*;
    let mut tokens = rest_of_line(ahead).skip(1).peekable();
    let (mut depth, mut previous, mut can_be_items) = (0, Comma, tokens.peek() != Some(&RParen));
    while let Some(token) = tokens.next() {
        match (token, depth) {
            (As, 0) => return true,
            (RParen, 0) => return can_be_items && tokens.next() == Some(Colon),
            (For | Yield | ColonEq, 0) => can_be_items = false,
            (Star, 0) if previous == Comma => can_be_items = false,
            (LParen | LBracket | LBrace, _) => depth += 1,
            (RParen | RBracket | RBrace, _) => depth -= 1,
            _ => {}
        }
        previous = token;
    }
    false
}
