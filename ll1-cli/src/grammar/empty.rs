//! Removes the empty word, and tells it from a token with the same spelling.

use std::collections::HashSet;

use super::alternatives::Alternative;
use super::context::Context;
use super::word::{Form, Word};
use crate::{ErrorKind, ReadError};

const EPSILONS: &[&str] =
    &["ε", "ϵ", "ɛ", "Є", "є", "𝜀", "𝜖", "eps", "epsilon", "\\epsilon", "%empty"];

/// These are ordinary tokens in some languages.
const ALSO_TOKENS: &[&str] = &["#", "λ", "Λ", "lambda"];

fn is_among(spellings: &[&str], text: &str) -> bool {
    spellings.iter().any(|spelling| spelling.eq_ignore_ascii_case(text))
}

/// Whether any file could mean the empty word by this text.
pub(crate) fn is_usual_spelling(text: &str) -> bool {
    is_among(EPSILONS, text) || is_among(ALSO_TOKENS, text)
}

/// Whether this file could mean the empty word by this word.
pub(super) fn is_spelling(word: &Word, context: &Context) -> bool {
    let name = word.name();
    let flagged = context.options.empty.as_deref().filter(|flagged| !flagged.is_empty());
    match (word.form, flagged) {
        (Form::Quoted, _) => name.is_empty(),
        (_, Some(flagged)) => word.written.text == flagged,
        _ if context.is_rule(&name) || context.options.is_token(&name) => false,
        (Form::Angled, None) => is_among(EPSILONS, &name) || name == "empty",
        (Form::Bare, None) => is_usual_spelling(&name),
    }
}

/// Removes the empty word from every alternative, and returns its first spelling.
pub(super) fn remove<'a>(
    alternatives: &mut [Alternative<'a>],
    context: &Context,
) -> Result<Option<&'a str>, ReadError> {
    let lone_word = |alternative: &Alternative<'a>| match alternative.words[..] {
        [word] if is_spelling(&word, context) => Some(word.written.text),
        _ => None,
    };
    let first = alternatives.iter().find_map(lone_word);
    let alone: HashSet<_> = alternatives.iter().filter_map(lone_word).collect();
    let has_epsilon = alone.iter().any(|text| *text != "#");
    for alternative in alternatives {
        let is_alone = alternative.words.len() == 1;
        let mut kept = Vec::new();
        for word in alternative.words.iter().copied() {
            let text = word.written.text;
            if !is_spelling(&word, context) {
                kept.push(word);
            } else if word.form == Form::Quoted || context.options.empty.as_deref() == Some(text) {
                continue;
            } else if !is_alone && is_among(ALSO_TOKENS, text) && !alone.contains(text) {
                kept.push(word);
            } else if !is_alone || text == "#" && has_epsilon {
                return Err(ErrorKind::Ambiguous.at(
                    word.written.span(),
                    format!("this `{text}` may be the empty word or a token"),
                    format!("pass --empty '{text}' or --token '{text}'"),
                ));
            }
        }
        alternative.words = kept;
    }
    Ok(first)
}
