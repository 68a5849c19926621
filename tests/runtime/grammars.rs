//! The grammars that several files test.

/// Defines a grammar twice: in the first module for the table engine, in the second for the direct.
macro_rules! on_both_engines {
    ($table:ident, $direct:ident { $($body:tt)* }) => {
        ll1::ll1_grammar! { pub mod $table { $($body)* } }
        ll1::ll1_grammar! { pub mod $direct { #![direct] $($body)* } }
    };
}

pub(crate) use on_both_engines;

on_both_engines!(json, direct_json {
    skip regex(r"[ \t\r\n]+");
    #[label("a number")]
    token Number = regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?");
    #[label("a string")]
    token String = regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#);

    /// Counts the values.
    pub rule value -> usize
        = ("null" | "true" | "false" | Number | String) { 1 }
        | "[" items:value* % "," "]"                    { 1 + items.iter().sum::<usize>() }
        | "{" members:member* % "," "}"                 { 1 + members.iter().sum::<usize>() };
    rule member -> usize = String ":" count:value { count };
});

pub const JSON: &str = "\u{feff}{\"größe\": [1, -2.5e+3, true, null],\r\n\
                        \"\\u00e9𝄞\\n\": {\"a\": [[], {}, false]}}\n";

ll1::ll1_grammar! {
    pub mod script {
        skip regex(r"[ \t\r\n]+");
        skip Comment = regex(r"//[^\n]*|/\*(?s:.)*?\*/");
        token Name = regex(r"\p{XID_Start}\p{XID_Continue}*");
        #[label("a number")]
        token Number = regex(r"[0-9]+(\.[0-9]+)?");

        pub rule program = statement*;
        rule statement
            = "let" Name "=" expr ";"
            | "print" expr ";"
            | "while" expr "do" statement* "done";
        rule expr
            = #[nonassoc(1)] expr "==" expr
            | #[left(2)] expr "+" expr
            | "(" expr ")"
            | Name
            | Number;
    }
}

pub const SCRIPT: &str = "let größe = 1.5 + (x == 2); // one\n\
                          while größe == 3 do /* two\n lines */ print größe; done\n";

ll1::ll1_grammar! {
    pub mod template {
        /// The length of the rest of a comment, in which brackets nest.
        fn comment(_: &str, rest: &str) -> Option<usize> {
            let mut depth = 1;
            let end = rest.match_indices(['(', ')']).find(|&(_, bracket)| {
                depth += if bracket == "(" { 1 } else { -1 };
                depth == 0
            });
            Some(end?.0 + 1)
        }

        skip " ";
        #[extend(comment)] skip "(";
        #[extend(|_, rest| Some(rest.find('>')? + 1))] token Tag = "<";
        token Name = regex("[a-zé]+");
        #[push(Text)] token Open = "'";
        #[pop] token "}";

        mode Text {
            token Characters = regex("[^'{]+");
            #[push(Default)] token "{";
            #[pop] token Close = "'";
        }

        pub rule values = value*;
        rule value = Name Tag? | Open (Characters | "{" value "}")* Close;
    }
}

pub const TEMPLATE: &str = "é<b é> (one (two) é) 'x {'y {z<>}'} (text)' end";
