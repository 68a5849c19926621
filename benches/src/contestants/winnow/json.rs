//! JSON in winnow.

use std::borrow::Cow;

use winnow::Parser;
use winnow::ascii::{digit0, digit1, multispace0};
use winnow::combinator::{
    alt, delimited, dispatch, empty, fail, opt, peek, repeat, separated, separated_pair, terminated,
};
use winnow::stream::AsChar;
use winnow::token::{any, one_of, take_while};

use super::{Input, Parsed, parse_all, text_of};
use crate::values::{self, Json, Member};

pub fn parse(text: &str) -> Result<Json<'_>, usize> {
    parse_all(text, value)
}

fn value<'input>(input: &mut Input<'input>) -> Parsed<Json<'input>> {
    let bare = dispatch! { peek(any);
        b'"' => string.map(Json::String),
        b'-' | b'0'..=b'9' => number.map(Json::Number),
        b'[' => array.map(Json::Array),
        b'{' => object.map(Json::Object),
        b'n' => "null".map(|_| Json::Null),
        b't' => "true".map(|_| Json::Boolean(true)),
        b'f' => "false".map(|_| Json::Boolean(false)),
        _ => fail,
    };
    terminated(bare, multispace0).parse_next(input)
}

fn array<'input>(input: &mut Input<'input>) -> Parsed<Vec<Json<'input>>> {
    delimited((b'[', multispace0), separated(0.., value, (b',', multispace0)), b']')
        .parse_next(input)
}

fn object<'input>(input: &mut Input<'input>) -> Parsed<Vec<Member<'input>>> {
    let member = separated_pair(string, (multispace0, b':', multispace0), value);
    delimited((b'{', multispace0), separated(0.., member, (b',', multispace0)), b'}')
        .parse_next(input)
}

fn number(input: &mut Input<'_>) -> Parsed<f64> {
    let integer = alt((b'0'.void(), (one_of(b'1'..=b'9'), digit0).void()));
    let fraction = (b'.', digit1).void();
    let exponent = (one_of(b"eE"), opt(one_of(b"+-")), digit1).void();
    text_of((opt(b'-'), integer, opt(fraction), opt(exponent)))
        .map(values::number)
        .parse_next(input)
}

fn string<'input>(input: &mut Input<'input>) -> Parsed<Cow<'input, str>> {
    let rest = repeat::<_, _, (), _, _>(0.., (b'\\', escape, unescaped));
    text_of((b'"', unescaped, rest, b'"')).map(values::string).parse_next(input)
}

fn unescaped(input: &mut Input<'_>) -> Parsed<()> {
    take_while(0.., |byte| !matches!(byte, b'"' | b'\\' | ..0x20)).void().parse_next(input)
}

fn escape(input: &mut Input<'_>) -> Parsed<()> {
    dispatch! { any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, AsChar::is_hex_digit).void(),
        _ => fail,
    }
    .parse_next(input)
}
