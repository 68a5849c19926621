//! Examples are real and shortest, one mistake is one error, and a mark settles only what it names.

use std::collections::{HashSet, VecDeque};

use ll1_core::Analysis;
use ll1_core::bnf::Symbol;
use ll1_core::diagnostic::Code;
use ll1_core::explain::{Examples, Fault};
use ll1_core::table::ContestedCell;
use ll1_core::util::index::{ProductionId, TokenId};

use crate::random::{self, Uses};
use crate::{Compiled, compile, repeat};

/// Far quicker than [`compile`], for a grammar with many conflicts.
pub fn compile_without_advice(body: &str) -> Compiled {
    let source = format!("mod grammar {{ {body} }}");
    let (module, map, errors) = ll1_core::syntax::parse(source.parse().unwrap());
    Compiled { compilation: ll1_core::compile_without_advice(&module, errors), source, map }
}

/// What is left to match in a leftmost derivation, the next symbol first.
type Stack = Vec<Symbol>;

/// A parser that tries every production.
struct Guesser<'a> {
    analysis: &'a Analysis,
    end: TokenId,
}

impl Guesser<'_> {
    fn start(&self) -> Vec<Stack> {
        self.expand(vec![vec![Symbol::Row(self.analysis.bnf.entries[0]), Symbol::Token(self.end)]])
    }

    fn choose(&self, stack: &Stack, production: ProductionId) -> Stack {
        [&self.analysis.bnf.productions[production].symbols, &stack[1..]].concat()
    }

    /// `stacks`, and all that they become with no token read.
    fn expand(&self, stacks: Vec<Stack>) -> Vec<Stack> {
        let (mut pending, mut seen) = (stacks, Vec::new());
        while let Some(stack) = pending.pop() {
            if let Some(&Symbol::Row(row)) = stack.first() {
                let productions = &self.analysis.bnf.rows[row].productions;
                pending.extend(productions.iter().map(|&id| self.choose(&stack, id)));
            }
            seen.push(stack);
        }
        let mut known = HashSet::new();
        seen.retain(|stack| known.insert(stack.clone()));
        seen
    }

    fn read(&self, mut stacks: Vec<Stack>, tokens: &[TokenId]) -> Vec<Stack> {
        for &token in tokens {
            let matching = stacks.iter().filter(|it| it.first() == Some(&Symbol::Token(token)));
            stacks = self.expand(matching.map(|stack| stack[1..].to_vec()).collect());
        }
        stacks
    }

    /// Whether, with `stack`, the parser is at `cell` and two rivals can go on with its token.
    fn is_stuck(&self, stack: &Stack, cell: &ContestedCell) -> bool {
        let goes_on = |&id: &_| self.analysis.sets.can_begin(&self.choose(stack, id), cell.token);
        stack.first() == Some(&Symbol::Row(cell.row))
            && cell.productions().filter(goes_on).count() > 1
    }

    /// The fewest tokens after which the parser is stuck at one of `cells`, which must happen.
    fn distance(&self, cells: &[ContestedCell]) -> usize {
        let mut seen = HashSet::new();
        let mut pending = VecDeque::from_iter(self.start().into_iter().map(|stack| (stack, 0)));
        loop {
            let (stack, length) = pending.pop_front().expect("an input gets to the conflict");
            if cells.iter().any(|cell| self.is_stuck(&stack, cell)) {
                return length;
            }
            if let Some(&Symbol::Token(token)) = stack.first() {
                let next = self.read(vec![stack], &[token]).into_iter();
                pending
                    .extend(next.filter(|it| seen.insert(it.clone())).map(|it| (it, length + 1)));
            }
        }
    }
}

#[test]
fn every_example_reaches_its_conflict_is_shortest_and_goes_on_as_shown() {
    let mut checked = 0;
    for seed in random::seeds(700) {
        let uses = if seed % 2 == 0 { Uses::Nothing } else { Uses::Repetitions };
        let grammar = compile_without_advice(&random::body(&random::rules(seed, uses)));
        let endless = [Code::LeftRecursion, Code::EmptyRepetition, Code::NoString];
        if grammar.codes().iter().any(|code| endless.contains(code)) {
            continue;
        }
        let (analysis, source) = (grammar.analysis(), &grammar.source);
        let end = grammar.compilation.grammar.lexicon.end;
        let (guesser, examples) = (Guesser { analysis, end }, Examples::new(analysis, end));
        for explanation in &grammar.compilation.explanations {
            let Fault::Conflict(conflict) = &explanation.fault else { unreachable!("{source}") };
            assert_eq!(explanation.example.is_some(), analysis.sets.reachable[conflict.row()]);
            let Some(example) = &explanation.example else { continue };
            assert_eq!(example.before.len(), guesser.distance(&conflict.cells), "{source}");

            let cell = conflict.cells.iter().find(|cell| cell.token == example.token).unwrap();
            let mut stacks = guesser.read(guesser.start(), &example.before);
            stacks.retain(|stack| guesser.is_stuck(stack, cell));
            let has_ending = cell.consuming.len() < 2;
            for rival in cell.productions().filter(|it| has_ending || cell.consuming.contains(it)) {
                let rest = [examples.continuation(example, rival), vec![end]].concat();
                let chosen = stacks.iter().map(|stack| guesser.choose(stack, rival)).collect();
                let finished = guesser.read(guesser.expand(chosen), &rest);
                assert!(rest[0] == cell.token && finished == [[]], "{source}");
            }
            checked += 1;
        }
    }
    assert!(checked > 100, "{checked}");
}

