ll1::ll1_grammar! {
    mod grammar {
        token Name = regex("[a-z][a-z0-9*");
        pub rule name = Name;
    }
}

fn main() {}
