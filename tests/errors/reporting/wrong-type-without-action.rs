ll1::ll1_grammar! {
    mod grammar {
        token Name = regex("[a-z]+");
        pub rule names -> Vec<String> = "[" Name* "]";
    }
}

fn main() {}
