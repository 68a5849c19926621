ll1::ll1_grammar! {
    mod grammar {
        #[left]
        pub rule sum = sum "+" "1" | "1";
    }
}

fn main() {}
