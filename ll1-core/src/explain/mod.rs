//! Conflicts and left recursion, each with an example and a fix that has been tried.

mod example;
mod leading;
mod message;
mod propose;
mod rewrite;
mod trailing;
mod verify;

pub use self::example::{Example, Examples};
use crate::Analysis;
use crate::bnf::RowKind;
use crate::conflict::{Conflict, Faults};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::graph;
use crate::index::{List, RowId, RuleId, TokenId};
use crate::lexer::Automaton;
use crate::model::{Grammar, Rule};
use crate::print::Notation;
use crate::token_set::TokenSet;

/// Nobody reads more conflicts than this at once, and each takes a search to explain.
const MOST_EXPLAINED: usize = 200;

/// One mistake, and all that is known about it.
#[derive(Debug)]
pub struct Explanation {
    /// The mistake.
    pub fault: Fault,
    /// A shortest input that runs into a conflict.
    pub example: Option<Example>,
    /// A change that removes it.
    pub fix: Option<Fix>,
}

/// A reason why a grammar is not LL(1).
#[derive(Debug)]
pub enum Fault {
    /// Productions that share tokens.
    Conflict(Conflict),
    /// Rows that each begin with the next, and the last with the first, which is a rule.
    LeftRecursion(Vec<RowId>),
}

/// A replacement for one rule.
#[derive(Clone, Debug)]
pub struct Fix {
    /// The rule to replace.
    pub target: RuleId,
    /// What to replace it with.
    pub rule: Rule,
    /// What that does to the grammar's meaning.
    pub meaning: Meaning,
    summary: String,
    /// The rules that it inlines; once it is verified, those of them that nothing else uses.
    inlined: Vec<RuleId>,
    /// An entry rule and an input that would be lost if `greedy` did more than pick a meaning.
    must_parse: Option<(RowId, Vec<TokenId>)>,
}

/// What a fix does besides removing its conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// Nothing.
    Same,
    /// It keeps the language, and picks how operators group by giving them levels.
    Levels,
    /// It keeps the language, and makes all operators group to the left at one level.
    OneLevel,
    /// It gives up the reading that leaves these tokens to what follows.
    ConsumingWins(TokenSet),
    /// It refuses some input, as said here.
    Narrower(&'static str),
}

struct Context<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    notation: &'a dyn Notation,
    examples: Examples<'a>,
    /// A row that can begin with another is later in this order.
    left_corner_order: List<RowId, usize>,
    /// A text for each token that has one, and what stands between two in an example.
    samples: List<TokenId, Option<Vec<u8>>>,
    space: &'static str,
}

/// Reports everything that keeps the grammar from being LL(1).
pub fn explain(
    grammar: &Grammar,
    analysis: &Analysis,
    automaton: Option<&Automaton>,
    notation: &dyn Notation,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Explanation> {
    let faults = Faults::new(analysis);
    diagnostics.extend(faults.empty_loops.iter().map(|rows| empty_loop(analysis, rows)));
    if faults.conflicts.is_empty() && faults.left_recursions.is_empty() {
        return Vec::new();
    }
    let lexicon = &grammar.lexicon;
    let is_spaced =
        !notation.has_marks() || automaton.is_none_or(|found| found.skips_space(lexicon));
    let context = Context {
        grammar,
        analysis,
        notation,
        examples: Examples::new(analysis, lexicon.end),
        left_corner_order: graph::component_numbers(&faults.left_corners),
        samples: match automaton {
            Some(automaton) => automaton.samples(lexicon),
            None => lexicon.tokens.map(|token| token.literal.clone()),
        },
        space: if is_spaced || lexicon.patterns.is_empty() { " " } else { "" },
    };

    let cycles = faults.left_recursions.iter().take(MOST_EXPLAINED);
    let cycles: Vec<Fault> =
        cycles.filter_map(|rows| context.left_recursion(&faults, rows)).collect();
    let is_sound =
        |conflict: &Conflict| !grammar.rules[analysis.bnf.rows[conflict.row()].rule].is_damaged;
    let conflicts = faults.conflicts.into_iter().filter(is_sound).map(Fault::Conflict);
    let (mut explanations, candidates): (Vec<_>, Vec<_>) = cycles
        .into_iter()
        .chain(conflicts)
        .take(MOST_EXPLAINED)
        .map(|it| context.study(it))
        .unzip();
    context.verify(&mut explanations, candidates);

    // The uses of a parameterised rule can all show one mistake.
    let mut places = std::collections::HashSet::new();
    let messages = explanations.iter().map(|explanation| context.message(explanation));
    diagnostics.extend(messages.filter(|message| places.insert((message.code, message.span))));
    explanations
}

fn empty_loop(Analysis { bnf, sets, .. }: &Analysis, rows: &[RowId]) -> Diagnostic {
    let Some(&operators) = rows.iter().find(|&&row| bnf.rows[row].kind == RowKind::Operators)
    else {
        return catalogue::empty_repetition(bnf.rows[rows[0]].span, &bnf.rows[rows[0]].text);
    };
    let mut productions = bnf.rows[operators].productions.iter().map(|&id| &bnf.productions[id]);
    let empty = productions.find(|production| sets.can_be_empty(&production.symbols));
    catalogue::empty_operator(empty.map_or(bnf.rows[operators].span, |found| found.spans[0]))
}

impl Context<'_> {
    /// The shortest cycle through the rule of `rows` that an input gets to first. A cycle that can
    /// never finish has been reported as that.
    fn left_recursion(&self, faults: &Faults, rows: &[RowId]) -> Option<Fault> {
        let Analysis { bnf, sets, .. } = self.analysis;
        let rules = rows.iter().filter(|&&row| bnf.rows[row].kind == RowKind::Rule);
        let first =
            *rules.min_by_key(|&&row| (self.examples.distance(row).unwrap_or(u64::MAX), row))?;
        sets.shortest[first]?;
        Some(Fault::LeftRecursion(graph::shortest_cycle(&faults.left_corners, first)))
    }

    fn study(&self, fault: Fault) -> (Explanation, Vec<Fix>) {
        let (example, candidates) = match &fault {
            Fault::LeftRecursion(cycle) => (None, self.fixes_for_left_recursion(cycle)),
            Fault::Conflict(conflict) => {
                let example = self.examples.find(&conflict.cells);
                let candidates = self.fixes_for_conflict(conflict, example.as_ref());
                (example, candidates)
            }
        };
        (Explanation { fault, example, fix: None }, candidates)
    }
}
