use ll1_cli::grammar::Options;
use ll1_cli::import::{Dialect, Imported};

use crate::dialects::{check, check_errors, converted_as, import, omitted};
use crate::flags;

#[test]
fn one_grammar_in_every_dialect() {
    let expected = r#"pub rule list = "(" item* % "," ")"; rule item = "a"+ | list;"#;
    for text in [
        "list = \"(\" [ item { \",\" item } ] \")\" .\nitem = \"a\" { \"a\" } | list .",
        "(* ISO *)\nlist = '(', [item, {',', item}], ')';\nitem = {'a'}- | list;",
        "<list> ::= \"(\" [<item> {\",\" <item>}] \")\"\n<item> ::= \"a\"+ | <list>",
        "[1] list ::= '(' (item (#x2C item)*)? ')'\n[2] item ::= [a]+\n  | list",
        "list : '(' (item (',' item)*)? ')' ;\nitem\n  : 'a'+\n  | list\n  ;",
        "list → “(” [ item { “,” item } ] “)”\nitem → ‘a’+ | list",
        "list -> ( [ item { , item } ] )\nitem -> a+ | list",
    ] {
        let found = converted_as(text, None, &Options::default());
        assert_eq!(found.replace(r#""a" "a"*"#, r#""a"+"#), expected, "{text:?}");
    }
}

#[test]
fn notation_is_not_taken_for_tokens() {
    check(&[
        ("sum -> item { + item }", r#"pub rule sum = "item"+ % "+";"#),
        (
            "pair ::= key, \"=\", key ;\nkey ::= 'k';",
            r#"pub rule pair = key "=" key; rule key = "k";"#,
        ),
        ("digit ::= \"0\"..\"2\"", r#"pub rule digit = "0" | "1" | "2";"#),
        ("digit -> 0 | ... | 2", r#"pub rule digit = "0" | "1" | "2";"#),
        (
            "e -> t { (+|-) t }\nt -> ( e ) | n",
            r#"pub rule e = t (("+" | "-") t)*; rule t = "(" e ")" | "n";"#,
        ),
        ("s -> if c then s [ else s ] | x", r#"pub rule s = "if" "c" "then" s ("else" s)? | "x";"#),
        ("n ::= '#' [01] [eE]", r##"pub rule n = "#" ("0" | "1") ("E" | "e");"##),
        ("n -> digit { digit }", r#"pub rule n = "digit" "digit"*;"#),
        ("s = A { '+' A }.", r#"token A = "A"; pub rule s = A+ % "+";"#),
        ("list -> item+", r#"pub rule list = "item"+;"#),
        ("a b = 2 * c d;\nc d = 'x';", r#"pub rule a_b = c_d c_d; rule c_d = "x";"#),
        (
            "s = \"\"\"\" | '\\' | \"\\n\".",
            r#"skip regex(r"[\s--[\n]]+"); pub rule s = "\"" | "\\" | "\n";"#,
        ),
    ]);
}

#[test]
fn brackets_that_are_tokens_stay_tokens() {
    for text in [
        "S -> [ S ] | { S } | a",
        "L -> [ M ]\nM -> x M | ε",
        "block -> { stmts }\nstmts -> s ; stmts | ε",
        "value -> { pair } | [ value ] | n\npair -> s : value",
        "e -> id [ e ] | n",
        "R -> R* | (R) | a",
        "E -> T*E | T\nT -> (E) | id",
        "bracket -> ( | ) | [ | ]",
        "S\n{ } a\nS\nS -> a { a }",
        "N = { S }\nE = { a }\nS = S\nP = { S -> a }",
    ] {
        let read = import(text, None, &Options::default());
        assert!(matches!(read, Ok((Imported::Plain(_), _))), "{text:?}: {read:?}");
    }
}

#[test]
fn a_flag_decides_where_both_readings_are_likely() {
    let text = "body -> begin { step } end";
    check_errors(&[
        (text, "{", "--layout ebnf, or for the token, quote it or pass --token '{'"),
        ("pair ::= key, '=', key", ",", "--token ','"),
        ("a ::= 'x'+ [ID]", "[", "--layout ebnf or --layout w3c"),
        ("call -> f [ x ]", "[", "--layout ebnf"),
        ("S -> A* b\nA -> a", "*", "--token '*'"),
        ("block -> do { step* }", "{", "--token '{'"),
        ("a ::= 'x'* [abc]", "[", "--layout ebnf or --layout w3c"),
    ]);
    let as_ebnf = converted_as(text, Some(Dialect::Ebnf), &Options::default());
    assert_eq!(as_ebnf, r#"pub rule body = "begin" "step"* "end";"#);
    let as_tokens = converted_as(text, None, &flags("--token {"));
    assert_eq!(as_tokens, r#"pub rule body = "begin" "{" "step" "}" "end";"#);
    let mixed = converted_as("block -> do { step* }", None, &flags("--token {"));
    assert_eq!(mixed, r#"pub rule block = "do" "{" "step"* "}";"#);
}

#[test]
fn rules_that_spell_words_are_tokens() {
    check(&[
        (
            "s = \"let\" name.\nname = letter { letter | \"_\" }.\nletter = \"a\" … \"z\".",
            r#"pub rule s = "let" name; token name = regex(r"(?&letter)(?:(?&letter)|_)*"); fragment letter = regex(r"[a-z]");"#,
        ),
        (
            "s ::= N ([+-] N)*\nN ::= [0-9]+",
            r#"pub rule s = N (("+" | "-") N)*; token N = regex(r"[0-9]+");"#,
        ),
        // A token for `n` would swallow the lone digit.
        (
            "s ::= [0-1] '-' n\nn ::= [0-1]+",
            r#"pub rule s = ("0" | "1") "-" n; rule n = ("0" | "1")+;"#,
        ),
        (
            "s ::= '<' [^<>]* '>'",
            r#"pub rule s = "<" Character* ">"; token Character = regex(r"[^<>]");"#,
        ),
    ]);
    let named = converted_as("s = n \";\".\nn = \"1\" { \"0\" }.", None, &flags("--token n"));
    assert_eq!(named, r#"pub rule s = n ";"; token n = regex(r"10*");"#);
}

#[test]
fn what_is_left_out_is_listed() {
    let text = "s ::= (w - 'if') Other #x3B [ wfc: Unique ]\nw ::= 'a' w?";
    assert_eq!(omitted(text), ["'if'", "Other", "[ wfc: Unique ]"]);
}

#[test]
fn mistakes_are_located() {
    check_errors(&[
        ("a = \"+\" { b ) .", ")", "read as EBNF"),
        ("a = \"+\" @ b .", "@", "found a sign"),
        ("a = \"9\" .. \"0\" \"+\" .", "\"9\" .. \"0\"", "a later one"),
        ("a ::= #x20 [z-a]", "[z-a]", "a later one"),
    ]);
}
