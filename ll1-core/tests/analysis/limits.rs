//! Each limit lets a grammar at it through, and names the culprit just past it and far past it.
//!
//! Anything quadratic would take minutes at these sizes, and anything recursive would overflow.

use ll1_core::diagnostic::Code;
use ll1_core::util::limits::*;

use crate::{compile, repeat};

/// Checks the grammar that `body` makes for each size. `culprit` is how the error's place begins.
#[track_caller]
fn check(limit: usize, far: usize, culprit: &str, body: impl Fn(usize) -> String) {
    assert_eq!(compile(&body(limit)).codes(), []);
    for size in [limit + 1, far] {
        let grammar = compile(&body(size));
        let error = grammar.only_error();
        assert!(
            error.code == Code::TooLarge && error.title.contains(&format!(" {limit} ")),
            "{error}"
        );
        assert!(
            size == far || grammar.text(error.span).starts_with(culprit),
            "{}",
            grammar.text(error.span)
        );
    }
}

#[track_caller]
fn check_refused(body: &str, code: Code, culprit: &str) {
    let grammar = compile(body);
    let error = grammar.only_error();
    assert_eq!((error.code, grammar.text(error.span)), (code, culprit), "{error}");
}

fn nested(depth: usize, [open, inside, close]: [&str; 3]) -> String {
    [&open.repeat(depth), inside, &close.repeat(depth)].concat()
}

/// `count` rules, each of which begins with the next. The last has `last` as its right side.
fn chain(count: usize, last: &str) -> String {
    let links = repeat(count - 1, "\n", |n| format!("rule r{n} = r{};", n + 1));
    format!("pub {links} rule r{} = {last};", count - 1)
}

