//! Refuses EBNF operators and yacc actions, which would otherwise pass for tokens.

use super::alternatives::Alternative;
use super::context::Context;
use super::word::{Form, Word, starts_name};
use crate::{ErrorKind, ReadError};

pub(super) fn check(alternatives: &[Alternative], context: &Context) -> Result<(), ReadError> {
    let words = alternatives.iter().flat_map(|alternative| &alternative.words);
    let quoted: Vec<_> = words.filter(|word| word.form == Form::Quoted).map(Word::name).collect();
    // Who quotes `+` without need would quote `*` too, if it were a token.
    let quotes_operators =
        quoted.iter().any(|name| name.starts_with(|first| "()[]{}+-*/=".contains(first)));
    let quotes_names = quoted.iter().any(|name| name.starts_with(starts_name));
    for alternative in alternatives {
        for (index, word) in alternative.words.iter().enumerate() {
            let Some(text) = word.bare_text().filter(|text| !context.is_token(text)) else {
                continue;
            };
            let touches = |left: &Word, right: &Word| left.written.end() == right.written.start;
            let previous =
                alternative.words[..index].last().filter(|previous| touches(previous, word));
            let touches_next =
                alternative.words.get(index + 1).is_some_and(|next| touches(word, next));
            let is_operator = matches!(text, "(" | "[" | "{" | "*" | "+" | "?");
            let is_suffix = matches!(text, "*" | "+" | "?")
                && !touches_next
                && previous.is_some_and(|previous| {
                    quotes_names
                        || previous.form == Form::Angled
                        || previous.written.text.chars().filter(|next| next.is_lowercase()).count()
                            > 2
                });
            if is_suffix || is_operator && quotes_operators {
                return Err(ErrorKind::Ambiguous.at(
                    word.written.span(),
                    format!("this `{text}` may be a token or the notation of EBNF"),
                    format!(
                        "pass --layout ebnf, or for the token, quote it or pass --token '{text}'"
                    ),
                ));
            }
        }
    }
    Ok(())
}
