//! The static data of a grammar, as the macro emits it.

use super::bits::contains;
use super::memo::SharedCell;

/// The most tokens that a choice looks at, the next one included.
pub const MOST_LOOKAHEAD: usize = 8;

/// The [`Production::power`] of all but operators: no floor is above it.
pub const NOT_AN_OPERATOR: u8 = u8::MAX;

/// The parse table: from a row and a token to a choice. Productions count from 1, and
/// decisions go on after them.
pub trait Lookup: Sync {
    /// The choice in that cell.
    fn choice(&self, row: u16, token: u16) -> Option<u16>;
}

impl Lookup for phf::Map<(u16, u16), u16> {
    fn choice(&self, row: u16, token: u16) -> Option<u16> {
        self.get(&(row, token)).copied()
    }
}

/// All that the driver knows of a grammar. Rows are rules first, and then their helpers.
pub struct Tables {
    /// The parse table.
    pub table: &'static dyn Lookup,
    /// The steps that only recognise.
    pub bare: Program,
    /// Those that also say when each rule ends.
    pub with_rules: Program,
    /// Those that also build values.
    pub full: Program,
    /// Each production, from number 1.
    pub productions: &'static [Production],
    /// The choices that take more than the next token.
    pub decisions: &'static [Decision],
    /// The keywords of each [`Step::Exclude`], one bit a token.
    pub exclusions: &'static [&'static [u64]],
    /// For each token up to the last soft keyword, the token that it may stand for, or else itself.
    pub stands_for: &'static [u16],
    /// Each row.
    pub rows: &'static [Row],
    /// For each row that is a rule, its variant of the `Rule` enum.
    pub rules: &'static [u16],
    /// FIRST of each row, as one bit a token, in as many words as the end of input needs.
    pub first: &'static [u64],
    /// The end of input: the last token that rules see.
    pub end: u16,
    /// What messages call each token.
    pub token_names: &'static [&'static str],
}

/// The productions laid end to end.
pub struct Program {
    /// The end of input and a stop; a jump to each rule, where a run begins; the productions.
    pub steps: &'static [Step],
    /// Where each production begins.
    pub starts: &'static [u16],
    /// The position of each step that opens a bracket, in order, with the token that closes it.
    pub brackets: &'static [(u16, u16)],
    /// For each token up to the end of input, a cell for each row, as far as they go.
    pub memo: &'static [SharedCell],
}

/// One step of a [`Program`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(8))]
pub enum Step {
    /// Matches this token.
    Token(u16),
    /// Matches this token and keeps its text.
    Keep(u16),
    /// Matches this row, with this floor and this much more nesting, and then comes back.
    Call(u16, u8, u8),
    /// Matches this row in place of the current one.
    Jump(u16),
    /// A jump to a row of operators, which heeds the floor.
    Operators(u16),
    /// Fails if this row of operators has one of this power for the next token.
    Refuse(u16, u8),
    /// Fails if the next token is one of these [`Tables::exclusions`].
    Exclude(u16),
    /// Runs this operation on the value stack.
    Operate(u16),
    /// Tells of a rule that `#[factor]` has unfolded into its caller.
    Unfold(Unfolding),
    /// Ends a production.
    Return,
    /// Ends a production, and with it this rule.
    Leave(u16),
    /// Ends the run.
    Stop,
}

/// A shared item is parsed before it is known which rules it lies in. These steps say so
/// afterwards: `Mark x Mark y`, and later `Rewind(2) Enter Recall Leave Recall`, put `x` in a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unfolding {
    /// A shared item begins.
    Mark,
    /// Goes back over this many shared items.
    Rewind(u16),
    /// Goes forward over one.
    Recall,
    /// The rule in this row begins, with this alternative unless a later production gives another.
    Enter(u16, u16),
    /// The rule in this row ends.
    Leave(u16),
}

