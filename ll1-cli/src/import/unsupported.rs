//! Names the notations that look like one that is read, and are not.

use crate::slice::{Slice, is_space};
use crate::{ErrorKind, ReadError};

/// The lines that are not comments in any of these notations.
fn lines(text: &str) -> impl Iterator<Item = Slice<'_>> {
    Slice::whole(text).lines().filter(|line| !line.text.starts_with([';', '#', '/']))
}

/// What follows the name of a rule and `arrow`.
fn right_side<'a>(line: Slice<'a>, arrow: &str) -> Option<&'a str> {
    let name = line.take_while(|next| next.is_alphanumeric() || "-_".contains(next));
    let right = line.after(name).trim_start().strip_prefix(arrow)?;
    (!name.is_empty()).then(|| right.trim_start().text)
}

/// The words of `text` outside quotes and before a comment.
fn bare_words(text: &str) -> impl Iterator<Item = &str> {
    let outside = text.split(['"', '\'']).step_by(2).flat_map(|part| part.split(is_space));
    outside.take_while(|word| !word.starts_with(';') && !word.starts_with("//"))
}

fn is_abnf(line: Slice) -> bool {
    let is_count = |word: &str| {
        let after = word.trim_start_matches(|next: char| next.is_ascii_digit() || next == '(');
        after
            .strip_prefix('*')
            .is_some_and(|it| it.starts_with(|next: char| next.is_alphanumeric() || next == '('))
    };
    let is_mark = |word: &str| word == "/" || word.starts_with("%x") || is_count(word);
    right_side(line, "=").is_some_and(|right| bare_words(right).any(is_mark))
}

fn is_pest(line: Slice) -> bool {
    right_side(line, "=").is_some_and(|right| {
        let block = right.trim_start_matches(['_', '@', '$', '!']);
        block.starts_with('{') && (block != right || bare_words(block).any(|word| word == "~"))
    })
}

fn is_lalrpop(line: Slice) -> bool {
    line.text == "grammar;"
        || line.text.starts_with("grammar<")
        || line.text.starts_with("grammar(")
}

fn is_peg(line: Slice) -> bool {
    right_side(line, "<-").or(right_side(line, "←")).is_some()
}

/// Whether the file is in such a notation even if it could also be read in another.
pub(super) fn is_sure(text: &str) -> bool {
    // Only EBNF has bars, and only it ends its rules with a mark.
    let is_ebnf = |line: Slice| {
        bare_words(line.text).any(|word| word == "|")
            || !line.text.contains(" ; ") && line.text.ends_with(['.', ';'])
    };
    let is_block = |line| right_side(line, "=").map(|right| right.starts_with('{'));
    let has_blocks = lines(text).filter_map(is_block).filter(|is_block| *is_block).count() > 1;
    let is_quoted = text.contains('"') || text.contains("%x") || text.contains('*');
    lines(text).any(|line| is_pest(line) || is_lalrpop(line))
        || has_blocks && is_all_blocks(text)
        || is_quoted && lines(text).any(is_abnf) && !lines(text).any(is_ebnf) && !has_operator(text)
}

/// Whether every rule is one pair of braces with no mark behind it, and some token is quoted.
fn is_all_blocks(text: &str) -> bool {
    let mut rules = lines(text).filter_map(|line| right_side(line, "="));
    text.contains('"') && rules.all(|right| right.starts_with('{') && !right.ends_with(['.', ';']))
}

/// Whether a star stands alone, as a token does.
fn has_operator(text: &str) -> bool {
    lines(text).any(|line| bare_words(line.text).any(|word| word == "*"))
}

/// The error for a file that looks like ABNF, pest, lalrpop or a PEG.
pub(super) fn notation(text: &str) -> Option<ReadError> {
    let is_block = |line| is_all_blocks(text) && right_side(line, "=").is_some();
    let find = |name, test: fn(Slice) -> bool| Some((name, lines(text).find(|it| test(*it))?));
    let (name, line) = find("lalrpop", is_lalrpop)
        .or_else(|| find("pest", is_pest))
        .or_else(|| Some(("pest", lines(text).next().filter(|line| is_block(*line))?)))
        .or_else(|| find("ABNF", is_abnf))
        .or_else(|| find("a PEG", is_peg))?;
    Some(ErrorKind::Unsupported.at(
        line.span(),
        format!("this is the notation of {name}, which is not read"),
        "rewrite it as the manual's page `migrating.md` shows, or as EBNF; if it is another \
         notation, name that with --layout",
    ))
}
