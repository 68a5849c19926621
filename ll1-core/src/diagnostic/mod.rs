//! Errors and warnings about a grammar.

pub mod catalogue;
mod nearest;
mod wrap;

use std::fmt;

pub use self::wrap::wrap;
use crate::util::span::Span;

/// The columns that are left of 100 behind the compiler's `error: `.
const TITLE_WIDTH: usize = 93;

macro_rules! codes {
    ($($variant:ident = $name:literal,)*) => {
        /// The kinds of diagnostic. Each has a section in the manual, under its name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code {
            $(#[doc = $name] $variant,)*
        }

        impl Code {
            /// Every kind.
            pub const ALL: &[Code] = &[$(Self::$variant,)*];

            /// Its name in the manual.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

codes! {
    SameBeginning = "same-beginning",
    ConsumeOrEnd = "consume-or-end",
    EmptyTwice = "empty-twice",
    LeftRecursion = "left-recursion",
    EmptyRepetition = "empty-repetition",
    NoString = "no-string",
    MixedAssociativity = "mixed-associativity",
    GreedyNeedsToken = "greedy-needs-token",
    UnknownName = "unknown-name",
    DuplicateName = "duplicate-name",
    ReservedName = "reserved-name",
    NoEntry = "no-entry",
    NoValue = "no-value",
    UnequalValues = "unequal-values",
    UnnamedVariant = "unnamed-variant",
    BindingInGroup = "binding-in-group",
    ArgumentCount = "argument-count",
    ActionInArgument = "action-in-argument",
    ParameterisedEntry = "parameterised-entry",
    EndlessExpansion = "endless-expansion",
    BadRegex = "bad-regex",
    LookAround = "look-around",
    MatchesEmpty = "matches-empty",
    MatchesNoText = "matches-no-text",
    NeverWins = "never-wins",
    SameSpelling = "same-spelling",
    AmbiguousLiteral = "ambiguous-literal",
    UnmatchedKeyword = "unmatched-keyword",
    AmbiguousKeyword = "ambiguous-keyword",
    LiteralIsNotText = "literal-is-not-text",
    MissingPattern = "missing-pattern",
    TriviaInRule = "trivia-in-rule",
    Syntax = "syntax",
    MisplacedMark = "misplaced-mark",
    TooLarge = "too-large",
    AutomatonTooLarge = "automaton-too-large",
    UnreachableRule = "unreachable-rule",
    UnusedToken = "unused-token",
    IdleMark = "idle-mark",
    NeverMatches = "never-matches",
}

/// One fault of a grammar.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    /// Its kind.
    pub code: Code,
    /// What is wrong, in one line.
    pub title: String,
    /// Where.
    pub span: Span,
    /// Other places that have a part in it, and what part.
    pub related: Vec<(Span, String)>,
    /// Paragraphs of explanation, each beginning with a word such as `help:`.
    pub notes: Vec<String>,
}

impl Diagnostic {
    /// A diagnostic with only a title.
    pub fn new(code: Code, span: Span, title: impl Into<String>) -> Self {
        Self { code, title: title.into(), span, related: Vec::new(), notes: Vec::new() }
    }

    /// Adds advice.
    pub fn help(mut self, advice: impl fmt::Display) -> Self {
        self.notes.push(format!("help: {advice}"));
        self
    }

    /// Adds another place.
    pub fn related(mut self, span: Span, part: impl Into<String>) -> Self {
        self.related.push((span, part.into()));
        self
    }

    /// Whether it keeps the grammar from compiling.
    pub fn is_error(&self) -> bool {
        !matches!(
            self.code,
            Code::UnreachableRule | Code::UnusedToken | Code::IdleMark | Code::NeverMatches
        )
    }

    /// Whether it leaves the grammar incomplete, so that anything found later could mislead.
    pub fn stops_analysis(&self) -> bool {
        matches!(
            self.code,
            Code::Syntax | Code::MisplacedMark | Code::TooLarge | Code::EndlessExpansion
        )
    }
}

/// The title, and each note on a line of its own.
impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&wrap(&self.title, TITLE_WIDTH))?;
        self.notes.iter().try_for_each(|note| write!(formatter, "\n{note}"))
    }
}