#[test]
fn rules() {
    check(RULES, 20_000, "r4000", |count| chain(count, r#""a""#));
}

#[test]
fn tokens() {
    let rule = |count| format!("pub rule s = {};", repeat(count, "|", |n| format!(r#""t{n}""#)));
    check(TOKENS, 40_000, r#""t2000""#, rule);
}

#[test]
fn modes() {
    check(MODES, 10_000, "M249", |count| {
        repeat(count - 1, "\n", |n| format!("mode M{n} {{}}")) + r#"pub rule s = "a";"#
    });
}

#[test]
fn items() {
    check(ITEMS, 2 * ITEMS, "r30", |count| {
        let rule =
            |n: usize| format!("pub rule r{n} = {};", "A ".repeat((count - 1_000 * n).min(1_000)));
        format!("token A; {}", repeat(count.div_ceil(1_000), "\n", rule))
    });
}

#[test]
fn items_in_a_row() {
    check(SEQUENCE, 25_000, "A (", |count| {
        format!("token A; pub rule s = A ({});", "A ".repeat(count - 1))
    });
}

#[test]
fn bindings() {
    check(BINDINGS, 400, "x0:A", |count| {
        let items = repeat(count, " ", |n| format!("x{n}:A {{ f(span!(x{n})); }}"));
        format!("token A; pub rule s = {items} {{}};")
    });
}

#[test]
fn steps() {
    let rule = |n| format!("pub rule r{n} -> T = {};", "A+ %% B C ".repeat(200));
    let body = |count| format!("token A; token B; token C; {}", repeat(count, "\n", rule));
    let steps =
        |count| compile(&body(count)).compilation.parts().unwrap().programs.full.steps.len();
    let most = 1 + (STEPS - steps(1)) / (steps(2) - steps(1));
    assert!(steps(most) <= STEPS);
    check_refused(&body(most + 1), Code::TooLarge, &format!("r{most}"));
}

#[test]
fn steps_to_match_nothing() {
    check(EMPTY_STEPS, 250_000, "start", |steps| {
        let parts = "many ".repeat((steps - 1) / 500) + &"one ".repeat((steps - 1) % 500);
        format!("pub rule start = {parts}; rule many = {}; rule one = ();", "one ".repeat(499))
    });
    let doubling = repeat(100, "\n", |n| format!("rule d{n} = d{0} d{0};", n + 1));
    check_refused(&format!("pub {doubling} rule d100 = ();"), Code::TooLarge, "d84");
}

#[test]
fn table_entries() {
    check(TABLE_ENTRIES, 1_000_000, "last", |count| {
        let tokens = repeat(1_000, " ", |n| format!("token T{n};"));
        let any = repeat(1_000, "|", |n| format!("T{n}"));
        let users = repeat(count / 1_000 - 1, "\n", |n| format!("pub rule r{n} = any;"));
        format!("{tokens} rule any = {any}; {users} {}", "rule last = T0;".repeat(count % 1_000))
    });
}

#[test]
fn group_nesting() {
    check(GROUP_NESTING, 20_000, "A", |depth| {
        format!("token A; pub rule s -> T = {};", nested(depth, ["(", "A", ")"]))
    });
    let arguments = nested(20_000, ["p<", "A", ">"]);
    check_refused(
        &format!("token A; pub rule s = {arguments}; rule p<X> = X;"),
        Code::TooLarge,
        "p",
    );
}

#[test]
fn code_nesting() {
    check(CODE_NESTING, 20_000, "{{", |depth| {
        format!("token A; pub rule s = A {};", nested(depth, ["{", "", "}"]))
    });
}

#[test]
fn levels() {
    check(LEVELS, 5_000, "e", |count| {
        let tokens = repeat(count.min(1_000), " ", |n| format!("token T{n};"));
        let operators = repeat(count, "|", |n| format!("#[left({n})] e T{} e", n % 1_000));
        format!("{tokens} pub rule e = T0 | {operators};")
    });
}

#[test]
fn expansions() {
    let nesting = |depth| {
        let links = repeat(depth - 1, "\n", |n| format!("rule p{n}<X> = p{}<X>;", n + 1));
        format!("token A; pub rule s = p0<A>; {links} rule p{}<X> = X;", depth - 1)
    };
    assert_eq!(compile(&nesting(EXPANSION_DEPTH)).codes(), []);
    check_refused(&nesting(EXPANSION_DEPTH + 1), Code::EndlessExpansion, "p32<X>");

    let argument = |size: usize| {
        format!("token A; pub rule s = p<({})>; rule p<X> = X;", "A ".repeat(size - 1))
    };
    assert_eq!(compile(&argument(ARGUMENT_ITEMS)).codes(), []);
    assert_eq!(compile(&argument(ARGUMENT_ITEMS + 1)).codes(), [Code::EndlessExpansion]);

    let name = |length: usize| {
        format!(r#"token {0}; pub rule s = p<{0}>; rule p<X> = X;"#, "A".repeat(length - 3))
    };
    assert_eq!(compile(&name(EXPANSION_TEXT)).codes(), []);
    assert_eq!(compile(&name(EXPANSION_TEXT + 1)).codes(), [Code::EndlessExpansion]);

    let doubling = nested(60, ["p<", "A", ">"]);
    let doubling = format!("token A; pub rule s = {doubling}; rule p<X: T> -> (T, T) = X X;");
    assert_eq!(compile(&doubling).codes(), [Code::EndlessExpansion]);
}

#[test]
fn the_automaton() {
    let body = |pattern: &str| {
        format!(r#"token W = regex(r"{pattern}"); token N = "0"; pub rule s = W N;"#)
    };
    let classes = |count| repeat(count, "|", |n| format!(r"\u{{{:x}}}b", 0x100 + n));
    assert_eq!(compile(&body(&format!("a{{{}}}", STATES - 2))).codes(), []);
    for pattern in [
        format!("a{{{}}}", STATES - 1),
        format!("a{{{}}}", PATTERN_PIECES + 1),
        "((a{1000}){1000}){1000}".to_owned(),
        // Few states and many classes; few of both and much work; classes that all overlap.
        format!("({})a{{1000}}", classes(TRANSITIONS / 1_000)),
        "(a?){5000}b".to_owned(),
        repeat(20_000, "", |n| format!(r"[^\u{{{:x}}}]", 0x100 + 2 * n)),
    ] {
        check_refused(&body(&pattern), Code::AutomatonTooLarge, &format!(r#"r"{pattern}""#));
    }
}

#[test]
fn conflicts() {
    let rule = |n| format!("pub rule r{n} = A A | A B;");
    let grammar = compile(&format!("token A; token B; {}", repeat(2_000, "\n", rule)));
    assert_eq!(grammar.compilation.explanations.len(), CONFLICTS);
    assert_eq!(
        grammar.only_error().notes.last().unwrap(),
        "note: only the first 200 conflicts are reported"
    );
}

#[test]
fn a_huge_rule_is_factored_or_refused() {
    let tokens = repeat(1_000, " ", |n| format!("token T{n};"));
    let pairs = repeat(8_000, "|", |n| format!("T{} T{}", n % 1_000, n / 1_000));
    assert_eq!(compile(&format!("{tokens} #[factor] pub rule s = {pairs};")).codes(), []);
    assert_eq!(compile(&format!("{tokens} pub rule s = {pairs};")).codes(), [Code::SameBeginning]);
    let stairs = repeat(240, "|", |n| "T0 ".repeat(n + 1));
    assert_eq!(compile(&format!("{tokens} #[factor] pub rule s = {stairs};")).codes(), []);
    let same = repeat(10_000, "|", |_| "T0".to_owned());
    assert_eq!(compile(&format!("{tokens} pub rule s = {same};")).codes(), [Code::SameBeginning]);
}

#[test]
fn a_fault_at_the_end_of_a_long_chain_has_a_short_message() {
    let doubling = repeat(100, "\n", |n| format!("rule d{n} = d{0} d{0};", n + 1));
    for body in [
        chain(RULES, r#"r0 "a" | "b""#),
        chain(RULES - 1, r#""a"?"#) + r#"pub rule s = r0 "a";"#,
        chain(RULES - 1, r#""a""#) + r#"pub rule s = r0 | "a" "b";"#,
        format!(r#"pub rule s = d0 ("a" d0 | "a" "b"); {doubling} rule d100 = "x";"#),
    ] {
        let message = compile(&body).only_error().to_string();
        assert!(message.len() < 2_000, "{message}");
    }
}

#[test]
fn floods_of_mistakes() {
    let unknown = repeat(20_000, "|", |n| format!("unknown{n}"));
    assert_eq!(compile(&format!("pub rule s = {unknown};")).errors().len(), 20_000);
    assert_eq!(compile(&format!("? {} ?", "#[a]".repeat(30_000))).codes(), [Code::Syntax]);
}
