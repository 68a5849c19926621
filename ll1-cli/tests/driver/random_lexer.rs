//! Random sets of token patterns, with a reference lexer made of the `regex` crate.

use std::ops::Range;

use fastrand::Rng;
use regex::Regex;

use crate::subject::Subject;

const CHARACTERS: [&str; 7] = ["a", "a", "b", "c", "\n", "é", "𝄞"];
const ATOMS: [&str; 12] =
    ["a", "a", "b", "b", "c", "é", "[ab]", "[^a]", "[^b\\n]", ".", "(?i:A)", "[b-𝄞]"];

pub struct Pattern {
    text: String,
    /// Matches all of a text or nothing, or if the pattern is lazy, as little as it can.
    regex: Regex,
    is_lazy: bool,
    /// The characters before which a match does not count.
    not_before: &'static str,
}

pub struct RandomLexer {
    pub subject: Subject,
    patterns: Vec<Pattern>,
}

impl RandomLexer {
    /// The first lexers that compile. Their tokens are `T0`, `T1` and so on, and `rules` makes a
    /// grammar of their number.
    pub fn all(seed: u64, rules: fn(usize) -> String) -> impl Iterator<Item = Self> {
        let mut random = Rng::with_seed(seed);
        std::iter::repeat_with(move || Self::new(&mut random, rules)).flatten()
    }

    fn new(random: &mut Rng, rules: fn(usize) -> String) -> Option<Self> {
        let mut texts: Vec<_> = (0..random.usize(1..=3)).map(|_| token_pattern(random)).collect();
        // A token for any character makes scans fall back a long way, and keeps the input valid.
        texts.extend(random.bool().then(|| "(?s:.)".to_owned()));
        let patterns = Vec::from_iter(texts.into_iter().map(|text| {
            let is_lazy = text.contains("*?");
            let regex = Regex::new(&format!("^(?:{text}){}", if is_lazy { "" } else { "$" }));
            let not_before = ["", "", "", "", "a", "bé", "abc"][random.usize(..7)];
            Pattern { regex: regex.unwrap(), text, is_lazy, not_before }
        }));
        let tokens =
            patterns.iter().enumerate().map(|(number, Pattern { text, not_before, .. })| {
                let mark =
                    (!not_before.is_empty()).then(|| format!("#[not_before(\"[{not_before}]\")]"));
                format!("{} token T{number} = regex({text:?});\n", mark.unwrap_or_default())
            });
        let subject = Subject::new(String::from_iter(tokens) + &rules(patterns.len()))?;
        Some(Self { subject, patterns })
    }

    /// The name and span of each token, up to the first place where none matches.
    pub fn reference(&self, input: &str) -> Vec<(String, Range<usize>)> {
        let (mut tokens, mut start) = (Vec::new(), 0);
        loop {
            let matches =
                self.patterns.iter().enumerate().rev().filter_map(|(number, pattern)| {
                    Some((number, pattern.longest(&input[start..])?))
                });
            // Of equal lengths the last is the greatest, which after `rev` is the first written.
            let Some((number, length)) = matches.max_by_key(|&(_, length)| length) else {
                return tokens;
            };
            tokens.push((format!("T{number}"), start..start + length));
            start += length;
        }
    }

    pub fn has_lazy_repeat(&self) -> bool {
        self.patterns.iter().any(|pattern| pattern.text.contains("*?"))
    }
}

impl Pattern {
    fn longest(&self, input: &str) -> Option<usize> {
        let counts = |&end: &usize| !input[end..].starts_with(|it| self.not_before.contains(it));
        if self.is_lazy {
            return self.regex.find(input).map(|found| found.end()).filter(counts);
        }
        let mut ends = (1..=input.len()).rev().filter(|&end| input.is_char_boundary(end));
        ends.find(|end| counts(end) && self.regex.is_match(&input[..*end]))
    }
}

fn token_pattern(random: &mut Rng) -> String {
    let mut atom = || ATOMS[random.usize(..ATOMS.len())];
    let [first, second, third, fourth] = [(); 4].map(|()| atom());
    match random.u8(..6) {
        0 => format!("{first}{second}*?{third}{fourth}"),
        1 => format!("{first}(?:{second}{third})*{fourth}c"),
        _ => format!("{first}{}", pattern(random, 3)),
    }
}

fn pattern(random: &mut Rng, depth: usize) -> String {
    let kind = if depth == 0 { 0 } else { random.u8(..8) };
    if kind == 0 {
        return ATOMS[random.usize(..ATOMS.len())].to_owned();
    }
    let (left, right) = (pattern(random, depth - 1), pattern(random, depth - 1));
    match kind {
        1 | 2 => format!("{left}{right}"),
        3 => format!("(?:{left}|{right})"),
        4 => format!("(?:{left})*"),
        5 => format!("(?:{left})+"),
        6 => format!("(?:{left})?"),
        _ => format!("(?:{left}){{1,3}}"),
    }
}

/// Random characters. A `long` input repeats some, far enough to pass the width of a vector and
/// the overrun at which a lexer begins to guard its scans.
pub fn random_text(random: &mut Rng, long: bool) -> String {
    let mut piece = |most: usize| {
        let length = random.usize(1..=most);
        String::from_iter((0..length).map(|_| CHARACTERS[random.usize(..CHARACTERS.len())]))
    };
    if long { piece(2) + &piece(2).repeat(40) + &piece(4) } else { piece(10) }
}
