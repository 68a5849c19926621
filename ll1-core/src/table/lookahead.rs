//! The automaton that tells the rivals of one cell apart by the tokens that follow.

use std::collections::{BTreeMap, HashMap};

use super::choice::{Choice, Decision, Decisions};
use super::keywords::Keywords;
use super::reading::{Rank, Reading, best, sole_rival, without_floored};
use super::stacks::{FINISHED, Stacks, TooMuchWork};
use crate::bnf::Bnf;
use crate::util::index::{ExclusionId, TokenId};
use crate::util::token_set::TokenSet;

/// Why a cell has no choice.
pub(super) enum Failure {
    /// These readings of different rivals are left, after the cell's token and these.
    Tie(Vec<Reading>, Vec<TokenId>),
    TooMuchWork,
}

impl From<TooMuchWork> for Failure {
    fn from(TooMuchWork: TooMuchWork) -> Self {
        Self::TooMuchWork
    }
}

/// The search in one cell.
pub(super) struct Search<'s, 'a> {
    pub bnf: &'a Bnf,
    pub keywords: &'s Keywords<'a>,
    pub stacks: &'s mut Stacks<'a>,
    pub decisions: &'s mut Decisions,
    /// How many tokens it may look at, the cell's own included.
    pub limit: u8,
    pub known: HashMap<(u8, Vec<Reading>), Choice>,
    /// The ranks of the readings that have lost a tie to another rival, each with the winner's.
    pub losses: Vec<(Rank, Rank)>,
}

/// The readings that take a token, each with the keywords that it refuses in that token's place.
type Takers = Vec<(Reading, Option<ExclusionId>)>;

impl Search<'_, '_> {
    /// Chooses among `readings`, which have all taken the same `seen` tokens.
    pub fn choose(&mut self, mut readings: Vec<Reading>, seen: u8) -> Result<Choice, Failure> {
        if let Some(rival) = sole_rival(&readings) {
            return Ok(Choice::Production(rival));
        }
        if seen == self.limit || readings.iter().all(|reading| reading.stack == FINISHED) {
            let winners = self.winners(&without_floored(&readings, self.bnf));
            let winner = sole_rival(&winners).map(Choice::Production);
            return winner.ok_or(Failure::Tie(winners, Vec::new()));
        }

        // Readings with one stack take the same tokens for ever, so their tie is broken now.
        self.stacks.spend(readings.len())?;
        readings.sort_unstable();
        readings.dedup();
        let alike = readings.chunk_by(|left, right| left.stack == right.stack);
        let readings: Vec<_> = alike.flat_map(|alike| self.winners(alike)).collect();
        if let Some(rival) = sole_rival(&without_floored(&readings, self.bnf)) {
            return Ok(Choice::Production(rival));
        }
        let leading: Vec<_> = best(&readings).filter(|reading| reading.floor == 0).collect();
        let mut alike = leading.chunk_by(|left, right| left.stack == right.stack);
        if let Some(tied) = alike.find(|alike| sole_rival(alike).is_none()) {
            return Err(Failure::Tie(tied.to_vec(), Vec::new()));
        }

        let state = (seen, readings);
        if let Some(&choice) = self.known.get(&state) {
            return Ok(choice);
        }
        let choice = self.peek(&state.1, seen)?;
        self.known.insert(state, choice);
        Ok(choice)
    }

    /// The best of `readings`.
    fn winners(&mut self, readings: &[Reading]) -> Vec<Reading> {
        let winners: Vec<_> = best(readings).collect();
        let winner = winners[0];
        for loser in readings.iter().filter(|reading| reading.rival != winner.rival) {
            if !self.losses.contains(&(loser.rank, winner.rank)) {
                self.losses.push((loser.rank, winner.rank));
            }
        }
        winners
    }

    fn peek(&mut self, readings: &[Reading], distance: u8) -> Result<Choice, Failure> {
        let mut arms: BTreeMap<Choice, TokenSet> = BTreeMap::new();
        let takers = self.takers(readings)?;
        let special = self.special_keywords(&takers);
        let mut tokens = special.clone();
        takers.keys().for_each(|&token| tokens.insert(token));
        for token in tokens.iter() {
            let readings = self.taking(token, &takers);
            self.stacks.spend(readings.len())?;
            if readings.is_empty() {
                continue;
            }
            let choice = self.choose(readings, distance + 1).map_err(|mut failure| {
                if let Failure::Tie(_, shared) = &mut failure {
                    shared.insert(0, token);
                }
                failure
            })?;
            let arm = arms.entry(choice).or_default();
            arm.insert(token);
            let plain = self.keywords.of(token).iter().filter(|&&word| !special.contains(word));
            plain.for_each(|&keyword| arm.insert(keyword));
        }
        let arms: Vec<_> = arms.into_iter().map(|(choice, tokens)| (tokens, choice)).collect();
        Ok(match arms[..] {
            // Only a row that never finishes, or that nothing leads to, has no way on.
            [] => Choice::Production(readings[0].rival),
            [(_, only @ Choice::Production(_))] => only,
            _ => self.decisions.add(Decision::Peek { distance, arms }),
        })
    }

    /// For each token that the grammar writes next in one of `readings`, what becomes of them.
    fn takers(&mut self, readings: &[Reading]) -> Result<BTreeMap<TokenId, Takers>, TooMuchWork> {
        let mut takers: BTreeMap<_, Takers> = BTreeMap::new();
        for reading in readings {
            let rank = Rank { later_names: reading.rank.later_names << 1, ..reading.rank };
            for step in self.stacks.moves(reading.stack, None)?.iter() {
                let taker = Reading { stack: step.after, rank, ..*reading };
                takers.entry(step.token).or_default().push((taker, step.exclusion));
            }
        }
        Ok(takers)
    }

    /// The soft keywords that may not go the way of their name.
    fn special_keywords(&self, takers: &BTreeMap<TokenId, Takers>) -> TokenSet {
        let mut special = TokenSet::default();
        for (&token, takers) in takers {
            if self.keywords.name_of(token).is_some() {
                special.insert(token);
            }
            for exclusion in takers.iter().filter_map(|taker| taker.1) {
                special.add_all(&self.bnf.exclusions[exclusion]);
            }
        }
        special
    }

    /// The readings after `token`, whether they take it as itself or as a name.
    fn taking(&self, token: TokenId, takers: &BTreeMap<TokenId, Takers>) -> Vec<Reading> {
        let of =
            |token: Option<TokenId>| token.and_then(|it| takers.get(&it)).into_iter().flatten();
        let mut readings: Vec<_> = of(Some(token)).map(|taker| taker.0).collect();
        for &(mut reading, exclusion) in of(self.keywords.name_of(token)) {
            reading.rank.later_names |= 1;
            readings.extend(self.keywords.admits(exclusion, token).then_some(reading));
        }
        readings
    }
}
