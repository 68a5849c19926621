ll1::ll1_grammar! {
    mod grammar {
        token Name = regex("[a-z]+");
        pub rule call = "(" arguments? ")";
        rule arguments = Name* % ",";
    }
}

fn main() {}
