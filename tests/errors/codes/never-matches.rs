#![deny(deprecated)]

ll1::ll1_grammar! {
    mod grammar {
        token Name = regex("[a-z]+");
        pub rule field = Name #[greedy(".")] ("." Name)* "." "*";
    }
}

fn main() {}
