use std::fs;

use crate::support::{Scratch, file, ll1, piped, project};
use crate::{DANGLING_ELSE, SUMS};

const BEFORE: &str = r#"// Statements. "é"
ll1::ll1_grammar! {
    mod statements { // two conflicts
        token Name = regex("[a-z]");

        /// The start.
        pub(crate) rule statement
            = "if" statement /* é */ rest:("else" statement)? // dangling
            | Name "="   Name
            | Name "(" ")";
    }
}
"#;

fn factored() -> String {
    BEFORE.replace("pub(crate) rule", "#[factor]\n        pub(crate) rule")
}

fn cured() -> String {
    factored().replace("rest:", r#"#[greedy("else")] rest:"#)
}

fn read(path: &str) -> String {
    fs::read_to_string(path).unwrap()
}

/// What `fix --ambiguous` makes of the inside of a module.
#[track_caller]
fn fixed(body: &str) -> String {
    let (open, close) = ("ll1_grammar! { mod test { token N = regex(\"[a-z]+\");\n", "\n} }");
    let text = piped(&["fix", "-", "--ambiguous"], [open, body, close].concat()).ended(0);
    text.split_once('\n').unwrap().1.strip_suffix(close).unwrap().to_owned()
}

#[test]
fn a_meaning_is_only_picked_when_that_is_asked_for() {
    let path = Scratch::holding("rs", BEFORE);
    let run = ll1(&["fix", &path]);
    run.said(1, &["error[consume-or-end]", "`ll1 fix --ambiguous` makes this change"]);
    assert!(run.out.ends_with("1 change; no input is given up.\n"), "{}", run.out);
    assert_eq!(read(&path), factored());

    let listed = ll1(&["fix", &path, "--ambiguous"]).ended(0);
    assert!(listed.contains("in `statement`") && listed.contains("picks a meaning"), "{listed}");
    assert_eq!(read(&path), cured());
    assert!(ll1(&["fix", &path]).ended(0).starts_with("Nothing to change"));
}

#[test]
fn a_diff_leaves_the_file_alone() {
    let path = Scratch::holding("rs", BEFORE);
    let diff = ll1(&["fix", &path, "--diff", "--ambiguous"]).ended(0);
    let changed = Vec::from_iter(diff.lines().skip(2).filter(|line| line.starts_with(['+', '-'])));
    assert_eq!((changed.len(), changed[0]), (3, "+        #[factor]"), "{diff}");
    assert_eq!(read(&path), BEFORE);
}

#[test]
fn encodings_and_line_ends_stay() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    type Save<'a> = &'a dyn Fn(&str) -> Vec<u8>;
    let saved: [Save; 6] = [
        &|text| text.replace('\n', "\r\n").into(),
        &|text| text.replace('\n', "\r").into(),
        &|text| format!("\u{FEFF}{}", text.replacen('\n', "\r\n", 3).trim_end()).into(),
        &|text| utf16(&format!("\u{FEFF}{}", text.replace('\n', "\r\n"))),
        &|text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        &|text| {
            "\u{FEFF}"
                .chars()
                .chain(text.chars())
                .flat_map(|it| u32::from(it).to_be_bytes())
                .collect()
        },
    ];
    for save in saved {
        let path = Scratch::holding("rs", save(BEFORE));
        ll1(&["fix", &path, "--ambiguous"]).ended(0);
        assert_eq!(fs::read(&*path).unwrap(), save(&cured()));
    }
}

#[test]
fn every_grammar_of_a_file_is_fixed_unless_one_is_named() {
    let text = |one: &str, two: &str| {
        let rule = r#"pub rule s = "a" "b" | "a" "c";"#;
        format!(
            "ll1_grammar! {{ mod one {{ {one}{rule} }} }}\nll1_grammar!(mod two {{ {two}{rule} }});"
        )
    };
    let mark = "#[factor] ";
    assert_eq!(piped(&["fix", "-"], text("", "")).ended(0), text(mark, mark));
    assert_eq!(piped(&["fix", "-", "--grammar", "two"], text("", "")).ended(0), text("", mark));
}

#[test]
fn marks_that_are_there_are_raised_or_lengthened() {
    assert_eq!(
        fixed(r#"pub rule s = t N N "!"; #[lookahead(2)] rule t = #[left] t N N "?" | "-";"#),
        r#"pub rule s = t N N "!"; #[lookahead(3)] rule t = #[left] t N N "?" | "-";"#
    );
    assert_eq!(
        fixed(r#"pub rule s = #[greedy("a")] ("a" | "b")? ("a" | "b")?;"#),
        r#"pub rule s = #[greedy("a", "b")] ("a" | "b")? ("a" | "b")?;"#
    );
}

#[test]
fn a_mark_for_the_module_goes_behind_its_other_attributes() {
    let rules =
        ["a", "b", "c"].map(|name| format!("  pub rule {name} = N N | N \"!\";\n")).concat();
    let text = |mark| {
        let head = "ll1_grammar! { mod m {\n  #![direct] // fast\n";
        format!("{head}{mark}  // Names.\n  token N;\n{rules}}} }}")
    };
    assert_eq!(piped(&["fix", "-"], text("")).ended(0), text("  #![lookahead(2)]\n"));
}

#[test]
fn a_rewrite_keeps_comments_and_removes_the_rules_that_it_empties() {
    let before = r#"
        pub rule e -> u8
            = sum // the usual
            | N { 0 };
        /// Goes.
        rule sum -> u8 = a:e "+" N { a + 1 } | a:e "-" N { a - 1 };
        // Stays."#;
    let after = r#"
        pub rule e -> u8
            = #[left] a:e "+" N { a + 1 }
            | #[left] a:e "-" N { a - 1 } // the usual
            | N { 0 };
        // Stays."#;
    assert_eq!(fixed(before), after);
    assert_eq!(
        fixed("pub rule s = \"(\" /* all */ t? \")\"; rule t = N*;"),
        "pub rule s = /* all */\n\"(\" t \")\"; rule t = N*;"
    );
}

#[test]
fn listed_keywords_become_soft() {
    let before = r#"ll1_grammar! { mod sql {
        token Name = regex("[a-z]+");
        pub rule column = Name name? "key"?;
        rule name = "abort" | "to" | Name | "key" | "row";
    } }"#;
    let after = before
        .replace("token Name", "#[soft]\n        token Name")
        .replace(r#""abort" | "to" | Name | "key" | "row""#, "Name");
    assert_eq!(piped(&["fix", "-", "--ambiguous"], before).ended(0), after);
}

#[test]
fn a_generated_type_only_gets_marks() {
    assert_eq!(
        fixed(r#"pub rule e -> enum = left:e "+" right:e => Add | N;"#),
        r#"pub rule e -> enum = #[left(1)] left:e "+" right:e => Add | N;"#
    );
    let indirect = r#"ll1_grammar! { mod m { pub rule e -> enum = sum | "1" => One;
        rule sum -> struct = left:e "+"; } }"#;
    assert_eq!(piped(&["fix", "-", "--ambiguous"], indirect).ended(1), indirect);
}

