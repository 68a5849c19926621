//! A library that embeds a parser.

ll1::ll1_grammar! {
    pub mod version {
        token Number = regex("[0-9]+");
        pub rule parts -> Vec<u32> = number+ % ".";
        rule number -> u32 = digits:Number {? digits.parse() };
    }
}
