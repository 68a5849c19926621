//! FIRST and FOLLOW as they are taught: each round from the one before, until two are equal.

use ll1_core::Analysis;
use ll1_core::bnf::Symbol;
use ll1_core::sets::{self, RowSets};
use ll1_core::util::graph::{self, Graph};
use ll1_core::util::index::RowId;
use ll1_core::util::token_set::TokenSet;

use crate::subject::Subject;

/// A chain of rules takes a round for each, and the table would grow with the square of it.
pub const MOST_ROUNDS: usize = 100;

/// The sets of every row after each round, from round 0.
pub struct Rounds(pub Vec<RowSets>);

/// Each row's set is its `own` tokens and the sets of the rows that it `includes`.
struct Equations {
    own: RowSets,
    includes: Graph<RowId>,
}

impl Rounds {
    /// Round 0 has the tokens that each rule itself begins with.
    pub fn first(subject: &Subject) -> Self {
        let Analysis { bnf, sets, .. } = &subject.analysis;
        let nothing = bnf.rows.map(|_| TokenSet::default());
        let mut own = nothing.clone();
        for production in bnf.productions.iter() {
            if let Some(&Symbol::Token(token)) = sets.leading(&production.symbols).last() {
                own[production.row].insert(token);
            }
        }
        let equations = Equations { own, includes: sets::left_corners(bnf, &sets.nullable) };
        equations.solve(subject, equations.next(subject, &nothing))
    }

    /// Round 0 has only the end of input, after each start rule.
    pub fn follow(subject: &Subject) -> Self {
        let bnf = &subject.analysis.bnf;
        let mut start = bnf.rows.map(|_| TokenSet::default());
        bnf.entries.iter().for_each(|&entry| start[entry].insert(subject.end()));
        let mut equations =
            Equations { own: start.clone(), includes: bnf.rows.map(|_| Vec::new()) };
        super::each_place(&subject.analysis, |symbol, after, ended| {
            if let Symbol::Row(row) = symbol {
                equations.own[row].add_all(after);
                equations.includes[row].extend(ended);
            }
        });
        equations.solve(subject, start)
    }

    /// Whether the last two rounds are equal, as they are unless there were too many.
    pub fn is_settled(&self, subject: &Subject) -> bool {
        let [.., one, other] = &self.0[..] else { return false };
        subject.rules().all(|rule| one[rule] == other[rule])
    }
}

impl Equations {
    fn solve(&self, subject: &Subject, start: RowSets) -> Rounds {
        let mut rounds = Rounds(vec![start]);
        while !rounds.is_settled(subject) && rounds.0.len() <= MOST_ROUNDS {
            rounds.0.push(self.next(subject, &rounds.0[rounds.0.len() - 1]));
        }
        rounds
    }

    /// The parts of a rule are settled within a round, so that rounds count rules as written.
    fn next(&self, subject: &Subject, previous: &RowSets) -> RowSets {
        let (mut sets, mut parts) = (self.own.clone(), self.own.map(|_| Vec::new()));
        for (row, includes) in self.includes.entries() {
            for &included in includes {
                match subject.is_part(included) {
                    true => parts[row].push(included),
                    false => sets[row].add_all(&previous[included]),
                }
            }
        }
        graph::propagate(&parts, &mut sets);
        sets
    }
}
