//! One symbol as it is written: bare, in quotes or in angle brackets.

use std::borrow::Cow;

use crate::slice::{Slice, is_space};

/// The longest name, in bytes. It bounds all looking ahead, which keeps reading linear.
pub const NAME_LIMIT: usize = 128;

/// Word processors replace `'` with the others.
pub(super) const PRIMES: [char; 4] = ['\'', '’', '′', '´'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Bare,
    Quoted,
    Angled,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Word<'a> {
    pub written: Slice<'a>,
    pub form: Form,
}

impl<'a> Word<'a> {
    pub fn bare(written: Slice<'a>) -> Self {
        Self { written, form: Form::Bare }
    }

    /// The word that fills `written`, in whichever form it has.
    pub fn new(written: Slice<'a>) -> Self {
        let whole = Some(written.text.len());
        let form = if quoted_length(written.text) == whole {
            Form::Quoted
        } else if angled_length(written.text) == whole {
            Form::Angled
        } else {
            Form::Bare
        };
        Self { written, form }
    }

    pub fn bare_text(&self) -> Option<&'a str> {
        (self.form == Form::Bare).then_some(self.written.text)
    }

    pub fn name(&self) -> Cow<'a, str> {
        let mut inside = self.written.text.chars();
        inside.next();
        inside.next_back();
        match self.form {
            Form::Bare => plain_primes(self.written.text),
            Form::Angled => plain_primes(inside.as_str()),
            Form::Quoted => unescape(inside.as_str()),
        }
    }
}

pub(super) fn plain_primes(name: &str) -> Cow<'_, str> {
    if name.contains(&PRIMES[1..]) { name.replace(PRIMES, "'").into() } else { name.into() }
}

fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let mut characters = text.chars().peekable();
    std::iter::from_fn(|| {
        let character = characters.next()?;
        let escaped = characters.next_if(|next| character == '\\' && "\\'\"".contains(*next));
        Some(escaped.unwrap_or(character))
    })
    .collect()
}

/// Whether a name can start with this character.
pub(super) fn starts_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Whether a name can go on with this character, which may be a prime or a combining accent.
pub(super) fn continues_name(character: char) -> bool {
    starts_name(character)
        || PRIMES.contains(&character)
        || matches!(character, '\u{300}'..='\u{36f}')
}

/// Whether this could be the bare name of a rule.
pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(starts_name)
        && text.chars().all(|next| continues_name(next) || matches!(next, '-' | '.'))
}

/// Whether this is a textbook rule name: a capital, then only primes and digits.
pub(super) fn is_capital_name(text: &str) -> bool {
    text.starts_with(char::is_uppercase) && text.chars().skip(1).all(is_capital_suffix)
}

pub(super) fn is_capital_suffix(character: char) -> bool {
    character.is_numeric() || character == '_' || PRIMES.contains(&character)
}

pub(super) fn closing_quote(opening: char) -> Option<char> {
    match opening {
        '"' | '\'' | '`' | '’' | '”' => Some(opening),
        '“' => Some('”'),
        '‘' => Some('’'),
        _ => None,
    }
}

/// The length of the quoted token that `text` starts with.
pub(super) fn quoted_length(text: &str) -> Option<usize> {
    let opening = text.chars().next()?;
    let closing = closing_quote(opening)?;
    // A word processor turns a quote that follows a bracket the way that it turns a first one.
    let is_closing = |next: char| closing_quote(next) == Some(closing);
    let inside = &text[opening.len_utf8()..];
    let stands_alone = |rest: &str| rest.chars().next().is_none_or(is_space);
    // `'\'` and `'''` are how people who know no escapes quote these two characters.
    let unescaped =
        inside.strip_prefix(['\\', closing]).and_then(|rest| rest.strip_prefix(closing));
    if let Some(rest) = unescaped.filter(|rest| stands_alone(rest)) {
        return Some(text.len() - rest.len());
    }
    let mut escaped = false;
    let (end, _) =
        inside.char_indices().take_while(|(index, _)| *index <= NAME_LIMIT).find(|(_, next)| {
            let closes = is_closing(*next) && !escaped;
            escaped = *next == '\\' && !escaped;
            closes
        })?;
    // In `" text "` the quotes are tokens themselves.
    let loose = inside.starts_with(is_space) && !inside[..end].chars().all(is_space);
    (!loose).then_some(opening.len_utf8() + end + closing.len_utf8())
}

/// The length of the `<name>` that `text` starts with.
pub(super) fn angled_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix(['<', '⟨']).filter(|inside| inside.starts_with(starts_name))?;
    let (end, closing) = inside
        .char_indices()
        .take_while(|(index, _)| *index <= NAME_LIMIT)
        .find(|(_, next)| !continues_name(*next) && !matches!(next, ' ' | '-' | '.'))?;
    (matches!(closing, '>' | '⟩') && !inside[..end].ends_with(' '))
        .then_some(text.len() - inside.len() + end + closing.len_utf8())
}

/// The length of the quoted or angled word that `text` starts with.
pub(super) fn enclosed_length(text: &str) -> Option<usize> {
    quoted_length(text).or_else(|| angled_length(text))
}
