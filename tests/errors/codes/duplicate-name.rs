ll1::ll1_grammar! {
    mod grammar {
        pub rule answer = "yes";
        rule answer = "no";
    }
}

fn main() {}
