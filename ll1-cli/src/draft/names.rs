//! Names that Rust and the macro allow.

use std::collections::{HashMap, HashSet};

use ll1_core::resolve::is_identifier;

use super::{Draft, Kind};

const KEYWORDS: &str = "\
    _ abstract as async await become box break const continue crate do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return \
    self Self static struct super trait true try type typeof unsafe unsized use virtual where \
    while yield";

/// The macro's own words, and what the generated module defines.
const RESERVED: &str =
    "ast error fragment mode regex rule skip state token GRAMMAR TABLE Rule Token";

/// What the `Token` enum has beside the grammar's tokens.
const RESERVED_FOR_TOKENS: [&str; 4] = ["ALL", "Eof", "lex", "literal"];

/// Hands out each name once.
#[derive(Default)]
pub(crate) struct Namer {
    taken: HashSet<String>,
    /// The last number that each stem was given.
    numbers: HashMap<String, usize>,
}

impl Namer {
    pub fn new<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: taken.into_iter().map(str::to_owned).collect(), ..Self::default() }
    }

    /// `stem`, with a number from 2 if that is taken.
    pub fn name(&mut self, stem: &str) -> String {
        let mut name = stem.to_owned();
        while !self.taken.insert(name.clone()) {
            let number = self.numbers.entry(stem.to_owned()).or_insert(1);
            *number += 1;
            name = format!("{stem}{number}");
        }
        name
    }
}

impl Draft {
    /// A namer that knows every rule and token.
    pub(crate) fn namer(&self) -> Namer {
        let tokens = self.tokens.iter().filter_map(|token| token.name.as_deref());
        Namer::new(self.rules.iter().map(|rule| &*rule.name).chain(tokens))
    }

    /// Gives each token a name that can be a variant of `Token`.
    pub(crate) fn rename_tokens(&mut self) {
        let names = self.tokens.iter().filter_map(|token| token.name.as_deref());
        let changes = self.changes(names, token_identifier);
        self.rename(&changes);
    }

    /// Gives each rule a name that can be a function's.
    pub(super) fn rename_rules(&mut self) {
        let changes = self.changes(self.rules.iter().map(|rule| &*rule.name), identifier);
        self.rename(&changes);
    }

    /// A new name for each of `names` that `usable` would change.
    fn changes<'a>(
        &self,
        names: impl Iterator<Item = &'a str>,
        usable: fn(&str) -> String,
    ) -> HashMap<String, String> {
        let (mut namer, mut changes) = (self.namer(), HashMap::new());
        for name in names.filter(|name| usable(name) != *name) {
            changes.entry(name.to_owned()).or_insert_with(|| namer.name(&usable(name)));
        }
        changes
    }

    /// Changes the names of rules and tokens, and their uses.
    pub(crate) fn rename(&mut self, changes: &HashMap<String, String>) {
        let change = |name: &mut String| {
            if let Some(new) = changes.get(name) {
                name.clone_from(new);
            }
        };
        self.rules.iter_mut().for_each(|rule| change(&mut rule.name));
        let tokens = self.tokens.iter_mut().filter(|token| token.role != super::Role::Fragment);
        tokens.filter_map(|token| token.name.as_mut()).for_each(change);
        self.walk_mut(&mut |item| {
            if let Kind::Name(name) = &mut item.kind {
                change(name);
            }
        });
    }
}

/// `E'` as `E_prime`, `if-stmt` as `if_stmt`, `type` as `type_`.
pub fn identifier(name: &str) -> String {
    let is_reserved = RESERVED.split(' ').any(|word| word == name);
    rust_identifier(name) + if is_reserved { "_" } else { "" }
}

fn rust_identifier(name: &str) -> String {
    let can_continue = |next: char| {
        next.is_ascii_alphanumeric() || !next.is_ascii() && is_identifier(&format!("a{next}"))
    };
    let spelled = name.replace('\'', "_prime");
    let kept = spelled.chars().map(|next| if can_continue(next) { next } else { '_' });
    let mut identifier: String = kept.collect();
    if !is_identifier(&identifier) {
        identifier.insert(0, 'n');
    }
    if KEYWORDS.split(' ').any(|word| word == identifier) {
        identifier.push('_');
    }
    identifier
}

fn token_identifier(name: &str) -> String {
    identifier(name) + if RESERVED_FOR_TOKENS.contains(&name) { "_" } else { "" }
}

/// `ifStatement` and `IF_STATEMENT` as `if_statement`, to be a binding.
pub(super) fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    let mut after_small = false;
    for character in name.trim_matches('_').chars() {
        if after_small && character.is_uppercase() {
            snake.push('_');
        }
        if character != '_' || !snake.ends_with('_') {
            snake.extend(character.to_lowercase());
        }
        after_small = character.is_lowercase();
    }
    rust_identifier(&snake)
}

/// `if_statement` and `ifStatement` as `IfStatement`, to be a variant.
pub(super) fn camel_case(name: &str) -> String {
    let capitalised = |word: &str| -> String {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
    };
    match snake_case(name).split('_').map(capitalised).collect::<String>() {
        name if name == "Self" => "Itself".to_owned(),
        name => name,
    }
}
