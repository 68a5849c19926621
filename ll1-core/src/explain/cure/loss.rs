//! What a cure that picks a meaning gives up, and how lookahead makes that less.

use super::{Cure, Edit};
use crate::explain::{Context, Explanation};
use crate::util::index::{RowId, RuleId, TokenId};

/// How far a choice is offered to look before `greedy` settles it, and how far if an input that is
/// not ambiguous would still be refused.
pub(super) const LOOKAHEAD_BEFORE_GREEDY: [u8; 2] = [3, 6];

impl Cure {
    /// The position and rule of each `lookahead` that is only there to leave less to a `greedy`.
    fn before_greedy(&self) -> Vec<(usize, RuleId)> {
        let pairs = self.edits.windows(2).enumerate().filter_map(|(position, pair)| match *pair {
            [Edit::Lookahead(Some(rule), _), Edit::Greedy(greedy, ..)] if greedy == rule => {
                Some((position, rule))
            }
            _ => None,
        });
        pairs.collect()
    }

    /// The same with more lookahead before `greedy`, if it has some and may have more.
    pub(super) fn looking_further(&self) -> Option<Self> {
        let [near, far] = LOOKAHEAD_BEFORE_GREEDY;
        let mut further = self.clone();
        for (position, rule) in self.before_greedy() {
            if self.edits[position] == Edit::Lookahead(Some(rule), near) {
                further.edits[position] = Edit::Lookahead(Some(rule), far);
            }
        }
        (further.edits != self.edits).then_some(further)
    }
}

impl Context<'_> {
    /// `cure`, which has given `after`, with no more lookahead before `greedy` than it uses.
    pub(super) fn trimmed(&self, mut cure: Cure, after: &Context<'_>) -> Cure {
        for (position, rule) in cure.before_greedy().into_iter().rev() {
            match (after.tokens_used(rule), &mut cure.edits[position]) {
                (used, _) if used <= self.lookahead_of(rule) => drop(cure.edits.remove(position)),
                (used, Edit::Lookahead(_, tokens)) => *tokens = used.min(*tokens),
                _ => {}
            }
        }
        cure
    }

    /// An input that the rules allow and that `after`, which has `cure`, refuses. Only if the
    /// search `is_thorough` does it go beyond the shortest inputs.
    pub(super) fn refused_input(
        &self,
        explanation: &Explanation,
        cure: &Cure,
        after: &Context<'_>,
        is_thorough: bool,
    ) -> Option<Vec<TokenId>> {
        let is_refused = |entry: RowId, input: &[TokenId]| {
            after.accepts(entry, input) == Some(false) && self.accepts(entry, input) == Some(true)
        };
        let shortest = cure.at_risk.iter().find(|(entry, input)| is_refused(*entry, input));
        let mut input = shortest.map(|(_, input)| input.clone()).or_else(|| {
            let conflict = explanation.fault.conflict().filter(|it| it.is_consume_or_end())?;
            let example = explanation.example.as_ref().filter(|_| is_thorough)?;
            let tokens = after.lookahead_of(self.row(conflict.row()).rule);
            self.lost_input(conflict.cell(example.token), example, tokens.into(), &is_refused)
        })?;
        input.pop();
        Some(input)
    }
}
