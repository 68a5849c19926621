ll1::ll1_grammar! {
    mod grammar {
        pub rule list = "[" item* "]"
        rule item = "a";
    }
}

fn main() {}
