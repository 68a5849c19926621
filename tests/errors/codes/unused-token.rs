#![deny(deprecated)]

ll1::ll1_grammar! {
    mod grammar {
        token Comment = regex("#.*");
        pub rule start = "a";
    }
}

fn main() {}
