ll1::ll1_grammar! {
    mod grammar {
        token Name = regex("[a-z]+");
        pub rule kind -> enum = Name | "[" element:kind "]";
    }
}

fn main() {}
