//! The bytes that can be passed over between tokens without asking where their trivia ends.

use ll1_runtime::__support::Verdict;

use super::{Judge, byte_set};
use crate::util::index::{StateId, distinct};

/// The blank bytes, and what a whole run of them is.
pub(super) fn find(judge: &mut Judge<'_>) -> (Vec<u8>, Verdict) {
    let start = judge.automaton.start();
    let mut blanks: Vec<u8> = (0..0x80).filter(|byte| !judge.word.contains(byte)).collect();
    blanks.retain(|&byte| judge.step(start, byte).is_some_and(|it| is_trivia(judge, it)));
    while let Some(unfit) = blanks.iter().position(|&byte| !can_begin_gap(judge, byte, &blanks)) {
        blanks.remove(unfit);
    }
    if byte_set(&blanks).is_none() {
        return (Vec::new(), Verdict::UNKNOWN);
    }
    let firsts = distinct(blanks.iter().filter_map(|&byte| judge.step(start, byte)));
    let gap = match firsts[..] {
        [only] if blanks.iter().all(|&byte| judge.step(only, byte) == Some(only)) => {
            judge.judge(only, judge.plain_token(only, true), &blanks)
        }
        _ => Verdict::UNKNOWN,
    };
    (blanks, gap)
}

fn is_trivia(judge: &Judge<'_>, state: StateId) -> bool {
    judge.automaton.states[state].conditional.is_none() && judge.plain_token(state, true).is_some()
}

/// Whether `first` and any `blanks` behind it are trivia, after which the lexer finds what it would
/// find from a fresh start.
fn can_begin_gap(judge: &Judge<'_>, first: u8, blanks: &[u8]) -> bool {
    let (automaton, lexicon) = (judge.automaton, judge.lexicon);
    let blank_classes: Vec<_> = blanks.iter().map(|&it| judge.classes[usize::from(it)]).collect();
    let fresh = &automaton.states[automaton.start()].next;
    // As where `\s+` goes on with a wide space, which is trivia by itself as well.
    let is_as_if_fresh = |class: usize, next: StateId| {
        let outcomes = &automaton.states[next].outcomes;
        let mut patterns = lexicon.patterns.ids();
        fresh[class] == Some(next)
            && patterns.all(|id| {
                let is_plain = lexicon.token_of(id).trivia && lexicon.effect_of(id) == 0;
                is_plain || !outcomes.contains(lexicon.patterns[id].token)
            })
    };
    let mut is_seen = automaton.states.map(|_| false);
    let mut pending = Vec::from_iter(judge.step(automaton.start(), first));
    while let Some(state) = pending.pop() {
        if !is_trivia(judge, state) {
            return false;
        }
        for (class, next) in automaton.states[state].next.iter().enumerate() {
            match *next {
                Some(next) if blank_classes.contains(&class) => {
                    pending.extend((!std::mem::replace(&mut is_seen[next], true)).then_some(next));
                }
                Some(next) if !is_as_if_fresh(class, next) => return false,
                _ => {}
            }
        }
    }
    true
}
