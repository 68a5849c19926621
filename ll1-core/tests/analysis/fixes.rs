//! Every cure, printed and read again, removes its fault and does to the language what it says.

use std::collections::{BTreeMap, HashSet};

use ll1_core::analysis::conflict::Faults;
use ll1_core::diagnostic::Code;
use ll1_core::explain::{Cure, Edit, Explanation, Fault, Meaning, apply};
use ll1_core::model::print::{Macro, Notation};
use ll1_core::model::{Grammar, Item, Rule};
use ll1_core::util::index::{Id, RuleId, TokenId};

use crate::conflicts::compile_without_advice;
use crate::random::{self, Uses, language};
use crate::{Compiled, compile, compile_for};

/// Writes as the macro does, but has to do without marks.
struct Unmarked;

impl Notation for Unmarked {
    fn has_marks(&self) -> bool {
        false
    }

    fn token(&self, grammar: &Grammar, token: TokenId) -> String {
        Macro.token(grammar, token)
    }

    fn items(&self, grammar: &Grammar, items: &[Item]) -> String {
        Macro.items(grammar, items)
    }

    fn rule(&self, grammar: &Grammar, rule: &Rule) -> String {
        Macro.rule(grammar, rule)
    }
}

#[test]
fn cures_with_marks_work() {
    let kinds = ["Factor", "FirstWins", "Greedy", "Levels", "Lookahead", "Same"];
    check_random_grammars(&Macro, [Uses::Repetitions, Uses::Marks], &kinds);
}

#[test]
fn cures_without_marks_work() {
    check_random_grammars(&Unmarked, [Uses::Nothing; 2], &["FirstWins", "Same"]);
}

fn check_random_grammars(notation: &dyn Notation, uses: [Uses; 2], kinds: &[&str]) {
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    for seed in random::seeds(80) {
        let rules = random::rules(seed, uses[seed as usize % 2]);
        let before = compile_for(notation, &random::body(&rules));
        for explanation in &before.compilation.explanations {
            for cure in explanation.keeping.iter().chain(&explanation.picking) {
                let cured = apply(&before.compilation.grammar, &cure.edits);
                let mut rules =
                    Vec::from_iter(cured.rules.iter().map(|it| notation.rule(&cured, it)));
                rules.extend(cured.lookahead.map(|mark| format!("#![lookahead({})]", mark.tokens)));
                let after = compile_without_advice(&random::body(&rules));
                check_fault_is_gone(explanation, cure, &before, &after);
                check_language(cure, &before, &after);
                if !cure.orphans.is_empty() {
                    cure.orphans.iter().for_each(|orphan| rules[orphan.index()].clear());
                    let codes = compile_without_advice(&random::body(&rules)).codes();
                    assert!(!codes.contains(&Code::UnknownName), "{}", before.source);
                }
                cure.edits.iter().for_each(|edit| *counts.entry(kind(edit)).or_default() += 1);
            }
        }
    }
    assert!(kinds.iter().all(|kind| counts.contains_key(*kind)), "{counts:?}");
    assert!(counts["Same"] > 10, "{counts:?}");
}

fn kind(edit: &Edit) -> String {
    let described = match edit {
        Edit::Rewrite(rewrite) => format!("{:?}", rewrite.meaning),
        mark => format!("{mark:?}"),
    };
    described.split('(').next().unwrap().to_owned()
}

