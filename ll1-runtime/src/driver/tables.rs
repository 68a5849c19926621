//! The static data of a grammar, as the macro emits it.

/// The [`Production::power`] of all but operators: no floor is above it.
pub const NOT_AN_OPERATOR: u8 = u8::MAX;

/// The parse table: from a row and a token to a production, counted from 1.
pub trait Lookup: Sync {
    /// The production in that cell.
    fn production(&self, row: u16, token: u16) -> Option<u16>;
}

impl Lookup for phf::Map<(u16, u16), u16> {
    fn production(&self, row: u16, token: u16) -> Option<u16> {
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
    /// Runs this operation on the value stack.
    Operate(u16),
    /// Ends a production.
    Return,
    /// Ends a production, and with it this rule.
    Leave(u16),
    /// Ends the run.
    Stop,
}

/// What is known of a production besides its steps.
#[derive(Clone, Copy, Debug)]
pub struct Production {
    /// The first written alternative that it belongs to, or 0.
    pub number: u16,
    /// An operator is only taken where the floor is no higher than this.
    pub power: u8,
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
}

impl Production {
    /// The fields, in order.
    pub const fn new(number: u16, power: u8) -> Self {
        Self { number, power }
    }
}

impl Row {
    /// The fields, in order.
    pub const fn new(text: &'static str, nullable: bool, shortest: u16) -> Self {
        Self { text, nullable, shortest }
    }
}

impl Tables {
    /// The tables of a grammar that did not compile.
    pub const STUB: Self = Self {
        table: &phf::Map::new(),
        bare: Program { steps: &[], starts: &[] },
        with_rules: Program { steps: &[], starts: &[] },
        full: Program { steps: &[], starts: &[] },
        productions: &[],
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

    #[inline]
    pub(crate) fn first_of(&self, row: u16) -> &'static [u64] {
        let words = usize::from(self.end) / 64 + 1;
        &self.first[usize::from(row) * words..][..words]
    }

    #[inline]
    pub(crate) fn can_begin(&self, row: u16, token: u16) -> bool {
        crate::tokens::contains(self.first_of(row), token)
    }
}
