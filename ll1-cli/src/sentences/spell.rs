//! Text for tokens, from random walks through the lexer's automaton.

use std::collections::{HashMap, VecDeque};

use fastrand::Rng;
use ll1_core::Parts;
use ll1_core::lexer::Automaton;
use ll1_core::model::{Lexicon, Pattern};
use ll1_core::util::graph::Graph;
use ll1_core::util::index::{Id, List, ModeId, StateId, TokenId};

/// What text is made of where a pattern leaves a choice. Letters are listed twice, to be likelier.
const READABLE: &str = "abcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyz0123456789\
                        ABCDEFGHIJKLMNOPQRSTUVWXYZ!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ ";
/// A walk wanders for at most this many characters before it heads for the token's end.
const WANDER: usize = 6;

pub(super) struct Speller<'a> {
    lexicon: &'a Lexicon,
    automaton: &'a Automaton,
    predecessors: Graph<StateId>,
    /// One symbol of each class, for where nothing readable will do.
    others: Vec<u32>,
    /// For each token that was needed, how many characters each state is from accepting it.
    distances: HashMap<TokenId, HashMap<StateId, usize>>,
}

/// A token's symbols, and the state in which they leave the lexer.
struct Word {
    symbols: Vec<u32>,
    state: StateId,
}

impl<'a> Speller<'a> {
    pub fn new(Parts { grammar, automaton, .. }: Parts<'a>) -> Self {
        let mut predecessors: List<StateId, _> = automaton.states.map(|_| Vec::new());
        for (state, successors) in automaton.graph().entries() {
            successors.iter().for_each(|&next| predecessors[next].push(state));
        }
        let mut others = vec![None; automaton.alphabet.class_count];
        for (mut range, class) in automaton.alphabet.ranges() {
            // A zero byte would make the text binary, and ends a sentence under `--null`.
            let is_usable = |symbol: &u32| *symbol > 0 && char::from_u32(*symbol).is_some();
            others[class] = others[class].or_else(|| range.find(is_usable));
        }
        let classes = others.into_iter().enumerate();
        let zero = |class| (class == automaton.alphabet.class_of(0)).then_some(0);
        let others = classes.filter_map(|(class, symbol)| symbol.or(zero(class))).collect();
        Self {
            lexicon: &grammar.lexicon,
            automaton,
            predecessors,
            others,
            distances: HashMap::new(),
        }
    }

    /// Whether this is a lexer of text in which no token begins with a line end.
    pub fn has_no_line_ends(&self) -> bool {
        let begins = |byte: u8| self.automaton.step(self.automaton.start(), byte.into()).is_some();
        !self.lexicon.bytes && !begins(b'\n') && !begins(b'\r')
    }

    /// There is no text if a token does not belong to the mode that the lexer would be in.
    pub fn spell(&mut self, tokens: &[TokenId], random: &mut Rng) -> Option<Vec<u8>> {
        let (mut text, mut modes, mut previous) = (Vec::new(), Vec::new(), None);
        for &token in tokens {
            let mode = modes.last().copied().unwrap_or(ModeId::new(0));
            let word = self.word(token, mode, random.usize(1..=WANDER), random)?;
            let gap = previous.and_then(|previous| self.gap(&previous, &word, mode, random));
            for &symbol in gap.iter().flatten().chain(&word.symbols) {
                self.automaton.alphabet.encode(symbol, &mut text);
            }
            let pattern = self.pattern_at(word.state)?;
            if pattern.pop {
                modes.pop()?;
            }
            modes.extend(pattern.push);
            previous = Some(word);
        }
        Some(text)
    }

    fn pattern_at(&self, state: StateId) -> Option<&'a Pattern> {
        self.automaton.states[state].winner_at_end().map(|pattern| &self.lexicon.patterns[pattern])
    }

    /// The trivia to put between two tokens: within a line a space, if that is skipped; or else
    /// nothing, if that parts them; or else whatever does.
    fn gap(
        &mut self,
        previous: &Word,
        next: &Word,
        mode: ModeId,
        random: &mut Rng,
    ) -> Option<Vec<u32>> {
        let (lexicon, automaton) = (self.lexicon, self.automaton);
        let parts = |symbol: u32| {
            let (state, class) =
                (&automaton.states[previous.state], automaton.alphabet.class_of(symbol));
            state.next[class].is_none() && state.winner_before(class) == state.winner_at_end()
        };
        let is_inert = |found: &&Pattern| {
            let has_effect = found.pop || found.push.is_some() || found.extend.is_some();
            found.mode == mode && lexicon.tokens[found.token].trivia && !has_effect
        };
        let space = u32::from(b' ');
        let skipped = automaton.step(automaton.starts[mode], space);
        let is_skipped = skipped.and_then(|it| self.pattern_at(it)).filter(is_inert).is_some();
        let is_line_end = |symbol: &u32| matches!(symbol, 0x0A | 0x0D);
        let is_in_line =
            !previous.symbols.last().into_iter().chain(&next.symbols[..1]).any(is_line_end);
        if is_skipped && is_in_line && parts(space) {
            return Some(vec![space]);
        }
        if parts(next.symbols[0]) {
            return None;
        }
        let trivia = lexicon.patterns.iter().filter(is_inert);
        let mut gaps = trivia.filter_map(|found| self.word(found.token, mode, 0, random));
        gaps.find(|gap| parts(gap.symbols[0])).map(|gap| gap.symbols)
    }

    fn word(
        &mut self,
        token: TokenId,
        mode: ModeId,
        wander: usize,
        random: &mut Rng,
    ) -> Option<Word> {
        if !self.distances.contains_key(&token) {
            self.distances.insert(token, self.distances_to(token));
        }
        let distances = &self.distances[&token];
        let mut word = Word { symbols: Vec::new(), state: self.automaton.starts[mode] };
        loop {
            let distance = *distances.get(&word.state)?;
            let steps = |symbols: &mut dyn Iterator<Item = u32>, may_wander: bool| {
                let steps = symbols.filter_map(|symbol| {
                    let next = self.automaton.step(word.state, symbol)?;
                    (*distances.get(&next)? < distance || may_wander).then_some((symbol, next))
                });
                steps.collect::<Vec<_>>()
            };
            let mut choices =
                steps(&mut READABLE.bytes().map(u32::from), word.symbols.len() < wander);
            if choices.is_empty() {
                choices = steps(&mut self.others.iter().copied(), false);
            }
            let Some((symbol, next)) = random.choice(choices) else {
                return (distance == 0).then_some(word);
            };
            word.symbols.push(symbol);
            word.state = next;
        }
    }

    fn distances_to(&self, token: TokenId) -> HashMap<StateId, usize> {
        let accepts = |&state: &StateId| self.pattern_at(state).is_some_and(|it| it.token == token);
        let mut pending: VecDeque<StateId> = self.automaton.states.ids().filter(accepts).collect();
        let mut distances: HashMap<_, _> = pending.iter().map(|&state| (state, 0)).collect();
        while let Some(state) = pending.pop_front() {
            let distance = distances[&state] + 1;
            for &earlier in &self.predecessors[state] {
                distances.entry(earlier).or_insert_with(|| {
                    pending.push_back(earlier);
                    distance
                });
            }
        }
        distances
    }
}
