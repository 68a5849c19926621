//! The Rust in rewritten rules. Actions are never parsed, so they are combined as text.

use std::collections::HashSet;
use std::rc::Rc;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use crate::model::body::Action;
use crate::model::rust;
use crate::model::{Alternative, Grammar, Item, Rule};
use crate::util::span::{Name, Span};

/// A longer action has a line for each statement.
const LONGEST_LINE: usize = 50;

/// What stands between the braces of an action.
#[derive(Default)]
pub(super) struct Code {
    /// Statements, and last the expression that gives the value.
    pub lines: Vec<String>,
    pub fallible: bool,
}

impl Code {
    pub fn expression(text: impl Into<String>) -> Self {
        Self { lines: vec![text.into()], fallible: false }
    }

    pub fn of(action: &Action) -> Self {
        let inside = action.text[1..action.text.len() - 1].trim();
        let inside = inside.strip_prefix('?').unwrap_or(inside).trim_start();
        let indentation = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let later = inside.lines().skip(1).filter(|line| !line.trim().is_empty());
        let common = later.map(indentation).min().unwrap_or(0);
        let lines = inside.lines().map(|line| line[indentation(line).min(common)..].to_owned());
        Self { lines: lines.collect::<Vec<_>>(), fallible: action.fallible }
    }

    /// The action of `alternative`. If it has none, its parts are bound and give the same value.
    pub fn value_of(alternative: &mut Alternative, grammar: &Grammar, names: &mut Names) -> Self {
        if let Some(action) = &alternative.action {
            return Self::of(action);
        }
        let parts = grammar.values_of(alternative).into_iter();
        let parts: Vec<_> = parts
            .map(|(position, _)| names.bind(&mut alternative.items[position], "value"))
            .collect();
        Self::expression(match parts.as_slice() {
            [only] => only.clone(),
            _ => format!("({})", parts.join(", ")),
        })
    }

    pub fn after(mut self, statements: impl IntoIterator<Item = String>) -> Self {
        let statements: Vec<_> = statements.into_iter().collect();
        let lines = statements.iter().flat_map(|statement| statement.lines()).map(str::to_owned);
        self.lines.splice(..0, lines);
        self
    }

    pub fn contains(&self, text: &str) -> bool {
        self.lines.iter().any(|line| line.contains(text))
    }

    /// The pattern that binds `name` for this code, which may change it as it may any binding.
    pub fn pattern_for(&self, name: &str) -> String {
        let (text, name) = (self.lines.join(" "), identifier(name));
        let changes = |(start, _): (usize, _)| {
            let (before, after) = (&text[..start], &text[start + name.len()..]);
            let is_whole_word = !before.ends_with(is_letter) && !after.starts_with(is_letter);
            is_whole_word && (before.ends_with("&mut ") || may_change(after))
        };
        if text.match_indices(&name).any(changes) { format!("mut {name}") } else { name }
    }

    /// The code as one expression.
    pub fn to_expression(&self) -> String {
        match self.lines.as_slice() {
            [only] if !self.contains(";") && !self.contains("//") => only.clone(),
            _ => self.block("{"),
        }
    }

    /// An action that is only ever printed.
    pub fn to_action(&self, span: Span) -> Rc<Action> {
        let code = Group::new(Delimiter::Brace, TokenStream::new());
        let text = self.block(if self.fallible { "{?" } else { "{" });
        Rc::new(Action { fallible: self.fallible, ..Action::new(code, text, span) })
    }

    fn block(&self, open: &str) -> String {
        let one_line = self.lines.join(" ");
        if one_line.len() <= LONGEST_LINE && !self.contains("//") {
            return format!("{open} {one_line} }}");
        }
        format!("{open}\n    {}\n}}", self.lines.join("\n    "))
    }
}

fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn words(action: &Action) -> impl Iterator<Item = &str> {
    action.text.split(|character| !is_letter(character))
}

