ll1::ll1_grammar! {
    mod grammar {
        token Name = regex(r"^[a-z]+\b");
        pub rule name = Name;
    }
}

fn main() {}
