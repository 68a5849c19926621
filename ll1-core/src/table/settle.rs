//! A cell that several productions claim, settled by the marks: floors, guards, lookahead, and then
//! `greedy` and soft keywords.

use std::collections::{HashMap, HashSet};

use super::choice::{Choice, Decision, Decisions};
use super::contested::ContestedCell;
use super::keywords::Keywords;
use super::lookahead::{Failure, Search};
use super::reading::{Rank, Reading, best, rivals, sole_rival, without_floored};
use super::stacks::{FINISHED, Stacks, TooMuchWork};
use crate::bnf::{Bnf, NOT_AN_OPERATOR, RowKind};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::model::Grammar;
use crate::sets::Sets;
use crate::util::index::{ProductionId, RowId, TokenId};
use crate::util::limits;
use crate::util::span::Span;

/// The work that [`Settler::least_lookahead`] may spend on one cell, as it is asked about many.
const WORK_OF_A_GUESS: usize = limits::CELL_WORK / 5;

/// Settles the cells of one grammar. What it learns from one speeds up the next.
pub struct Settler<'a> {
    grammar: &'a Grammar,
    bnf: &'a Bnf,
    sets: &'a Sets,
    pub(super) keywords: Keywords<'a>,
    stacks: Stacks<'a>,
    /// Whether SELECT says exactly who can take a token: there is no floor or keyword to heed.
    is_select_exact: bool,
    pub(super) decisions: Decisions,
    pub(super) marks_in_use: HashSet<Span>,
}

/// What became of a cell.
pub(super) enum Outcome {
    Settled(Choice),
    /// None of the claims holds, once floors and exclusions are heeded.
    Empty,
    /// Rivals are left, which take the token as itself or else as a name.
    Contested {
        cell: ContestedCell,
        as_name: bool,
    },
}

impl<'a> Settler<'a> {
    /// Prepares for the cells of `grammar`, whose productions and sets these are.
    pub fn new(grammar: &'a Grammar, bnf: &'a Bnf, sets: &'a Sets) -> Self {
        let keywords = Keywords::new(&grammar.lexicon, bnf);
        let stacks = Stacks::new(bnf, sets, grammar.lexicon.end);
        let is_select_exact = keywords.is_empty() && !stacks.calls.has_floors();
        let (decisions, marks_in_use) = Default::default();
        Self { grammar, bnf, sets, keywords, stacks, is_select_exact, decisions, marks_in_use }
    }

    /// The steps of lookahead that it has taken.
    pub fn work(&self) -> usize {
        self.stacks.work()
    }

    /// The least `lookahead` that settles `cell`, if a bounded search finds one.
    pub fn least_lookahead(&mut self, cell: &ContestedCell) -> Option<u8> {
        self.stacks.allow(WORK_OF_A_GUESS);
        let mut limit = self.lookahead(cell.row) + 1;
        while usize::from(limit) <= limits::LOOKAHEAD {
            match self.settle_within(cell.row, cell.token, &[], limit).ok()? {
                // The search has stopped early, as more tokens would not part the rivals.
                Outcome::Contested { cell, .. } if cell.shared.len() + 1 < limit.into() => break,
                Outcome::Contested { .. } => limit += 1,
                Outcome::Settled(_) | Outcome::Empty => return Some(limit),
            }
        }
        None
    }

    /// Chooses among `claims`: the productions whose SELECT holds `token`, or the name it can be.
    pub(super) fn settle(
        &mut self,
        row: RowId,
        token: TokenId,
        claims: &[ProductionId],
    ) -> Result<Outcome, TooMuchWork> {
        self.stacks.allow(
            limits::LOOKAHEAD_WORK.saturating_sub(self.stacks.work()).min(limits::CELL_WORK),
        );
        self.settle_within(row, token, claims, self.lookahead(row))
    }

    /// The error for the rule at `place`, in which [`Self::settle`] has given up.
    pub(super) fn too_much_work(&self, place: Span) -> Diagnostic {
        let (what, limit) = match self.stacks.work() > limits::LOOKAHEAD_WORK {
            true => ("steps of lookahead in all choices", limits::LOOKAHEAD_WORK),
            false => ("steps of lookahead in one choice", limits::CELL_WORK),
        };
        catalogue::too_large(place, what, limit).help("give this rule a smaller `#[lookahead]`")
    }

    fn lookahead(&self, row: RowId) -> u8 {
        let own = self.grammar.rules[self.bnf.rows[row].rule].lookahead;
        own.or(self.grammar.lookahead).map_or(1, |mark| mark.tokens)
    }

