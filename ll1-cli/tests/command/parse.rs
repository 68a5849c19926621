use crate::support::{file, ll1, piped, project, rust};
use crate::{DANGLING_ELSE, MARKUP, MARKUP_INPUT, SUMS, words};

#[track_caller]
fn show(grammar: &str, what: &str, input: &str) -> String {
    piped(&["parse", grammar, "-", "--show", what], input).ended(0)
}

#[test]
fn text_a_list_and_a_scanners_output_give_one_derivation() {
    let (grammar, tokens) = (file(SUMS), ["a", "*", "(", "a", "+", "a", ")"]);
    let lines = |form: &str| tokens.map(|token| form.replace('@', token) + "\n").concat();
    let forms = ["Token: @ Position: 0", "@ -> (1, 0)", "@ 1", "Token: \"@\", Positions: 1=0"];
    for input in ["", " ", ", "].map(|gap| tokens.join(gap)).into_iter().chain(forms.map(lines)) {
        assert_eq!(show(&grammar, "derivation", &input), "1 4 8 5 7 1 4 8 6 2 4 8 6 3 6 3\n");
    }
}

#[test]
fn each_form_of_a_parse() {
    let grammar = file("S -> ( S ) S | ε");
    assert_eq!(show(&grammar, "tree", "()"), "S\n├─ (\n├─ S\n│  └─ ε\n├─ )\n└─ S\n   └─ ε\n");
    let trace = "\
Input  Stack      Productions  Action
( ) $  S $                     predict 1: S → ( S ) S
( ) $  ( S ) S $  1            pop (
) $    S ) S $    1            predict 2: S → ε
) $    ) S $      1 2          pop )
$      S $        1 2          predict 2: S → ε
$      $          1 2 2        accept
";
    assert_eq!(show(&grammar, "trace", "()"), trace);
    let dot = ["n1 [label=\"S\"];", "n2 [label=\"ε\", shape=plaintext];", "n1 -> n2;", "}"];
    assert_eq!(words(&show(&grammar, "dot", ""))[3..], dot);
    let siblings = "1 S 0 0\n2 B 1 3\n3 A 1 0\n4 D 2 5\n5 C 2 0\n6 a 4 0\n7 ε 5 0\n8 ε 3 0\n";
    assert_eq!(show(&file(SUMS), "siblings", "a"), siblings);
}

#[test]
fn grammar_text_stays_text_in_dot() {
    let dot = show(&file(MARKUP), "dot", MARKUP_INPUT);
    for label in [r#""\"""#, r#""\\""#, r#""&amp;lt;""#] {
        assert!(dot.contains(&format!("[label={label}, shape=box]")), "{dot}");
    }
}

#[test]
fn every_error_is_reported_with_the_recovered_tree() {
    let input = "[\n  1 2,\n  {\"a\" 3},\n  [true, @, null]\n]\n";
    let run = piped(&["parse", &project("examples/json/grammar.rs")], input);
    run.said(1, &["<stdin>:2:5", "<stdin>:3:8", "<stdin>:4:10", "invalid character `@`"]);
    assert_eq!(run.errors.matches("error:").count(), 3);
    assert!(run.out.contains("missing \":\"") && run.out.contains("Number 3"), "{}", run.out);
}

#[test]
fn errors_point_into_a_list_or_a_scanners_output() {
    let grammar = file(SUMS);
    let parse = |input: &str| piped(&["parse", &grammar, "--show", "derivation"], input);
    let run = parse("Token: a Position: 0\r\nToken: a Position: 0\r\n");
    run.said(1, &["<stdin>:2:8", "found `a`, expected `+`, `*` or end of input"]);
    assert_eq!(run.out, "");
    parse("a, +, aa, +, a").said(1, &["<stdin>:1:7", "`aa` is not a token, expected `(` or `a`"]);
    parse("a +\n\n").said(1, &["<stdin>:1:4", "found end of input"]);
    parse("").said(1, &["<stdin>:1:1", "found end of input"]);
    let trace = piped(&["parse", &grammar, "--show", "trace"], "a ? a").ended(1);
    assert_eq!(words(&trace).last().unwrap(), "? a $ C A $ 1 4 8 error");
}

#[test]
fn a_plain_grammar_reports_what_the_same_macro_does() {
    let plain = file("S -> L ; S | ε\nL -> x = E | p ( E , E )\nE -> n | [ E ]");
    let converted = file(ll1(&["convert", &plain]).ended(0));
    let (mut random, mut reports) = (fastrand::Rng::with_seed(4), String::new());
    let damaged = (0..40).map(|_| {
        let mut tokens = Vec::from_iter("x = [ n ] ; p ( n , [ n ] ) ; x = n ;".split(' '));
        let (start, length) = (random.usize(..16), random.usize(..2));
        let noise = random.choose_multiple(tokens.clone(), 4).into_iter().take(random.usize(..5));
        tokens.splice(start..start + length, noise);
        tokens.join(" ").replace("; ", ";\n  ")
    });
    for input in damaged.chain(["x p ( n , n ) ;".to_owned()]) {
        let [from_plain, from_macro] = [&plain, &converted]
            .map(|grammar| piped(&["parse", grammar, "--input-format", "text"], &input).errors);
        assert_eq!(from_plain, from_macro, "{input}");
        reports += &from_plain;
    }
    assert!(reports.contains("` at ") && reports.contains("skipped up to"));
}

