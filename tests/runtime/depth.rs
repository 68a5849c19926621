//! The nesting limit and fixed stacks, at their bounds and just past them.

use std::fmt::Write;

use ll1::ErrorKind::TooDeep;

use crate::grammars::{direct_json, json, on_both_engines, script};
use crate::{nested, on_a_small_stack};

#[test]
fn by_default_500_brackets_pass_and_100_000_do_not() {
    let (shallow, deep) = (nested(500, "1"), nested(100_000, "1"));
    assert_eq!(json::value().parse(&shallow), Ok(501));
    assert_eq!(direct_json::value().parse(&shallow), Ok(501));
    let error = json::value().parse(&deep).unwrap_err();
    assert_eq!((error.kind(), error.expected().len(), error.is_incomplete()), (TooDeep, 0, false));
    assert_eq!(error.to_string(), "1:2002: the input is nested too deeply");
    assert_eq!(direct_json::value().parse(&deep).unwrap_err().to_string(), error.to_string());
}

#[test]
fn every_consumer_stops_at_the_same_level() {
    for (limit, parser) in [(2_000, json::value()), (3, json::value().max_depth(3))] {
        let error = parser.validate(&nested(limit + 1, "1")).unwrap_err();
        assert_eq!((error.kind(), error.span()), (TooDeep, limit + 1..limit + 2));
        for (depth, error) in [(limit, None), (limit + 1, Some(error))] {
            let input = &nested(depth, "1");
            assert_eq!(parser.validate(input).err(), error);
            assert_eq!(parser.parse(input).err(), error);
            assert_eq!(
                parser.parse_tokens(json::Token::lex(input)).err().map(|it| it.locate(input)),
                error
            );
            assert_eq!(parser.events(input).find_map(Result::err), error);
            assert_eq!(parser.derivation(input).err(), error);
            assert_eq!(parser.tree(input).err(), error);
            assert_eq!(parser.recover(input).1, error.as_slice());
            assert_eq!(parser.parse_recovering(input).1, error.as_slice());
            assert_eq!(parser.stream().feed(input, |_| {}).err(), error);

            let direct = direct_json::value().max_depth(limit);
            let span = error.map(|error| error.span());
            assert_eq!(direct.validate(input).err().map(|error| error.span()), span);
            assert_eq!(direct.parse(input).err().map(|error| error.span()), span);
        }
    }
}

on_both_engines!(lists, direct_lists {
    pub rule value -> usize = "[" list "]" | "n" { 1 };
    rule list -> usize = first:value rest:list { first + rest } | () { 0 };
});

#[test]
fn with_the_limit_lifted_depth_costs_only_heap() {
    on_a_small_stack(|| {
        let (input, parser) = (nested(100_000, "n"), lists::value().max_depth(usize::MAX));
        assert_eq!(lists::value().validate(&input).unwrap_err().kind(), TooDeep);
        assert_eq!(parser.parse(&input), Ok(1));
        assert_eq!(direct_lists::value().max_depth(usize::MAX).parse(&input), Ok(1));

        let (tree, mut printed) = (parser.tree(&input).unwrap(), String::new());
        assert_eq!(tree.root().descendants().count(), 500_002);
        write!(printed, "{tree}").unwrap();
        assert!(printed.contains("[200001] n 100000..100001\n"));
        assert_eq!(tree.sibling_table().to_string().lines().count(), 600_002);
    });
}

#[test]
fn a_list_is_flat_even_when_it_is_right_recursive() {
    on_a_small_stack(|| {
        let input = nested(1, &"n".repeat(1_000_000));
        assert_eq!(lists::value().max_depth(2).parse(&input), Ok(1_000_000));
        assert_eq!(direct_lists::value().max_depth(2).parse(&input), Ok(1_000_000));
        assert_eq!(lists::value().fixed_stack::<4>().validate(&input), Ok(()));
    });
}

#[test]
fn a_chain_of_left_associative_operators_is_flat() {
    let input = format!("print 1{};", " + 1".repeat(20_000));
    let tree = script::program().max_depth(1).tree(&input).unwrap();
    assert_eq!(tree.root().descendants().filter(|node| node.rule().is_some()).count(), 40_003);
}

on_both_engines!(brackets, direct_brackets {
    token Letter = regex("[a-z]");
    pub rule depth -> usize = "[" inner:depth "]" { inner + 1 } | "." "." { 0 };
    pub rule word -> usize = a:Letter b:Letter c:Letter d:Letter { [a, b, c, d].concat().len() };
});

#[test]
fn a_fixed_stack_has_one_place_for_each_open_rule() {
    let (parser, fits, overflows) =
        (brackets::depth().fixed_stack::<8>(), nested(7, ".."), nested(8, ".."));
    assert_eq!((parser.validate(&fits), parser.parse(&fits)), (Ok(()), Ok(7)));
    assert!(parser.events(&fits).all(|event| event.is_ok()));

    let error = parser.validate(&overflows).unwrap_err();
    assert_eq!((error.kind(), error.span(), error.column()), (TooDeep, 8..9, 9));
    assert_eq!(parser.parse(&overflows), Err(error.clone()));
    assert_eq!(parser.events(&overflows).last(), Some(Err(error)));
    assert!(parser.complete(&overflows[..9]).tokens().is_empty());

    let direct = direct_brackets::depth().fixed_stack::<8>();
    assert_eq!(direct.parse(&fits), Ok(7));
    assert_eq!(direct.parse(&overflows).unwrap_err().span(), 8..9);
}

#[test]
fn a_fixed_stack_has_as_many_places_for_values() {
    assert_eq!(brackets::word().fixed_stack::<4>().parse("word"), Ok(4));
    let error = brackets::word().fixed_stack::<3>().parse("word").unwrap_err();
    assert_eq!((error.kind(), error.span()), (TooDeep, 3..4));
}
