//! Compares what the command prints with what the generated parser gives.

use std::collections::BTreeSet;

use ll1::{Entry, Grammar, Parser, TokenKind};
use serde_json::Value;

use crate::support::{ll1, piped, project};

/// A module's `GRAMMAR`, `Rule::ALL` and `Token::ALL`.
type Module<'a, E> = (
    &'a Grammar<<E as Entry>::Token, <E as Entry>::Rule>,
    &'a [<E as Entry>::Rule],
    &'a [<E as Entry>::Token],
);

/// Bytes as the parser's input, if they can be.
type View<E> = fn(&[u8]) -> Option<&<<E as Entry>::Token as TokenKind>::Input>;

pub fn agree<E: Entry>(path: &str, module: Module<E>, parser: Parser<E>, view: View<E>) {
    agree_on_sets::<E>(path, module);
    let path = project(&format!("examples/{path}"));
    let generated = ll1(&["generate", &path, "-n", "200", "--seed", "1", "--null"]);
    let sentences = generated.sentences();
    for sentence in &sentences {
        assert!(parser.validate(view(sentence).unwrap()).is_ok(), "{}", sentence.escape_ascii());
    }
    let mut rejected = 0;
    for sentence in sentences.iter().filter(|sentence| sentence.len() > 8).take(5) {
        let (front, back) = sentence.split_at(sentence.len() / 2);
        for input in [sentence.to_vec(), [back, front].concat(), [front, b"\x01", back].concat()] {
            rejected += view(&input).map_or(0, |text| on_input(&path, parser, text));
        }
    }
    assert!(rejected >= 3, "only {rejected} inputs had errors to compare");
}

/// All that can be compared for a grammar with a filter, which the command cannot run.
pub fn agree_on_sets<E: Entry>(path: &str, (grammar, rules, tokens): Module<E>) {
    let path = project(&format!("examples/{path}"));
    let checked = ll1(&["check", &path]);
    assert_eq!((checked.status, &*checked.errors), (0, ""));
    let sets = ll1(&["sets", &path, "--json"]).json();
    let strings = |list: &Value| -> Vec<String> { serde_json::from_value(list.clone()).unwrap() };
    // Both list the tokens in one order, with the end of input after them.
    let names = [strings(&sets["tokens"]), vec!["$".to_owned()]].concat();
    assert_eq!(format!("{:?}", tokens[names.len() - 1]), "Eof");
    let token = |name: String| tokens[names.iter().position(|known| *known == name).unwrap()];
    let set = |list: &Value| strings(list).into_iter().map(token).collect::<BTreeSet<_>>();

    for &rule in rules {
        // The macro gives the sets of all uses of a parameterised rule together.
        let mut uses = strings(&sets["rules"]);
        uses.retain(|name| name.split('<').next() == Some(&rule.to_string()));
        assert!(!uses.is_empty(), "{rule}");
        let union =
            |kind: &str| BTreeSet::from_iter(uses.iter().flat_map(|it| set(&sets[kind][it])));
        assert_eq!(union("first"), grammar.first(rule).collect(), "FIRST of {rule}");
        assert_eq!(union("last"), grammar.last(rule).collect(), "LAST of {rule}");
        assert_eq!(union("follow"), grammar.follow(rule).collect(), "FOLLOW of {rule}");
        let is_nullable = strings(&sets["nullable"]).iter().any(|name| uses.contains(name));
        assert_eq!(is_nullable, grammar.nullable(rule), "NULL of {rule}");
    }
    let productions = sets["productions"].as_array().unwrap();
    for (production, number) in productions.iter().zip(1..) {
        assert_eq!(set(&production["select"]), grammar.select(number).collect(), "{production}");
    }
    assert!(grammar.select(productions.len() + 1).is_empty());
}

/// Gives the exit status.
fn on_input<E: Entry>(
    path: &str,
    parser: Parser<E>,
    input: &<E::Token as TokenKind>::Input,
) -> i32 {
    let show = |what| piped(&["parse", path, "--show", what, "--input-format", "text"], input);
    let (run, (tree, errors)) = (show("siblings"), parser.recover(input));
    // The command has said that it may differ.
    if run.errors.contains("warning:") {
        return 0;
    }
    assert_eq!(run.out, tree.sibling_table().to_string(), "{input:?}");
    let reported = run.errors.lines().filter_map(|line| line.strip_prefix("error: "));
    let expected = errors.iter().map(|error| error.message().to_string());
    assert_eq!(Vec::from_iter(reported), Vec::from_iter(expected), "{input:?}");
    assert_eq!(run.status, i32::from(!errors.is_empty()));
    if let Ok(numbers) = parser.derivation(input) {
        let expected = Vec::from_iter(numbers.iter().map(usize::to_string)).join(" ") + "\n";
        assert_eq!(show("derivation").out, expected, "{input:?}");
    }
    run.status
}
