//! Writes patterns in the syntax of the `regex` crate.

use std::collections::HashMap;

use super::Pattern;
use crate::draft::Count;

/// `character` as it can stand in a regex, with a backslash if it is among `special`.
fn escaped(character: char, special: &str) -> String {
    match character {
        '\n' => r"\n".to_owned(),
        '\r' => r"\r".to_owned(),
        '\t' => r"\t".to_owned(),
        _ if special.contains(character) => format!(r"\{character}"),
        ' '..='~' | 'À'..='ɏ' | 'Α'..='ω' | 'А'..='я' => character.to_string(),
        '\0'..='\u{ff}' => format!(r"\x{:02X}", u32::from(character)),
        _ => format!(r"\x{{{:X}}}", u32::from(character)),
    }
}

/// `character` inside a class.
pub(in crate::import) fn member(character: char) -> String {
    escaped(character, r"\[]^-&~")
}

/// The members of a class for the code points from `low` to `high`. No text holds a surrogate.
pub(in crate::import) fn class(low: u32, high: u32) -> String {
    let low = char::from_u32(low).unwrap_or(if low < 0xE000 { '\u{e000}' } else { char::MAX });
    let high = char::from_u32(high).unwrap_or(if high < 0xE000 { '\u{d7ff}' } else { char::MAX });
    match low.cmp(&high) {
        std::cmp::Ordering::Less => format!("{}-{}", member(low), member(high)),
        std::cmp::Ordering::Equal => member(low),
        std::cmp::Ordering::Greater => String::new(),
    }
}

/// Where a pattern stands, from the place that binds most loosely.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Choice,
    Sequence,
    Repeated,
}

impl Pattern {
    /// The regex, with each name replaced as `fragments` says.
    pub(super) fn regex(&self, nocase: bool, fragments: &HashMap<&str, String>) -> String {
        let flags = if nocase && self.has_letters() { "(?i)" } else { "" };
        format!("{flags}{}", self.written(Place::Choice, fragments))
    }

    fn has_letters(&self) -> bool {
        match self {
            Self::Text(text) => text.contains(char::is_alphabetic),
            Self::Class(class) => {
                let shown = class.replace(r"\\", "").replace(r"\n", "").replace(r"\r", "");
                shown.replace(r"\t", "").contains(char::is_alphabetic)
            }
            _ => self.parts().iter().any(Self::has_letters),
        }
    }

    fn written(&self, place: Place, fragments: &HashMap<&str, String>) -> String {
        let parts =
            |place| Vec::from_iter(self.parts().iter().map(|it| it.written(place, fragments)));
        let (text, tightest) = match self {
            Self::Text(text) => {
                let is_one = text.chars().count() == 1;
                let text = text.chars().map(|next| escaped(next, r"\.+*?()|[]{}^$")).collect();
                (text, if is_one { Place::Repeated } else { Place::Sequence })
            }
            Self::Class(class) => return class.clone(),
            Self::Any => return "(?s:.)".to_owned(),
            Self::Named(name) => return format!("(?&{})", fragments[&**name]),
            Self::Choice(none) if none.is_empty() => return r"[^\s\S]".to_owned(),
            Self::Choice(_) => (parts(Place::Choice).join("|"), Place::Choice),
            Self::Sequence(_) => (parts(Place::Sequence).concat(), Place::Sequence),
            Self::Repeat(_, count, is_lazy) => {
                let sign = match count {
                    Count::ZeroOrOne => "?",
                    Count::ZeroOrMore => "*",
                    Count::OneOrMore => "+",
                };
                let laziness = if *is_lazy { "?" } else { "" };
                (parts(Place::Repeated).concat() + sign + laziness, Place::Sequence)
            }
        };
        if place > tightest { format!("(?:{text})") } else { text }
    }
}