/// A question about the input after the next token.
#[derive(Clone, Copy, Debug)]
pub struct Decision {
    /// The question, and the choice that follows from each answer.
    pub question: Question,
    /// Every production that it can lead to, counted from 0.
    pub outcomes: &'static [u16],
}

/// What a [`Decision`] asks.
#[derive(Clone, Copy, Debug)]
pub enum Question {
    /// Which of these sets has the token that lies this far after the next one.
    Peek(u8, &'static [(&'static [u64], u16)]),
    /// What this guard says: the choice if it holds, and if not.
    Guard(u16, u16, u16),
}

/// What is known of a production besides its steps.
#[derive(Clone, Copy, Debug)]
pub struct Production {
    /// The first written alternative that it belongs to, or 0.
    pub number: u16,
    /// An operator is only taken where the floor is no higher than this.
    pub power: u8,
    /// Whether it can be empty.
    pub nullable: bool,
}

/// What is known of a row besides its cells.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    /// How the grammar writes it.
    pub text: &'static str,
    /// Whether it can be empty.
    pub nullable: bool,
    /// The production of its shortest string, counted from 0.
    pub shortest: u16,
    /// What messages call a rule in place of its first tokens.
    pub label: Option<&'static str>,
}

impl Step {
    /// The row that it matches, if it matches one.
    pub(crate) fn row(self) -> Option<u16> {
        match self {
            Self::Call(row, ..) | Self::Jump(row) | Self::Operators(row) => Some(row),
            _ => None,
        }
    }

    /// Whether the step after this one belongs to the same production.
    pub(crate) fn falls_through(self) -> bool {
        use Step::{Jump, Leave, Operators, Return, Stop};
        !matches!(self, Jump(_) | Operators(_) | Return | Leave(_) | Stop)
    }
}

impl Program {
    const STUB: Self = Self { steps: &[], starts: &[], brackets: &[], memo: &[] };

    /// Whether `token` closes a bracket anywhere.
    pub(crate) fn is_closer(&self, token: u16) -> bool {
        self.brackets.iter().any(|&(_, closer)| closer == token)
    }

    /// Whether `token` opens or closes a bracket anywhere.
    #[cfg(feature = "alloc")]
    pub(crate) fn is_bracket(&self, token: u16) -> bool {
        let opens = |&(step, _): &(u16, u16)| self.steps[usize::from(step)] == Step::Token(token);
        self.is_closer(token) || self.brackets.iter().any(opens)
    }
}

impl Tables {
    /// The tables of a grammar that did not compile.
    pub const STUB: Self = Self {
        table: &phf::Map::new(),
        bare: Program::STUB,
        with_rules: Program::STUB,
        full: Program::STUB,
        productions: &[],
        decisions: &[],
        exclusions: &[],
        stands_for: &[],
        rows: &[],
        rules: &[],
        first: &[],
        end: 0,
        token_names: &[],
    };

    /// The variant of the `Rule` enum for `row`, unless it is a helper.
    #[inline(always)]
    pub(crate) fn rule(&self, row: u16) -> Option<u16> {
        self.rules.get(usize::from(row)).copied()
    }

    /// The decision that `choice` stands for, unless it is a production.
    #[inline(always)]
    pub(crate) fn decision(&self, choice: u16) -> Option<&'static Decision> {
        self.decisions.get(usize::from(choice).wrapping_sub(self.productions.len() + 1))
    }

    /// The token that a soft keyword may stand for. Any other stands for itself.
    #[inline]
    pub(crate) fn name_for(&self, token: u16) -> u16 {
        self.stands_for.get(usize::from(token)).copied().unwrap_or(token)
    }

    /// Whether `token` is in FIRST of `row`.
    #[inline]
    pub(crate) fn can_begin(&self, row: u16, token: u16) -> bool {
        contains(self.first_of(row), token)
    }

    #[inline]
    pub(crate) fn first_of(&self, row: u16) -> &'static [u64] {
        let words = usize::from(self.end) / 64 + 1;
        &self.first[usize::from(row) * words..][..words]
    }
}
