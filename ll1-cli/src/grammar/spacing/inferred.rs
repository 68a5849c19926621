//! Splits words in a file that lists no tokens, as far as the file shows how.
//!
//! Words are first cut into names and punctuation. Names are cut further only in a file that runs
//! one-capital rules together with other letters, as in `aSb` and `TE'`.

use std::collections::HashSet;

use super::{cut, is_open, replace_words};
use crate::error::shown;
use crate::grammar::alternatives::Alternative;
use crate::grammar::arrow::is_arrow;
use crate::grammar::context::Context;
use crate::grammar::rules::not_context_free;
use crate::grammar::word::{NAME_LIMIT, continues_name, is_capital_suffix, starts_name};
use crate::slice::Slice;
use crate::{ErrorKind, ReadError};

/// The tokens that textbooks write as words even in unspaced grammars.
const USUAL_WORDS: &[&str] = &[
    "and",
    "begin",
    "bool",
    "char",
    "const",
    "digit",
    "div",
    "do",
    "else",
    "end",
    "false",
    "float",
    "for",
    "id",
    "ident",
    "identifier",
    "if",
    "int",
    "letter",
    "mod",
    "not",
    "num",
    "number",
    "or",
    "other",
    "print",
    "real",
    "string",
    "then",
    "true",
    "var",
    "while",
];

const USUAL_OPERATORS: &[&str] =
    &["<=", ">=", "==", "!=", "<>", "&&", "**", "++", "--", "<<", ">>", "+=", "-=", "::", ".."];

/// The tokens that textbooks write as letters even where they never stand alone.
const USUAL_LETTERS: &str = "abcd01";

pub(super) fn split(
    alternatives: &mut [Alternative],
    context: &Context,
    spaced: bool,
) -> Result<(), ReadError> {
    replace_words(alternatives, context, |word| names_and_punctuation(word, context))?;
    check_left_sides(alternatives, context, spaced)?;
    let words = || alternatives.iter().flat_map(|alternative| &alternative.words);
    let names = || words().filter(|word| is_open(word, context) && is_plain_name(word.written));
    let runs_together = names().any(|word| {
        let parts = around_rules(word.written, context);
        !is_usual_word(word.written)
            && parts.iter().any(|part| context.is_rule(part.text))
            && parts.iter().all(|part| context.is_rule(part.text) || !is_capital(*part))
    });
    let lone_letters = names()
        .flat_map(|word| around_rules(word.written, context))
        .filter(|part| is_one_character(*part))
        .filter_map(Slice::first)
        .collect();
    let evidence = Evidence { context, spaced, runs_together, lone_letters };
    replace_words(alternatives, context, |word| evidence.split_name(word))
}

/// Refuses the `aB` of `aB -> ab`, unless the file spaces its names and uses this one.
fn check_left_sides(
    alternatives: &[Alternative],
    context: &Context,
    spaced: bool,
) -> Result<(), ReadError> {
    let words = alternatives.iter().flat_map(|alternative| &alternative.words);
    let used: HashSet<_> = words.chain([&alternatives[0].left]).map(|word| word.name()).collect();
    for left in alternatives.iter().map(|alternative| alternative.left) {
        let parts = around_rules(left.written, context);
        let is_rule = |part: &Slice| context.is_rule(part.text);
        let is_letter = |part: &Slice| is_one_character(*part) && !is_capital(*part);
        let is_several = is_plain_name(left.written)
            && parts.len() > 1
            && parts.iter().any(is_rule)
            && parts.iter().all(|part| is_rule(part) || is_letter(part));
        if is_several && !(spaced && used.contains(&left.name())) {
            let mut error = not_context_free(left.written);
            error.cure +=
                "; if this is one name, put spaces between symbols and pass --symbols spaced";
            return Err(error);
        }
    }
    Ok(())
}

struct Evidence<'a> {
    context: &'a Context<'a>,
    /// Some two names stand apart.
    spaced: bool,
    /// Some name holds rules, and no other capitals.
    runs_together: bool,
    /// The letters that are tokens on their own somewhere.
    lone_letters: HashSet<char>,
}

