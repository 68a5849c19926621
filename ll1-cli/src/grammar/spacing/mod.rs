//! Splits words such as `(E)` and `aSb` into their symbols.

mod inferred;

use super::Spacing;
use super::alternatives::Alternative;
use super::context::Context;
use super::empty::is_spelling;
use super::word::{PRIMES, Word, continues_name, starts_name};
use crate::ReadError;
use crate::longest_match::LongestMatch;
use crate::slice::Slice;

/// Splits every bare word, and says how the file is spaced.
pub(super) fn split(
    alternatives: &mut [Alternative],
    context: &Context,
) -> Result<Spacing, ReadError> {
    let spaced = has_spaced_names(alternatives);
    let is_loose = alternatives.iter().any(|alternative| {
        alternative.words.windows(2).any(|pair| pair[0].written.end() < pair[1].written.start)
    });
    let count = |alternatives: &[Alternative]| -> usize {
        alternatives.iter().map(|alternative| alternative.words.len()).sum()
    };
    let words_before = count(alternatives);
    match context.options.symbols {
        Some(Spacing::Spaced) => {}
        Some(Spacing::Unspaced) => by_known_names(alternatives, context, false)?,
        None if context.lists_tokens => by_known_names(alternatives, context, spaced)?,
        None => inferred::split(alternatives, context, spaced)?,
    }
    let is_unspaced = !is_loose && count(alternatives) > words_before;
    Ok(if is_unspaced { Spacing::Unspaced } else { Spacing::Spaced })
}

/// Whether two names stand apart somewhere, which shows that the writer spaces names.
fn has_spaced_names(alternatives: &[Alternative]) -> bool {
    alternatives.iter().flat_map(|alternative| alternative.words.windows(2)).any(|pair| {
        pair[0].bare_text().is_some_and(|text| text.ends_with(continues_name))
            && pair[1].bare_text().is_some_and(|text| text.starts_with(starts_name))
    })
}

/// Replaces each bare word that is not known as a whole with its parts.
fn replace_words<'a>(
    alternatives: &mut [Alternative<'a>],
    context: &Context,
    mut parts: impl FnMut(Slice<'a>) -> Result<Vec<Slice<'a>>, ReadError>,
) -> Result<(), ReadError> {
    for alternative in alternatives {
        for word in std::mem::take(&mut alternative.words) {
            if is_open(&word, context) {
                alternative.words.extend(parts(word.written)?.into_iter().map(Word::bare));
            } else {
                alternative.words.push(word);
            }
        }
    }
    Ok(())
}

fn is_open(word: &Word, context: &Context) -> bool {
    word.bare_text().is_some_and(|text| !context.is_known(text)) && !is_spelling(word, context)
}

/// Cuts a slice into the parts that `first_part` takes from its front, which are never empty.
fn cut<'a>(
    mut rest: Slice<'a>,
    mut first_part: impl FnMut(Slice<'a>) -> Slice<'a>,
) -> Vec<Slice<'a>> {
    let mut parts = Vec::new();
    while !rest.is_empty() {
        let part = first_part(rest);
        parts.push(part);
        rest = rest.after(part);
    }
    parts
}

/// Splits by longest match. With `whole_names`, a run of letters stays whole, so that in a spaced
/// file a misspelt name is reported and not read as two.
fn by_known_names(
    alternatives: &mut [Alternative],
    context: &Context,
    whole_names: bool,
) -> Result<(), ReadError> {
    let names = context.rules.iter().chain(&context.tokens);
    let spellings: Vec<_> = names
        .flat_map(|name| {
            let primes = if name.contains('\'') { &PRIMES[..] } else { &PRIMES[..1] };
            primes.iter().map(|prime| name.replace('\'', &prime.to_string()))
        })
        .collect();
    let matcher = LongestMatch::new(spellings.iter().map(String::as_str))?;
    let by_character = context.options.symbols == Some(Spacing::Unspaced);
    replace_words(alternatives, context, |word| {
        Ok(cut(word, |rest| {
            let known = matcher.at_start(rest.text).map(|(_, length)| rest.take(length));
            let cuts_name = |part: &Slice| {
                part.text.ends_with(continues_name)
                    && rest.after(*part).text.starts_with(continues_name)
            };
            known.filter(|part| !(whole_names && cuts_name(part))).unwrap_or_else(|| {
                if by_character || !rest.text.starts_with(starts_name) {
                    rest.take_first()
                } else {
                    rest.take_while(continues_name)
                }
            })
        }))
    })
}
