//! The calculator in chumsky, on its Pratt parser.

use chumsky::pratt::{infix, left, prefix, right};
use chumsky::prelude::*;

use super::{digits, space, symbol};
use crate::values;

pub fn parse(text: &str) -> Result<Vec<f64>, Vec<EmptyErr>> {
    let statements = expression(text).then_ignore(symbol(b';')).repeated().collect();
    space().ignore_then(statements).parse(text.as_bytes()).into_result()
}

fn expression(text: &str) -> impl Parser<'_, &[u8], f64> {
    recursive(|expression| {
        let number = digits()
            .then(just(b'.').then(digits()).or_not())
            .to_span()
            .map(|span: SimpleSpan| values::number(&text[span.into_range()]));
        let operand = number.or(expression.delimited_by(symbol(b'('), just(b')')));
        operand.then_ignore(space()).pratt((
            infix(left(1), symbol(b'+'), |left, (), right, _| left + right),
            infix(left(1), symbol(b'-'), |left, (), right, _| left - right),
            infix(left(2), symbol(b'*'), |left, (), right, _| left * right),
            infix(left(2), symbol(b'/'), |left, (), right, _| left / right),
            prefix(3, symbol(b'-'), |(), operand: f64, _| -operand),
            infix(right(4), symbol(b'^'), |base, (), exponent, _| f64::powf(base, exponent)),
        ))
    })
}
