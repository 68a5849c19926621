//! What an error expected, and how much of that is worth saying.

use core::fmt::{self, Formatter};

use crate::driver::tables::Tables;
use crate::kinds::TokenKind;
use crate::tokens::Tokens;

/// A list of more tokens than this is shortened.
const LONGEST_LIST: usize = 12;
/// How many tokens a shortened list names.
const SHORTENED_LIST: usize = 5;

#[derive(Clone)]
pub(crate) struct Expected<T: TokenKind> {
    pub tokens: Tokens<T>,
    pub focus: Focus,
}

/// The tokens that matter most to a reader.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Focus {
    None,
    /// The one that must come before the innermost unfinished rule can end. It leads a long list.
    Required(u16),
    /// The few tokens or trivia that some broken text could have become, with repeats to fill the
    /// array. If any fits, the others are beside the point.
    Begun([u16; 4]),
}

impl<T: TokenKind> Expected<T> {
    pub const NOTHING: Self = Self { tokens: Tokens::NONE, focus: Focus::None };

    pub fn contains(&self, token: u16) -> bool {
        T::from_index(token).is_some_and(|token| self.tokens.contains(token))
    }

    /// Writes `, expected` and a list, unless that is empty.
    pub(super) fn write(&self, tables: &Tables, formatter: &mut Formatter<'_>) -> fmt::Result {
        let tokens = match self.focus {
            Focus::Begun(begun) => self.tokens.clone().retain(|token| begun.contains(&token)),
            _ => self.tokens.clone(),
        };
        let count = tokens.len();
        let shown = if count > LONGEST_LIST { SHORTENED_LIST } else { count };
        let leads = |&token: &u16| shown < count && self.focus == Focus::Required(token);
        let tokens = tokens.map(T::index);
        let ordered = tokens.clone().filter(leads).chain(tokens.filter(|token| !leads(token)));
        for (position, token) in ordered.take(shown).enumerate() {
            formatter.write_str(match position {
                0 => ", expected ",
                _ if position + 1 == count => " or ",
                _ => ", ",
            })?;
            formatter.write_str(tables.token_names[usize::from(token)])?;
        }
        if shown < count { write!(formatter, " or {} others", count - shown) } else { Ok(()) }
    }
}
