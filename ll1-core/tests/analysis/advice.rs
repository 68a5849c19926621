//! What is said about the conflicts of real grammars.

use ll1_core::diagnostic::Code;

use crate::{Compiled, compile, repeat};

fn grammar(rules: &str) -> Compiled {
    compile(&format!(r#"skip " "; token N = regex("[a-z]+"); {rules}"#))
}

/// Each message about `rules`, on one line.
fn messages(rules: &str) -> Vec<String> {
    let diagnostics = grammar(rules).compilation.diagnostics;
    let line = |text: String| Vec::from_iter(text.split_whitespace()).join(" ");
    diagnostics.iter().map(|found| line(found.to_string())).collect()
}

/// Checks that `rules` get one message, which has each of `wanted` and none of `unwanted`.
#[track_caller]
fn says(rules: &str, wanted: &[&str], unwanted: &[&str]) {
    let [message] = &messages(rules)[..] else { panic!("{:#?}", messages(rules)) };
    wanted.iter().for_each(|piece| assert!(message.contains(piece), "no {piece} in {message}"));
    unwanted.iter().for_each(|piece| assert!(!message.contains(piece), "{piece} in {message}"));
}

#[test]
fn no_cure_goes_against_declared_levels() {
    let said =
        messages(r#"pub rule e = #[left(1)] e "and" e | #[left(2)] e "like" e ("escape" e)? | N;"#);
    assert!(said[0].contains(r#"e "like" #[above(2)] e ("escape" #[above(2)] e)?"#), "{said:#?}");
    assert!(said[1].contains(r#"#[greedy("escape")]"#) && !said[0].contains("greedy"), "{said:#?}");

    let through_a_rule = r#"pub rule e = #[left(1)] e "and" e | #[left(2)] e "like" pattern | N;
                            rule pattern = "*" | e;"#;
    says(through_a_rule, &["rule pattern = … | #[above(2)] e;"], &["greedy"]);
}

#[test]
fn an_alternative_that_greedy_keeps_from_matching_is_a_warning_and_never_offered() {
    let rules = r#"pub rule del = "del" p "." N; MARK rule p = #[left] p "." N | N;"#;
    let marked = rules.replace("MARK", r#"#[greedy(".")]"#);
    says(&marked, &["can never match", "#[lookahead(3)] rule p"], &[]);
    let marked = grammar(&marked);
    let warning = &marked.compilation.diagnostics[0];
    assert_eq!((warning.code, marked.text(warning.span)), (Code::NeverMatches, r#""del" p "." N"#));
    says(&rules.replace("MARK", ""), &["#[lookahead(3)] rule p"], &["greedy", "above"]);
}

#[test]
fn between_gets_above_with_greedy_or_without() {
    let rule = r#"pub rule e = #[left(1)] e "and" e | #[left(2)] e "between" e "and" e | N;"#;
    let cure = r#"e "between" #[above(2)] e "and" e"#;
    says(&format!(r#"#[greedy("and")] {rule}"#), &["can never match", cure], &[]);
    says(rule, &[cure], &["greedy"]);
}

#[test]
fn each_way_that_marks_can_close_is_found() {
    for (rules, title) in [
        (r#"pub rule s = N #[greedy(",")] ("," N)* ","?;"#, r#"what `","?` holds can never match"#),
        (r#"pub rule s = #[greedy(N)] N* N;"#, "this alternative can never match"),
        (
            r#"pub rule s = #[greedy(N)] N* t; rule t = N | "!";"#,
            "this alternative can never match",
        ),
        (r#"pub rule s = t N; rule t = "!" #[greedy(N)] N* | "?";"#, "this alternative can never"),
        (
            r#"pub rule s = #[above(1)] e; rule e = #[left(1)] e "+" e | #[left(2)] e "*" e | N;"#,
            "every use of `e` is `above` this level",
        ),
    ] {
        says(rules, &[title], &[]);
    }
}

#[test]
fn marks_that_leave_a_way_open_cause_no_warning() {
    for rules in [
        r#"pub rule s = "if" s #[greedy("else")] ("else" s)? | N;"#,
        r#"pub rule s = e*; #[greedy("-")] rule e = #[left] e "-" e | #[prefix(1)] "-" e | N;"#,
        r#"pub rule s = #[above(1)] e "+" N | "!" e*;
           #[greedy("+")] rule e = #[left(1)] e "+" e | #[prefix(2)] "+" e | N;"#,
        r#"#[lookahead(2)] pub rule s = N #[greedy(",")] ("," N)* ("," N?)?;"#,
        r#"pub rule s = #[greedy(N)] N? N;"#,
        r#"#[allow(unused)] pub rule s = #[greedy(N)] N* N;"#,
    ] {
        assert_eq!(messages(rules), [""; 0], "{rules}");
    }
}

#[test]
fn greedy_says_what_it_gives_up_and_goes_on_the_rule_if_it_cures_several() {
    let one = r#"pub rule all = one+; rule one = "type" N ("{" N "}")? | "{" N N "}""#;
    let offers = ["#[lookahead(3)] rule one", r#"#[greedy("{")] ("{" N "}")?"#, "type a { a a }"];
    says(&format!("{one};"), &offers, &["separator"]);
    let two = format!(r#"{one} | "enum" N ("{{" N "}}")?;"#);
    says(&two, &["2 conflicts", r#"#[greedy("{")] rule one"#], &["separator"]);
}

#[test]
fn factored_operators_are_shown_where_they_really_part() {
    says(
        r#"#[factor] pub rule e = #[left] e "like" e | #[left] e "like" e "escape" e | N;"#,
        &[r#"they share `e "like"` and part at the next `e`"#, "#[above(0)] e"],
        &["#[factor]", "very same items"],
    );
}

#[test]
fn only_the_operators_that_clash_are_named() {
    let grammar = grammar(
        r#"pub rule e = #[left(1)] e "or" e | #[left(2)] e "and" e
            | #[left(3)] e "not"? "between" e "and" e | #[left(3)] e "not"? "like" e ("escape" e)?
            | #[left(4)] e "+" e | #[left(5)] e "*" e | N;"#,
    );
    let errors = grammar.errors();
    let error = errors.iter().find(|error| error.code == Code::SameBeginning).unwrap();
    assert_eq!(error.title, r#"conflict in `e`: two operators can begin with `"not"`"#);
    let places = [error.span, error.related[0].0].map(|span| grammar.text(span));
    assert!(places[0].contains("between") && places[1].contains("like"), "{places:?}");
}

#[test]
fn keywords_that_are_listed_as_names_get_soft() {
    let keywords = repeat(39, " | ", |n| format!("\"{}\"", "k".repeat(n + 1)));
    let rules = format!(
        r#"pub rule drop = "drop" ("if" "exists")? name; rule name = N | keyword;
           rule keyword = "if" | "exists" | {keywords};"#
    );
    let offer = [r#"#[soft(except("drop"))] token N"#, "rule name = N;", "remove `keyword`"];
    says(&rules, &offer, &["separator"]);
}

#[test]
fn a_common_beginning_takes_one_mark_and_no_action_is_copied() {
    for rules in [
        r#"pub rule s -> u8 = a:(N ".")? b:N { copied(a, b) };"#,
        r#"token Doc = "///"; pub rule s -> u8 = t | u;
           rule t -> u8 = Doc? "type" { copied() }; rule u -> u8 = Doc? "union" { copied() };"#,
    ] {
        says(rules, &["] rule s = …"], &["copied"]);
        assert_eq!(messages(rules)[0].matches("] rule ").count(), 1);
    }
}

#[test]
fn an_offer_is_not_made_if_it_only_works_in_its_own_rule() {
    // Factoring `pair` leaves `N?` at its end, and another rule puts a name behind that.
    let rules = r#"pub rule s = pair*; rule pair = N N | N;"#;
    let grammar = grammar(rules);
    assert!(grammar.compilation.explanations.iter().all(|found| found.keeping.is_none()));
    says(rules, &["two trees", "#[factor] #[greedy(N)] rule pair"], &[]);
}

#[test]
fn greedy_looks_as_far_ahead_as_it_takes_to_lose_only_the_ambiguous() {
    // Three tokens would take `f(a.b, c)` for the beginning of a cast.
    let rules = r#"pub rule call = N cast* ("(" path+ % "," ")")?;
                   rule cast = "(" path ")"; rule path = N ("." N)?;"#;
    says(rules, &["#[lookahead(5)] rule call"], &["such as"]);
    says(
        &rules.replace(r#"("." N)?"#, r#"("." N)*"#),
        &["#[lookahead(3)]", "such as a ( a . a ,"],
        &[],
    );
}

#[test]
fn an_alternative_that_another_covers_is_removed() {
    let rules = r#"pub rule value = name | sum; rule name = N; rule sum = "-"? name ("+" name)*;"#;
    says(rules, &["rule value = sum;", "picks a meaning"], &["remove `name`"]);
    says(&rules.replace("= N;", r#"= N "!"?;"#).replace("? name", "? N"), &["take what both"], &[]);
}

#[test]
fn thirty_choices_that_need_a_second_token_are_one_error() {
    let rules = repeat(30, " ", |n| format!(r#"pub rule r{n} = N "a{n}" | N "b{n}";"#));
    says(&rules, &["30 conflicts", "`r0`, `r1`,", "and `r29`", "#![lookahead(2)]"], &[]);
    assert_eq!(messages(&rules)[0].matches("example:").count(), 1);
    let greedy = format!("{rules} pub rule g = #[greedy(N)] N? N?;");
    says(&greedy, &["#![lookahead(2)]", "may then be accepted"], &[]);
}

#[test]
fn ambiguity_is_told_from_too_little_lookahead() {
    says(
        r#"pub rule s = "if" s ("else" s)? | N;"#,
        &["no lookahead can help", "if «s: if a else a»", "if «s: if a» else a"],
        &["they share"],
    );
    says(
        r#"pub rule s = t "!" | u "?"; rule t = "(" t ")" | N; rule u = "(" u "]" | N;"#,
        &["they share", "and part at"],
        &["two trees"],
    );
    says(
        r#"pub rule s = ("(" N N)? "(" N "!";"#,
        &[r#"they share `"(" N`, and part at `N` and `"!"`"#],
        &["two trees"],
    );
}

#[test]
fn tokens_are_spelled_as_the_rules_spell_them() {
    let tokens = r#"token Else = "else";"#;
    says(
        &format!(r#"{tokens} pub rule s = "if" s ("else" s)? | N;"#),
        &[r#"greedy("else")"#],
        &["Else"],
    );
    says(
        &format!(r#"{tokens} pub rule s = "if" s (Else s)? | N;"#),
        &["greedy(Else)"],
        &["\"else\""],
    );
}

#[test]
fn messages_fit_a_hundred_columns() {
    let words = repeat(12, " ", |n| format!("\"a_rather_long_keyword_{n}\""));
    let choice = repeat(12, " | ", |n| format!("\"a_rather_long_keyword_{n}\""));
    let grammar = grammar(&format!(
        "pub rule a_rule_with_a_long_name = {words} ({choice})* ({choice})* | another_long_name;
         rule another_long_name = another_long_name {words} | N {words} N | N {words} \"!\";"
    ));
    assert!(grammar.errors().len() > 1);
    for line in grammar
        .errors()
        .iter()
        .map(ToString::to_string)
        .flat_map(|it| it.lines().map(str::to_owned).collect::<Vec<_>>())
    {
        assert!("error: ".len() + line.chars().count() <= 100, "{line}");
    }
}
