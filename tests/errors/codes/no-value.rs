ll1::ll1_grammar! {
    mod grammar {
        pub rule unit -> bool = "(" ")";
    }
}

fn main() {}
