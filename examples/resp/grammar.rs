//! The grammar of RESP2.

use std::str::FromStr;

use super::value::Value;

ll1::ll1_grammar! {
    /// It takes its tokens from `framing::lex`.
    pub mod resp {
        #![bytes]
        use super::{Value, bulk_length, number, payload};

        #[label("a simple string")] token Simple = regex(r"\+[^\r\n]*");
        #[label("an error")]        token Failure = regex(r"-[^\r\n]*");
        #[label("an integer")]      token Integer = regex(r":[+-]?[0-9]+");
        #[label("a null")]          token Null = regex(r"[$*]-1");
        #[label("an array")]        token Count = regex(r"\*[0-9]+");
        #[label("the array's end")] token End;
        #[label("a bulk string")]
        #[extend(bulk_length)]
        token Bulk = regex(r"\$[0-9]+\r\n");
        token Crlf = "\r\n";

        /// Any number of requests or replies.
        pub rule messages -> Vec<Value<'input>> = value*;

        rule value -> Value<'input>
            = line:Simple "\r\n"    { Value::Simple(&line[1..]) }
            | line:Failure "\r\n"   { Value::Error(&line[1..]) }
            | line:Integer "\r\n"   {? number(line).map(Value::Integer) }
            | field:Bulk "\r\n"     { Value::Bulk(payload(field)) }
            | Null "\r\n"           { Value::Null }
            | Count "\r\n" items:value* End { Value::Array(items) };
    }
}

/// The number behind the byte that gives a line's type.
pub fn number<T: FromStr>(line: &[u8]) -> Result<T, &'static str> {
    let digits = String::from_utf8_lossy(line[1..].trim_ascii_end());
    digits.parse().or(Err("this number is too large"))
}

/// With `None` the error is an incomplete one, which tells a server to wait for more bytes.
fn bulk_length(header: &[u8], rest: &[u8]) -> Option<usize> {
    number(header).ok().filter(|&length| length <= rest.len())
}

fn payload(field: &[u8]) -> &[u8] {
    let header = field.iter().take_while(|&&byte| byte != b'\n').count();
    &field[header + 1..]
}
