ll1::ll1_grammar! {
    mod grammar {
        pub rule flags = ("-a"? "-b"?)*;
    }
}

fn main() {}
