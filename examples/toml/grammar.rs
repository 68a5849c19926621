//! The grammar of TOML.

use std::borrow::Cow;

use ll1::{Error, ErrorKind};

use super::scalar::{datetime, float, integer, string};
use super::value::{Header, Key, Line, Pair, Table, Value};

/// The table that `text` describes.
pub fn parse(text: &str) -> Result<Table<'_>, Error<toml::Token>> {
    Table::document(toml::lines().parse(text)?)
        .map_err(|fault| Error::new(ErrorKind::Action, fault.span(), fault).locate(text))
}

ll1::ll1_grammar! {
    /// TOML 1.1.
    ///
    /// `1.5` and `true` are keys before an `=` and values behind it, `]]` is one token only in a
    /// header, and a line break only counts outside brackets. So each place has its own mode.
    pub mod toml {
        use super::*;

        mode Default, Inline, Value, Array {
            skip regex(r"[ \t]+");
            skip Comment = regex(r"#[^\x00-\x08\n-\x1F\x7F]*");
        }
        mode Default, Value { #[label("a line break")] token Newline = regex(r"\r?\n"); }
        mode Inline, Array { skip regex(r"\r?\n"); token ","; }

        // Keys stand at the top level and in inline tables.
        mode Default, Inline {
            #[label("a key")] token Bare = regex(r"[A-Za-z0-9_-]+");
            token String;
            token ".";
            #[push(Value)] token "=";
        }
        mode Default { token "["; token "]"; token "[["; token "]]"; }
        mode Inline { #[pop] token "}"; }

        // An array holds any number of values.
        mode Array {
            #[label("a string")]
            token String = regex(r#"(?x) " ([^"\\\x00-\x08\n-\x1F\x7F] | \\.)* "
                                       | '  [^'\x00-\x08\n-\x1F\x7F]* ' "#);
            #[label("a multi-line string")]
            token Lines = regex(r#"(?x)
                  """ ("{0,2} ([^"\\\x00-\x08\x0B-\x1F\x7F] | \\[^\r] | \\? \r\n))* "{3,5}
                | ''' ('{0,2} ([^'\x00-\x08\x0B-\x1F\x7F] | \r\n))* '{3,5}"#);
            #[label("an integer")]
            token Integer = regex(r"(?x-u) [+-]? (0 | [1-9] (_? \d)*) | 0b [01] (_? [01])*
                | 0o [0-7] (_? [0-7])* | 0x [[:xdigit:]] (_? [[:xdigit:]])*");
            #[label("a float")]
            token Float = regex(r"(?x-u) [+-]? (inf | nan
                | (0 | [1-9] (_? \d)*) (\. \d (_? \d)*)? ([eE] [+-]? \d (_? \d)*)?)");
            #[label("a date or time")]
            token Datetime = regex(r"(?xi-u) \d\d:\d\d (:\d\d (\.\d+)?)?
                | \d{4}-\d\d-\d\d ([T\ ] \d\d:\d\d (:\d\d (\.\d+)?)? (Z | [+-] \d\d:\d\d)?)?");
            #[label("a boolean")]
            token Boolean = regex("true|false");
            #[push(Array)] token "[";
            #[push(Inline)] token "{";
            #[pop] token "]";
        }

        // Behind an `=` there is one value, so each ends the mode.
        mode Value {
            #[pop] token String;
            #[pop] token Lines;
            #[pop] token Integer;
            #[pop] token Float;
            #[pop] token Datetime;
            #[pop] token Boolean;
            #[pop] #[push(Array)] token "[";
            #[pop] #[push(Inline)] token "{";
        }

        /// A whole document.
        pub rule lines -> Vec<Line<'input>> = line+ % Newline;
        rule line -> Line<'input>
            = "[" key:key "]"   { Line::Header(Header::Table, key) }
            | "[[" key:key "]]" { Line::Header(Header::Array, key) }
            | pair:pair         { Line::Pair(pair) }
            | ()                { Line::Blank };

        rule pair -> Pair<'input> = key "=" value;
        rule key -> Key<'input> = parts:part+ % "." { Key { parts, span: span!() } };
        rule part -> Cow<'input, str>
            = bare:Bare     { bare.into() }
            | quoted:String {? string(quoted) };

        rule value -> Value<'input>
            = text:(String | Lines)         {? string(text).map(Value::String) }
            | digits:Integer                {? integer(digits).map(Value::Integer) }
            | digits:Float                  {? float(digits).map(Value::Float) }
            | text:Datetime                 {? datetime(text).map(Value::Datetime) }
            | word:Boolean                  { Value::Boolean(word == "true") }
            | "[" items:value* %% "," "]"   { Value::Array(items) }
            | "{" pairs:pair* %% "," "}"    {? Table::inline(pairs).map(Value::Table) };
    }
}
