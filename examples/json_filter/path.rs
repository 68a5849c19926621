//! Paths into a JSON value, such as `.users[].id`.

/// One step into an object or an array.
#[derive(Debug, PartialEq)]
pub enum Step {
    Name(String),
    Index(u64),
    /// Every member or item.
    Any,
}

ll1::ll1_grammar! {
    pub mod syntax {
        use super::Step;
        use crate::value::unescape;

        #[label("a name")]
        token Name = regex(r"[_\p{XID_Start}]\p{XID_Continue}*");
        #[label("a string")]
        token String = regex(r#""([^"\\]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#);
        #[label("an index")]
        token Index = regex("[0-9]+");

        #[factor]
        pub rule path -> Vec<Step>
            = "."                                 { Vec::new() }
            | "." first:(name | index) rest:step* { std::iter::once(first).chain(rest).collect() };

        rule step -> Step = "." name | index;

        rule name -> Step
            = name:Name     { Step::Name(name.into()) }
            | quoted:String {? unescape(quoted).map(|name| Step::Name(name.into())) };

        #[factor]
        rule index -> Step
            = "[" digits:Index "]" {? digits.parse().map(Step::Index) }
            | "[" "]"              { Step::Any };
    }
}
