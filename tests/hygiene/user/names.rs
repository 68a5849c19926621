//! The user has other meanings for the names that generated code might rely on.

/// Declares each name as a type and as a value.
macro_rules! shadow {
    ($($name:ident)*) => {$(
        /// Not the one of the standard library or the runtime.
        #[derive(Debug)]
        pub struct $name;
    )*};
}

/// The names, for a grammar to import.
pub mod shadows {
    shadow!(Result Option Vec Box String Ok Err Some None Range PhantomData);
    shadow!(Clone Copy Debug Default Display Eq PartialEq Ord Hash From Into Iterator Sized);
    shadow!(Parser Error Entry Values Tables Lexeme Step State);

    /// Not the crate.
    pub mod core {}
    /// Not the crate.
    pub mod std {}
    /// Not the crate.
    pub mod ll1 {}
}

renamed::ll1_grammar! {
    pub mod shadowed {
        // engine
        pub use super::shadows::{Result, Option, Vec, Box, String, Ok, Err, Some, None, Range};
        pub use super::shadows::{PhantomData, Clone, Copy, Debug, Default, Display, Eq, PartialEq};
        pub use super::shadows::{Ord, Hash, From, Into, Iterator, Sized, Parser, Error, Entry};
        pub use super::shadows::{Values, Tables, Lexeme, Step, State, core, std, ll1};

        token Number = regex("[0-9]+");
        pub rule list -> Vec = all:number* % "," last:";"? { let _ = (all, last, span!()); Vec };
        pub rule choice -> Option = "some" { Option } | "none" { Option };
        rule number -> u8 = n:Number {? n.parse() };
    }
}

renamed::ll1_grammar! {
    pub mod bindings {
        // engine
        state parser: usize;
        token Word = regex("[a-z]+");

        pub rule all -> usize
            = input:Word pos:Word stack:Word { *parser += input.len(); } state:Word value:Word
              values:Word* "," token:Word span:Word r#type:Word
              {
                  let words = [input, pos, stack, state, value, token, span, r#type];
                  words.concat().len() + values.len() + span!(span).len()
              };
    }
}

renamed::ll1_grammar! {
    pub mod keywords {
        // engine
        token Some = "some";
        token Error = "error";
        token Token = "token";

        pub rule type = gen | match;
        pub rule gen = "self" "Self" "Eof" "ALL" option;
        pub rule match = Some Error Token;
        pub rule entries = self | rule;
        rule self = "a" super;
        rule super = "b";
        rule option = "c"?;
        rule rule = "d";
    }
}

/// Rules that are keywords are raw identifiers to their callers.
#[must_use]
pub fn is_type_or_gen(text: &str) -> bool {
    keywords::r#type().validate(text).is_ok() || keywords::r#gen().validate(text).is_ok()
}

// What is there for an editor has the user's names, in whatever letter case, used or not.
renamed::ll1_grammar! {
    pub mod letter_case {
        // engine
        token lower_case = "a";
        token UPPER = "b";
        token Mixed_Case = "c";
        token _Idle = "d";

        pub rule Start = lower_case grammar odd__name Written;
        pub rule odd__name = UPPER;
        rule grammar -> usize = quiet:Mixed_Case { let _ = span!(); } "," { quiet.len() };
        rule Written -> enum = "e" never_read:UPPER => Usual | "f" UPPER => not_usual;
    }
}

/// Reads nothing of a value whose type is private.
#[must_use]
pub fn is_pair(text: &str) -> bool {
    renamed::ll1_grammar! {
        mod unread {
            // engine
            token Letter = regex("[a-z]");
            pub rule pair -> struct = first:Letter second:other;
            rule other -> enum = "0" letter:Letter => Zero | Letter;
        }
    }
    unread::pair().parse(text).is_ok()
}