#[test]
fn a_plain_file_is_rewritten_in_its_own_notation() {
    for (before, after) in [
        ("# Sums.\nE → E + n | n // all\n", "# Sums.\nE → n E'\nE' → + n E' | ε // all\n"),
        ("E->E+n|n\nZ->#", "E->nE'\nE'->+nE'|#\nZ->#"),
        ("E\n+;n\nE\nE;E + n;n", "E;E'\n+;n\nE\nE;n E'\nE';+ n E';#"),
        ("E\n+, n\n1\nE#E, +, n | n\nE", "E, E'\n+, n\n2\nE#n, E'\nE'#+, n, E' | EPSILON\nE"),
        ("1. S -> a b\n2. T -> x\n3. S -> a T\n", "1. S -> a S'\nS' -> b | T\n2. T -> x\n"),
        (
            "S A B\na b c\nS\nS -> A | B\nA -> a b\nB -> a c\n",
            "S S'\na b c\nS\nS -> a S'\nS' -> b | c\n",
        ),
        (
            "s : s 'a' /* more */\n  | 'b'\n  ;\nt : 'c' ;\n",
            "/* more */\ns : 'b' s_rest ;\ns_rest : 'a' s_rest | %empty\n  ;\nt : 'c' ;\n",
        ),
    ] {
        assert_eq!(piped(&["fix", "-"], before).ended(0), after);
    }
    assert_eq!(piped(&["fix", "-"], SUMS).ended(0), SUMS);
    assert_eq!(piped(&["fix", "-", "--ambiguous"], DANGLING_ELSE).ended(1), DANGLING_ELSE);
}

#[test]
fn an_unreachable_rule_of_a_plain_file_gets_advice_that_it_can_follow() {
    let run = piped(&["check", "-"], "S -> a\nU -> b");
    run.said(0, &["--start"]);
    assert!(!run.errors.contains("pub rule") && !run.errors.contains("#["), "{}", run.errors);
}

#[test]
fn a_file_that_is_broken_or_cannot_be_replaced_stays_as_it_is() {
    let broken = BEFORE.replace("Name \"(\"", "Nmae \"(\"");
    let path = Scratch::holding("rs", &broken);
    ll1(&["fix", &path]).said(2, &["unknown-name"]);
    assert_eq!(read(&path), broken);

    let path = file("E -> E + n | n");
    let mut permissions = fs::metadata(&*path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&*path, permissions).unwrap();
    ll1(&["fix", &path]).said(2, &["cannot replace", "read-only"]);
    assert_eq!(read(&path), "E -> E + n | n");
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link_and_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let (path, link) = (file("E -> E + n | n"), Scratch::new("txt"));
    fs::set_permissions(&*path, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&*path, &*link).unwrap();
    ll1(&["fix", &link]).ended(0);
    assert!(fs::symlink_metadata(&*link).unwrap().is_symlink() && read(&path).contains("E'"));
    assert_eq!(fs::metadata(&*path).unwrap().permissions().mode() & 0o777, 0o640);
}

/// `tests/errors` compiles and runs these results.
#[test]
fn the_cases_with_actions_give_their_cured_forms() {
    for entry in fs::read_dir(project("tests/errors/fixes/cured")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let [before, after] =
            ["", "cured/"].map(|it| read(&project(&format!("tests/errors/fixes/{it}{name}"))));
        assert_eq!(piped(&["fix", "-", "--ambiguous"], before).ended(0), after);
    }
}

#[test]
fn the_large_examples_get_their_marks_back() {
    for example in ["sql", "python", "lua"] {
        let is_mark = |line: &str| {
            ["#[factor]", "#[lookahead(", "#![lookahead("]
                .iter()
                .any(|it| line.trim().starts_with(it))
        };
        let strip = |text: &str| Vec::from_iter(text.lines().filter(|it| !is_mark(it))).join("\n");
        let stripped = strip(&read(&project(&format!("examples/{example}/grammar.rs"))));
        let errors = piped(&["check", "-"], &stripped).errors;
        assert!((1..=150).contains(&errors.lines().count()), "{errors}");
        assert_eq!(strip(&piped(&["fix", "-"], &stripped).ended(0)), stripped);
    }
}
