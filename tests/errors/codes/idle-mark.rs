#![deny(deprecated)]

ll1::ll1_grammar! {
    mod grammar {
        #[factor]
        pub rule answer = "yes" | "no";
    }
}

fn main() {}
