#![deny(deprecated)]

ll1::ll1_grammar! {
    mod grammar {
        pub rule start = "a";
        rule spare = "b";
    }
}

fn main() {}
