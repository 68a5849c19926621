//! Rewritten rules put into a plain file, with its header kept right.

use std::collections::BTreeMap;
use std::rc::Rc;

use ll1_core::explain::{Budget, repair};
use ll1_core::util::index::Id;

use super::Round;
use super::splice::{Splice, indentation, line_start};
use crate::Span;
use crate::grammar::{self, Grammar, Layout, Name, Production};
use crate::output::{Document, Result};
use crate::subject::{FileNotation, Request, Word, plain};

/// The alternatives of each rule, by name.
type Rules = BTreeMap<String, Vec<Vec<Word>>>;

pub(super) fn round<'a>(
    document: &Rc<Document>,
    request: &'a Request,
    may_pick: bool,
    budget: &Budget,
) -> Result<Option<Round<'a>>> {
    let plain = plain::read(document, request)?;
    let notation = FileNotation::new(&plain);
    let Some(repair) = repair(&plain::as_module(&plain), &notation, may_pick, budget) else {
        return Ok(None);
    };

    let (editor, mut meant) = (Editor { text: &document.text, plain: &plain }, rules(&plain));
    let (mut splices, mut added, mut lines) = (Vec::new(), Vec::new(), 0);
    for ((id, old), new) in repair.before.rules.entries().zip(repair.after.rules.iter()) {
        let written = match repair.removed.contains(&id) {
            true => Vec::new(),
            false if Rc::ptr_eq(old, new) => continue,
            false => notation.written_out(&repair.after, new),
        };
        let places = editor.places(id.index());
        lines += written.len() as isize - places.len() as isize;
        splices.extend(editor.replace(&places, &notation.lines(&written)));
        added.extend(written.iter().skip(1).map(|(name, _)| name.clone()));
        meant.remove(&old.name.text);
        meant.extend(written);
    }
    if plain.notation.layout != Layout::Arrows {
        let removed = Vec::from_iter(repair.removed.iter().map(|rule| rule.index()));
        splices.extend(editor.header(&added, &removed));
        splices.extend(editor.count(lines));
    }

    let start = plain.rules[plain.start].name.clone();
    let reads_as_meant = Box::new(move |document: &Rc<Document>| {
        let read = grammar::read(&document.text, &request.options);
        read.is_ok_and(|read| rules(&read) == meant && read.rules[read.start].name == start)
    });
    Ok(Some(Round { splices, steps: repair.steps, reads_as_meant }))
}

fn rules(plain: &Grammar) -> Rules {
    let mut rules = Rules::new();
    for Production { rule, symbols, .. } in &plain.productions {
        let words = symbols.iter().map(|occurrence| match plain.name(occurrence.symbol) {
            Name::Rule(name) => Word::Rule(name.to_owned()),
            Name::Token(name) => Word::Token(name.to_owned()),
        });
        rules.entry(plain.rules[*rule].name.clone()).or_default().push(words.collect());
    }
    rules
}

struct Editor<'a> {
    text: &'a str,
    plain: &'a Grammar,
}

impl<'a> Editor<'a> {
    /// The productions under each left side of `rule`.
    fn places(&self, rule: usize) -> Vec<&'a [Production]> {
        let places = self.plain.productions.chunk_by(|one, next| one.rule_span == next.rule_span);
        places.filter(|place| place[0].rule == rule).collect()
    }

    /// Puts `lines` in the first of `places`, and empties the others. Their comments stay.
    fn replace(&self, places: &[&[Production]], lines: &[String]) -> Vec<Splice> {
        let (text, rule_end) = (self.text, self.plain.notation.rule_end);
        let splice = |(number, place): (usize, &&[Production])| {
            let mut span = place[0].rule_span.start..place[place.len() - 1].span.end;
            let mut kept = self.comments(place);
            let new_line = format!("\n{}", indentation(text, span.start));
            if number == 0 && !lines.is_empty() {
                kept.extend(lines.iter().map(String::as_str));
                // The mark that ended the old rule ends the last of the new ones.
                let new = kept.join(&new_line);
                let new = rule_end.and_then(|mark| new.strip_suffix(mark)).unwrap_or(&new);
                return Splice { span, text: new.trim_end().to_owned() };
            }
            if let Some(rest) =
                rule_end.and_then(|it| text[span.end..].trim_start().strip_prefix(it))
            {
                span.end = text.len() - rest.len();
            }
            let numbering = &text[line_start(text, span.start)..span.start];
            if numbering.chars().all(|next| next.is_ascii_digit() || " \t().".contains(next)) {
                span.start -= numbering.trim_start().len();
            }
            match kept.is_empty() {
                true => Splice::remove(text, span),
                false => Splice { span, text: kept.join(&new_line) },
            }
        };
        places.iter().enumerate().map(splice).collect()
    }

    /// What stands between the productions of `place`, other than their bars and arrows.
    fn comments(&self, place: &[Production]) -> Vec<&'a str> {
        let ends =
            std::iter::once(place[0].rule_span.end).chain(place.iter().map(|it| it.span.end));
        let gaps = ends.zip(place).filter_map(|(end, next)| self.text.get(end..next.span.start));
        let arrow = self.plain.notation.arrow.as_str();
        let comment = |gap: &'a str| {
            let gap =
                gap.trim_start().trim_start_matches(arrow).trim_matches([' ', '\t', '\n', '|']);
            let start = ["//", "/*", "#"].iter().filter_map(|opening| gap.find(opening)).min()?;
            Some(gap[start..].trim_end_matches(arrow).trim_end())
        };
        gaps.filter_map(comment).filter(|comment| !comment.is_empty()).collect()
    }

    /// The header's list of rules with the `added` names, and without the `removed` rules.
    fn header(&self, added: &[String], removed: &[usize]) -> Option<Splice> {
        let (rules, notation) = (&self.plain.rules, &self.plain.notation);
        let separator = match (&rules[..], notation.layout) {
            ([first, second, ..], _) => self.text.get(first.span.end..second.span.start)?,
            (_, Layout::Semicolons) => ";",
            (_, Layout::Sets | Layout::Counted) => ", ",
            _ => " ",
        };
        let mut text = String::new();
        for position in (0..rules.len()).filter(|position| !removed.contains(position)) {
            let start = if text.is_empty() {
                rules[position].span.start
            } else {
                rules[position - 1].span.end
            };
            text += self.text.get(start..rules[position].span.end)?;
        }
        let has_angles = self.text[rules[0].span.clone()].starts_with('<');
        for name in added {
            text += separator;
            text +=
                &if has_angles { notation.write_symbol(Name::Rule(name)) } else { name.clone() };
        }
        Some(Splice { span: rules[0].span.start..rules.last()?.span.end, text })
    }

    /// The count of lines that stands before the rules, changed by `more`.
    fn count(&self, more: isize) -> Option<Splice> {
        let header = &self.text[..self.plain.productions[0].rule_span.start];
        let mut end = 0;
        let lines = header.split_inclusive('\n').filter_map(|line| -> Option<(Span, usize)> {
            let start = end + line.len() - line.trim_start().len();
            end += line.len();
            let digits = line.split_whitespace().next()?;
            Some((start..start + digits.len(), digits.parse().ok()?))
        });
        let (span, count) =
            lines.last().filter(|_| self.plain.notation.layout == Layout::Counted)?;
        Some(Splice { span, text: count.checked_add_signed(more)?.to_string() })
    }
}
