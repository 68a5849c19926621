//! The lowered grammar: plain productions, with the operations that build values between symbols.

pub mod operation;

use std::rc::Rc;

pub use ll1_runtime::__support::Unfolding;

use self::operation::Operation;
use crate::model::body::Guard;
use crate::util::graph::Graph;
use crate::util::index::{
    ExclusionId, GuardId, Id, List, OperationId, ProductionId, RowId, RuleId, TokenId,
};
use crate::util::span::Span;
use crate::util::token_set::TokenSet;

/// The [`Production::power`] of all but operators: no floor is above it.
pub const NOT_AN_OPERATOR: u8 = u8::MAX;

/// A grammar with no groups, repetitions or marks.
#[derive(Debug, Default)]
pub struct Bnf {
    /// Each rule, under its own index, and then the helpers.
    pub rows: List<RowId, Row>,
    /// The written alternatives in written order, and then the helpers' productions.
    pub productions: List<ProductionId, Production>,
    /// Everything that is done to the value stack.
    pub operations: List<OperationId, Operation>,
    /// Every `when` mark.
    pub guards: List<GuardId, Rc<Guard>>,
    /// The keywords of every `Name - "keyword"`.
    pub exclusions: List<ExclusionId, TokenSet>,
    /// For each written alternative, the production that begins it. That is its own, unless
    /// `#[factor]` made it share one.
    pub beginnings: Vec<ProductionId>,
    /// Each rule that `#[factor]` has unfolded, with the row that has it in place of a call.
    pub unfolded: Vec<(RowId, RuleId)>,
    /// Whether it has unfolded anything: a rule, a group or a repetition.
    pub has_unfolded_items: bool,
    /// The rows of the `pub` rules.
    pub entries: Vec<RowId>,
}

/// A nonterminal: one row of the table.
#[derive(Debug)]
pub struct Row {
    /// The rule that it is, or is a part of.
    pub rule: RuleId,
    /// What it stands for.
    pub kind: RowKind,
    /// That, as its author wrote it.
    pub text: String,
    /// Where that stands.
    pub span: Span,
    /// Its productions.
    pub productions: Vec<ProductionId>,
    /// The tokens on which consuming wins over ending, and where a mark names each.
    pub greedy: Vec<(TokenId, Span)>,
}

/// What a row stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RowKind {
    /// A rule.
    Rule,
    /// A group with several alternatives.
    Group,
    /// What is left of alternatives after the beginning that they share.
    Remainder,
    /// Another operator, or the end of the rule.
    Operators,
    /// The item of a `?`, or nothing.
    Optional,
    /// One item of a list, and the way on. It has a single production.
    Element,
    /// Another item of a list, or its end.
    MoreElements,
    /// Another separator of a list, or its end.
    MoreSeparators,
}

/// A right side.
#[derive(Debug)]
pub struct Production {
    /// Its left side.
    pub row: RowId,
    /// What the parser does, in order.
    pub instructions: Vec<Instruction>,
    /// The tokens and rows among the instructions: all that the analysis sees.
    pub symbols: Vec<Symbol>,
    /// Where each symbol is written.
    pub symbol_spans: Vec<Span>,
    /// Whether its last two symbols are an operator's operand and the next operator. What follows
    /// such an operand is settled by precedence.
    pub has_operand: bool,
    /// The number of the first written alternative that it belongs to, from 1.
    pub number: Option<usize>,
    /// An operator is only taken where the floor is no higher than this.
    pub power: u8,
    /// The guard that decides for it in a contested cell.
    pub guard: Option<GuardId>,
    /// Where its alternatives stand: several if they share it, the row's own span for a list.
    pub spans: Vec<Span>,
}

/// A token or a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// A terminal.
    Token(TokenId),
    /// A nonterminal.
    Row(RowId),
}

/// A place in a right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Site {
    /// The right side.
    pub production: ProductionId,
    /// The position among its symbols.
    pub position: usize,
}

/// One thing that a production does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    /// Matches a token.
    Token {
        /// Which.
        token: TokenId,
        /// Whether its text goes on the value stack.
        keep: bool,
    },
    /// Matches a row.
    Row {
        /// Which.
        row: RowId,
        /// For an operand, the least power of the operators that it may take; otherwise 0.
        floor: u8,
    },
    /// Fails if the next token is an operator of exactly this power: `nonassoc`.
    Refuse {
        /// The rule's row of operators.
        row: RowId,
        /// The power that is refused.
        power: u8,
    },
    /// Fails if the next token is one of these soft keywords. A name's [`Instruction::Token`] follows.
    Exclude(ExclusionId),
    /// Changes the value stack.
    Operation(OperationId),
    /// Tells trees and events of a rule that `#[factor]` has unfolded.
    Unfolding(Unfolding),
}

impl Symbol {
    /// The row, if it is one.
    pub fn row(self) -> Option<RowId> {
        match self {
            Self::Row(row) => Some(row),
            Self::Token(_) => None,
        }
    }
}

impl From<RuleId> for RowId {
    fn from(rule: RuleId) -> Self {
        Self::new(rule.index())
    }
}

impl Production {
    /// The rows among its symbols.
    pub fn rows(&self) -> impl Iterator<Item = RowId> + '_ {
        self.symbols.iter().filter_map(|symbol| symbol.row())
    }

    /// The symbols whose tokens count as following the one at `position`.
    pub fn unsettled_after(&self, position: usize) -> &[Symbol] {
        let is_operand = self.has_operand && position + 2 == self.symbols.len();
        if is_operand { &[] } else { &self.symbols[position + 1..] }
    }
}

impl Bnf {
    /// For each row, the rows that its productions hold.
    pub fn uses(&self) -> Graph<RowId> {
        let used = |id: &ProductionId| self.productions[*id].rows();
        self.rows.map(|row| row.productions.iter().flat_map(used).collect::<Vec<_>>())
    }

    /// For each row, where it stands.
    pub fn users(&self) -> List<RowId, Vec<Site>> {
        let mut users = self.rows.map(|_| Vec::new());
        for (production, right_side) in self.productions.entries() {
            for (position, symbol) in right_side.symbols.iter().enumerate() {
                if let Symbol::Row(row) = *symbol {
                    users[row].push(Site { production, position });
                }
            }
        }
        users
    }
}
