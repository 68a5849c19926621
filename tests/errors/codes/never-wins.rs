ll1::ll1_grammar! {
    mod grammar {
        token Word = regex(r"\w+");
        token Number = regex("[0-9]+");
        pub rule value = Word | Number;
    }
}

fn main() {}
