//! Every feature of the language, so that every kind of generated code meets the lints.

use alloc::vec::Vec;

/// What actions may change.
#[derive(Debug, Default)]
pub struct Seen<'a> {
    /// The names so far.
    pub names: Vec<&'a str>,
}

renamed::ll1_grammar! {
    /// A small language.
    pub mod language {
        // engine
        use alloc::vec::Vec;
        use core::num::ParseIntError;
        use core::ops::Range;

        state seen: super::Seen<'input>;
        error ParseIntError;

        fn to_line_end(_: &str, rest: &str) -> Option<usize> {
            rest.find('\n')
        }

        skip regex(r"\s+");
        #[extend(to_line_end)] skip Comment = "#";
        #[label("a name")] token Name = regex(r"[_\p{XID_Start}]\p{XID_Continue}*");
        token Number = regex("[0-9]+");
        token Arrow = regex("-+>");
        token Print = nocase("print");
        token Indent;
        #[push(Text)] token Open = "\"";
        mode Text {
            token Characters = regex("[^\"]+");
            #[pop] token Close = "\"";
        }

        pub rule program -> Vec<i64> = statement* %% ";";
        pub rule places -> (Range<usize>, Range<usize>) = n:Name Arrow { (span!(), span!(n)) };
        pub rule pair -> (&'input str, Option<i64>) = Name ("=" expr)?;
        pub rule nothing = Indent+ | Open Characters? Close | ();

        #[factor]
        #[recover(0)]
        rule statement -> i64
            = n:Name "=" { seen.names.push(n); } e:expr { e }
            | Name "(" all:expr* % "," ")" { all.iter().sum() }
            | "if" a:expr b:statement #[greedy("else")] c:("else" statement)? { c.unwrap_or(a + b) }
            | "print" expr;

        rule expr -> i64
            = #[nonassoc(0)] a:expr "<" b:expr { i64::from(a < b) }
            | #[left(1)] a:expr "-" b:expr { a - b }
            | #[prefix(2)] "-" a:expr { -a }
            | #[right(3)] a:expr "^" b:expr { a ^ b }
            | #[left(4)] a:expr "!" { !a }
            | brackets<expr>
            | n:Number {? n.parse() };

        rule brackets<X: T> -> T = "[" X "]";
    }
}

renamed::ll1_grammar! {
    pub mod bytes {
        // engine
        #![bytes]
        token High = regex(r"[\x80-\xff]+");
        pub rule frame -> &'input [u8] = b"\x00" High;
    }
}

renamed::ll1_grammar! {
    pub mod no_tokens {
        // engine
        pub rule empty = ();
    }
}

renamed::ll1_grammar! {
    pub mod no_lexer {
        // engine
        token A;
        pub rule S = B A;
        rule B = A;
    }
}
