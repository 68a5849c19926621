#![deny(unused_variables, unused_mut)]

ll1::ll1_grammar! {
    mod grammar {
        token Name = regex("[a-z]+");
        pub rule length -> usize = key:Name "=" value:Name { key.len() };
    }
}

fn main() {
    let _ = grammar::length().parse("a=b");
}
