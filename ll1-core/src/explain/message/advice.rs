//! What to say about a fault when no cure has been found.

use super::{Context, prose};
use crate::bnf::RowKind;
use crate::explain::cure::place::{alternative_at, common_length};
use crate::explain::{Explanation, Fault};
use crate::model::print::shorten;
use crate::model::{Atom, Item};
use crate::util::index::{ProductionId, RowId};
use crate::util::limits::LOOKAHEAD;

impl Context<'_> {
    pub(super) fn advice(&self, explanation: &Explanation) -> Vec<String> {
        let has_marks = self.notation.has_marks();
        let conflict = match &explanation.fault {
            Fault::Conflict(conflict) => conflict,
            Fault::LeftRecursion(_) if has_marks => {
                let advice = "help: make the rule itself the first item of each such alternative, \
                    and mark those `#[left]`; or write what comes first once, and what can follow \
                    it as a repetition";
                return vec![advice.to_owned()];
            }
            Fault::LeftRecursion(_) => {
                let advice = "help: write what comes first once, and put what can follow it in a \
                    rule of its own";
                return vec![advice.to_owned()];
            }
        };
        let (rule, productions) = (self.rule_of(conflict.row()), &self.analysis.bnf.productions);
        let has_action = |&rival: &ProductionId| {
            let alternative = alternative_at(rule, productions[rival].spans[0]);
            alternative.is_some_and(|found| found.items.iter().any(Item::is_action))
        };
        let is_ambiguous = explanation.is_ambiguous();
        let advice = match conflict.cells.iter().map(|cell| cell.consuming.len()).max() {
            Some(0) => "leave only one way to be empty",
            Some(1) if is_ambiguous => {
                "add a separator or a closing token, so that a text has one tree"
            }
            _ if is_ambiguous => {
                "take what both match out of one of them, or parse it as one thing and tell \
                 which it is afterwards"
            }
            Some(1) => {
                "add a separator or a closing token, or parse what both allow as one thing, and \
                 check it afterwards"
            }
            _ if conflict.productions().iter().any(has_action) => {
                "an action cannot run before the choice is made: move it behind what the \
                 alternatives have in common"
            }
            _ if self.row(conflict.row()).kind == RowKind::Operators => {
                "operators can only share a beginning if they have one level; if they are to bind \
                 differently, give each a token of its own"
            }
            _ => {
                "begin each alternative with a token of its own, or parse what both allow as one \
                 thing, and check it afterwards"
            }
        };
        let mut notes = vec![format!("help: {advice}")];
        match explanation.tokens_needed {
            _ if is_ambiguous => {}
            Some(tokens) if !has_marks => notes.push(format!(
                "note: {tokens} tokens would decide: `ll1 convert` writes the grammar as Rust, \
                 where `#[lookahead({tokens})]` allows that"
            )),
            None if has_marks => notes.push(format!(
                "note: no lookahead of up to {LOOKAHEAD} tokens was found to decide this; a \
                 guard, `#[when(...)]`, can look further"
            )),
            _ => {}
        }
        notes
    }

    /// Why two `rivals` that `#[factor]` has merged so far part where they do, if they go on alike.
    pub(super) fn where_factoring_stops(
        &self,
        row: RowId,
        rivals: &[ProductionId],
    ) -> Option<String> {
        let rule = Some(self.rule_of(row)).filter(|rule| rule.factor.is_some())?;
        let written =
            |at: usize| alternative_at(rule, self.analysis.bnf.productions[rivals[at]].spans[0]);
        let (one, other) =
            written(0).zip(written(1)).filter(|(one, other)| one.span != other.span)?;
        let (short, long) =
            if one.items.len() < other.items.len() { (one, other) } else { (other, one) };
        let operand = short.precedence.and(short.last_operand(&Atom::Rule(self.row(row).rule)))?;
        let text = |items| shorten(self.notation.items(self.grammar, items));
        (common_length(&short.items, &long.items) > operand).then(|| {
            prose(&format!(
                "note: they share `{}` and part at the next `{}`: in `{}` it is the last operand, \
                 which takes only tighter operators, and in `{}` it takes any",
                text(&short.items[..operand]),
                rule.name.text,
                text(&short.items),
                text(&long.items),
            ))
        })
    }
}
