//! The small changes that might undo a mistake, each with the odds that it does.
//!
//! The odds of a change are how often people make that mistake, times how much more like the rest
//! of the input the tokens are with the change than without it.

use alloc::vec::Vec;

use super::edits::Edit;
use super::habits::{Habits, Word};
use super::layout::line_begun_at;
use super::stretch::Stretch;
use crate::errors::slips;
use crate::lexer::{Scanned, TokenKind, Tokens};

// How often each mistake is made, where a token that is left out counts as 1.
const LEFT_OUT_AT_LINE_END: f32 = 2.0;
const DOUBLED: f32 = 1.0;
const SWAPPED: f32 = 0.2;
/// These three are for any token, so each is multiplied by the share of the one that stands there.
/// The first two are reckoned against a sign that is left out, of which nothing else is known.
const STRAY: f32 = 0.1;
const STRAY_CLOSER: f32 = 1.0;
const CONFUSED: f32 = 0.01;
/// This is high, as a name that occurs nowhere else is unlikely in itself.
const MISSPELT: f32 = 3_000.0;
const EACH_SLIP: f32 = 0.1;
/// What is left of that for a word that is very short, a keyword itself, or used elsewhere.
const PLAUSIBLE_WORD: f32 = 0.01;
/// A token that was begun and not finished.
const BROKEN: f32 = 10.0;

/// How many spaces a word that is lost from the start of a line may leave behind.
const SPACES_LEFT: usize = 2;

#[derive(Clone, Copy, Debug)]
pub(super) enum Change {
    /// A token at a byte offset.
    Insert(u16, usize),
    Delete(Scanned),
    Replace(Scanned, u16),
    /// A replacement by a keyword that is spelt much like it.
    Respell(Scanned, u16),
    Swap {
        first: Scanned,
        second: Scanned,
        moved: Moved,
    },
}

/// Which of two swapped tokens is skipped and made up again, and so loses its text.
#[derive(Clone, Copy, Debug)]
pub(super) enum Moved {
    First,
    Second,
    /// A token that ends a line lies between them.
    Both,
}

impl Change {
    /// The byte offset from which it changes the input.
    pub fn start(self) -> usize {
        match self {
            Self::Insert(_, at) => at,
            Self::Delete(old) | Self::Replace(old, _) | Self::Respell(old, _) => old.start,
            Self::Swap { first, .. } => first.start,
        }
    }

    /// The token that it has chosen to make up.
    pub fn chosen(self) -> Option<u16> {
        match self {
            Self::Insert(token, _) | Self::Replace(_, token) | Self::Respell(_, token) => {
                Some(token)
            }
            Self::Delete(_) | Self::Swap { .. } => None,
        }
    }

    pub fn edits(self) -> impl Iterator<Item = Edit> + Clone {
        let insert = |token, at| Edit { at, inserted: Some(token), skipped: None, is_guess: false };
        let skip =
            |old: Scanned| Edit { inserted: None, skipped: Some(old), ..insert(0, old.start) };
        let replace = |old, token| Edit { inserted: Some(token), ..skip(old) };
        let (first, second) = match self {
            Self::Insert(token, at) => (insert(token, at), None),
            Self::Delete(old) => (skip(old), None),
            Self::Replace(old, token) | Self::Respell(old, token) => (replace(old, token), None),
            Self::Swap { first, second, moved } => match moved {
                Moved::First => (skip(first), Some(insert(first.token, second.end))),
                Moved::Second => (insert(second.token, first.start), Some(skip(second))),
                Moved::Both => (replace(first, second.token), Some(replace(second, first.token))),
            },
        };
        [first].into_iter().chain(second)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub change: Change,
    pub odds: f32,
    /// The position in its stretch of the lexeme that it changes, or that it comes before.
    pub position: usize,
}

/// Proposes changes to one stretch.
pub(super) struct Proposer<'a, 'run, T: TokenKind> {
    stretch: &'a Stretch<'run, T>,
    habits: &'a Habits,
    /// The stretch's lexemes and line breaks, after two words of padding.
    words: Vec<Word>,
    /// For each lexeme, where its word is, and whether a line break comes before that.
    places: Vec<(usize, bool)>,
    pub candidates: Vec<Candidate>,
}

impl<'a, 'run, T: TokenKind> Proposer<'a, 'run, T> {
    pub fn new(stretch: &'a Stretch<'run, T>, habits: &'a Habits) -> Self {
        let (mut words, mut places) = (Vec::from([habits.line_break(); 2]), Vec::new());
        let mut last_end = usize::MAX;
        for &next in &stretch.lexemes {
            let (line_break, word) = habits.words(stretch.text(), last_end, next);
            words.extend(line_break);
            places.push((words.len(), line_break.is_some()));
            words.push(word);
            last_end = next.end;
        }
        Self { stretch, habits, words, places, candidates: Vec::new() }
    }

