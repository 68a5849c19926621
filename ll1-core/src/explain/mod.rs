//! Conflicts and left recursion, each with an example and a cure that has been tried.
//!
//! | Module | Finds |
//! |---|---|
//! | `example`, `witness` | an input that gets to a conflict, and two readings of it |
//! | `simulate`, `unmatchable` | what the table accepts, and the productions that it never can |
//! | `cure` | edits that remove a fault |
//! | `cause` | the faults that one cure removes |
//! | `message` | the words |
//!
//! [`explain`] serves the compiler, and [`repair()`] serves `ll1 fix`.

mod budget;
mod cause;
mod context;
mod cure;
mod example;
mod message;
mod repair;
mod simulate;
mod spelling;
mod unmatchable;
mod witness;

pub use self::budget::Budget;
use self::context::Context;
pub use self::cure::{Change, Cure, Edit, Meaning, Rewrite, apply, changes};
use self::cure::{Effort, Goal};
pub use self::example::{Example, Examples};
pub use self::repair::{Repair, Step, repair};
pub use self::witness::{Reading, Witness};
use crate::analysis::Analysis;
use crate::analysis::conflict::Conflict;
use crate::diagnostic::Diagnostic;
use crate::lexer::Automaton;
use crate::model::Grammar;
use crate::model::print::{Macro, Notation};
use crate::syntax::Module;
use crate::util::index::RowId;
use crate::util::limits::{CONFLICTS, LOOKAHEAD};

/// From this many rules on, what they all need is said once.
const MANY_RULES: usize = 3;
/// The trials that the compiler makes for each kind of cure.
const EFFORT: Effort = Effort { productions: 8_000, fewest_trials: 8 };
/// The states that all searches for witnesses may look at together, and the bounds for each.
const SEARCH_STATES: usize = 60_000;
const STATES_OF_A_SEARCH: std::ops::RangeInclusive<usize> = 300..=6_000;

/// One mistake, and all that is known about it.
#[derive(Debug)]
pub struct Explanation {
    /// The mistake.
    pub fault: Fault,
    /// A shortest input that runs into a conflict.
    pub example: Option<Example>,
    /// The fewest tokens that decide a conflict, if a choice may look at so many.
    pub tokens_needed: Option<u8>,
    /// Two readings: always for the conflict that a message shows, and for a plain ambiguity.
    pub witness: Option<Witness>,
    /// A cure that keeps the grammar's meaning.
    pub keeping: Option<Cure>,
    /// A cure that picks one.
    pub picking: Option<Cure>,
}

/// A reason why a grammar is not LL(1).
#[derive(Debug)]
pub enum Fault {
    /// Productions that share tokens.
    Conflict(Conflict),
    /// Rows that each begin with the next, and the last with the first, which is a rule.
    LeftRecursion(Vec<RowId>),
}

impl Explanation {
    fn new(fault: Fault) -> Self {
        let (example, tokens_needed, witness, keeping, picking) = Default::default();
        Self { fault, example, tokens_needed, witness, keeping, picking }
    }

    /// Whether one text is known to have two trees, so that no cure can keep the meaning.
    pub fn is_ambiguous(&self) -> bool {
        self.witness.as_ref().is_some_and(|witness| witness.is_ambiguous)
    }
}

impl Fault {
    /// The row in which it shows.
    pub fn row(&self) -> RowId {
        match self {
            Self::Conflict(conflict) => conflict.row(),
            Self::LeftRecursion(cycle) => cycle[0],
        }
    }

    /// The conflict, if it is one.
    pub fn conflict(&self) -> Option<&Conflict> {
        match self {
            Self::Conflict(conflict) => Some(conflict),
            Self::LeftRecursion(_) => None,
        }
    }
}

/// Reports everything that keeps `grammar` from being deterministic, or else the alternatives that
/// its marks keep from matching. `module` is how it was written. Without a `notation` to give
/// advice in, the faults are only named.
pub fn explain(
    module: &Module,
    grammar: &Grammar,
    analysis: &Analysis,
    automaton: Option<&Automaton>,
    notation: Option<&dyn Notation>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Explanation> {
    let grammar = spelling::as_spelled(module, grammar);
    let budget = notation.map_or(Budget::default(), |_| Budget::of_the_compiler());
    let context = Context::new(&grammar, analysis, automaton, notation.unwrap_or(&Macro), &budget);
    diagnostics.extend(context.faults.empty_loops.iter().map(|rows| context.empty_loop(rows)));
    let mut faults = context.left_recursions().chain(context.conflicts());
    let mut explanations = Vec::from_iter(faults.by_ref().take(CONFLICTS));
    if explanations.is_empty() {
        if !diagnostics.iter().any(Diagnostic::is_error) {
            diagnostics.extend(context.never_matching());
        }
        return explanations;
    }

    if notation.is_some() {
        context.find_both_cures(&mut explanations);
        context.find_witnesses(&mut explanations);
    }
    diagnostics.extend(context.causes(&explanations).iter().map(|cause| context.message(cause)));
    if let Some(last) = diagnostics.last_mut().filter(|_| faults.next().is_some()) {
        last.notes.push(format!("note: only the first {CONFLICTS} conflicts are reported"));
    }
    explanations
}

impl Context<'_> {
    fn find_both_cures(&self, explanations: &mut [Explanation]) {
        self.find_cures(explanations.iter_mut().collect(), Goal::Keep, EFFORT);
        self.drop_needless_marks(explanations);
        let is_open =
            |found: &&mut Explanation| found.keeping.is_none() || found.fault.conflict().is_some();
        self.find_cures(explanations.iter_mut().filter(is_open).collect(), Goal::Pick, EFFORT);
    }

    /// Gives the first conflict of each cause its witness.
    fn find_witnesses(&self, explanations: &mut [Explanation]) {
        let groups = self.kindred(explanations);
        let (least, most) = STATES_OF_A_SEARCH.into_inner();
        let budget = (SEARCH_STATES / groups.len()).clamp(least, most);
        for members in groups {
            let Explanation { fault, example, tokens_needed, witness, keeping, .. } =
                &mut explanations[members[0]];
            let Some((conflict, example)) = fault.conflict().zip(example.as_ref()) else {
                continue;
            };
            let is_decidable = tokens_needed.is_some() || keeping.is_some();
            let enough = match *tokens_needed {
                Some(tokens) => u64::from(tokens) - 1,
                None if is_decidable => 1,
                None => LOOKAHEAD as u64,
            };
            let cell = conflict.cell(example.token);
            *witness = (witness.take())
                .or_else(|| (!is_decidable).then(|| self.ambiguity(conflict, budget)).flatten())
                .or_else(|| Some(self.longest_agreement(cell, example, enough, budget / 2)));
        }
    }
}
