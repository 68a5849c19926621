//! What a cell of the table holds.

use crate::bnf::Bnf;
use crate::util::index::{DecisionId, GuardId, Id, ProductionId};
use crate::util::token_set::TokenSet;

/// How a row goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Choice {
    /// With this production.
    Production(ProductionId),
    /// As this decision says. Decisions lead to one another without a cycle.
    Decision(DecisionId),
}

/// A question about the input after the next token.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Decision {
    /// Which token comes later.
    Peek {
        /// How many tokens after the next one, from 1.
        distance: u8,
        /// Disjoint sets, which name each soft keyword that they take. Any other token is an error.
        arms: Vec<(TokenSet, Choice)>,
    },
    /// What a guard says.
    Guard {
        /// Which.
        guard: GuardId,
        /// The choice if it holds.
        then: Choice,
        /// The choice if it does not.
        otherwise: Choice,
    },
}

impl Choice {
    /// The production, if no decision is left.
    pub fn production(self) -> Option<ProductionId> {
        match self {
            Self::Production(production) => Some(production),
            Self::Decision(_) => None,
        }
    }

    /// Its number in `TABLE`: productions count from 1, and decisions go on after them.
    pub fn number(self, bnf: &Bnf) -> usize {
        1 + match self {
            Self::Production(production) => production.index(),
            Self::Decision(decision) => bnf.productions.len() + decision.index(),
        }
    }
}
