//! What a cell of the table holds.

use std::collections::HashMap;

use crate::bnf::Bnf;
use crate::util::graph;
use crate::util::index::{DecisionId, GuardId, Id, List, ProductionId, RowId, TokenId};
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

    /// The decision, if one is left.
    pub fn decision(self) -> Option<DecisionId> {
        match self {
            Self::Production(_) => None,
            Self::Decision(decision) => Some(decision),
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

impl Decision {
    /// The choices that it can lead to.
    pub fn outcomes(&self) -> Vec<Choice> {
        match self {
            Self::Peek { arms, .. } => arms.iter().map(|arm| arm.1).collect(),
            Self::Guard { then, otherwise, .. } => vec![*then, *otherwise],
        }
    }
}

/// The decisions made so far, each once, and each after those that it leads to.
#[derive(Default)]
pub(super) struct Decisions {
    list: List<DecisionId, Decision>,
    ids: HashMap<Decision, DecisionId>,
}

impl Decisions {
    pub fn len(&self) -> usize {
        self.list.len()
    }

    pub fn add(&mut self, decision: Decision) -> Choice {
        let id = self.ids.entry(decision).or_insert_with_key(|new| self.list.push(new.clone()));
        Choice::Decision(*id)
    }

    /// Leaves out those from searches that failed, and renumbers the rest in `rows`.
    pub fn into_used(
        self,
        rows: &mut List<RowId, Vec<(TokenId, Choice)>>,
    ) -> List<DecisionId, Decision> {
        let outcomes = |decision: &Decision| {
            decision.outcomes().into_iter().filter_map(Choice::decision).collect()
        };
        let roots = rows.iter().flatten().filter_map(|cell| cell.1.decision());
        let is_used = graph::reachable(&self.list.map(outcomes), roots);
        let (mut used, mut moved) = (List::default(), HashMap::new());
        let renumber = |choice: &mut Choice, moved: &HashMap<_, _>| {
            if let Choice::Decision(id) = choice {
                *id = moved[id];
            }
        };
        for (id, mut decision) in self.list.ids().zip(self.list).filter(|(id, _)| is_used[*id]) {
            match &mut decision {
                Decision::Peek { arms, .. } => {
                    arms.iter_mut().for_each(|arm| renumber(&mut arm.1, &moved));
                }
                Decision::Guard { otherwise, .. } => renumber(otherwise, &moved),
            }
            moved.insert(id, used.push(decision));
        }
        rows.iter_mut().flatten().for_each(|cell| renumber(&mut cell.1, &moved));
        used
    }
}
