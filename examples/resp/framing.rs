//! Turns the count of each array into a token at its end.

use std::iter::{once, repeat_n};

use ll1::{Error, ErrorKind, Lexeme};

use super::grammar::number;
use super::grammar::resp::Token;

/// The tokens of `bytes`, with an `End` behind the last item of each array.
pub fn lex(bytes: &[u8]) -> impl Iterator<Item = Result<Lexeme<'_, Token>, Error<Token>>> {
    // How many more `\r\n` each open array needs: one for its count, and one for each item.
    let mut open: Vec<u64> = Vec::new();
    Token::lex(bytes).flat_map(move |mut item| {
        let (mut ended, mut at) = (0, 0);
        match &item {
            Ok(Lexeme { token: Token::Count, text, span }) => match number::<u32>(text) {
                Ok(count) => open.push(u64::from(count) + 1),
                Err(message) => item = Err(Error::new(ErrorKind::Action, span.clone(), message)),
            },
            Ok(Lexeme { token: Token::Crlf, span, .. }) => {
                (ended, at) = (count_item(&mut open), span.end);
            }
            _ => {}
        }
        let end = Lexeme { token: Token::End, text: &[][..], span: at..at };
        once(item).chain(repeat_n(Ok(end), ended))
    })
}

/// Gives how many arrays the item ends, since a full array is in turn an item of the one around it.
fn count_item(open: &mut Vec<u64>) -> usize {
    let before = open.len();
    while let Some(needed) = open.last_mut() {
        *needed -= 1;
        if *needed > 0 {
            break;
        }
        open.pop();
    }
    before - open.len()
}
