use crate::support::{Scratch, file, ll1, piped, rust};
use crate::{DANGLING_ELSE, SUMS, random_grammar};

/// The lines of the first fix in `errors`.
fn first_fix(errors: &str) -> Vec<&str> {
    let lines = errors.lines().map(str::trim);
    let after = lines.skip_while(|line| !(line.starts_with("= help") && line.ends_with(':')));
    after.skip(1).take_while(|line| !line.is_empty() && !line.starts_with("= ")).collect()
}

#[test]
fn a_sound_grammar_is_summed_up() {
    let run = piped(&["check", "-"], SUMS);
    assert_eq!(run.errors, "");
    assert_eq!(run.ended(0), "The grammar is LL(1): 5 rules, 8 productions, 5 tokens.\n");
}

#[test]
fn a_conflict_has_a_snippet_and_an_example() {
    let pieces = ["<stdin>:2:6", "2 | E -> else S | ε", "if c then if c then x • else"];
    let run = piped(&["check", "-"], DANGLING_ELSE);
    run.said(1, &pieces);
    assert!(!run.errors.contains("action") && !run.errors.contains("#["), "{}", run.errors);
}

#[test]
fn warnings_do_not_fail() {
    let run = piped(&["check", "-"], "S U\na b z\nS\nS -> a\nU -> b");
    run.said(0, &["warning[unreachable-rule]", "warning[unused-token]: no rule uses `z`"]);
}

#[test]
fn fixes_are_in_the_notation_of_the_file() {
    let cases: [(&str, &[&str]); 6] = [
        ("E → E + n | n", &["E → n E'", "E' → + n E' | ε"]),
        ("E->E+n|n\nZ->#", &["E->nE'", "E'->+nE'|#"]),
        (r#"<e> ::= <e> "+" "n" | "n""#, &[r#"<e> ::= "n" <e'>"#, r#"<e'> ::= "+" "n" <e'> | ε"#]),
        ("E\n+;n\nE\nE;E + n;n", &["E;n E'", "E';+ n E';#"]),
        ("E\n+, n\n1\nE#E, +, n | n\nE", &["E#n, E'", "E'#+, n, E' | EPSILON"]),
        ("S -> a b S' | a c\nS' -> x", &["S -> a S''", "S'' -> b S' | c"]),
    ];
    for (grammar, fix) in cases {
        assert_eq!(first_fix(&piped(&["check", "-"], grammar).errors), fix, "{grammar}");
    }
    piped(&["check", "-"], cases[4].0).said(1, &["add `E'` to the header's rules, and correct"]);
}

#[test]
fn a_pasted_fix_can_be_read_and_removes_its_fault() {
    let (mut random, mut pasted) = (fastrand::Rng::with_seed(2), 0);
    for _ in 0..150 {
        let grammar = random_grammar(&mut random);
        let errors = piped(&["check", "-"], &grammar).errors;
        let fix = first_fix(&errors);
        if fix.is_empty() || errors.matches("error[").count() > 1 {
            continue;
        }
        let (replaced, fix) = (&fix[0][..2], fix.join("\n"));
        let lines =
            grammar.lines().map(|line| if line.starts_with(replaced) { &fix } else { line });
        let run = piped(&["check", "-"], lines.collect::<Vec<_>>().join("\n"));
        // A fault may have hidden another.
        let is_gone = !run.errors.contains(errors.lines().next().unwrap());
        assert!(run.status < 2 && is_gone, "{grammar}\n{fix}\n{}", run.errors);
        pasted += 1;
    }
    assert!(pasted >= 10, "only {pasted} fixes were tried");
}

#[test]
fn a_macro_gets_the_macros_diagnostics_at_their_places() {
    let grammar = rust("pub rule größe = \"é\" \"a\" | \"é\" \"b\";");
    ll1(&["check", &grammar]).said(1, &["error[same-beginning]", ".rs:2:18", "#[factor]"]);
    ll1(&["check", &rust("pub rule s = itme; rule item = ();")]).said(2, &[":2:14", "`item`"]);
    ll1(&["check", &rust("pub rule s = \"a\"")]).said(2, &["expected `;`"]);
    ll1(&["check", &file("ll1_grammar! { }")]).said(2, &[":1:16", "expected `mod name"]);
    ll1(&["check", &rust("pub rule s = (\"a\";")]).said(2, &["not valid Rust", ":3:1"]);
}

#[test]
fn a_grammar_is_found_at_any_depth_and_chosen_by_name_or_line() {
    let path = Scratch::holding(
        "rs",
        r#"// ll1_grammar! { mod comment {} }
        fn main() { if true { ll1::ll1_grammar! { mod one { pub rule s = "a"; } } } }
        mod inner { ll1_grammar!(pub(crate) mod two { pub rule s = t t; rule t = "b"; }); }
        const TEXT: &str = "ll1_grammar! { mod text {} }";
        ll1_grammar![mod one { pub rule s = "c"; }];"#,
    );
    let sets = |more: &[&str]| ll1(&[&["sets", &path, "--json"], more].concat());
    sets(&[]).said(2, &["has 3 grammars", "`one` (line 2), `two` (line 3), `one` (line 5)"]);
    sets(&["--grammar", "one"]).said(2, &["2 grammars named `one`"]);
    sets(&["--grammar", "three"]).said(2, &["no grammar named `three`"]);
    sets(&["--grammar", "two", "--start", "u"]).said(2, &["no rule `u`", "`s`, `t`"]);
    assert_eq!(sets(&["--grammar", "5"]).json()["tokens"][0], "c");
    assert_eq!(sets(&["--grammar", "two", "--start", "t"]).json()["start"][0], "t");
}

#[test]
fn a_plain_file_may_mention_the_macro_in_a_comment() {
    piped(&["check", "-"], "# for ll1_grammar! later\nS -> a").said(0, &[]);
    ll1(&["check", &Scratch::holding("rs", "fn main() {}")]).said(2, &["does not call"]);
}
