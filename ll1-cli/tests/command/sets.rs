use serde_json::{Value, json};

use crate::support::{file, fixture, ll1, piped, rust};
use crate::{DANGLING_ELSE, LAYOUTS, SUMS, random_grammar, words};

fn json_of(grammar: &str) -> Value {
    piped(&["sets", "-", "--json"], grammar).json()
}

#[test]
fn every_layout_gives_the_same_values() {
    let expected = json!({
        "start": ["L"], "rules": ["L", "M", "V"], "tokens": ["[", "]", "x", "=", "n"],
        "productions": [
            {"number": 1, "rule": "L", "symbols": ["[", "M", "]"], "select": ["["]},
            {"number": 2, "rule": "M", "symbols": ["V", "M"], "select": ["[", "x"]},
            {"number": 3, "rule": "M", "symbols": [], "select": ["]"]},
            {"number": 4, "rule": "V", "symbols": ["x", "=", "n"], "select": ["x"]},
            {"number": 5, "rule": "V", "symbols": ["L"], "select": ["["]},
        ],
        "nullable": ["M"],
        "first": {"L": ["["], "M": ["[", "x"], "V": ["[", "x"]},
        "last": {"L": ["]"], "M": ["]", "n"], "V": ["]", "n"]},
        "follow": {"L": ["[", "]", "x", "$"], "M": ["]"], "V": ["[", "]", "x"]},
        "token_follow": {
            "[": ["[", "]", "x"], "]": ["[", "]", "x", "$"], "x": ["="], "=": ["n"],
            "n": ["[", "]", "x"],
        },
        "conflicts": [], "unreachable": [], "unproductive": [],
    });
    for layout in LAYOUTS {
        let path = fixture(&format!("{layout}.txt"));
        assert_eq!(ll1(&["sets", &path, "--json"]).json(), expected, "{layout}");
        let forced = layout.replace("unspaced", "arrows");
        assert_eq!(ll1(&["sets", &path, "--json", "--layout", &forced]).json(), expected);
    }
}

#[test]
fn rounds_go_on_until_two_are_equal() {
    let expected = "\
Rule  NULL  FIRST  LAST  FOLLOW
S     no    a b    c     $
A     yes   a      a     b
B     no    b      b     c

No.  Production  SELECT
1    S → A B c   a b
2    A → a       a
3    A → ε       b
4    B → b       b

Token  FOLLOW
c      $
a      b
b      c

FIRST  Round 0  Round 1  Round 2
S               a b      a b
A      a        a        a
B      b        b        b

FOLLOW  Round 0  Round 1  Round 2
S       $        $        $
A                b        b
B                c        c
";
    let grammar = "S -> A B c\nA -> a | ε\nB -> b";
    assert_eq!(piped(&["sets", "-", "--rounds"], grammar).ended(0), expected);
    let sums = piped(&["sets", "-", "--rounds", "--json"], SUMS).json();
    let rounds = sums["rounds"]["follow"].as_array().unwrap();
    let of_c: Value = rounds.iter().map(|round| round["C"].clone()).collect();
    assert_eq!(of_c, json!([[], [], ["+", "$"], ["+", ")", "$"], ["+", ")", "$"]]));
}

#[test]
fn the_last_round_has_the_sets_that_the_macro_finds() {
    let mut random = fastrand::Rng::with_seed(1);
    let parts = r#"ll1_grammar! { mod m {
        pub rule s = (t | "x"?)* % "," u?; rule t = u+ "y"; rule u = "(" s ")";
    } }"#;
    for grammar in (0..40).map(|_| random_grammar(&mut random)).chain([parts.to_owned()]) {
        let sets = piped(&["sets", "-", "--rounds", "--json"], &grammar).json();
        for name in ["first", "follow"] {
            let rounds = sets["rounds"][name].as_array().unwrap();
            assert_eq!(
                rounds[rounds.len() - 2..],
                [sets[name].clone(), sets[name].clone()],
                "{grammar}"
            );
        }
    }
}

#[test]
fn too_many_rounds_are_cut_with_a_warning() {
    let chain: String = (0..150).map(|number| format!("R{number} -> R{}\n", number + 1)).collect();
    let run = piped(&["sets", "-", "--rounds"], chain + "R150 -> x");
    run.said(0, &["still grow after round 100"]);
    assert!(run.out.contains("Round 100") && !run.out.contains("Round 101"));
}

#[test]
fn each_contested_cell_has_a_shortest_example() {
    let example = ["if", "c", "then", "if", "c", "then", "x"];
    let conflict = json!({"rule": "E", "token": "else", "productions": [3, 4], "example": example});
    assert_eq!(json_of(DANGLING_ELSE)["conflicts"], json!([conflict]));
    let conflicts = json!([
        {"rule": "A", "token": "a", "productions": [2, 3], "example": ["x"]},
        {"rule": "A", "token": "b", "productions": [2, 4], "example": ["x"]},
        {"rule": "U", "token": "u", "productions": [5, 6], "example": null},
    ]);
    assert_eq!(json_of("S -> x A\nA -> A y | a | b\nU -> u | u u")["conflicts"], conflicts);
}

#[test]
fn a_faulty_grammar_still_has_sets() {
    let grammar = "S -> a | P\nP -> p P\nU -> S u";
    let sets = json_of(grammar);
    assert_eq!((&sets["unreachable"], &sets["unproductive"]), (&json!(["U"]), &json!(["P"])));
    assert_eq!(sets["follow"]["S"], json!(["$"]));
    let text = piped(&["sets", "-"], grammar).ended(0);
    assert!(text.ends_with("\nUnreachable: U\n\nUnproductive: P\n"), "{text}");
}

#[test]
fn a_token_is_quoted_where_it_could_be_mistaken() {
    let grammar = file(r#"<id> ::= "id" "$" "Eof" "ε" "\"$\"" <id> | """#);
    let sets = ll1(&["sets", &grammar, "--json"]).json();
    assert_eq!(sets["tokens"], json!(["\"id\"", "\"$\"", "Eof", "\"ε\"", r#""\"$\"""#]));
    assert_eq!(sets["follow"]["id"], json!(["$"]));
    let input = r#"id $ Eof ε "$""#;
    assert_eq!(piped(&["parse", &grammar, "--show", "derivation"], input).ended(0), "1 2\n");
}

#[test]
fn a_macro_shows_its_rules_as_written() {
    let grammar = rust(
        r#"token N = regex("[0-9]+");
        pub rule list -> usize = "[" all:N* %% "," { log() } "]" { all.len() } | ();"#,
    );
    let text = words(&ll1(&["sets", &grammar]).ended(0));
    assert_eq!(
        text[1..4],
        [
            r#"list yes "[" "]" $"#,
            r#"N* %% "," yes N N "," "]""#,
            r#"("," N)* ","? yes "," N "," "]""#
        ]
    );
    assert_eq!(text[6..8], [r#"1 list → "[" N* %% "," "]" "[""#, "2 list → ε $"]);
    let sets = ll1(&["sets", &grammar, "--json"]).json();
    assert_eq!(sets["productions"][0]["symbols"], json!(["[", "N* %% \",\"", "]"]));
}

#[test]
fn a_conflict_inside_an_alternative_names_its_part() {
    let grammar = rust(r#"pub rule s = "x" | "if" s ("else" s)?;"#);
    let conflict = json!({
        "rule": "s", "token": "else", "productions": [2], "example": ["if", "if", "x"],
        "part": "(\"else\" s)?",
    });
    assert_eq!(ll1(&["sets", &grammar, "--json"]).json()["conflicts"], json!([conflict]));
}
