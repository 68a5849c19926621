//! Rust tokens to a [`Module`]: the grammar as written, with no name resolved yet.

mod attributes;
mod code;
mod cursor;
mod depth;
mod generated;
mod metavariables;
mod module;
mod rules;
mod rust;
mod tokens;

use proc_macro2::TokenStream;

pub use self::code::{mentions, replace_span_calls, replace_trivia_calls};
pub use self::cursor::SourceMap;
pub use self::module::parse;
pub use self::rust::unknown_type;
use crate::model::body::{Alternative, Item, Lookahead};
use crate::model::generated::{TypeKind, TypeMarks};
use crate::model::{Fragment, Spelling};
use crate::util::span::{Name, Span};

/// The name of the mode that tokens outside any `mode` block belong to.
pub const DEFAULT_MODE: &str = "Default";

/// Everything between the braces of `ll1_grammar!`.
#[derive(Debug, Default)]
pub struct Module {
    /// The module's name; empty if the grammar is too broken to have one.
    pub name: Name,
    /// Attributes and doc comments, which pass through to the generated module.
    pub attributes: TokenStream,
    /// `pub`, `pub(crate)` and the like.
    pub visibility: TokenStream,
    /// `use` and other Rust items, which pass through.
    pub rust_items: TokenStream,
    /// `#![bytes]`
    pub bytes: bool,
    /// `#![direct]`
    pub direct: bool,
    /// `#![lookahead(4)]`
    pub lookahead: Option<Lookahead>,
    /// `#![nocase]`
    pub nocase: bool,
    /// `#![span]`, `#![derive(...)]` and `#![serde(...)]`
    pub type_marks: TypeMarks,
    /// Where `#![visit]` stands.
    pub visit: Option<Span>,
    /// `#![allow(unused)]`
    pub allow_unused: bool,
    /// `state name: Type;`
    pub state: Option<(Name, TokenStream)>,
    /// `error Type;`
    pub error: Option<TokenStream>,
    /// `filter Type;`
    pub filter: Option<TokenStream>,
    /// Every `fragment`.
    pub fragments: Vec<Fragment>,
    /// The name of every `mode` block.
    pub modes: Vec<Name>,
    /// Every `token` and `skip`, inside modes and outside.
    pub tokens: Vec<TokenDeclaration>,
    /// Every rule.
    pub rules: Vec<RuleDeclaration>,
}

/// A `token` or a `skip`.
#[derive(Clone, Debug, Default)]
pub struct TokenDeclaration {
    /// Its name. A `skip` need not have one, nor a bare literal in a mode.
    pub name: Option<Name>,
    /// Whether it is a `skip`.
    pub trivia: bool,
    /// What it matches, if that is given here.
    pub spelling: Option<(Spelling, Span)>,
    /// The modes of the block that it stands in; none outside a block.
    pub modes: Vec<Name>,
    /// `#[label("...")]`
    pub label: Option<String>,
    /// `#[extend(function)]`
    pub extend: Option<TokenStream>,
    /// `#[not_before("[class]")]`, and where the class stands.
    pub not_before: Option<(String, Span)>,
    /// `#[soft]`
    pub soft: Option<Soft>,
    /// `#[push(Mode)]`
    pub push: Option<Name>,
    /// `#[pop]`
    pub pop: bool,
    /// `#[allow(unused)]`
    pub allow_unused: bool,
    /// Its doc comments.
    pub docs: TokenStream,
    /// Its name, or else its pattern.
    pub span: Span,
}

/// A `soft` mark. Without arguments, it has no keywords and is an exception list.
#[derive(Clone, Debug)]
pub struct Soft {
    /// The keywords that it names.
    pub keywords: Vec<(Reference, Span)>,
    /// Whether those are the ones that may not stand for its token.
    pub is_exception: bool,
    /// Where the mark stands.
    pub span: Span,
}

/// A `rule`.
#[derive(Debug, Default)]
pub struct RuleDeclaration {
    /// Its name.
    pub name: Name,
    /// The visibility that makes it an entry point.
    pub entry: Option<TokenStream>,
    /// What stands between `<` and `>`.
    pub parameters: Vec<Parameter>,
    /// What stands behind `->`.
    pub value_type: Option<TokenStream>,
    /// The `struct` or `enum` that stands there instead, and the marks for that type.
    pub generated: Option<(TypeKind, TypeMarks)>,
    /// Its right side; only its names and literals, if it could not be read.
    pub alternatives: Vec<Alternative<Reference>>,
    /// Where its `#[factor]` stands.
    pub factor: Option<Span>,
    /// `#[lookahead(2)]`
    pub lookahead: Option<Lookahead>,
    /// `#[label("...")]`
    pub label: Option<String>,
    /// The tokens that its `#[greedy]` names.
    pub greedy: Vec<(Reference, Span)>,
    /// The expression in its `#[recover]`.
    pub recover: Option<TokenStream>,
    /// `#[allow(unused)]`
    pub allow_unused: bool,
    /// Its doc comments.
    pub docs: TokenStream,
}

/// `X` or `X: T` in a parameterised rule.
#[derive(Debug)]
pub struct Parameter {
    /// The name that stands for the argument.
    pub name: Name,
    /// The name that stands for the type of the argument's value.
    pub type_name: Option<Name>,
}

/// A leaf of a rule, as written.
#[derive(Clone, Debug)]
pub enum Reference {
    /// A token, a rule or a parameter, with any arguments.
    Name(Name, Vec<Item<Reference>>),
    /// A literal token.
    Literal(Vec<u8>),
}
