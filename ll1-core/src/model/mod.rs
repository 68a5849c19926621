//! The grammar with every name resolved and every parameterised rule expanded.

pub mod body;
pub mod generated;
pub mod print;
pub mod rust;
pub mod value_type;

use std::collections::HashMap;
use std::rc::Rc;

use proc_macro2::TokenStream;

use self::generated::{Definition, TypeKind, TypeMarks};
use self::value_type::ValueType;
use crate::util::index::{DefinitionId, FragmentId, Id, List, ModeId, PatternId, RuleId, TokenId};
use crate::util::span::{Name, Span};

/// An alternative whose names are resolved.
pub type Alternative = body::Alternative<Atom>;
/// An item whose names are resolved.
pub type Item = body::Item<Atom>;

/// A leaf of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    /// A token.
    Token(TokenId),
    /// A rule.
    Rule(RuleId),
}

/// A whole grammar.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// What the lexer knows.
    pub lexicon: Rc<Lexicon>,
    /// The rules in written order, then the uses of parameterised rules.
    pub rules: List<RuleId, Rc<Rule>>,
    /// The variants of the `Rule` enum: plain rules first, so that theirs equal their ids.
    pub rule_variants: Rc<[RuleVariant]>,
    /// The types that its rules define.
    pub definitions: Rc<List<DefinitionId, Definition>>,
    /// What actions call the state, if there is one.
    pub state: Option<String>,
    /// Its `#![lookahead]`.
    pub lookahead: Option<body::Lookahead>,
}

/// The tokens, and how they are spelled.
#[derive(Clone, Debug)]
pub struct Lexicon {
    /// The tokens that rules see, then the end of input, then named trivia, then other trivia.
    pub tokens: List<TokenId, Token>,
    /// The end of input.
    pub end: TokenId,
    /// Every spelling, in written order.
    pub patterns: List<PatternId, Pattern>,
    /// The pieces that patterns refer to by name.
    pub fragments: List<FragmentId, Fragment>,
    /// The modes' names. The lexer starts in the first.
    pub modes: List<ModeId, String>,
    /// Whether input is bytes and not text.
    pub bytes: bool,
    /// Whether a `filter` stands between the lexer and the parser.
    pub has_filter: bool,
}

/// A token or a kind of trivia.
#[derive(Clone, Debug, Default)]
pub struct Token {
    /// Its variant of the `Token` enum. Trivia without a name has none.
    pub variant: Option<String>,
    /// The name that the grammar gives it.
    pub name: Option<String>,
    /// Its one spelling, if it is a literal.
    pub literal: Option<Vec<u8>>,
    /// What error messages call it.
    pub label: Option<String>,
    /// For a soft keyword, the `#[soft]` token that it may stand for.
    pub stands_for: Option<TokenId>,
    /// Whether rules never see it.
    pub trivia: bool,
    /// Whether it stands in for a name that could not be resolved.
    pub unknown: bool,
    /// Whether it may go unused without a warning.
    pub allow_unused: bool,
    /// Its doc comments.
    pub docs: TokenStream,
    /// Where it is declared, or first used.
    pub span: Span,
}

/// One spelling of a token in one mode.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// The token that it gives.
    pub token: TokenId,
    /// The mode in which it applies.
    pub mode: ModeId,
    /// What it matches.
    pub spelling: Spelling,
    /// The class of characters before which a match does not count, and where it stands.
    pub not_before: Option<(String, Span)>,
    /// The function that lengthens a match.
    pub extend: Option<TokenStream>,
    /// Whether a match leaves the current mode.
    pub pop: bool,
    /// The mode that a match enters, after any pop.
    pub push: Option<ModeId>,
    /// Where the spelling stands.
    pub span: Span,
    /// Where the declaration that gives it stands.
    pub declaration: Span,
}

/// `fragment Name = ...;`: a piece of a pattern.
#[derive(Clone, Debug)]
pub struct Fragment {
    /// Its name.
    pub name: Name,
    /// What it matches.
    pub spelling: Spelling,
    /// Where that stands.
    pub span: Span,
}

/// What a token matches.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Spelling {
    /// Exactly these bytes.
    Literal(Vec<u8>),
    /// These bytes, in any ASCII letter case.
    NoCase(Vec<u8>),
    /// A regular expression.
    Regex(String),
}