/// Whether the alternatives of `rule` can be written anew. The bindings of a generated type are its
/// fields, and indenting an action would change a literal that runs over several lines.
pub(super) fn can_be_moved(rule: &Rule) -> bool {
    fn has_long_literal(code: TokenStream) -> bool {
        code.into_iter().any(|tree| match tree {
            TokenTree::Group(group) => has_long_literal(group.stream()),
            other => other.to_string().contains('\n'),
        })
    }
    let mut actions = rule.alternatives.iter().flat_map(Alternative::actions);
    rule.generated.is_none()
        && !actions.any(|action| action.uses_trivia || has_long_literal(action.code.stream()))
}

/// Whether `action` calls a function named `name`.
pub(super) fn calls(action: &Action, name: &str) -> bool {
    let is_free = |before: &str| !before.ends_with(|last| is_letter(last) || ".:".contains(last));
    action.text.match_indices(&format!("{name}(")).any(|(start, _)| is_free(&action.text[..start]))
}

/// Whether a variable may be changed by the code that comes `after` its name. In doubt it may,
/// since a needless `mut` is only a warning.
fn may_change(after: &str) -> bool {
    const READING: [&str; 14] = [
        "len", "iter(", "is_", "to_", "into", "as_str", "as_ref", "clone(", "parse", "join", "map",
        "unwrap", "chars", "contains",
    ];
    let after = after.trim_start();
    let path = &after[..after.find(|it| !is_letter(it) && it != '.').unwrap_or(after.len())];
    let rest = after[path.len()..].trim_start();
    if let Some(dot) = path.rfind('.').filter(|_| rest.starts_with(['(', ':'])) {
        return !READING.iter().any(|method| after[dot + 1..].starts_with(method));
    }
    let assigned = rest.trim_start_matches(['+', '-', '*', '/', '%', '^', '&', '|']);
    rest.starts_with('[')
        || assigned.starts_with('=') && !assigned.starts_with("==")
        || ["<<=", ">>="].iter().any(|operator| rest.starts_with(operator))
}

/// Whether the action at the end of `alternative` is all that needs the binding of `item`, and
/// needs only its value. Then a `let` in that action can take the binding's place.
pub(super) fn can_rebind(alternative: &Alternative, item: &Item) -> bool {
    let Some(name) = &item.binding else { return true };
    let actions = alternative.actions();
    let (earlier, last) =
        actions.split_at(actions.len() - usize::from(alternative.action.is_some()));
    !earlier.iter().any(|action| words(action).any(|word| word == name.text))
        && !last.iter().any(|action| action.text.contains(&format!("span!({})", name.text)))
}

/// The names that have a meaning in an alternative.
#[derive(Clone)]
pub(super) struct Names(HashSet<String>);

impl Names {
    pub fn new(grammar: &Grammar, alternative: &Alternative) -> Self {
        let mut names = Self(grammar.state.iter().cloned().collect());
        names.add(alternative);
        names
    }

    pub fn add(&mut self, alternative: &Alternative) {
        alternative.walk(&mut |item| self.0.extend(item.binding.iter().map(|it| it.text.clone())));
        self.0.extend(alternative.actions().into_iter().flat_map(words).map(str::to_owned));
    }

    pub fn contains(&self, name: &str) -> bool {
        self.0.contains(name)
    }

    /// The binding of `item`, which gets a new one like `stem` if it has none.
    pub fn bind(&mut self, item: &mut Item, stem: &str) -> String {
        let binding = item.binding.get_or_insert_with(|| {
            let numbered = (2..).map(|number| format!("{stem}{number}"));
            let mut candidates = std::iter::once(stem.to_owned()).chain(numbered);
            let text = candidates.find(|name| self.0.insert(name.clone())).unwrap_or_default();
            Name { text, span: item.span }
        });
        identifier(&binding.text)
    }
}

/// A binding's name as Rust code has to write it.
fn identifier(name: &str) -> String {
    rust::identifier(name, proc_macro2::Span::call_site()).to_string()
}
