//! Finds the arrow of a line, and with it the left side.

use super::Options;
use super::word::{NAME_LIMIT, angled_length, continues_name, enclosed_length, is_name};
use crate::slice::{Slice, is_space};

/// Arrows that a file may mix, each before any that it starts with.
const ARROWS: &[&str] = &["-->", "->", "–>", "→", "⟶", "::=", ":=", "=>", "⇒"];

/// A line cut at its arrow.
#[derive(Clone, Copy)]
pub(super) struct Head<'a> {
    pub left: Slice<'a>,
    pub arrow: Slice<'a>,
    pub right: Slice<'a>,
}

impl Head<'_> {
    /// Whether the left side is made of names, unlike the start of most lists of tokens.
    pub fn is_plausible(&self) -> bool {
        let words = self.left.entries(None, angled_length);
        !words.is_empty()
            && words.iter().all(|word| is_name(word.text) || angled_length(word.text).is_some())
    }
}

/// The arrows of one file.
#[derive(Clone, Copy)]
pub(super) struct Arrows<'a> {
    usual: &'static [&'static str],
    /// A mark that is an arrow in this file and a token in most.
    special: Option<&'a str>,
}

impl<'a> Arrows<'a> {
    pub fn only(arrow: &'a str) -> Self {
        Self { usual: &[], special: Some(arrow) }
    }

    /// Takes `:` or `#` as an arrow too if that is what most lines use.
    pub fn of(lines: &[Slice], options: &'a Options) -> Self {
        if let Some(arrow) = options.arrow.as_deref().filter(|arrow| !arrow.is_empty()) {
            return Self::only(arrow);
        }
        let votes = |special: Option<&'static str>| {
            let arrows = Self { usual: ARROWS, special };
            let heads = lines.iter().enumerate().filter_map(|(index, line)| {
                let head = arrows.head(*line)?;
                // yacc style puts the name on the line above.
                let above = lines[..index].last().filter(|above| is_name(above.text));
                Some(
                    above
                        .filter(|_| head.left.is_empty())
                        .map_or(head, |&left| Head { left, ..head }),
                )
            });
            let own = heads.filter(|head| {
                head.is_plausible() && special.is_none_or(|mark| mark == head.arrow.text)
            });
            // The later line breaks a tie, since an earlier one may be a list of tokens.
            own.fold((0, 0), |(count, _), head| (count + 1, head.arrow.start))
        };
        let special = [Some("#"), Some(":"), None].into_iter().max_by_key(|mark| votes(*mark));
        Self { usual: ARROWS, special: special.flatten() }
    }

    pub fn without_colon(self) -> Self {
        Self { special: self.special.filter(|mark| *mark != ":"), ..self }
    }

    /// Cuts a line at its first arrow, unless a bar or a comment comes before that.
    pub fn head<'line>(&self, line: Slice<'line>) -> Option<Head<'line>> {
        let mut rest = line;
        let mut in_name = false;
        while let Some(next) = rest.first() {
            if let Some(arrow) = self.at_start(rest.text) {
                let arrow = rest.take(arrow.len());
                let left = line.take(arrow.start - line.start).trim();
                return Some(Head { left, arrow, right: rest.after(arrow) });
            }
            let comment = rest.text.starts_with("//") || rest.text.starts_with("# ");
            if next == '|' || comment || rest.start - line.start > 4 * NAME_LIMIT && !is_space(next)
            {
                return None;
            }
            let enclosed = if in_name { None } else { enclosed_length(rest.text) };
            in_name = enclosed.is_none() && continues_name(next);
            rest = rest.skip(enclosed.unwrap_or(next.len_utf8()));
        }
        None
    }

    pub fn starts_rule(&self, line: Slice) -> bool {
        self.head(line).is_some_and(|head| head.is_plausible())
    }

    pub fn at_start(&self, text: &str) -> Option<&'a str> {
        self.usual.iter().copied().chain(self.special).find(|arrow| text.starts_with(arrow))
    }
}

/// A right side can hold an arrow, which is then one token.
pub(super) fn is_arrow(text: &str) -> bool {
    ARROWS.contains(&text)
}
