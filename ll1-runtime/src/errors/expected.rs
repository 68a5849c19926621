//! What an error expected, and how much of that is worth saying.

use core::fmt::{self, Formatter};

use crate::data::tables::Tables;
use crate::lexer::{TokenKind, Tokens};

/// A list of more tokens than this is shortened.
const LONGEST_LIST: usize = 12;
/// How many tokens a shortened list names.
const SHORTENED_LIST: usize = 5;

#[derive(Clone)]
pub(crate) struct Expected<T: TokenKind> {
    pub tokens: Tokens<T>,
    pub focus: Focus,
    /// The keyword that was probably meant.
    pub suggestion: Option<T>,
    /// The first few rules with a label that could have begun, each as its row counted from 1.
    labelled: [u16; 4],
}

/// The tokens that matter most to a reader.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Focus {
    None,
    /// The one that must come before the innermost unfinished rule can end. It leads a long list.
    Required(u16),
    /// The few tokens or trivia that some broken text could have become, with repeats to fill the
    /// array. If any fits, the others are beside the point. The number is how many bytes at the end
    /// of the span are a character that has broken it.
    Begun([u16; 4], u8),
}

impl<T: TokenKind> Expected<T> {
    pub const NOTHING: Self =
        Self { tokens: Tokens::NONE, focus: Focus::None, suggestion: None, labelled: [0; 4] };

    pub fn contains(&self, token: u16) -> bool {
        T::from_index(token).is_some_and(|token| self.tokens.contains(token))
    }

    pub fn note_label(&mut self, row: Option<u16>) {
        let Some(number) = row.map(|row| row + 1) else { return };
        let place = self.labelled.iter_mut().find(|known| [0, number].contains(known));
        place.into_iter().for_each(|place| *place = number);
    }

    /// Writes `, expected` and a list, unless that is empty.
    pub(super) fn write(&self, tables: &Tables, formatter: &mut Formatter<'_>) -> fmt::Result {
        let (tokens, labelled) = match self.focus {
            Focus::Begun(begun, _) => {
                (self.tokens.clone().retain(|it| begun.contains(&it)), &[][..])
            }
            _ => (self.tokens.clone(), &self.labelled[..]),
        };
        let rows = labelled.iter().filter_map(|number| number.checked_sub(1));
        let tokens = tokens.retain(|token| !rows.clone().any(|row| tables.can_begin(row, token)));
        let label = |row: u16| tables.rows[usize::from(row)].label;
        // Several rules may have one label.
        let labels = (rows.clone().enumerate())
            .filter(|&(position, row)| {
                rows.clone().take(position).all(|it| label(it) != label(row))
            })
            .filter_map(|(_, row)| label(row));
        let count = labels.clone().count() + tokens.len();
        let shown = if count > LONGEST_LIST { SHORTENED_LIST } else { count };
        let leads = |&token: &u16| shown < count && self.focus == Focus::Required(token);
        let name = |token: u16| tables.token_names[usize::from(token)];
        let tokens = tokens.map(T::index);
        let others = tokens.clone().filter(|token| !leads(token)).map(name);
        let names = tokens.filter(leads).map(name).chain(labels).chain(others);
        for (position, name) in names.take(shown).enumerate() {
            formatter.write_str(match position {
                0 => ", expected ",
                _ if position + 1 == count => " or ",
                _ => ", ",
            })?;
            formatter.write_str(name)?;
        }
        if shown < count { write!(formatter, " or {} others", count - shown) } else { Ok(()) }
    }
}