    /// Adds the changes at the lexeme at `position`, where `fitting` tokens may come. Any token may
    /// be read as any other only if it `is_suspect`.
    pub fn propose(&mut self, position: usize, fitting: Tokens<T>, is_suspect: bool) {
        let (lexemes, tables) = (&self.stretch.lexemes, self.stretch.tables());
        let fitting = fitting.map(T::index).filter(|&token| token != tables.end);
        self.insertions(position, fitting.clone());
        let (old, place) = (lexemes[position], self.places[position].0);
        if old.token == tables.end || old.is_made_up() {
            return;
        }
        let (word, text) =
            (self.words[place], |it: Scanned| &self.stretch.text()[it.start..it.end]);
        let is_doubled = lexemes[..position].last().is_some_and(|&last| text(last) == text(old));
        let (share, unchanged) = (self.habits.share(word.kind), self.chance(place, 1, &[word]));
        let mut changes = Vec::new();
        let stray = if tables.bare.is_closer(old.token) { STRAY_CLOSER } else { STRAY };
        let rate = if is_doubled { DOUBLED } else { stray * self.habits.sign * share };
        changes.push((Change::Delete(old), rate * self.chance(place, 1, &[]) / unchanged));

        let begun = self.stretch.outcomes_of(old);
        let misspelt = |slips| (0..slips).fold(MISSPELT, |rate, _| rate * EACH_SLIP);
        // A place far from the error has been learnt from itself.
        let own_uses = if self.stretch.shift.is_some() { 1.0 } else { 0.0 };
        let is_plausible = text(old).len() < 3
            || tables.literal(old.token).is_some()
            || self.habits.uses(word) > own_uses;
        for token in fitting.filter(|&token| token != old.token) {
            let slips = tables.keyword(token).and_then(|keyword| slips(text(old), keyword));
            let (change, rate) = match slips {
                Some(slips) if is_plausible => {
                    (Change::Respell(old, token), PLAUSIBLE_WORD * misspelt(slips))
                }
                Some(slips) => (Change::Respell(old, token), misspelt(slips)),
                None if begun.contains(&token) => (Change::Replace(old, token), BROKEN),
                None if is_suspect => (Change::Replace(old, token), CONFUSED * share),
                None => continue,
            };
            changes.push((change, rate * self.chance(place, 1, &[Word::of(token)]) / unchanged));
        }
        changes.extend(self.swap(position));
        changes.into_iter().for_each(|(change, odds)| self.add(position, change, odds));
    }

    fn insertions(&mut self, position: usize, fitting: impl Iterator<Item = u16>) {
        let (next, (place, is_after_break)) =
            (self.stretch.lexemes[position], self.places[position]);
        let (last_end, line_break) = (self.stretch.end_before(position), self.habits.line_break());
        let (text, tables) = (self.stretch.text(), self.stretch.tables());
        let line = line_begun_at(text, next.start);
        // Where lines end in a token, the gap before the first token of one has no line break.
        let is_at_margin = line.is_some_and(|(start, _)| last_end <= start) && !is_after_break;
        let unchanged = match is_after_break {
            true => self.chance(place - 1, 1, &[line_break]),
            false => self.chance(place, 0, &[]),
        };
        for token in fitting {
            let word = Word::of(token);
            if !is_after_break {
                let odds = self.chance(place, 0, &[word]) / unchanged;
                let at = if is_at_margin { next.start } else { last_end };
                self.add(position, Change::Insert(token, at), odds);
                // A filter may count the spaces.
                let spaces = if T::HAS_FILTER && is_at_margin { next.start - last_end } else { 0 };
                for left in (1..=spaces.min(SPACES_LEFT)).filter(|left| text[at - left] == b' ') {
                    self.add(position, Change::Insert(token, at - left), odds / 2.0);
                }
                continue;
            }
            let odds = |words: &[Word]| self.chance(place - 1, 1, words) / unchanged;
            let is_sign = tables.literal(token).is_some() && tables.keyword(token).is_none();
            let ending =
                odds(&[word, line_break]) * if is_sign { LEFT_OUT_AT_LINE_END } else { 1.0 };
            let (alone, leading) =
                (odds(&[line_break, word, line_break]), odds(&[line_break, word]));
            let at = if leading > ending + alone { next.start } else { last_end };
            self.add(position, Change::Insert(token, at), ending + alone + leading);
            // The indentation of a block is that of its opener.
            if line.is_some() && text[next.start - 1] == b' ' && tables.bare.is_bracket(token) {
                self.add(position, Change::Insert(token, next.start - 1), leading / 2.0);
            }
        }
    }

    fn swap(&self, position: usize) -> Option<(Change, f32)> {
        let (tables, text, lexemes) =
            (self.stretch.tables(), self.stretch.text(), &self.stretch.lexemes);
        let is_seen = |it: Scanned| !text[it.start..it.end].trim_ascii().is_empty();
        let other = (position + 1..lexemes.len()).find(|&other| is_seen(lexemes[other]))?;
        let (first, second) = (lexemes[position], lexemes[other]);
        if first.token == second.token || first.token.max(second.token) >= tables.end {
            return None;
        }
        // A literal has no text to lose, but a filter must see a line begin as it does.
        let begins_line = T::HAS_FILTER && line_begun_at(text, first.start).is_some();
        let moved = match tables.literal(first.token) {
            _ if other > position + 1 => Moved::Both,
            Some(_) if !begins_line => Moved::First,
            _ => Moved::Second,
        };
        let (start, end) = (self.places[position].0, self.places[other].0 + 1);
        let mut words = self.words[start..end].to_vec();
        let unchanged = self.chance(start, words.len(), &words);
        words.reverse();
        let odds = SWAPPED * self.chance(start, words.len(), &words) / unchanged;
        Some((Change::Swap { first, second, moved }, odds))
    }

    /// The chance of `words` in place of `length` words from `start`, and of the two after them.
    fn chance(&self, start: usize, length: usize, words: &[Word]) -> f32 {
        let after = self.words[start + length..].iter().take(2);
        let context = [self.words[start - 2], self.words[start - 1]];
        self.habits.chance(context, words.iter().chain(after).copied())
    }

    fn add(&mut self, position: usize, change: Change, odds: f32) {
        self.candidates.push(Candidate { change, odds, position });
    }
}
