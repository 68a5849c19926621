ll1::ll1_grammar! {
    mod grammar {
        token Name = regex("[a-z]+");
        pub rule option -> struct = key:Name ("=" value:Name)?;
    }
}

fn main() {}
