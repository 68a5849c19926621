//! JSON in rust-peg.

use std::borrow::Cow;

pub use grammar::document as parse;

use crate::values::{self, Json, Member};

peg::parser! {
    grammar grammar() for str {
        pub rule document() -> Json<'input> = _ value:value() _ { value }

        rule value() -> Json<'input>
            = string:string() { Json::String(string) }
            / number:number() { Json::Number(number) }
            / "[" _ elements:(element() ** ("," _)) "]" { Json::Array(elements) }
            / "{" _ members:(member() ** ("," _)) "}" { Json::Object(members) }
            / "null" { Json::Null }
            / "true" { Json::Boolean(true) }
            / "false" { Json::Boolean(false) }

        rule element() -> Json<'input> = value:value() _ { value }
        rule member() -> Member<'input> = key:string() _ ":" _ value:value() _ { (key, value) }

        rule number() -> f64
            = token:$("-"? ("0" / digits()) ("." digits())? exponent()?) { values::number(token) }
        rule exponent() = ['e' | 'E'] ['+' | '-']? digits()
        rule digits() = ['0'..='9']+

        rule string() -> Cow<'input, str>
            = token:$("\"" unescaped() ("\\" escape() unescaped())* "\"") { values::string(token) }
        rule unescaped() = [^ '"' | '\\' | '\0'..='\x1f']*
        rule escape()
            = ['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't']
            / "u" ['0'..='9' | 'a'..='f' | 'A'..='F']*<4>

        rule _ = quiet! { [' ' | '\t' | '\r' | '\n']* }
    }
}
