//! The stages, run in order.

use std::collections::HashSet;

use crate::analysis::{Analysis, checks};
use crate::bnf::Bnf;
use crate::diagnostic::{Code, Diagnostic, catalogue};
use crate::explain::{Explanation, explain};
use crate::lexer::Automaton;
use crate::model::Grammar;
use crate::model::print::Notation;
use crate::program::{Calls, Programs};
use crate::syntax::Module;
use crate::util::index::{Id, RuleId};
use crate::util::limits;
use crate::{ast, resolve};

/// All that could be made of a grammar.
#[derive(Debug)]
pub struct Compilation {
    /// Its tokens and rules, which even a broken grammar has.
    pub grammar: Grammar,
    /// Its analysis, unless it was incomplete or too large.
    pub analysis: Option<Analysis>,
    /// Its lexer, unless it was incomplete or too large.
    pub automaton: Option<Automaton>,
    /// Its steps, unless there is an error.
    pub programs: Option<Programs>,
    /// Its conflicts and left recursions.
    pub explanations: Vec<Explanation>,
    /// Every error, or if there is none, every warning.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether it passes a limit, which an error in its syntax may hide.
    is_too_large: bool,
}

/// What a parser is made from.
#[derive(Clone, Copy)]
pub struct Parts<'a> {
    /// The tokens and rules.
    pub grammar: &'a Grammar,
    /// The productions, sets and table.
    pub analysis: &'a Analysis,
    /// The lexer.
    pub automaton: &'a Automaton,
    /// The steps.
    pub programs: &'a Programs,
}

impl Compilation {
    /// An analysis of as much as could be read, if errors have left it without one. Its faults
    /// would mislead, but an editor needs the types in the actions.
    pub fn partial_analysis(&self) -> Option<Analysis> {
        let is_wanted = self.analysis.is_none() && !self.is_too_large;
        is_wanted.then(|| Analysis::new(&self.grammar, &mut Vec::new()))
    }

    /// The parts of its parser, unless it has an error.
    pub fn parts(&self) -> Option<Parts<'_>> {
        let programs = self.programs.as_ref()?;
        let (analysis, automaton) = (self.analysis.as_ref()?, self.automaton.as_ref()?);
        Some(Parts { grammar: &self.grammar, analysis, automaton, programs })
    }
}

/// Checks `module` and builds its parser. `diagnostics` has the errors from reading it, and
/// `notation` is how its author writes rules.
pub fn compile(
    module: &Module,
    diagnostics: Vec<Diagnostic>,
    notation: &dyn Notation,
) -> Compilation {
    run_stages(module, diagnostics, Some(notation))
}

/// As [`compile`], for a caller that only wants the verdict: a conflict gets no search for a cure.
pub fn compile_without_advice(module: &Module, diagnostics: Vec<Diagnostic>) -> Compilation {
    run_stages(module, diagnostics, None)
}

fn run_stages(
    module: &Module,
    mut diagnostics: Vec<Diagnostic>,
    notation: Option<&dyn Notation>,
) -> Compilation {
    // What could not be read is missing, and names that it declared would be reported as unknown.
    let mut ignored = Vec::new();
    let is_whole = diagnostics.is_empty();
    let reported = if is_whole { &mut diagnostics } else { &mut ignored };
    let mut grammar = resolve::resolve(module, reported);
    ast::define(module, &mut grammar, reported);
    let mut compilation = Compilation {
        grammar,
        analysis: None,
        automaton: None,
        programs: None,
        explanations: Vec::new(),
        diagnostics,
        is_too_large: false,
    };
    if is_whole {
        compilation.run(module, notation);
    }

    let diagnostics = &mut compilation.diagnostics;
    compilation.is_too_large = (diagnostics.iter().chain(&ignored))
        .any(|found| matches!(found.code, Code::TooLarge | Code::EndlessExpansion));
    let has_error = diagnostics.iter().any(Diagnostic::is_error);
    // Whatever comes after the culprit passes a limit too, and may be missing from the grammar.
    if let Some(first) = diagnostics.iter().position(|found| found.code == Code::TooLarge) {
        diagnostics.truncate(first + 1);
    }
    let mut seen = HashSet::new();
    diagnostics.retain(|found| {
        (found.is_error() || !has_error && !module.allow_unused) && seen.insert(found.clone())
    });
    compilation
}

impl Compilation {
    fn run(&mut self, module: &Module, notation: Option<&dyn Notation>) {
        let (grammar, diagnostics) = (&self.grammar, &mut self.diagnostics);
        if diagnostics.iter().any(Diagnostic::stops_analysis) {
            return;
        }
        if module.rules.iter().all(|rule| rule.entry.is_none()) {
            diagnostics.push(catalogue::no_entry(module.name.span));
        }
        self.automaton = Automaton::new(&grammar.lexicon, diagnostics);
        let analysis = Analysis::new(grammar, diagnostics);
        if diagnostics.iter().any(Diagnostic::stops_analysis) {
            return;
        }
        checks::unproductive(grammar, &analysis, diagnostics);
        checks::unused(grammar, &analysis, diagnostics);
        let automaton = self.automaton.as_ref();
        self.explanations = explain(module, grammar, &analysis, automaton, notation, diagnostics);
        checks::slow_to_be_empty(grammar, &analysis, diagnostics);

        if !diagnostics.iter().any(Diagnostic::is_error) {
            let calls = Calls::new(&analysis.bnf, &analysis.sets);
            let programs = Programs::new(&calls, &grammar.lexicon);
            if programs.full.steps.len() > limits::STEPS {
                let culprit = grammar.rules[largest_rule(grammar, &analysis.bnf)].name.span;
                diagnostics.push(catalogue::too_large(
                    culprit,
                    "steps in all rules",
                    limits::STEPS,
                ));
            } else {
                self.programs = Some(programs);
            }
        }
        self.analysis = Some(analysis);
    }
}

/// The rule with the most instructions.
fn largest_rule(grammar: &Grammar, bnf: &Bnf) -> RuleId {
    let mut sizes = grammar.rules.map(|_| 0);
    for production in bnf.productions.iter() {
        sizes[bnf.rows[production.row].rule] += production.instructions.len();
    }
    sizes.ids().max_by_key(|&rule| sizes[rule]).unwrap_or(RuleId::new(0))
}
