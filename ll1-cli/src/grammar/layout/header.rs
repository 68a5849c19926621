//! The lists of a header, and which list is which.

use std::cmp::Reverse;
use std::collections::HashSet;

use crate::grammar::rules::{RuleText, is_lone_name};
use crate::grammar::word::{Word, enclosed_length};
use crate::slice::Slice;
use crate::{ErrorKind, ReadError};

/// What a file declares. A list that is absent puts no limit on the rules.
#[derive(Default)]
pub(in crate::grammar) struct Header<'a> {
    pub rules: Option<Vec<Word<'a>>>,
    pub tokens: Option<Vec<Word<'a>>>,
    /// Tokens from `%token`, which need not be all of them.
    pub some_tokens: Vec<Word<'a>>,
    pub start: Option<Word<'a>>,
}

impl<'a> Header<'a> {
    /// Tells unlabelled lines apart by content, so that they may come in any order.
    ///
    /// Every rule needs a production and no token may have one, so only one order can be valid.
    pub fn from_lines(lines: &[Slice<'a>], rules: &[RuleText]) -> Result<Self, ReadError> {
        let left_sides: HashSet<_> = rules.iter().map(|rule| rule.left.name()).collect();
        let score =
            |list: &[Word]| list.iter().filter(|word| left_sides.contains(&word.name())).count();
        let mut lists: Vec<_> = lines.iter().map(|line| (*line, list(*line))).collect();
        let best = (0..lists.len()).min_by_key(|index| Reverse(score(&lists[*index].1)));
        let (rules_line, mut declared) = lists.remove(best.unwrap_or_default());
        // In `S , A` the comma would pass for a token, but it cannot be a rule.
        declared.retain(|word| !matches!(word.bare_text(), Some("," | ";")));
        let is_start = |list: &[Word]| list.len() == 1 && score(list) == 1;
        let (tokens, start) = match &lists[..] {
            [(line, start), (_, tokens)] if is_start(start) => {
                (tokens, Some(single(*line, start)?))
            }
            [(_, tokens), (line, start)] => (tokens, Some(single(*line, start)?)),
            [(_, tokens)] if !is_start(tokens) => (tokens, None),
            _ => return Err(incomplete(rules_line)),
        };
        Ok(Self { rules: Some(declared), tokens: Some(tokens.clone()), start, ..Self::default() })
    }
}

pub(super) fn incomplete(line: Slice) -> ReadError {
    ErrorKind::Malformed.at(
        line.span(),
        "this line is neither a rule nor part of a whole header",
        "a header has a line each for the rules, the tokens and the start rule; if this is a \
         title, start it with `#`",
    )
}

/// The start rule that a line names.
pub(super) fn single<'a>(line: Slice, words: &[Word<'a>]) -> Result<Word<'a>, ReadError> {
    match words {
        [word] => Ok(*word),
        _ => Err(ErrorKind::MissingStart.at(
            line.span(),
            "this line should name one start rule",
            "write the name of the start rule alone",
        )),
    }
}

/// The names of a line with white space, commas or semicolons between them.
pub(super) fn list(line: Slice) -> Vec<Word> {
    let words = line.entries(None, enclosed_length);
    let bare = || words.iter().filter_map(|word| Word::new(*word).bare_text());
    let count = |mark: char| bare().map(|text| text.matches(mark).count()).sum::<usize>();
    // One mark that stands alone is a token.
    let separates =
        |mark: &char| count(*mark) > 1 || bare().any(|text| text.len() > 1 && text.contains(*mark));
    let separator = [';', ','].into_iter().filter(separates).max_by_key(|mark| count(*mark));
    line.entries(separator, enclosed_length).into_iter().map(Word::new).collect()
}

pub(super) fn lists(line: Slice, name: Slice) -> bool {
    let name = Word::new(name).name();
    list(line).iter().any(|word| word.name() == name)
}

pub(super) fn is_list_of_names(line: Slice) -> bool {
    list(line).iter().all(|word| is_lone_name(word.written))
}
