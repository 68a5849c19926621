//! JSON in pest.

use std::hash::DefaultHasher;
use std::iter;

use pest::Parser;
use pest::error::Error;
use pest::iterators::{Pair, Pairs};

use crate::harness::Fingerprint;
use crate::values::{self, Json, Member};

#[derive(pest_derive::Parser)]
#[grammar = "contestants/pest/json.pest"]
struct Grammar;

pub fn tree(text: &str) -> Result<Pairs<'_, Rule>, Error<Rule>> {
    Grammar::parse(Rule::document, text)
}

pub fn parse(text: &str) -> Result<Json<'_>, Error<Rule>> {
    Ok(value(tree(text)?.next().expect("a document holds a value")))
}

fn value(pair: Pair<'_, Rule>) -> Json<'_> {
    match pair.as_rule() {
        Rule::null => Json::Null,
        Rule::boolean => Json::Boolean(pair.as_str() == "true"),
        Rule::number => Json::Number(values::number(pair.as_str())),
        Rule::string => Json::String(values::string(pair.as_str())),
        Rule::array => Json::Array(pair.into_inner().map(value).collect()),
        Rule::object => Json::Object(members(pair.into_inner())),
        other => unreachable!("{other:?} is not a value"),
    }
}

fn members(mut pairs: Pairs<'_, Rule>) -> Vec<Member<'_>> {
    iter::from_fn(|| Some((values::string(pairs.next()?.as_str()), value(pairs.next()?)))).collect()
}

impl Fingerprint for Pairs<'_, Rule> {
    fn fingerprint(&self, hasher: &mut DefaultHasher) {
        super::fingerprint_literals(self, &[Rule::number, Rule::string], hasher);
    }
}
