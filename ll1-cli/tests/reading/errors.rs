use ll1_cli::grammar::{Options, read};
use ll1_cli::{ErrorKind, line_and_column};

use crate::{flags, productions};

#[test]
fn mistakes_are_located() {
    use ErrorKind::*;
    let long = format!("S -> {}", "x".repeat(129));
    for (text, kind, line, written) in [
        ("", Malformed, 1, ""),
        ("just some words", Malformed, 1, "just some words"),
        ("My grammar\nS -> A\nA -> B\nB -> a", Malformed, 1, "My grammar"),
        ("S -> A\nA a", Malformed, 2, "A a"),
        ("-> a", Malformed, 1, "->"),
        ("S -> \"a", Malformed, 1, "\"a"),
        ("S -> a\x07", Malformed, 1, "\x07"),
        ("S -> a | Îµ", Malformed, 1, "Îµ"),
        ("%left PLUS\ns : a ;", Malformed, 1, "%left"),
        ("N = { S\nS = S", Malformed, 1, "{"),
        ("S\na\nS\nS;a\nS a", Malformed, 5, "S a"),
        ("S A\na A\nS\nS -> A\nA -> a", Malformed, 5, "A"),
        (&long, Malformed, 1, &long[5..]),
        ("S\na\nS\nS -> a b", UndeclaredSymbol, 4, "b"),
        ("S\na\nS\nS -> a aa", UndeclaredSymbol, 4, "aa"),
        ("S\na\nS\nS;a\nB;a", UndeclaredSymbol, 5, "B"),
        ("<s> ::= <t>", UndeclaredSymbol, 1, "<t>"),
        ("S A\na b\nS -> A\nA -> a", MissingStart, 3, "S"),
        ("S;A\na;b\nS;A\nA;a", MissingStart, 3, "S"),
        ("S A\na b\nX\nS -> A\nA -> a", MissingStart, 3, "X"),
        ("S\na\n1\nS#a", MissingStart, 4, "S"),
        ("N = {S}\nE = {a}\nS -> a", MissingStart, 3, "S"),
        ("S A\na\nS\nS -> A", NoProductions, 1, "A"),
        ("S\na\n2\nS#a\nS", WrongCount, 3, "2"),
        ("S -> a B\na B -> b", NotContextFree, 2, "a B"),
        ("a S -> b", NotContextFree, 1, "a S"),
        ("S->aB\naB->ab\nB->b", NotContextFree, 2, "aB"),
        ("S->aSBC|aBC\nCB->BC\nB->b\nC->c", NotContextFree, 2, "CB"),
        ("S\na\nS\nS -> a\naS -> a", NotContextFree, 5, "aS"),
        ("S\na\n2\nS#a\na, S#a\nS", NotContextFree, 5, "a, S"),
        ("<a><b> ::= x", NotContextFree, 1, "<a><b>"),
        ("e : t ('+' t)* ;", Ambiguous, 1, "("),
        ("list -> item+", Ambiguous, 1, "+"),
        ("S -> a A, A -> b", Ambiguous, 1, "->"),
    ] {
        let error = read(text, &Options::default()).expect_err(text);
        let found =
            (error.kind, line_and_column(text, error.span.start).0, &text[error.span.clone()]);
        assert_eq!(found, (kind, line, written), "{text:?}: {error}");
        assert_eq!(error.cause.contains("not context-free"), kind == NotContextFree);
    }
}

#[test]
fn the_flag_that_an_error_names_decides() {
    for (text, line, expected) in [
        ("S -> a # b", "--comment #", "S: 'a'"),
        ("S -> a # b", "--token #", "S: 'a' '#' 'b'"),
        ("S -> # | ε", "--token #", "S: '#' / S:"),
        ("S -> # | a #", "--empty #", "S: / S: 'a'"),
        ("S -> a eps", "--token eps", "S: 'a' 'eps'"),
        ("S -> S // S | a", "--token //", "S: S '//' S / S: 'a'"),
        ("S -> a ;", "--rule-end ;", "S: 'a'"),
        ("S -> a ;", "--token ;", "S: 'a' ';'"),
        ("s : t ;\nt : a", "--rule-end ;", "s: t / t: 'a'"),
        ("S->aS|xyz", "--symbols unspaced", "S: 'a' S / S: 'x' 'y' 'z'"),
        ("S->aS|xyz", "--symbols spaced", "S: 'aS' / S: 'xyz'"),
        ("S->aS|xyz", "--token xyz", "S: 'a' S / S: 'xyz'"),
        ("S -> a S | bS", "--symbols unspaced", "S: 'a' S / S: 'b' S"),
        ("S->a||b", "--token ||", "S: 'a' '||' 'b'"),
        ("S->a||b", "--bar-separates", "S: 'a' / S: / S: 'b'"),
        ("S\na |\nS\nS -> a | a", "--token |", "S: 'a' '|' 'a'"),
        ("S\na |\nS\nS -> a | a", "--bar-separates", "S: 'a' / S: 'a'"),
        ("S ->\n | a", "--empty ''", "S: / S: 'a'"),
        ("S\na\nS\nS;a;", "--empty ''", "S: 'a' / S:"),
        ("S = a S", "--arrow =", "S: 'a' S"),
        ("S\na\n1\nS#a", "--start S", "S: 'a'"),
        ("<s> ::= <t>", "--token t", "s: 't'"),
    ] {
        let error = read(text, &Options::default()).expect_err(text);
        assert!(error.cure.contains(line.split(' ').next().unwrap()), "{text:?}: {error}");
        let decided = read(text, &flags(line)).map(|grammar| productions(&grammar));
        assert_eq!(decided.as_deref(), Ok(expected), "{text:?} {line}");
    }
}
