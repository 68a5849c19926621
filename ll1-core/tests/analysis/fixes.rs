//! Every fix, printed and read again, removes its fault and does to the language what it says.

use std::collections::{BTreeMap, HashSet};

use ll1_core::analysis::conflict::Faults;
use ll1_core::diagnostic::Code;
use ll1_core::explain::{Explanation, Fault, Fix, Meaning};
use ll1_core::model::print::{Macro, Notation};
use ll1_core::model::{Grammar, Item, Rule};
use ll1_core::util::index::{Id, RuleId, TokenId};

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
fn fixes_with_marks_work() {
    let kinds = ["ConsumingWins", "FirstWins", "Levels", "Same"];
    check_random_grammars(&Macro, [Uses::Repetitions, Uses::Marks], &kinds);
}

#[test]
fn fixes_without_marks_work() {
    check_random_grammars(&Unmarked, [Uses::Nothing; 2], &["FirstWins", "OneLevel", "Same"]);
}

fn check_random_grammars(notation: &dyn Notation, uses: [Uses; 2], kinds: &[&str]) {
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    for seed in random::seeds(450) {
        let rules = random::rules(seed, uses[seed as usize % 2]);
        let before = compile_for(notation, &random::body(&rules));
        for explanation in &before.compilation.explanations {
            let Some(fix) = &explanation.fix else { continue };
            let mut rules = rules.clone();
            rules[fix.target.index()] = notation.rule(&before.compilation.grammar, &fix.rule);
            let after = compile_for(notation, &random::body(&rules));
            check_fault_is_gone(explanation, &before, &after);
            check_language(fix, &before, &after);
            if !fix.orphans.is_empty() {
                fix.orphans.iter().for_each(|orphan| rules[orphan.index()].clear());
                let codes = compile_for(notation, &random::body(&rules)).codes();
                assert!(!codes.contains(&Code::UnknownName), "{}", before.source);
            }
            let kind = format!("{:?}", fix.meaning);
            *counts.entry(kind.split('(').next().unwrap().to_owned()).or_default() += 1;
        }
    }
    assert!(kinds.iter().all(|kind| counts.contains_key(*kind)), "{counts:?}");
    assert!(counts["Same"] > 50, "{counts:?}");
}

fn contested(grammar: &Compiled, rule: RuleId, token: Option<TokenId>) -> usize {
    let ll1_core::Analysis { bnf, table, .. } = grammar.analysis();
    let in_rule = table.contested.iter().filter(|cell| bnf.rows[cell.row].rule == rule);
    in_rule.filter(|cell| token.is_none_or(|token| token == cell.token)).count()
}

fn check_fault_is_gone(explanation: &Explanation, before: &Compiled, after: &Compiled) {
    let context = format!("{}\nbecame\n{}", before.source, after.source);
    let rule = before.analysis().bnf.rows[explanation.fault.row()].rule;
    match &explanation.fault {
        Fault::LeftRecursion(_) => {
            assert!(
                !Faults::new(after.analysis()).has_cycle_in(rule, after.analysis()),
                "{context}"
            );
            let fix = explanation.fix.as_ref().unwrap();
            let kept = fix.inlined.iter().filter(|rule| !fix.orphans.contains(rule));
            let has_conflict = kept.chain([&rule]).any(|&rule| contested(after, rule, None) > 0);
            assert_eq!(has_conflict, fix.leaves_conflict, "{context}");
        }
        Fault::Conflict(conflict) => {
            for token in conflict.tokens().iter().map(Some) {
                assert!(
                    contested(after, rule, token) < contested(before, rule, token),
                    "{context}"
                );
            }
        }
    }
    // A conflict that was hidden behind this one may show now, but no other kind of error.
    let mut allowed: HashSet<Code> = before.codes().into_iter().collect();
    allowed.extend([Code::SameBeginning, Code::ConsumeOrEnd, Code::EmptyTwice]);
    assert!(after.codes().iter().all(|code| allowed.contains(code)), "{context}");
    let cells = |grammar: &Compiled| grammar.analysis().table.contested.len();
    assert!(cells(after) <= cells(before), "{context}");
}

fn check_language(fix: &Fix, before: &Compiled, after: &Compiled) {
    let [old, new] = [before, after].map(|it| language(&it.compilation.grammar, fix.target));
    let is_as_said = match fix.meaning {
        Meaning::Narrower(_) => new.is_subset(&old),
        Meaning::Wider(_) => new.is_superset(&old),
        // What `greedy` gives up is in the table and not in the rules, and the fix says so.
        _ => new == old,
    };
    assert!(is_as_said, "{}\nbecame\n{}", before.source, after.source);
}

/// The help under the only error of `body`.
fn help(body: &str) -> String {
    let grammar = compile(&format!(r#"token Name = regex("[a-z]+"); {body}"#));
    grammar.only_error().notes.iter().find(|note| note.starts_with("help:")).unwrap().clone()
}

#[test]
fn lists_are_recognised_in_each_usual_form() {
    for (written, list) in [
        (r#"Name+ % "," ","?"#, r#"Name+ %% ",""#),
        (r#"Name* % "," ","?"#, r#"Name* %% ",""#),
        (r#"Name ("," Name)* ","?"#, r#"Name+ %% ",""#),
        (r#"(Name ",")* Name?"#, r#"Name* %% ",""#),
        (r#"(Name ",")* Name"#, r#"Name+ % ",""#),
        ("Name* Name", "Name+"),
        (r#"(Name ("," Name)* ","?)?"#, r#"(Name+ %% ",")?"#),
    ] {
        let help = help(&format!("pub rule s = {written};"));
        assert!(help.ends_with(&format!("pub rule s = {list};")), "{help}");
    }
}

#[test]
fn greedy_is_not_offered_where_it_would_lose_the_example() {
    let help = help(r#"pub rule block = stmt*; rule stmt = "return" Name? | Name "=" Name;"#);
    assert!(help.starts_with("help: one token has to tell the readings apart"), "{help}");
}

#[test]
fn a_mark_goes_on_the_rule_when_a_shared_remainder_has_the_place_of_an_item() {
    let help = help(r#"pub rule s = t "b"?; #[factor] rule t = "a"+ | "a"+ "b";"#);
    assert!(
        help.ends_with("#[greedy(\"b\")]\n    #[factor]\n    rule t = \"a\"+ | \"a\"+ \"b\";"),
        "{help}"
    );
}

#[test]
fn a_parameterised_rule_is_fixed_as_it_is_declared() {
    let help = help(
        r#"pub rule s = list<Name, ",">;
           rule list<X: T, Comma> -> Vec<T> = "[" one<X>+ % Comma Comma? "]";
           rule one<X: T> -> T = X;"#,
    );
    let fixed = r#"rule list<X: T, Comma> -> Vec<T> = "[" one<X>+ %% Comma "]";"#;
    assert!(help.ends_with(fixed), "{help}");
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
            r#"pub rule s -> usize = x:t ";" {outer} | Name "=" {{ 0 }};
               rule t -> usize = Name "?" {inner};"#
        ));
        assert!(!help.contains("rule s"), "{help}");
    }
}
