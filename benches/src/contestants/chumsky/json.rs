//! JSON in chumsky.

use std::borrow::Cow;

use chumsky::prelude::*;

use super::{byte, digits, space, symbol};
use crate::values::{self, Json};

pub fn parse(text: &str) -> Result<Json<'_>, Vec<EmptyErr>> {
    space().ignore_then(value(text)).parse(text.as_bytes()).into_result()
}

fn value(text: &str) -> impl Parser<'_, &[u8], Json<'_>> {
    recursive(|value| {
        let elements = value.clone().separated_by(symbol(b',')).collect();
        let member = string(text).then_ignore(space()).then_ignore(symbol(b':')).then(value);
        let members = member.separated_by(symbol(b',')).collect();
        choice((
            string(text).map(Json::String),
            number(text).map(Json::Number),
            elements.delimited_by(symbol(b'['), just(b']')).map(Json::Array),
            members.delimited_by(symbol(b'{'), just(b'}')).map(Json::Object),
            just(b"null").map(|_| Json::Null),
            just(b"true").map(|_| Json::Boolean(true)),
            just(b"false").map(|_| Json::Boolean(false)),
        ))
        .then_ignore(space())
    })
}

fn number(text: &str) -> impl Parser<'_, &[u8], f64> + Clone {
    let integer = just(b'0').ignored().or(digits());
    let fraction = just(b'.').then(digits());
    let exponent = one_of(b"eE").then(one_of(b"+-").or_not()).then(digits());
    group((just(b'-').or_not(), integer, fraction.or_not(), exponent.or_not()))
        .to_span()
        .map(|span: SimpleSpan| values::number(&text[span.into_range()]))
}

fn string(text: &str) -> impl Parser<'_, &[u8], Cow<'_, str>> + Clone {
    let unescaped = byte(|byte| !matches!(byte, b'"' | b'\\' | ..0x20)).repeated();
    let unicode = just(b'u').ignore_then(byte(u8::is_ascii_hexdigit).repeated().exactly(4));
    let escape = just(b'\\').then(one_of(br#""\/bfnrt"#).ignored().or(unicode));
    group((just(b'"'), unescaped, escape.then(unescaped).repeated(), just(b'"')))
        .to_span()
        .map(|span: SimpleSpan| values::string(&text[span.into_range()]))
}
