ll1::ll1_grammar! {
    mod grammar {
        skip Space;
        pub rule words = "word"*;
    }
}

fn main() {}
