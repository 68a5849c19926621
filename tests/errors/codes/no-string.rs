ll1::ll1_grammar! {
    mod grammar {
        pub rule nest = "(" nest ")";
    }
}

fn main() {}
