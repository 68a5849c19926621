//! What holds of every recovered tree.

use fastrand::Rng;
use ll1_cli::interpreter::{Rule, Text, Token};
use ll1_runtime::{Node, Tree};

use crate::random_grammar::grammars;
use crate::random_lexer::{RandomLexer, random_text};
use crate::recogniser::Recogniser;
use crate::streaming::{MODES, modes_input, pairs_of_tokens};
use crate::subject::Subject;

/// The children of `node` name it as their parent, and cover its span with no gap or overlap.
fn check_children(node: Node<'_, '_, Token<Text>, Rule>, case: &str) {
    let mut offset = node.span().start;
    for child in node.children() {
        assert_eq!((child.parent(), child.span().start), (Some(node), offset), "{case}");
        offset = child.span().end;
    }
    let is_text = node.rule().is_none() && !node.is_missing() && node.children().next().is_none();
    assert!(if is_text { offset < node.span().end } else { offset == node.span().end }, "{case}");
}

/// Checks the recovery of `input`, and gives its tree.
fn recovered<'input>(subject: &Subject, input: &'input str) -> Tree<'input, Token<Text>, Rule> {
    let (tree, errors) = subject.parser.recover(input);
    let case = format!("{}\n{tree:?}{errors:#?}", subject.case(input));
    assert_eq!(String::from_iter(tree.tokens().map(|leaf| leaf.text())), input, "{case}");
    assert_eq!((tree.root().parent(), tree.root().span()), (None, 0..input.len()), "{case}");
    tree.root().descendants().for_each(|node| check_children(node, &case));

    assert_eq!(errors.first(), subject.parser.validate(input).err().as_ref(), "{case}");
    assert!(errors.is_sorted_by(|early, late| early.span().start <= late.span().start), "{case}");
    for error in &errors {
        assert!(error.repair().is_some(), "{case}");
        assert_eq!(&error.clone().locate(input), error, "{case}");
    }
    assert!(!errors.is_empty() || tree.root().descendants().all(|it| !it.is_error()), "{case}");
    assert_eq!(subject.parser.recover(input), (tree.clone(), errors), "{case}");
    tree
}

#[test]
fn a_recovered_tree_spells_its_input_and_is_a_sentence_once_repaired() {
    let (mut random, mut sentences) = (Rng::with_seed(6), 0);
    for (rules, subject) in grammars(150) {
        for round in 0..10 {
            let mut input = if round == 0 { "\u{feff}" } else { "" }.to_owned();
            for _ in 0..=round / 8 {
                input += &Recogniser::new(rules).random_input(&mut random, 3 + round);
            }
            let tree = recovered(&subject, &input);
            // A missing rule has no spelling, and recovery can overrule `greedy`.
            let nodes = || tree.root().descendants();
            if nodes().any(|node| node.is_missing() && node.rule().is_some())
                || subject.source.contains("greedy")
            {
                continue;
            }
            let kept = nodes().filter(|node| node.parent().is_some_and(|it| it.rule().is_some()));
            let tokens = kept.filter(|node| !node.is_trivia()).filter_map(|node| node.token());
            let repaired = String::from_iter(tokens.map(|token| subject.character(token)));
            assert_eq!(subject.parser.validate(&repaired), Ok(()), "{}", subject.case(&input));
            sentences += 1;
        }
    }
    assert!(sentences > 500, "only {sentences} repaired inputs were checked");
}

#[test]
fn recovery_is_lossless_with_any_lexer() {
    let mut random = Rng::with_seed(7);
    for lexer in RandomLexer::all(7, pairs_of_tokens).take(40) {
        for round in 0..10 {
            recovered(&lexer.subject, &random_text(&mut random, round == 0));
        }
    }
}

#[test]
fn recovery_is_lossless_with_modes() {
    let (mut random, subject) = (Rng::with_seed(8), Subject::new(MODES.into()).unwrap());
    for _ in 0..500 {
        recovered(&subject, &modes_input(&mut random));
    }
}
