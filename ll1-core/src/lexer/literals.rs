//! Which literals another token's pattern matches too: the keywords that could stand for a name.

use super::closure::{Closure, Thread};
use super::expression::Expression;
use super::nfa::{Nfa, NodeKind};
use crate::model::{Lexicon, Pattern, Spelling};
use crate::util::index::{TokenId, distinct};

/// Runs single patterns on the literals of a lexicon. The automaton cannot tell, since it keeps
/// only the pattern that wins.
pub struct LiteralMatcher<'a> {
    lexicon: &'a Lexicon,
    nfa: Nfa,
}

impl<'a> LiteralMatcher<'a> {
    /// Reads the patterns of `lexicon`, once for any number of questions.
    pub fn new(lexicon: &'a Lexicon) -> Self {
        Self { lexicon, nfa: Nfa::new(lexicon, &mut Vec::new()) }
    }

    /// The literal tokens that a regex of `token` matches, in a mode that they share. A `nocase`
    /// literal counts if one of its spellings does. There is no answer without a sound regex.
    pub fn literals_of(&self, token: TokenId) -> Option<Vec<TokenId>> {
        let patterns = &self.lexicon.patterns;
        let is_own = |pattern: &Pattern| {
            pattern.token == token && matches!(pattern.spelling, Spelling::Regex(_))
        };
        let mut own = self.nfa.starts.iter().filter(|(id, _)| is_own(&patterns[*id])).peekable();
        own.peek()?;
        let (mut closure, mut matched) = (Closure::new(&self.nfa), Vec::new());
        for &(id, start) in own {
            for literal in patterns.iter().filter(|other| other.mode == patterns[id].mode) {
                if self.is_keyword(literal) && self.matches(&mut closure, start, literal) {
                    matched.push(literal.token);
                }
            }
        }
        Some(distinct(matched))
    }

    fn is_keyword(&self, pattern: &Pattern) -> bool {
        let token = &self.lexicon.tokens[pattern.token];
        token.literal.is_some() && !token.trivia && pattern.extend.is_none()
    }

    fn matches(&self, closure: &mut Closure<'_>, start: usize, literal: &Pattern) -> bool {
        let Some(symbols) = Expression::symbols(&literal.spelling, self.lexicon.bytes) else {
            return false;
        };
        let kind = |thread: &Thread| &self.nfa.nodes[thread.node].kind;
        let mut threads = closure.of(&[Thread::at(start)]);
        for spellings in symbols {
            let is_read = |&(first, last): &(u32, u32)| {
                spellings.iter().any(|(symbol, _)| (first..=last).contains(symbol))
            };
            let step = |thread: &Thread| match *kind(thread) {
                NodeKind::Read { set, next } => {
                    self.nfa.sets[set].iter().any(is_read).then(|| thread.moved_to(next))
                }
                _ => None,
            };
            threads = closure.of(&threads.iter().filter_map(step).collect::<Vec<_>>());
        }
        threads.iter().any(|thread| matches!(kind(thread), NodeKind::Accept))
    }
}
