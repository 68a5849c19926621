//! Lossless trees.

use crate::grammars::script::{self, Rule, Token};
use crate::grammars::{JSON, SCRIPT, TEMPLATE, json, template};

#[test]
fn the_leaves_spell_the_input() {
    let json = json::value().tree(JSON).unwrap();
    assert_eq!(String::from_iter(json.tokens().map(|leaf| leaf.text())), JSON);
    assert!(json.tokens().next().is_some_and(|mark| mark.is_trivia() && mark.span() == (0..3)));
    let script = script::program().tree(SCRIPT).unwrap();
    assert_eq!(String::from_iter(script.tokens().map(|leaf| leaf.text())), SCRIPT);
    let template = template::values().tree(TEMPLATE).unwrap();
    assert_eq!(String::from_iter(template.tokens().map(|leaf| leaf.text())), TEMPLATE);
}

#[test]
fn a_node_knows_its_relatives_its_kind_and_its_text() {
    let tree = script::program().tree("// a\nprint x ;").unwrap();
    let root = tree.root();
    assert_eq!((root.parent(), root.next_sibling()), (None, None));
    assert_eq!((root.rule(), root.token(), root.span()), (Some(Rule::Program), None, 0..14));

    let [comment, space, statement] = Vec::from_iter(root.children())[..] else {
        panic!("{tree:?}")
    };
    assert_eq!((comment.token(), comment.is_trivia()), (Some(Token::Comment), true));
    assert_eq!((space.token(), space.is_trivia(), space.text()), (None, true, "\n"));
    assert_eq!((space.next_sibling(), statement.parent()), (Some(statement), Some(root)));
    assert_eq!((statement.text(), statement.is_error()), ("print x ;", false));

    let name = tree.tokens().find(|leaf| leaf.token() == Some(Token::Name)).unwrap();
    assert_eq!((name.rule(), name.children().count(), name.span()), (None, 0, 11..12));
    assert_eq!(name.parent().and_then(|parent| parent.rule()), Some(Rule::Expr));
    assert_eq!(statement.descendants().count(), 7);
}

#[test]
fn an_operator_wraps_its_left_operand() {
    let expected = "\
program 0..16
  statement 0..16
    print 0..5
    expr 6..15
      expr 6..11
        expr 6..7
          Name 6..7 `a`
        + 8..9
        expr 10..11
          Name 10..11 `b`
      + 12..13
      expr 14..15
        a number 14..15 `1`
    ; 15..16
";
    assert_eq!(script::program().tree("print a + b + 1;").unwrap().to_string(), expected);
}

ll1::ll1_grammar! {
    mod blocks {
        skip regex(" +");
        token Id = regex("[a-z]");
        pub rule block = "{" declaration "}";
        rule declaration = visibility Id initial;
        rule visibility = "+"?;
        rule initial = ("=" Id)?;
    }
}

#[test]
fn empty_rules_have_no_width_and_take_no_trivia() {
    let expected = "\
block 0..9
  { 0..1
  trivia 1..4 `   `
  declaration 4..5
    visibility 4..4
    Id 4..5 `x`
    initial 5..5
  trivia 5..8 `   `
  } 8..9
";
    assert_eq!(format!("{:?}", blocks::block().tree("{   x   }").unwrap()), expected);
}

ll1::ll1_grammar! {
    mod letters {
        #![bytes]
        pub rule one = "a";
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_tree_refuses_4_gibibytes_of_input() {
    // Zeros that nothing reads take address space and no memory.
    let input = vec![0; 1 << 32];
    let error = letters::one().tree(&input).unwrap_err();
    assert_eq!(error.kind(), ll1::ErrorKind::TooLong);
    assert_eq!(letters::one().recover(&input).1, [error]);
    let shorter = letters::one().tree(&input[1..]).unwrap_err();
    assert_eq!(shorter.kind(), ll1::ErrorKind::InvalidCharacter);
}

#[test]
fn the_searches_agree_with_the_links_in_any_tree() {
    // Broken input adds gaps with no width, and nodes of skipped text.
    let without = |start: usize| Some([SCRIPT.get(..start)?, SCRIPT.get(start + 3..)?].concat());
    for text in (0..SCRIPT.len()).filter_map(without).chain([SCRIPT.into(), String::new()]) {
        let (tree, _) = script::program().recover(&text);
        for offset in 0..text.len() + 2 {
            let leaf = tree.tokens().find(|leaf| leaf.span().contains(&offset));
            assert_eq!(tree.node_at(offset), leaf, "{offset} in {tree:?}");
        }
        for node in tree.root().descendants() {
            let mut previous = None;
            for child in node.children() {
                assert_eq!(child.previous_sibling(), previous.replace(child), "{tree:?}");
            }
        }
        assert_eq!(tree.root().previous_sibling(), None);
    }
}

#[test]
fn a_node_knows_its_ancestors_and_its_children_of_a_rule() {
    let tree = script::program().tree("print a + b; print 1;").unwrap();
    let rules = Vec::from_iter(tree.node_at(10).unwrap().ancestors().map(|node| node.rule()));
    let around = [Rule::Expr, Rule::Expr, Rule::Statement, Rule::Program].map(Some);
    assert_eq!((rules[0], &rules[1..]), (None, &around[..]));
    let statements = tree.root().children_of(Rule::Statement).map(|node| node.text());
    assert_eq!(Vec::from_iter(statements), ["print a + b;", "print 1;"]);
    assert_eq!(tree.root().children_of(Rule::Expr).count(), 0);
}

#[test]
fn a_long_list_can_be_walked_backwards() {
    let text = "print a + b;".repeat(50_000);
    let tree = script::program().tree(&text).unwrap();
    let last = tree.root().children().last();
    assert_eq!(std::iter::successors(last, |node| node.previous_sibling()).count(), 50_000);
}