    fn settle_within(
        &mut self,
        row: RowId,
        token: TokenId,
        claims: &[ProductionId],
        limit: u8,
    ) -> Result<Outcome, TooMuchWork> {
        let mut readings = match limit == 1 && self.is_select_exact {
            true => claims.iter().map(|&rival| self.reading(rival, token, token)).collect(),
            false => self.readings(row, token)?,
        };
        if readings.is_empty() {
            return Ok(Outcome::Empty);
        }
        if let Some(rival) = sole_rival(&without_floored(&readings, self.bnf)) {
            return Ok(Outcome::Settled(Choice::Production(rival)));
        }

        let mut guarded = Vec::new();
        for rival in rivals(&readings) {
            if let Some(guard) = self.bnf.productions[rival].guard
                && sole_rival(&readings).is_none()
            {
                readings.retain(|reading| reading.rival != rival);
                self.marks_in_use.insert(self.bnf.guards[guard].span);
                guarded.push((guard, Choice::Production(rival)));
            }
        }
        let unguarded = match self.look_ahead(row, token, readings, limit) {
            Ok(choice) => choice,
            Err(Failure::TooMuchWork) => return Err(TooMuchWork),
            Err(Failure::Tie(tied, shared)) => {
                let cell = ContestedCell::new(row, token, &tied, shared);
                return Ok(Outcome::Contested { cell, as_name: tied[0].rank.is_name });
            }
        };
        let ask = |otherwise, (guard, then)| {
            self.decisions.add(Decision::Guard { guard, then, otherwise })
        };
        Ok(Outcome::Settled(guarded.into_iter().rev().fold(unguarded, ask)))
    }

    /// Runs the search, and notes the marks that had a part in its result.
    fn look_ahead(
        &mut self,
        row: RowId,
        token: TokenId,
        readings: Vec<Reading>,
        limit: u8,
    ) -> Result<Choice, Failure> {
        let at_once = best(&without_floored(&readings, self.bnf)).collect::<Vec<_>>();
        let mut search = Search {
            bnf: self.bnf,
            keywords: &self.keywords,
            stacks: &mut self.stacks,
            decisions: &mut self.decisions,
            limit,
            known: HashMap::new(),
            losses: Vec::new(),
        };
        let choice = match search.choose(readings, 1) {
            // A conflict says more than a limit does. But a limit must never pick a meaning.
            Err(Failure::TooMuchWork) if sole_rival(&at_once).is_none() => {
                return Err(Failure::Tie(at_once, Vec::new()));
            }
            result => result?,
        };
        for (loser, winner) in search.losses {
            if loser.yields_token && !winner.yields_token {
                self.marks_in_use.extend(self.greedy(row, token));
            } else if loser.yields_name && winner.is_name && !winner.yields_name {
                let name = self.keywords.name_of(token);
                self.marks_in_use.extend(name.and_then(|name| self.greedy(row, name)));
            }
        }
        if sole_rival(&at_once).map(Choice::Production) != Some(choice) {
            let own = self.grammar.rules[self.bnf.rows[row].rule].lookahead;
            self.marks_in_use.extend(own.map(|mark| mark.span));
        }
        Ok(choice)
    }

    /// Every way in which a production of `row` can take `token`, or leave it to what follows.
    fn readings(&mut self, row: RowId, token: TokenId) -> Result<Vec<Reading>, TooMuchWork> {
        let mut readings = Vec::new();
        for floor in self.stacks.calls.floors(row) {
            for frame in self.stacks.calls.beginnings(row, floor) {
                let rival = frame.production;
                let select = &self.sets.select[rival];
                let written = [Some(token), self.keywords.name_of(token)].into_iter().flatten();
                for written in written.filter(|&written| select.contains(written)) {
                    // A floor makes an operand of the rule. As with any operand, precedence settles
                    // whether it takes an operator or leaves it to an outer use of the rule.
                    let ends_operand = floor > 0
                        && self.bnf.rows[row].kind == RowKind::Operators
                        && self.bnf.productions[rival].power == NOT_AN_OPERATOR;
                    let stack = self.stacks.anywhere(frame);
                    let moves = self.stacks.moves(stack, ends_operand.then_some(row))?;
                    let floor = if ends_operand { floor } else { 0 };
                    let reading = Reading { floor, ..self.reading(rival, token, written) };
                    let moves = moves[moves.partition_point(|step| step.token < written)..].iter();
                    for step in moves.take_while(|step| step.token == written) {
                        if self.keywords.admits(step.exclusion, token) {
                            readings.push(Reading { stack: step.after, ..reading });
                        }
                    }
                }
            }
        }
        Ok(readings)
    }

    /// How `rival` takes `token` where the grammar has `written`, with no regard to what follows.
    fn reading(&self, rival: ProductionId, token: TokenId, written: TokenId) -> Reading {
        let production = &self.bnf.productions[rival];
        let ends = !self.sets.can_begin(&production.symbols, written);
        let yields = |token| ends && self.greedy(production.row, token).is_some();
        let is_name = written != token;
        let yields_name = is_name && yields(written);
        let rank = Rank { yields_token: yields(token), is_name, yields_name, later_names: 0 };
        Reading { stack: FINISHED, rank, rival, ends, floor: 0 }
    }

    /// Where the nearest `greedy` mark of `row` names `token`.
    fn greedy(&self, row: RowId, token: TokenId) -> Option<Span> {
        self.bnf.rows[row].greedy.iter().rfind(|(named, _)| *named == token).map(|mark| mark.1)
    }
}
