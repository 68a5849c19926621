//! The calculator in winnow, on its Pratt parser.

use winnow::Parser;
use winnow::ascii::{digit1, multispace0};
use winnow::combinator::{
    Infix, Prefix, delimited, dispatch, expression, fail, opt, peek, repeat, terminated,
};
use winnow::token::any;

use super::{Input, Parsed, parse_all, text_of};
use crate::values;

pub fn parse(text: &str) -> Result<Vec<f64>, usize> {
    parse_all(text, repeat(0.., terminated(operation, (b';', multispace0))))
}

fn operation(input: &mut Input<'_>) -> Parsed<f64> {
    let prefix = dispatch! { any;
        b'-' => Prefix(30, |_, operand: f64| Ok(-operand)),
        _ => fail,
    };
    let infix = dispatch! { any;
        b'+' => Infix::Left(10, |_, left, right| Ok(left + right)),
        b'-' => Infix::Left(10, |_, left, right| Ok(left - right)),
        b'*' => Infix::Left(20, |_, left, right| Ok(left * right)),
        b'/' => Infix::Left(20, |_, left, right| Ok(left / right)),
        b'^' => Infix::Right(40, |_, base, exponent| Ok(f64::powf(base, exponent))),
        _ => fail,
    };
    expression(terminated(operand, multispace0))
        .prefix(terminated(prefix, multispace0))
        .infix(terminated(infix, multispace0))
        .parse_next(input)
}

fn operand(input: &mut Input<'_>) -> Parsed<f64> {
    dispatch! { peek(any);
        b'0'..=b'9' => text_of((digit1, opt((b'.', digit1)))).map(values::number),
        b'(' => delimited((b'(', multispace0), operation, b')'),
        _ => fail,
    }
    .parse_next(input)
}
