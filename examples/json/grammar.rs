//! The grammar of JSON.

ll1::ll1_grammar! {
    /// JSON as RFC 8259 defines it.
    pub mod json {
        #![direct]
        use std::borrow::Cow;

        use crate::value::{Value, unescape};

        skip regex(r"[ \t\r\n]+");
        #[label("a number")]
        token Number = regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?");
        #[label("a string")]
        token String = regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#);

        /// A whole JSON text.
        pub rule value -> Value<'input>
            = "null"                        { Value::Null }
            | "true"                        { Value::Boolean(true) }
            | "false"                       { Value::Boolean(false) }
            | digits:Number                 { Value::Number(digits) }
            | text:string                   { Value::String(text) }
            | "[" items:value* % "," "]"    { Value::Array(items) }
            | "{" members:member* % "," "}" { Value::Object(members) };

        rule member -> (Cow<'input, str>, Value<'input>) = string ":" value;
        rule string -> Cow<'input, str> = quoted:String {? unescape(quoted) };
    }
}