impl Evidence<'_> {
    fn split_name<'a>(&self, name: Slice<'a>) -> Result<Vec<Slice<'a>>, ReadError> {
        if !is_plain_name(name) || is_one_character(name) {
            return Ok(vec![name]);
        }
        let parts = around_rules(name, self.context);
        let rules = parts.iter().filter(|part| self.context.is_rule(part.text)).count();
        if self.runs_together
            && !self.spaced
            && (rules > 0 || !is_usual_word(name) || !is_capital(name))
        {
            let mut symbols = Vec::new();
            for part in &parts {
                symbols
                    .extend(self.split_letters(*part, rules > 0).ok_or_else(|| ambiguous(*part))?);
            }
            return Ok(symbols);
        }
        let has_other_capital =
            parts.iter().any(|part| is_capital(*part) && !self.context.is_rule(part.text));
        let is_doubtful = if rules > 0 {
            !self.spaced || !has_other_capital
        } else {
            self.runs_together && name.text.chars().all(|next| self.is_letter(next))
        };
        if is_usual_word(name) {
            Ok(vec![name])
        } else if rules == parts.len() {
            Ok(parts)
        } else if is_doubtful {
            Err(ambiguous(name))
        } else {
            Ok(vec![name])
        }
    }

    fn is_letter(&self, character: char) -> bool {
        self.lone_letters.contains(&character) || USUAL_LETTERS.contains(character)
    }

    /// Reads the letters between the rules of an unspaced file as one token or as one each.
    fn split_letters<'a>(&self, run: Slice<'a>, beside_rule: bool) -> Option<Vec<Slice<'a>>> {
        if is_one_character(run) || is_capital(run) || self.context.is_known(run.text) {
            return Some(vec![run]);
        }
        if is_usual_word(run) {
            let all_lone = run.text.chars().all(|next| self.lone_letters.contains(&next));
            return (!all_lone).then(|| vec![run]);
        }
        let is_pair = beside_rule && run.text.len() == 2 && !self.lone_letters.is_empty();
        (is_pair || run.text.chars().all(|next| self.is_letter(next)))
            .then(|| cut(run, Slice::take_first))
    }
}

fn ambiguous(word: Slice) -> ReadError {
    ErrorKind::Ambiguous.at(
        word.span(),
        format!("{} may be one token or several symbols", shown(word.text)),
        "put spaces between all symbols, or pass --symbols spaced or --symbols unspaced; \
         --token NAME keeps one name whole",
    )
}

fn is_plain_name(word: Slice) -> bool {
    word.text.starts_with(starts_name) && word.text.chars().all(continues_name)
}

fn is_one_character(word: Slice) -> bool {
    word.text.chars().nth(1).is_none()
}

fn is_capital(word: Slice) -> bool {
    word.text.starts_with(char::is_uppercase)
}

fn is_usual_word(word: Slice) -> bool {
    USUAL_WORDS.iter().any(|usual| usual.eq_ignore_ascii_case(word.text))
}

/// Cuts a name into its capitals, each with the suffix that makes it a rule or with its primes,
/// and the runs between them.
fn around_rules<'a>(name: Slice<'a>, context: &Context) -> Vec<Slice<'a>> {
    /// Enough for `A_10''`.
    const LONGEST_SUFFIX: usize = 6;
    cut(name, |rest| {
        if !is_capital(rest) {
            return rest.take_while(|next| !next.is_uppercase());
        }
        let capital = rest.take_first();
        let suffix = rest.after(capital).text.chars().take(LONGEST_SUFFIX);
        let mut length = capital.text.len();
        let mut best = capital;
        for next in suffix.take_while(|next| is_capital_suffix(*next)) {
            length += next.len_utf8();
            if !starts_name(next) || context.is_rule(rest.take(length).text) {
                best = rest.take(length);
            }
        }
        best
    })
}

fn names_and_punctuation<'a>(
    word: Slice<'a>,
    context: &Context,
) -> Result<Vec<Slice<'a>>, ReadError> {
    let is_operator = |next: char| !starts_name(next) && !"()[]{},;".contains(next);
    let parts = cut(word, |rest| match rest.first() {
        Some(first) if starts_name(first) => name(rest, context),
        Some(first) if is_operator(first) => rest.take_while(is_operator),
        _ => rest.take_first(),
    });
    let is_doubtful = |part: &&Slice| {
        part.text.starts_with(is_operator)
            && !is_one_character(**part)
            && !(USUAL_OPERATORS.contains(&part.text)
                || is_arrow(part.text)
                || context.is_token(part.text))
    };
    match parts.iter().find(is_doubtful) {
        Some(part) if parts.len() > 1 => Err(ambiguous(*part)),
        _ => Ok(parts),
    }
}

/// The name that `rest` starts with. A hyphen or a dot joins `int-literal`, but not `E-T`.
fn name<'a>(rest: Slice<'a>, context: &Context) -> Slice<'a> {
    let first = rest.take_while(continues_name);
    let joins = |next: char| next == '-' || next == '.';
    let mut window = rest.text.char_indices().take_while(|(index, _)| *index <= NAME_LIMIT);
    let end = window.find(|(_, next)| !continues_name(*next) && !joins(*next));
    let length = match end {
        Some((index, _)) => index,
        None if rest.text.len() <= NAME_LIMIT => rest.text.len(),
        None => return first,
    };
    let joined = rest.take(rest.text[..length].trim_end_matches(joins).len());
    let is_word = |part: &str| part.chars().filter(|next| next.is_alphanumeric()).count() > 1;
    let is_operand = |part| context.is_rule(part) || part == "id";
    let parts = || joined.text.split(joins);
    let is_one = context.is_known(joined.text) || parts().all(is_word) && !parts().all(is_operand);
    if is_one { joined } else { first }
}
