//! The one model of a grammar that is not written in Rust.
//!
//! Every reader gives a [`Draft`]. It is put to the analysis by [`Draft::module`], and written as
//! an `ll1_grammar!` by [`Draft::to_rust`], so a file and its conversion always agree.

mod body;
mod lists;
mod module;
mod names;
mod plain;
mod print;
mod tidy;
mod types;

use std::collections::{HashMap, HashSet};

pub use ll1_core::model::Spelling;
pub use ll1_core::model::body::{Count, Fixity};

pub use self::body::{Alternative, Item, Kind, Repeat};
pub(crate) use self::module::span;
pub(crate) use self::names::Namer;
pub use self::names::identifier;
use crate::Span;
use crate::error::shown;

/// A grammar in the terms of the macro. Its spans are offsets in its [`crate::load::Sources`].
#[derive(Clone, Debug, Default)]
pub struct Draft {
    /// Whether every literal matches in any letter case.
    pub nocase: bool,
    /// Its tokens, trivia and fragments, earlier patterns winning over later ones.
    pub tokens: Vec<Token>,
    /// Its rules. Parsing starts from the first entry.
    pub rules: Vec<Rule>,
    /// Its comments.
    pub comments: Vec<Comment>,
    /// Where its heading ends. Comments before that are about the whole file.
    pub heading_end: usize,
    /// What its file says and it does not.
    pub omissions: Vec<Omission>,
}

/// A `token`, a `skip` or a `fragment`.
#[derive(Clone, Debug, Default)]
pub struct Token {
    /// Its name. Literals and trivia need none.
    pub name: Option<String>,
    /// Which of the three it is.
    pub role: Role,
    /// What it matches, if anything.
    pub spelling: Option<Spelling>,
    /// Whether its spelling only stands in for a pattern that the user has to write.
    pub is_placeholder: bool,
    /// Its mode, unless that is the default one.
    pub mode: Option<String>,
    /// The mode that it enters.
    pub push: Option<String>,
    /// Whether it leaves its mode.
    pub pop: bool,
    /// Where it is declared.
    pub span: Span,
}

/// The kinds of [`Token`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    /// Rules see it.
    #[default]
    Token,
    /// It is passed over.
    Skip,
    /// It is a piece of other patterns.
    Fragment,
}

/// A rule.
#[derive(Clone, Debug, Default)]
pub struct Rule {
    /// Its name as the file has it, which need not be an identifier.
    pub name: String,
    /// Whether parsing may start from it.
    pub is_entry: bool,
    /// What stands behind its `->`.
    pub value_type: Option<&'static str>,
    /// Its right side.
    pub alternatives: Vec<Alternative>,
    /// Where its name stands.
    pub span: Span,
}

/// A comment, without its marks.
#[derive(Clone, Debug)]
pub struct Comment {
    /// Its lines.
    pub lines: Vec<String>,
    /// Where it starts.
    pub offset: usize,
}

/// Something that could not be carried over, or not exactly.
#[derive(Clone, Debug)]
pub struct Omission {
    /// What it is, and what stands in its place.
    pub text: String,
    /// Whether other input may be accepted or refused for it.
    pub changes_language: bool,
    /// Where it stands.
    pub span: Span,
}

impl Draft {
    /// Notes something whose absence leaves the language as it is.
    pub(crate) fn omit(&mut self, span: Span, text: impl Into<String>) {
        self.omissions.push(Omission { text: text.into(), changes_language: false, span });
    }

    /// Notes something whose stand-in may accept other input.
    pub(crate) fn approximate(&mut self, span: Span, text: impl Into<String>) {
        self.omissions.push(Omission { text: text.into(), changes_language: true, span });
    }

    /// Calls `visit` on every item of every rule, inner ones first.
    pub(crate) fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Item)) {
        self.rules.iter_mut().for_each(|rule| rule.walk_mut(visit));
    }

    /// The names of the tokens that have one spelling.
    fn keywords(&self) -> HashSet<String> {
        let (fixed, varying): (Vec<_>, Vec<_>) =
            self.tokens.iter().partition(|token| token.text().is_some() && !token.is_placeholder);
        let names = |tokens: Vec<&Token>| -> HashSet<String> {
            tokens.into_iter().filter_map(|token| token.name.clone()).collect()
        };
        &names(fixed) - &names(varying)
    }

    /// Declares a token whose pattern the file leaves to a lexer elsewhere.
    pub(crate) fn add_placeholder(&mut self, name: &str, span: Span) {
        // One that is only used, and never declared, goes above the rules.
        let is_declared = self.rules.first().is_none_or(|first| span.start < first.span.start);
        let place = if is_declared { span.clone() } else { self.heading_end..self.heading_end };
        let token = Token::literal(Some(name.to_owned()), name, place);
        self.tokens.push(Token { is_placeholder: true, ..token });
        self.omit(span, format!("{} has no pattern here, so it matches its name", shown(name)));
    }

    /// The names of the rules and tokens that `roots` lead to, with their own.
    pub(crate) fn reachable<'a>(
        &'a self,
        roots: impl IntoIterator<Item = &'a Rule>,
    ) -> HashSet<&'a str> {
        let rules: HashMap<&str, &Rule> = self.rules.iter().map(|it| (&*it.name, it)).collect();
        let mut pending = Vec::from_iter(roots);
        let mut reached: HashSet<&str> = pending.iter().map(|rule| &*rule.name).collect();
        while let Some(rule) = pending.pop() {
            let new = rule.names().into_iter().filter(|name| reached.insert(name));
            pending.extend(new.filter_map(|name| rules.get(name)));
        }
        reached
    }
}

impl Token {
    /// A token of the default mode that is spelled `text`.
    pub(crate) fn literal(name: Option<String>, text: &str, span: Span) -> Self {
        Self { name, spelling: Some(Spelling::Literal(text.into())), span, ..Self::default() }
    }

    /// Trivia with no name and no place in the file.
    pub(crate) fn skip(regex: impl Into<String>) -> Self {
        Self { role: Role::Skip, spelling: Some(Spelling::Regex(regex.into())), ..Self::default() }
    }

    /// Its one spelling, if it has one.
    pub(crate) fn text(&self) -> Option<&str> {
        match self.spelling.as_ref()? {
            Spelling::Literal(text) | Spelling::NoCase(text) => str::from_utf8(text).ok(),
            Spelling::Regex(_) => None,
        }
    }
}

impl Rule {
    pub(crate) fn new(name: impl Into<String>, span: Span, alternatives: Vec<Alternative>) -> Self {
        Self { name: name.into(), alternatives, span, ..Self::default() }
    }

    /// Calls `visit` on each of its items, outer ones first.
    pub(crate) fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Item)) {
        self.alternatives.iter().flat_map(|it| &it.items).for_each(|item| item.walk(visit));
    }

    /// Calls `visit` on each of its items, inner ones first.
    pub(crate) fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Item)) {
        let items = self.alternatives.iter_mut().flat_map(|it| &mut it.items);
        items.for_each(|item| item.walk_mut(visit));
    }

    /// The names that it uses, in order.
    pub(crate) fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        self.walk(&mut |item| names.extend(item.name()));
        names
    }
}
