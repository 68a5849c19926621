ll1::ll1_grammar! {
    mod grammar {
        pub rule start = twice<("a" { println!("a"); })>;
        rule twice<X> = X X;
    }
}

fn main() {}
