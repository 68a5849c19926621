//! JSON in ll1.

use std::hash::DefaultHasher;

use ll1::{Error, Tree};
use serde_json::Value;

use self::table::Token;
use crate::harness::Fingerprint;
use crate::values::{TokenSummary, number};

on_both_engines! {
    use serde_json::{Map, Value};

    use crate::values::{Json, Member, number, string};

    skip regex(r"[ \t\r\n]+");
    token Number = regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?");
    token String = regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#);

    pub rule json -> Json<'input>
        = "null"                        { Json::Null }
        | "true"                        { Json::Boolean(true) }
        | "false"                       { Json::Boolean(false) }
        | digits:Number                 { Json::Number(number(digits)) }
        | quoted:String                 { Json::String(string(quoted)) }
        | "[" items:json* % "," "]"     { Json::Array(items) }
        | "{" members:member* % "," "}" { Json::Object(members) };
    rule member -> Member<'input> = key:String ":" value:json { (string(key), value) };

    pub rule dom -> Value
        = "null"                        { Value::Null }
        | "true"                        { Value::Bool(true) }
        | "false"                       { Value::Bool(false) }
        | digits:Number                 { super::dom_number(digits) }
        | quoted:String                 { Value::String(string(quoted).into_owned()) }
        | "[" items:dom* % "," "]"      { Value::Array(items) }
        | "{" map:map? "}"              { Value::Object(map.unwrap_or_default()) };
    rule map -> Map<String, Value>
        = #[left] map:map "," key:String ":" value:dom
            { map.insert(string(key).into_owned(), value); map }
        | key:String ":" value:dom
            { let mut map = Map::new(); map.insert(string(key).into_owned(), value); map };
}

/// serde_json keeps whole numbers whole where they fit, but for `-0`.
#[inline]
fn dom_number(digits: &str) -> Value {
    let whole = match digits.starts_with('-') {
        true => digits.parse::<i64>().ok().filter(|&whole| whole != 0).map(Value::from),
        false => digits.parse::<u64>().ok().map(Value::from),
    };
    whole.unwrap_or_else(|| number(digits).into())
}

pub fn lex(text: &str) -> Result<TokenSummary, Error<Token>> {
    super::summarize(Token::lex(text), |token| token as usize)
}

impl Fingerprint for Tree<'_, Token, table::Rule> {
    fn fingerprint(&self, hasher: &mut DefaultHasher) {
        super::hash_leaves(self, &[Token::Number, Token::String], hasher);
    }
}