fn check_fault_is_gone(
    explanation: &Explanation,
    cure: &Cure,
    before: &Compiled,
    after: &Compiled,
) {
    let context = format!("{}\nbecame\n{}", before.source, after.source);
    let rule = before.analysis().bnf.rows[explanation.fault.row()].rule;
    let [old, new] = [before, after].map(|it| Faults::new(it.analysis()));
    match &explanation.fault {
        Fault::LeftRecursion(_) => {
            let target = cure.rewrites().next().unwrap().target;
            assert!(!new.has_cycle_in(target, after.analysis()), "{context}");
        }
        Fault::Conflict(conflict) => {
            let contested = |grammar: &Compiled, faults: &Faults, token| {
                let cells = faults.conflicts.iter().flat_map(|conflict| &conflict.cells);
                let rows = &grammar.analysis().bnf.rows;
                cells.filter(|cell| rows[cell.row].rule == rule && cell.token == token).count()
            };
            for token in conflict.tokens().iter() {
                let is_fewer = contested(after, &new, token) < contested(before, &old, token);
                assert!(is_fewer || !cure.edits.iter().all(decides_cells), "{context}");
            }
            assert!(new.left_recursions.len() <= old.left_recursions.len(), "{context}");
            // A conflict inside what is shared or inlined is copied with it.
            let tokens = |faults: &Faults| {
                let cells = faults.conflicts.iter().flat_map(|conflict| &conflict.cells);
                HashSet::<_>::from_iter(cells.map(|cell| cell.token))
            };
            assert!(tokens(&new).is_subset(&tokens(&old)), "{context}");
            let is_only_fault = before.errors().len() == 1 && old.conflicts.len() == 1;
            assert!(!is_only_fault || after.errors().is_empty(), "{context}");
        }
    }
    // A conflict that was hidden behind this one may show now, but no other kind of error.
    let mut allowed: HashSet<Code> = before.codes().into_iter().collect();
    allowed.extend([Code::SameBeginning, Code::ConsumeOrEnd, Code::EmptyTwice]);
    assert!(after.codes().iter().all(|code| allowed.contains(code)), "{context}");
}

fn decides_cells(edit: &Edit) -> bool {
    matches!(edit, Edit::Lookahead(..) | Edit::Greedy(..))
}

fn check_language(cure: &Cure, before: &Compiled, after: &Compiled) {
    // What a mark gives up is in the table and not in the rules, and the offer says so.
    for rewrite in cure.rewrites() {
        let strings = |it: &Compiled, rule: RuleId| language(&it.compilation.grammar, rule);
        let [old, new] = [before, after].map(|it| strings(it, rewrite.target));
        let is_as_said = match rewrite.meaning {
            Meaning::Narrower(_) => new.is_subset(&old),
            _ => new == old,
        };
        assert!(is_as_said, "{}\nbecame\n{}", before.source, after.source);
    }
}

/// The help under the only error of `body`, in which an `item` can be of any length.
fn help(body: &str) -> String {
    let grammar = compile(&format!(
        r#"token Name = regex("[a-z]+"); {body} rule item = Name | "(" item ")";"#
    ));
    grammar.only_error().notes.iter().find(|note| note.starts_with("help:")).unwrap().clone()
}

#[test]
fn a_list_that_no_mark_can_settle_is_rewritten() {
    for (written, list) in [
        (r#"(item ",")* item?"#, r#"item* %% ",""#),
        (r#"(item ",")* item"#, r#"item+ % ",""#),
        ("item* item", "item+"),
    ] {
        let help = help(&format!("pub rule s = {written};"));
        assert!(
            help.ends_with(&format!("rule s = {list};")) || help.contains("#[factor] rule s"),
            "{help}"
        );
    }
}

#[test]
fn a_parameterised_rule_is_cured_as_it_is_declared() {
    let help = help(
        r#"pub rule s = list<Name, ","> list<item, ";">;
           rule list<X, Comma> = "[" X+ % Comma Comma? "]";"#,
    );
    assert!(help.ends_with("\n    #[lookahead(2)] rule list = …"), "{help}");
}

#[test]
fn an_action_that_would_not_work_elsewhere_is_not_moved() {
    for (outer, inner) in [
        ("{ x }", "{ span!().len() }"),
        ("{ span!(x).len() }", "{ 1 }"),
        ("{ x }", "{ return 1; }"),
        ("{? f(x) }", "{? g() }"),
        ("{ f(x); } \"!\" { 1 }", "{ 1 }"),
    ] {
        let help = help(&format!(
            r#"pub rule s -> usize = x:t ";" {outer} | item {{ 0 }};
               rule t -> usize = s "?" {inner};"#
        ));
        assert!(!help.contains("rule s"), "{help}");
    }
}
