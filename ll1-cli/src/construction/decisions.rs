//! What makes a choice that the next token alone does not: lookahead, guards and soft keywords.

use std::collections::BTreeMap;

use ll1_core::table::{Choice, Decision};
use ll1_core::util::index::{DecisionId, RowId, TokenId};
use ll1_core::util::token_set::TokenSet;

use crate::output::counted;
use crate::subject::Subject;

/// The headings of [`lines`].
pub const HEADINGS: [&str; 5] = ["Decision", "In", "Asks", "Answer", "Choice"];

/// How many tokens the parser looks at, at most, apart from what guards do.
pub fn lookahead(subject: &Subject) -> usize {
    let tokens = subject.analysis.table.decisions.iter().map(|decision| match decision {
        Decision::Peek { distance, .. } => usize::from(*distance) + 1,
        Decision::Guard { .. } => 1,
    });
    tokens.max().unwrap_or(1)
}

/// The text of each guard that the parser asks, once.
pub fn guards(subject: &Subject) -> Vec<&str> {
    let mut guards = Vec::new();
    for decision in subject.analysis.table.decisions.iter() {
        if let Decision::Guard { guard, .. } = decision {
            let text = &*subject.analysis.bnf.guards[*guard].text;
            guards.extend((!guards.contains(&text)).then_some(text));
        }
    }
    guards
}

/// What a grammar with no conflict is, such as `LL(2) with 1 guard`.
pub fn class(subject: &Subject) -> String {
    match (lookahead(subject), guards(subject).len()) {
        (tokens, 0) => format!("LL({tokens})"),
        (tokens, guards) => format!("LL({tokens}) with {}", counted(guards, "guard")),
    }
}

/// Each `#[soft]` token, with the keywords that may stand for it.
pub fn soft_keywords(subject: &Subject) -> BTreeMap<TokenId, TokenSet> {
    let mut keywords = BTreeMap::<_, TokenSet>::new();
    for (keyword, token) in subject.grammar.lexicon.tokens.entries() {
        token
            .stands_for
            .into_iter()
            .for_each(|name| keywords.entry(name).or_default().insert(keyword));
    }
    keywords
}

/// A sentence for each of those.
pub fn soft_remarks(subject: &Subject) -> Vec<String> {
    let remark = |(name, keywords)| {
        let (name, keywords) = (&subject.names.tokens[name], subject.names.set(&keywords));
        format!("Soft keywords, which go the way of {name} wherever they are not named: {keywords}")
    };
    soft_keywords(subject).into_iter().map(remark).collect()
}

/// The row in which `decision` chooses.
pub fn row_of(subject: &Subject, decision: DecisionId) -> RowId {
    let mut choice = Choice::Decision(decision);
    loop {
        choice = match choice {
            Choice::Production(it) => return subject.analysis.bnf.productions[it].row,
            Choice::Decision(it) => subject.analysis.table.decisions[it].outcomes()[0],
        };
    }
}

/// A line for each answer to each decision. Only a decision's first says what it is.
pub fn lines(subject: &Subject) -> Vec<[String; 5]> {
    let (names, bnf, mut lines) = (&subject.names, &subject.analysis.bnf, Vec::new());
    for (id, decision) in subject.analysis.table.decisions.entries() {
        let (question, answers) = match *decision {
            Decision::Peek { distance, ref arms } => {
                (format!("token {}", distance + 1), answers(subject, arms))
            }
            Decision::Guard { guard, then, otherwise } => {
                let answers = [("true", then), ("false", otherwise)];
                let answers = answers.map(|(answer, choice)| (answer.into(), names.choice(choice)));
                (format!("when({})", bnf.guards[guard].text), answers.into())
            }
        };
        let row = row_of(subject, id);
        let rule = &names.rows[bnf.rows[row].rule.into()];
        let place = match subject.is_part(row) {
            true => format!("{rule}: {}", names.rows[row]),
            false => rule.clone(),
        };
        let mut opening = [names.choice(Choice::Decision(id)), place, question];
        for (answer, choice) in answers {
            let [name, place, question] = std::mem::take(&mut opening);
            lines.push([name, place, question, answer, choice]);
        }
    }
    lines
}

/// The tokens of each arm, and its choice. As in the table, a soft keyword is only named where it
/// does not go the way of its name.
fn answers(subject: &Subject, arms: &[(TokenSet, Choice)]) -> Vec<(String, String)> {
    let arm_of = |token| arms.iter().position(|(tokens, _)| tokens.contains(token));
    let mut named = vec![TokenSet::default(); arms.len() + 1];
    for token in subject.columns() {
        let usual = subject.grammar.lexicon.tokens[token].stands_for.and_then(arm_of);
        if arm_of(token) != usual {
            named[arm_of(token).unwrap_or(arms.len())].insert(token);
        }
    }
    let choices = arms.iter().map(|arm| subject.names.choice(arm.1)).chain(["error".to_owned()]);
    let answers = named.iter().zip(choices).filter(|(tokens, _)| !tokens.is_empty());
    answers.map(|(tokens, choice)| (subject.names.set(tokens), choice)).collect()
}
