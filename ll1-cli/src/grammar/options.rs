//! The flags that decide what a file leaves open.

/// Decisions for a file that can be read in two ways. The default decides nothing.
///
/// Messages name these flags, so the command must spell them as they are given here.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// `--layout LAYOUT`: the layout of the file.
    pub layout: Option<Layout>,
    /// `--symbols spaced|unspaced`: whether symbols have white space between them.
    pub symbols: Option<Spacing>,
    /// `--start RULE`: the start rule, in place of the file's own.
    pub start: Option<String>,
    /// `--arrow ARROW`: the only arrow, such as `#` or `=`.
    pub arrow: Option<String>,
    /// `--empty WORD`: the only spelling of the empty word. `--empty ''` says instead that every
    /// blank alternative is meant as one.
    pub empty: Option<String>,
    /// `--comment MARK`: a mark that starts a comment wherever a symbol could start.
    pub comment: Option<String>,
    /// `--rule-end MARK`: the character that ends a rule, such as `;`.
    pub rule_end: Option<char>,
    /// `--bar-separates`: every bare `|` separates alternatives.
    pub bar_separates: bool,
    /// `--token NAME`, any number of times: a spelling that is one token and never notation.
    pub tokens: Vec<String>,
}

impl Options {
    pub(super) fn is_token(&self, spelling: &str) -> bool {
        self.tokens.iter().any(|token| token == spelling)
    }
}

/// The layouts of a plain grammar file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// No header: the first rule starts, and what has no rule is a token. This covers BNF and
    /// yacc-style rules.
    Arrows,
    /// A line each for the rules, the tokens and the start rule, then rules with arrows.
    Header,
    /// Labelled sets: `N = { … }`, `E = { … }`, `S = …` and `P = { … }`.
    Sets,
    /// A header with `;` between names, then `rule;alternative;alternative`.
    Semicolons,
    /// Rules, tokens, a count of lines, `rule#symbol, symbol | alternative`, then the start rule.
    Counted,
}

/// How the symbols of a right side are told apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    /// Only white space, bars, quotes and angle brackets end a symbol.
    Spaced,
    /// A symbol is the longest known name, or else one character.
    Unspaced,
}
