//! A rule as a railroad diagram.

use ll1_core::model::body::{Count, Guard, ItemKind};
use ll1_core::model::print::{Macro, Notation, shorten};
use ll1_core::model::{Alternative, Atom, Item};
use ll1_core::util::index::Id;
use railroad::{
    Choice, Comment, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence,
    SimpleEnd, SimpleStart, Terminal,
};

use crate::subject::{Subject, Written};

type Track = Box<dyn Node>;

/// The diagram of a rule with these alternatives, each behind its number and any mark.
pub(super) fn diagram(subject: &Subject, alternatives: &[&Written]) -> String {
    let numbered = alternatives.iter().map(|written| {
        let alternative = written.alternative(&subject.grammar);
        let mark = alternative.precedence.map(|mark| match mark.level {
            0 => format!(" {}", mark.fixity.keyword()),
            level => format!(" {}({level})", mark.fixity.keyword()),
        });
        let label = Comment::new(format!("{}{}", written.number, mark.unwrap_or_default()));
        sequence([Box::new(label) as Track, track_of(subject, alternative)])
    });
    let (start, end): (Track, Track) = (Box::new(SimpleStart), Box::new(SimpleEnd));
    let diagram = Diagram::new(sequence([start, choice(numbered.collect()), end]));
    // It has only a view box, and would stretch to the width of the page.
    let width = diagram.width();
    format!("<div class=\"diagram\"><div style=\"width:{width}px\">{diagram}</div></div>")
}

fn sequence(tracks: impl IntoIterator<Item = Track>) -> Track {
    Box::new(Sequence::new(Vec::from_iter(tracks)))
}

fn choice(mut tracks: Vec<Track>) -> Track {
    if tracks.len() == 1 { tracks.remove(0) } else { Box::new(Choice::new(tracks)) }
}

fn track_of(subject: &Subject, alternative: &Alternative) -> Track {
    let items = alternative.items.iter().filter(|item| !item.is_action());
    let tracks: Vec<Track> = items.map(|item| track(subject, item)).collect();
    let whole = if tracks.is_empty() { Box::new(Empty) } else { sequence(tracks) };
    guarded(alternative.guard.as_deref(), whole)
}

fn guarded(guard: Option<&Guard>, track: Track) -> Track {
    marked(guard.map(|guard| shorten(format!("when({})", guard.text))), track)
}

fn marked(mark: Option<String>, track: Track) -> Track {
    match mark {
        Some(mark) => sequence([Box::new(Comment::new(mark)), track]),
        None => track,
    }
}

fn track(subject: &Subject, item: &Item) -> Track {
    let names = &subject.names;
    match &item.kind {
        ItemKind::Action(_) => Box::new(Empty),
        ItemKind::Atom(_) if !item.except.is_empty() => {
            Box::new(Terminal::new(shorten(Macro.item(&subject.grammar, item))))
        }
        ItemKind::Atom(Atom::Token(token)) => Box::new(Terminal::new(names.tokens[*token].clone())),
        ItemKind::Atom(Atom::Rule(rule)) => {
            let name = NonTerminal::new(names.rows[(*rule).into()].clone());
            let link = Link::new(name, format!("#rule-{}", rule.index()));
            marked(item.above.map(|(level, _)| format!("above({level})")), Box::new(link))
        }
        ItemKind::Group(alternatives) => {
            choice(alternatives.iter().map(|alternative| track_of(subject, alternative)).collect())
        }
        ItemKind::Repeat(repeat) => {
            let separator = || match &repeat.separator {
                Some(separator) => track(subject, separator),
                None => Box::new(Empty),
            };
            let mut inner = guarded(repeat.guard.as_deref(), track(subject, &repeat.item));
            if repeat.count != Count::ZeroOrOne {
                inner = Box::new(Repeat::new(inner, separator()));
            }
            if repeat.trailing {
                inner = sequence([inner, Box::new(Optional::new(separator()))]);
            }
            if repeat.count == Count::OneOrMore { inner } else { Box::new(Optional::new(inner)) }
        }
    }
}
