//! The GraphQL example, on its sample and against npm's `graphql`.

#[path = "../../../examples/graphql/grammar.rs"]
mod grammar;
mod npm;

use ll1::ErrorKind;
use serde_json::{Value, json};

use self::grammar::graphql::{self, ast};

const SAMPLE: &str = include_str!("../../../examples/data/sample.graphql");

fn as_json(text: &str) -> Result<Value, ll1::Error<graphql::Token>> {
    graphql::document().parse(text).map(|document| serde_json::to_value(document).unwrap())
}

#[test]
fn the_grammar_is_short() {
    let source = include_str!("../../../examples/graphql/grammar.rs");
    assert!(source.lines().count() < 120 && source.lines().all(|line| line.len() <= 100));
}

#[test]
fn the_sample_has_every_kind_of_definition() {
    let ast::Document { definitions } = graphql::document().parse(SAMPLE).unwrap();
    let extensions =
        definitions.iter().filter(|it| matches!(it, ast::Definition::Extension { .. }));
    assert_eq!((definitions.len(), extensions.count()), (20, 7));
}

#[test]
fn keywords_are_names_too() {
    let arguments = json!([{ "name": "true", "value": { "Scalar": { "Enum": "type" } } }]);
    let field = json!({ "Field": {
        "alias": "on", "name": "query", "arguments": arguments, "directives": [], "selections": null
    } });
    assert_eq!(
        as_json("{ on: query(true: type) }"),
        Ok(json!({ "definitions": [{ "Shorthand": [field] }] }))
    );
}

#[test]
fn what_the_specification_forbids_is_refused_where_it_stands() {
    for (before, rest) in [
        ("fragment ", "on on T { a }"),
        ("enum E { A ", "null }"),
        ("query ($a: Int = ", "$b) { a }"),
        ("extend type T ", "type U"),
        ("\"described\" ", "{ a }"),
        ("directive @a on ", "NOWHERE"),
    ] {
        let error = as_json(&format!("{before}{rest}")).unwrap_err();
        assert_eq!((error.kind(), error.span().start), (ErrorKind::UnexpectedToken, before.len()));
    }
    for value in ["01", "1.", "1a", "1.5.5", r#""\uD800""#, r#""\u{110000}""#, r#""""a\""""#] {
        assert!(as_json(&format!("{{ a(b: [{value}]) }}")).is_err(), "{value}");
    }
}

#[test]
#[ignore = "needs `npm install` in tests/languages/graphql"]
fn recovery_undoes_seeded_faults() {
    let schema = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/languages/graphql/node_modules",
        "/@octokit/graphql-schema/schema.graphql"
    );
    let schema = std::fs::read_to_string(schema).unwrap();
    let definitions = Vec::from_iter(schema.split_inclusive("\n}\n"));
    let parts = definitions.chunks(20).map(|part| part.concat().into_bytes());
    crate::faults::check("GraphQL", graphql::document(), parts);
}
