//! Rules about characters, turned into tokens and fragments with regular expressions.

mod lower;
mod regex;

use std::collections::{HashMap, HashSet};

pub(super) use self::lower::Patterns;
pub(super) use self::regex::{class, member};
use crate::draft::{Count, Namer, Role, Spelling, Token};

/// A regular expression, with the names of other ones in it.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Pattern {
    Text(String),
    /// One character, as a class in brackets.
    Class(String),
    Any,
    Named(String),
    /// With no parts, the empty text.
    Sequence(Vec<Pattern>),
    /// With no parts, nothing at all.
    Choice(Vec<Pattern>),
    /// The flag says that it is lazy.
    Repeat(Box<Pattern>, Count, bool),
}

const EMPTY: Pattern = Pattern::Sequence(Vec::new());
const NEVER: Pattern = Pattern::Choice(Vec::new());

/// A token or a fragment before it is spelled.
#[derive(Clone)]
pub(super) struct Definition {
    /// All but its spelling. It has a name.
    pub token: Token,
    pub pattern: Pattern,
    pub nocase: bool,
}

impl Definition {
    pub fn name(&self) -> &str {
        self.token.name.as_deref().unwrap_or_default()
    }
}

impl Pattern {
    fn sequence(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match (part, flat.last_mut()) {
                (part, _) if part == NEVER => return NEVER,
                (Self::Sequence(inner), _) => flat.extend(inner),
                (Self::Text(text), Some(Self::Text(before))) => before.push_str(&text),
                (part, _) => flat.push(part),
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Self::Sequence(flat) }
    }

    fn choice(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Self::Choice(inner) => flat.extend(inner),
                part => flat.push(part),
            }
        }
        if flat.len() == 1 {
            return flat.remove(0);
        }
        if flat.last() == Some(&EMPTY) {
            flat.pop();
            return Self::choice(flat).repeat(Count::ZeroOrOne, false);
        }
        match flat.iter().map(Self::own_members).collect::<Option<String>>() {
            Some(members) if !members.is_empty() => Self::Class(format!("[{members}]")),
            _ => Self::Choice(flat),
        }
    }

    fn repeat(self, count: Count, is_lazy: bool) -> Self {
        match self {
            never if never == NEVER && count == Count::OneOrMore => NEVER,
            nothing if nothing == NEVER || nothing == EMPTY => EMPTY,
            pattern => Self::Repeat(Box::new(pattern), count, is_lazy),
        }
    }

    /// What stands for it inside a class, if it is one character and names nothing.
    fn own_members(&self) -> Option<String> {
        match self {
            Self::Text(text) if text.chars().count() == 1 => text.chars().next().map(member),
            Self::Class(class) if class.starts_with("[^") => Some(class.clone()),
            Self::Class(class) => Some(class[1..class.len() - 1].to_owned()),
            _ => None,
        }
    }

    fn parts(&self) -> &[Self] {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat(inner, ..) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    fn names<'a>(&'a self, names: &mut Vec<&'a str>) {
        match self {
            Self::Named(name) => names.push(name),
            _ => self.parts().iter().for_each(|part| part.names(names)),
        }
    }
}

/// Gives each of `tokens` its regex, and adds the fragments that those need from `all`. Only a
/// fragment can be part of a pattern, so a token that is part of another one gets a twin.
pub(super) fn spell(tokens: &[Definition], all: &[Definition], namer: &mut Namer) -> Vec<Token> {
    let by_name: HashMap<&str, &Definition> = all.iter().map(|it| (it.name(), it)).collect();
    let (mut pending, mut needed) = (Vec::new(), HashSet::new());
    tokens.iter().for_each(|token| token.pattern.names(&mut pending));
    while let Some(name) = pending.pop() {
        if needed.insert(name) {
            by_name[name].pattern.names(&mut pending);
        }
    }
    let fragments = || all.iter().filter(|definition| needed.contains(definition.name()));
    let fragment_name = |definition: &Definition| match definition.token.role {
        Role::Fragment if crate::draft::identifier(definition.name()) == definition.name() => {
            definition.name().to_owned()
        }
        Role::Fragment => namer.name(&crate::draft::identifier(definition.name())),
        _ => namer.name(&crate::draft::identifier(&format!("{}_TEXT", definition.name()))),
    };
    let names: HashMap<&str, String> =
        fragments().map(Definition::name).zip(fragments().map(fragment_name)).collect();

    let spelled = |it: &Definition| Some(Spelling::Regex(it.pattern.regex(it.nocase, &names)));
    let token = |definition: &Definition| {
        let twin = names.get(definition.name());
        let spelling =
            match twin.filter(|_| by_name[definition.name()].pattern == definition.pattern) {
                Some(twin) => Some(Spelling::Regex(format!("(?&{twin})"))),
                None => spelled(definition),
            };
        Token { spelling, ..definition.token.clone() }
    };
    let fragment = |definition: &Definition| Token {
        name: Some(names[definition.name()].clone()),
        role: Role::Fragment,
        spelling: spelled(definition),
        span: definition.token.span.clone(),
        ..Token::default()
    };
    tokens.iter().map(token).chain(fragments().map(fragment)).collect()
}
