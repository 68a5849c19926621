ll1::ll1_grammar! {
    mod grammar {
        pub rule png = b"\x89PNG";
    }
}

fn main() {}
