ll1::ll1_grammar! {
    mod grammar {
        skip regex(" *");
        pub rule words = "word"*;
    }
}

fn main() {}
