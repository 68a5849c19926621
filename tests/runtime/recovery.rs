//! Repairs, their words, and the trees that they give.

use ll1::{ErrorKind, Repair};

use crate::grammars::script::{self, Token};
use crate::grammars::{JSON, SCRIPT, TEMPLATE, json, template};
use crate::{nested, prefixes};

/// The place of each error, and the words for its repair.
fn repairs<T: ll1::TokenKind>(errors: &[ll1::Error<T>]) -> Vec<String> {
    let summary = |error: &ll1::Error<T>| {
        let words = error.to_string();
        format!("{}:{}{}", error.line(), error.column(), &words[words.rfind(" (").unwrap()..])
    };
    errors.iter().map(summary).collect()
}

#[test]
fn an_error_ends_with_its_repair() {
    let (_, errors) = script::program().recover("let a = 1\nprint a;");
    assert_eq!(
        errors[0].to_string(),
        "2:1: found `print`, expected `;`, `==` or `+` (missing `;`)"
    );
}

#[test]
fn one_mistake_gets_one_repair() {
    for (input, words, repair) in [
        ("print 1 print 2;", "1:9 (missing `;`)", Repair::Insert(Token::Semicolon, 7)),
        ("print 1", "1:8 (missing `;`)", Repair::Insert(Token::Semicolon, 7)),
        ("let = 1;", "1:5 (missing Name)", Repair::Insert(Token::Name, 3)),
        ("print 1); print 2;", "1:8 (skipped)", Repair::Delete(7..8)),
        ("print ?€? 1;", "1:7 (skipped)", Repair::Delete(6..11)),
        ("let a + 1;", "1:7 (read as `=`)", Repair::Replace(6..7, Token::Eq)),
        ("prnt 1;", "1:1 (read as `print`)", Repair::Replace(0..4, Token::Print)),
        (
            "print x do\n print 1; done",
            "1:9 (read `print` at 1:1 as `while`)",
            Repair::Replace(0..5, Token::While),
        ),
        ("print 1 ) ) ) );\nprint 2;", "1:9 (skipped up to 1:16)", Repair::Delete(8..15)),
        ("print 1; ) ) )", "1:10 (skipped the rest of the input)", Repair::Delete(9..14)),
        ("while x do print ((1", "1:21 (missing `)` and 3 more)", Repair::Abandon(20)),
        ("let a =", "1:8 (missing expr and 1 more)", Repair::Abandon(7)),
    ] {
        let (_, errors) = script::program().recover(input);
        assert_eq!((repairs(&errors), errors[0].repair()), (vec![words.into()], Some(&repair)));
        assert_eq!(script::program().validate(input), Err(errors[0].clone()));
    }
}

#[test]
fn a_repair_can_lie_before_its_error() {
    let (_, errors) = json::value().recover("{\"a\": 1,\n \"b\": 2, 3], \"c\": 4}");
    assert_eq!(repairs(&errors), ["2:10 (missing `[` at 2:6)"]);
    let (_, errors) = json::value().recover("{\"a\": 1},\n \"b\": 2}");
    assert_eq!(repairs(&errors), ["1:9 (skipped `}` at 1:8)"]);
}

#[test]
fn every_mistake_is_reported_and_lexical_ones_too() {
    let input = "let a = 1\nprint a +;\nprint a ) ) ? ) ) ;\nlet b = 2 € 3;\n";
    let (_, errors) = script::program().recover(input);
    let expected = [
        "2:1 (missing `;`)",
        "2:10 (missing Name)",
        "3:9 (skipped up to 3:19)",
        "3:13 (skipped)",
        "4:11 (read as `==`)",
    ];
    assert_eq!(repairs(&errors), expected);
    assert_eq!(errors[3].kind(), ErrorKind::InvalidCharacter);
}

#[test]
fn the_tree_has_nodes_for_what_is_skipped_and_missing() {
    let (tree, _) = script::program().recover("print ? 1; let a =");
    let expected = "\
program 0..18
  statement 0..10
    print 0..5
    error 6..7
      invalid 6..7 `?`
    expr 8..9
      a number 8..9 `1`
    ; 9..10
  statement 11..18
    let 11..14
    Name 15..16 `a`
    = 17..18
    missing expr 18..18
    missing ; 18..18
";
    assert_eq!(tree.to_string(), expected);
    let errors = tree.root().descendants().filter(|node| node.is_error());
    let errors = Vec::from_iter(errors.map(|node| (node.is_missing(), node.rule(), node.token())));
    let (expr, semicolon) = (Some(script::Rule::Expr), Some(Token::Semicolon));
    assert_eq!(
        errors,
        [(false, None, None), (false, None, None), (true, expr, None), (true, None, semicolon)]
    );
}

#[test]
fn every_prefix_recovers_alike_on_every_run() {
    fn check<E: ll1::Entry<Token: ll1::TokenKind<Input = str>>>(
        parser: ll1::Parser<E>,
        text: &str,
    ) {
        for prefix in prefixes(text) {
            let (tree, errors) = parser.recover(prefix);
            assert_eq!(String::from_iter(tree.tokens().map(|leaf| leaf.text())), prefix);
            assert_eq!(errors.first(), parser.validate(prefix).err().as_ref());
            assert!(errors.len() <= 2, "{prefix:?}: {errors:#?}");
            let (again, errors_again) = parser.recover(prefix);
            assert_eq!((again, repairs(&errors_again)), (tree, repairs(&errors)));
        }
    }
    check(json::value(), JSON);
    check(script::program(), SCRIPT);
    check(template::values(), TEMPLATE);
}

#[test]
fn at_the_hundredth_error_the_rest_is_skipped() {
    for (mistakes, count, last) in [
        (99, 99, "99:9 (missing `;`)"),
        (100, 100, "100:9 (skipped the rest of the input)"),
        (101, 100, "100:9 (skipped the rest of the input)"),
    ] {
        let input = "print 1 print 2;\n".repeat(mistakes);
        let (tree, errors) = script::program().recover(&input);
        assert_eq!((errors.len(), repairs(&errors).pop().unwrap()), (count, last.into()));
        assert_eq!(String::from_iter(tree.tokens().map(|leaf| leaf.text())), input);
    }
}

#[test]
fn lexical_faults_count_towards_the_cap() {
    let input = format!("print 1 {};", ") ? ".repeat(500));
    assert_eq!(script::program().recover(&input).1.len(), 100);
    assert_eq!(script::program().recover(&input.repeat(2)).1.len(), 100);
}

#[test]
fn garbage_takes_linear_time() {
    let mut random = fastrand::Rng::with_seed(1);
    let characters = ['[', ']', '{', '}', ',', ':', '"', '1', ' ', '\n', '?', 'é'];
    let garbage: String = (0..300_000).filter_map(|_| random.choice(characters)).collect();
    let (tree, errors) = json::value().recover(&garbage);
    assert_eq!(tree.tokens().map(|leaf| leaf.text().len()).sum::<usize>(), garbage.len());
    assert!((1..=100).contains(&errors.len()));
}

#[test]
fn past_the_nesting_limit_the_rest_is_skipped() {
    let input = nested(10, "1 1");
    let (tree, errors) = json::value().max_depth(3).recover(&input);
    assert_eq!(repairs(&errors), ["1:5 (skipped the rest of the input)"]);
    assert_eq!((errors[0].kind(), tree.root().text()), (ErrorKind::TooDeep, input.as_str()));
}