#[test]
fn no_contested_cell_goes_unreported() {
    for seed in random::seeds(500) {
        let grammar = compile_without_advice(&random::body(&random::rules(seed, Uses::Marks)));
        let is_contested = !grammar.analysis().table.contested.is_empty();
        assert!(!is_contested || !grammar.errors().is_empty(), "{}", grammar.source);
    }
}

#[test]
fn one_mistake_is_one_error() {
    for (body, code) in [
        (r#"pub rule s = v "x" | v "y"; rule v = "a" | "b" | "c";"#, Code::SameBeginning),
        (r#"pub rule e = e "+" e | e "*" e | "-" e | "1";"#, Code::LeftRecursion),
        (r#"pub rule a = b "x" | "y"; rule b = c "z" | "y"; rule c = a;"#, Code::LeftRecursion),
        (r#"pub rule t = m t "[]" | "int"; rule m = "const"?;"#, Code::LeftRecursion),
        (r#"pub rule s = ("a"? "b"*)* "c";"#, Code::EmptyRepetition),
        (r#"pub rule s = l<"a"> l<"b">; rule l<X> = "[" X* % "," ","? "]";"#, Code::ConsumeOrEnd),
        (r#"pub rule s = t "x"; rule t = "(" u ")"; rule u = "[" t "]";"#, Code::NoString),
        (
            r#"pub rule s -> u8 = exrp "!" | "?" { 0 }; rule expr -> u8 = "1" { 1 };"#,
            Code::UnknownName,
        ),
        (r#"pub rule s = "a"; rule unused<X> = X Missing;"#, Code::UnknownName),
    ] {
        assert_eq!(compile(body).codes(), [code], "{body}");
    }
}

#[test]
fn left_recursion_does_not_hide_a_conflict_elsewhere_in_its_rule() {
    let grammar = compile(r#"pub rule s = s ";" | "do" ("a" "b" | "a" "c");"#);
    assert_eq!(grammar.codes(), [Code::LeftRecursion, Code::SameBeginning]);
    assert!(
        grammar.compilation.explanations.iter().all(|explanation| explanation.keeping.is_some())
    );
}

#[test]
fn a_mark_settles_only_what_it_names() {
    for (body, code) in [
        (r#"pub rule s = #[greedy("a")] ("a" | "b")? ("a" | "b")?;"#, Code::ConsumeOrEnd),
        (r#"pub rule s = #[greedy("a")] "a"? "a"? "a"?;"#, Code::ConsumeOrEnd),
        (r#"#[greedy("a")] pub rule s = "a" "b" | "a" "c";"#, Code::SameBeginning),
        (r#"#[greedy("a")] pub rule s = t "a"; rule t = "a"?;"#, Code::ConsumeOrEnd),
        (r#"#[factor] pub rule s = "a" "b" | t; rule t = "a" "b" | "c";"#, Code::EmptyTwice),
        (r#"#[factor] pub rule s = "a" | "a";"#, Code::EmptyTwice),
        (
            r#"pub rule s = e*; rule e = #[left] e "-" e | #[prefix] "-" e | "1";"#,
            Code::ConsumeOrEnd,
        ),
        (r#"pub rule e = #[left] e "-" e | "-" e | "1";"#, Code::ConsumeOrEnd),
        (r#"pub rule e = #[left] e ":" e | #[left] e "?" e ":" e | "1";"#, Code::ConsumeOrEnd),
        (r#"pub rule e = #[left] e "-" e | "1" "-"?;"#, Code::ConsumeOrEnd),
        (r#"pub rule e = #[left] e "-" e | e "+" e | "1";"#, Code::LeftRecursion),
        (r#"pub rule e = #[left(1)] e "<" e | #[left(2)] e "<" "<" e | "1";"#, Code::SameBeginning),
    ] {
        assert_eq!(compile(body).codes(), [code], "{body}");
    }
}

#[test]
fn each_of_many_conflicts_in_a_large_grammar_has_a_fix() {
    let rule = |number| match (number % 10, number + 1) {
        (_, 500) => format!(r#"rule r{number} = "end";"#),
        (0, next) if number % 20 == 0 => {
            format!(r#"rule r{number} = "k{number}" r{next} | "k{number}" "!";"#)
        }
        (0, next) => format!(r#"rule r{number} = r{number} "p{number}" | "(" r{next} ")";"#),
        (_, next) => format!(r#"rule r{number} = "k{number}" r{next} ";" | "[" "x"* % "," "]";"#),
    };
    let grammar = compile(&format!("pub {}", repeat(500, "\n", rule)));
    let explanations = &grammar.compilation.explanations;
    assert_eq!(explanations.iter().flat_map(|it| &it.keeping).count(), 50);
    // The conflicts have one cause, and each left recursion its own.
    assert_eq!(grammar.errors().len(), 1 + 25);
}
