//! A cure in words: what to do, the lines that change, and what is given up.

use super::{Context, prose};
use crate::explain::{Cure, Edit, Meaning, Step};
use crate::util::index::distinct;
use crate::util::token_set::TokenSet;

impl Context<'_> {
    /// The notes that offer `cures`, of which the first is the best.
    pub(super) fn offers(&self, cures: &[Cure]) -> Vec<String> {
        let mut notes = Vec::new();
        for (cure, word) in cures.iter().zip(["help", "or"]) {
            notes.push(self.offer(word, &self.orders(cure), cure));
            notes.extend(self.remarks(cure));
        }
        notes.push(match cures.iter().position(Cure::keeps_meaning) {
            None => "note: `ll1 fix --ambiguous` makes this change".to_owned(),
            Some(_) if cures.len() == 1 => "note: `ll1 fix` makes this change".to_owned(),
            Some(at) => format!("note: `ll1 fix` makes the {} change", ["first", "second"][at]),
        });
        notes
    }

    pub(super) fn offer(&self, word: &str, orders: &str, cure: &Cure) -> String {
        let lines = self.excerpt(cure).replace('\n', "\n    ");
        format!("{}\n    {lines}", prose(&format!("{word}: {orders}:")))
    }

    pub(super) fn remarks(&self, cure: &Cure) -> Vec<String> {
        let mut remarks = self.losses(cure);
        remarks.extend(self.widening(cure).map(str::to_owned));
        if cure.leaves_conflict {
            remarks.push(
                "the recursion hides a conflict, which is explained once this is mended".into(),
            );
        }
        if !cure.orphans.is_empty() {
            let orphans = self.rule_names(cure.orphans.iter().copied());
            remarks.push(format!("then remove {orphans}, which nothing else uses"));
        }
        remarks.iter().map(|remark| prose(&format!("note: {remark}"))).collect()
    }

    /// What `ll1 fix` says of `cure`.
    pub(in crate::explain) fn step(&self, cure: &Cure) -> Step {
        let rules = self.rule_names(cure.edits.iter().filter_map(Edit::rule));
        let place = if rules.is_empty() { "the module" } else { &rules };
        let widening = self.widening(cure).map(|remark| format!("; {remark}")).unwrap_or_default();
        let summary = format!("in {place}, {}{widening}", self.orders(cure));
        Step { summary, losses: self.losses(cure) }
    }

    /// What `cure` does to choices that have no conflict, if it lets some of them look ahead.
    fn widening(&self, cure: &Cure) -> Option<&'static str> {
        let has_soft = self.grammar.lexicon.tokens.iter().any(|token| token.stands_for.is_some());
        let has_greedy = self.analysis.bnf.rows.iter().any(|row| !row.greedy.is_empty());
        let is_for_all = cure.edits.iter().any(|edit| matches!(edit, Edit::Lookahead(None, _)));
        (is_for_all && (has_soft || has_greedy)).then_some(
            "lookahead goes before `soft` and `greedy`, so an input that the rules allow and those \
             refused may then be accepted",
        )
    }

    /// What the faults that `cures` remove have in common, as it reads behind "conflicts".
    pub(super) fn common_cause(&self, cures: &[Cure]) -> String {
        let has =
            |is: fn(&Edit) -> bool| cures.iter().take(1).any(|cure| cure.edits.iter().any(is));
        let soft = cures.iter().find_map(|cure| match cure.edits[0] {
            Edit::Soft(name, _) => Some(name),
            _ => None,
        });
        match soft {
            Some(name) => format!("where a keyword could also be meant as a {}", self.token(name)),
            None if has(|edit| !edit.keeps_meaning()) => "that one change settles".to_owned(),
            None if has(|edit| matches!(edit, Edit::Factor(_))) => {
                "between ways that begin alike".to_owned()
            }
            None => "where the next token is not enough to choose".to_owned(),
        }
    }

    /// What `cure` does, as orders to the reader.
    pub(super) fn orders(&self, cure: &Cure) -> String {
        let tokens = cure.edits.iter().filter_map(|edit| match *edit {
            Edit::Lookahead(_, tokens) => Some(tokens),
            _ => None,
        });
        let (tokens, mut orders) = (tokens.max().unwrap_or(1), Vec::<String>::new());
        let mut add = |order: String| {
            if !orders.contains(&order) {
                orders.push(order);
            }
        };
        for edit in &cure.edits {
            match edit {
                Edit::Factor(_) => add("let `#[factor]` share the common beginning".into()),
                Edit::Lookahead(..) => add(format!("let a choice look at up to {tokens} tokens")),
                Edit::Soft(name, _) => add(format!(
                    "let `#[soft]` say which keywords may be a {}, in place of listing them",
                    self.token(*name)
                )),
                Edit::Above(..) => add("let `#[above]` keep looser operators out".into()),
                Edit::Greedy(..) => add("let `#[greedy]` make consuming win over ending".into()),
                Edit::Rewrite(rewrite) => {
                    match rewrite.inlined.as_slice() {
                        _ if !rewrite.is_written_out => {}
                        [] => add("write out each case".into()),
                        rules => add(format!("inline {}", self.rule_names(rules.iter().copied()))),
                    }
                    rewrite.steps.iter().for_each(|&step| add(step.into()));
                }
            }
        }
        orders.join(", then ")
    }

    /// The readings and the inputs that `cure` gives up.
    fn losses(&self, cure: &Cure) -> Vec<String> {
        let (mut losses, mut consumed, mut levels) = (Vec::new(), TokenSet::default(), Vec::new());
        for edit in &cure.edits {
            match edit {
                Edit::Factor(_) | Edit::Lookahead(..) => {}
                Edit::Greedy(_, _, tokens) => consumed.add_all(tokens),
                Edit::Above(_, _, level) => levels.push(*level),
                Edit::Soft(name, _) => losses.push(format!(
                    "where a word can be read both ways it is the keyword, and those words are \
                     accepted wherever a rule has {}",
                    self.token(*name)
                )),
                Edit::Rewrite(rewrite) => {
                    let meaning = match rewrite.meaning {
                        Meaning::Same => None,
                        Meaning::FirstWins => {
                            Some("of two ways to match an input, the first is kept")
                        }
                        Meaning::Covered => {
                            Some("what it matched gets the tree and the value of the other")
                        }
                        Meaning::Levels => {
                            Some("check the levels, of which a higher one binds tighter")
                        }
                        Meaning::OneLevel => Some("all operators bind alike, from the left"),
                        Meaning::Narrower(change) => Some(change),
                    };
                    losses.extend(meaning.into_iter().chain(rewrite.caution).map(str::to_owned));
                }
            }
        }
        losses.extend(distinct(levels).last().map(|level| {
            format!(
                "an operator of level {level} or lower needs brackets to be a part of that item"
            )
        }));
        if !consumed.is_empty() {
            let looks_ahead = cure.edits.iter().any(|edit| matches!(edit, Edit::Lookahead(..)));
            let doubt = if looks_ahead { "where those tokens do not decide, " } else { "" };
            losses.push(format!(
                "{doubt}{} is consumed here, and any input that needs it to come after is refused",
                self.tokens(&consumed)
            ));
        }
        if let Some((refused, last)) = cure.refused.as_ref().zip(losses.last_mut()) {
            *last += &format!(", such as\n    {}", self.text(refused));
        }
        if let Some(first) = losses.first_mut() {
            first.insert_str(0, "this picks a meaning: ");
        }
        losses
    }
}
