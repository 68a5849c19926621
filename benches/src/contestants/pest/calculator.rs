//! The calculator in pest, on its Pratt parser.

use std::hash::DefaultHasher;
use std::sync::LazyLock;

use pest::Parser;
use pest::error::Error;
use pest::iterators::{Pair, Pairs};
use pest::pratt_parser::{Assoc, Op, PrattParser};

use crate::harness::Fingerprint;
use crate::values;

#[derive(pest_derive::Parser)]
#[grammar = "contestants/pest/calculator.pest"]
struct Grammar;

/// Made once, as pest's book does it, so even short inputs do not pay for it.
static OPERATORS: LazyLock<PrattParser<Rule>> = LazyLock::new(|| {
    PrattParser::new()
        .op(Op::infix(Rule::add, Assoc::Left) | Op::infix(Rule::subtract, Assoc::Left))
        .op(Op::infix(Rule::multiply, Assoc::Left) | Op::infix(Rule::divide, Assoc::Left))
        .op(Op::prefix(Rule::negate))
        .op(Op::infix(Rule::power, Assoc::Right))
});

pub fn tree(text: &str) -> Result<Pairs<'_, Rule>, Error<Rule>> {
    Grammar::parse(Rule::statements, text)
}

pub fn parse(text: &str) -> Result<Vec<f64>, Error<Rule>> {
    Ok(tree(text)?.filter(|pair| pair.as_rule() != Rule::EOI).map(evaluate).collect())
}

fn evaluate(pair: Pair<'_, Rule>) -> f64 {
    if pair.as_rule() == Rule::number {
        return values::number(pair.as_str());
    }
    OPERATORS
        .map_primary(evaluate)
        .map_prefix(|_, operand| -operand)
        .map_infix(|left, operator, right| match operator.as_rule() {
            Rule::add => left + right,
            Rule::subtract => left - right,
            Rule::multiply => left * right,
            Rule::divide => left / right,
            Rule::power => left.powf(right),
            other => unreachable!("{other:?} is not an infix operator"),
        })
        .parse(pair.into_inner())
}

impl Fingerprint for Pairs<'_, Rule> {
    fn fingerprint(&self, hasher: &mut DefaultHasher) {
        super::fingerprint_literals(self, &[Rule::number], hasher);
    }
}
