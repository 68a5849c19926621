//! Changes to a grammar that remove a fault. [`propose`] makes candidates, smallest first, and none
//! is offered before [`verify`] has analysed the whole grammar with it.

pub(super) mod changes;
mod edit;
mod keywords;
mod loss;
mod operators;
pub(super) mod place;
mod propose;
mod rewrite;
mod trial;
mod verify;

pub use self::changes::{Change, changes};
pub use self::edit::{Edit, apply};
pub use self::rewrite::{Meaning, Rewrite};
pub(super) use self::trial::{Baseline, Trial};
pub(super) use self::verify::Effort;
use crate::util::index::{RowId, RuleId, TokenId};

/// Edits that together remove a fault.
#[derive(Clone, Debug, Default)]
pub struct Cure {
    /// What to change.
    pub edits: Vec<Edit>,
    /// The rules that nothing uses afterwards.
    pub orphans: Vec<RuleId>,
    /// Whether it removes a left recursion and leaves a conflict that was hidden behind it.
    pub leaves_conflict: bool,
    /// An input that the rules allow, and that the parser refuses afterwards.
    pub refused: Option<Vec<TokenId>>,
    /// Entry rules and whole inputs that need a reading which it gives up.
    at_risk: Vec<(RowId, Vec<TokenId>)>,
}

/// What a cure may do to a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    /// Nothing: every input keeps its verdict and its value.
    Keep,
    /// Give up one reading of some inputs.
    Pick,
}

impl From<Edit> for Cure {
    fn from(edit: Edit) -> Self {
        Self { edits: vec![edit], ..Self::default() }
    }
}

impl Cure {
    /// Whether every input keeps its verdict and its value.
    pub fn keeps_meaning(&self) -> bool {
        self.edits.iter().all(Edit::keeps_meaning)
    }

    /// Its rewritten rules.
    pub fn rewrites(&self) -> impl Iterator<Item = &Rewrite> {
        self.edits.iter().filter_map(|edit| match edit {
            Edit::Rewrite(rewrite) => Some(&**rewrite),
            _ => None,
        })
    }

    /// Adds what `other` does.
    pub(super) fn merge(&mut self, other: &Self) {
        for edit in &other.edits {
            if !self.edits.contains(edit) {
                self.edits.push(edit.clone());
            }
        }
        self.orphans.extend(&other.orphans);
        self.leaves_conflict |= other.leaves_conflict;
        self.refused = self.refused.take().or_else(|| other.refused.clone());
        self.at_risk.extend_from_slice(&other.at_risk);
    }
}