/// A rule, or one use of a parameterised rule.
#[derive(Clone, Debug)]
pub struct Rule {
    /// Its name, with any arguments.
    pub name: Name,
    /// Its position in [`Grammar::rule_variants`].
    pub variant: usize,
    /// The visibility of its function, if it is an entry point.
    pub entry: Option<TokenStream>,
    /// The type of its value.
    pub value_type: ValueType,
    /// Its `-> struct` or `-> enum`, and its own marks for that type.
    pub generated: Option<(TypeKind, TypeMarks)>,
    /// Whether it is a use of a parameterised rule.
    pub is_expansion: bool,
    /// How its declaration reads where that differs, as only a parameterised rule's does.
    pub declared: Declared,
    /// Whether it holds a name that could not be resolved. What else seems wrong with such a rule
    /// is likely to come of that, and is not reported.
    pub is_damaged: bool,
    /// What the type parameters stand for in its actions.
    pub type_arguments: Vec<(String, ValueType)>,
    /// Its right side.
    pub alternatives: Vec<Alternative>,
    /// Where its `#[factor]` stands.
    pub factor: Option<Span>,
    /// Its own `#[lookahead]`.
    pub lookahead: Option<body::Lookahead>,
    /// What messages call it, in place of its first tokens.
    pub label: Option<String>,
    /// The tokens that its `#[greedy]` names.
    pub greedy: Vec<(Atom, Span)>,
    /// The expression in its `#[recover]`.
    pub recover: Option<TokenStream>,
}

/// What expanding a parameterised rule has replaced.
#[derive(Clone, Debug, Default)]
pub struct Declared {
    /// What stands between `rule` and `=`.
    pub signature: Option<String>,
    /// Each parameter and rule that it refers to, by its place.
    pub references: HashMap<Span, String>,
}

/// A rule as it is declared: a variant of the `Rule` enum.
#[derive(Clone, Debug)]
pub struct RuleVariant {
    /// The rule's name as written.
    pub name: Name,
    /// The variant's name.
    pub variant: String,
    /// Whether the rule may go unused without a warning.
    pub allow_unused: bool,
    /// Its doc comments.
    pub docs: TokenStream,
}

impl Grammar {
    /// The `pub` rules.
    pub fn entries(&self) -> impl Iterator<Item = RuleId> + '_ {
        self.rules.entries().filter(|(_, rule)| rule.entry.is_some()).map(|(id, _)| id)
    }
}

impl Lexicon {
    /// How many words a set of the tokens that rules see takes.
    pub fn set_words(&self) -> usize {
        self.end.index() / 64 + 1
    }

    /// The token that `pattern` gives.
    pub fn token_of(&self, pattern: PatternId) -> &Token {
        &self.tokens[self.patterns[pattern].token]
    }

    /// Whether it declares a mode, or any token changes the mode.
    pub fn has_modes(&self) -> bool {
        self.modes.len() > 1
            || self.patterns.iter().any(|pattern| pattern.pop || pattern.push.is_some())
    }
}

impl Token {
    /// What the messages of a generated parser call it.
    pub fn display_name(&self) -> String {
        match (&self.label, &self.literal, &self.name) {
            (Some(label), ..) => label.clone(),
            (_, Some(literal), _) => format!("`{}`", escape(literal, false)),
            (_, _, Some(name)) => name.clone(),
            _ => "trivia".to_owned(),
        }
    }

    /// How a rule would write it.
    pub fn written(&self) -> String {
        match (&self.name, &self.literal) {
            (Some(name), _) => name.clone(),
            (_, Some(literal)) if str::from_utf8(literal).is_err() => {
                format!("b\"{}\"", literal.escape_ascii())
            }
            (_, Some(literal)) => format!("\"{}\"", escape(literal, true)),
            _ => self.display_name(),
        }
    }
}

/// `bytes` on one line, with escapes for what cannot be seen and, if `quoted`, for `"` and `\`.
pub fn escape(bytes: &[u8], quoted: bool) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\'' => text.push(character),
                '"' | '\\' if !quoted => text.push(character),
                _ => text.extend(character.escape_debug()),
            }
        }
        text.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    text
}