#[test]
fn a_grammar_with_a_conflict_parses_nothing() {
    let run = piped(&["parse", &file(DANGLING_ELSE)], "x");
    run.said(1, &["conflict in `E`"]);
    assert_eq!(run.out, "");
}

#[test]
fn marks_work_and_actions_do_not_run() {
    let grammar = rust(
        r#"token N = regex("[0-9]");
        pub rule e -> i32
            = #[left(1)] e "+" e { 0 } | #[left(2)] e "*" e { 0 } | n:digit {? Err("never") };
        rule digit = N;"#,
    );
    assert_eq!(show(&grammar, "derivation", "1*2+3"), "1 2 3 4 3 4 3 4\n");
    let trace = show(&grammar, "trace", "1*2+3");
    assert!(trace.contains("predict end: \"+\" belongs to an outer operand"), "{trace}");
    assert_eq!(piped(&["parse", &grammar, "--start", "digit"], "7").ended(0), "digit\n└─ N 7\n");
}

#[test]
fn modes_and_bytes_work() {
    let modes = rust(
        r#"skip " "; #[push(Inside)] token "<";
        mode Inside { token Text = regex("[^>]+"); #[pop] token ">"; }
        pub rule s = "<" Text ">";"#,
    );
    assert_eq!(show(&modes, "tree", " <a b> "), "s\n├─ \"<\"\n├─ Text a b\n└─ \">\"\n");
    let bytes = rust(r#"#![bytes] token Any = regex(r"[\x00-\x7F]"); pub rule s = b"\xFF" Any;"#);
    assert!(piped(&["parse", &bytes], b"\xFF\0").ended(0).ends_with("Any \\0\n"));
    piped(&["parse", &bytes], b"\xFF\xFE").said(1, &["<stdin>:1:2", "`\\xfe`"]);
}

#[test]
fn what_needs_rust_code_is_said() {
    let extended = rust(r#"#[extend(raw)] token Raw = "r"; pub rule s = "x" Raw?;"#);
    assert_eq!(piped(&["parse", &extended], "x").errors, "");
    piped(&["parse", &extended], "xr").said(0, &["`raw` would extend this", "<stdin>:1:2"]);

    let indented = rust(r#"token Indent; pub rule s = ":" Indent "x";"#);
    piped(&["parse", &indented], ":x").said(1, &["`Indent` has no pattern", "--input-format list"]);
    assert_eq!(show(&indented, "derivation", ": Indent x\n"), "1\n");
    let scanned = piped(&["parse", &indented, "--input-format", "scanner"], ": 1\nx 2\n");
    scanned.said(1, &["<stdin>:2:1", "expected Indent"]);
}

#[test]
fn line_ends_that_a_grammar_has_no_use_for_are_forgiven_aloud() {
    piped(&["parse", &rust(r#"pub rule s = "a";"#)], "a\r\n").said(0, &["last one is left out"]);
    let lines = rust(r#"pub rule s = ("a" "\n")*;"#);
    piped(&["parse", &lines], "a\r\na\r\n").said(0, &["read as LF"]);
    assert_eq!(piped(&["parse", &lines], "a\na\n").errors, "");
    piped(&["parse", &rust(r#"pub rule s = "a" "\r\n";"#)], "a\n").said(1, &["invalid character"]);
}

#[test]
fn depth_is_limited_as_in_the_macro_and_output_stays_linear() {
    let grammar = file("S -> ( S ) | x");
    let nested = |depth| file(format!("{}x{}", "(".repeat(depth), ")".repeat(depth)));
    let deep = nested(30_000);
    ll1(&["parse", &grammar, &deep, "--show", "derivation"]).said(1, &["nested too deeply"]);
    for what in ["tree", "dot", "siblings"] {
        let text =
            ll1(&["parse", &grammar, &deep, "--max-depth", "40000", "--show", what]).ended(0);
        assert!((90_000..200_000).contains(&text.lines().count()) && text.len() < 40_000_000);
    }
    let trace = ll1(&["parse", &grammar, &nested(1_500), "--show", "trace"]).ended(0);
    assert_eq!(trace.lines().count(), 1 + 3 * 1_500 + 3);
    assert!(trace.lines().all(|line| line.len() < 250));
}

#[test]
fn an_error_far_along_one_line_has_its_column_and_little_text() {
    let run = piped(&["parse", &file(SUMS), "--show", "derivation"], "a+".repeat(20_000) + "é a");
    run.said(1, &["<stdin>:1:40001", "goes on with `é a`"]);
    assert!(run.errors.len() < 500);
}
