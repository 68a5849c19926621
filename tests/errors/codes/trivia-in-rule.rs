ll1::ll1_grammar! {
    mod grammar {
        skip Newline = "\n";
        pub rule line = "word" Newline;
    }
}

fn main() {}
