ll1::ll1_grammar! {
    mod grammar {
        token Number = regex("[0-9]+");
        pub rule sum = Number ("+" Numbr)*;
    }
}

fn main() {}
