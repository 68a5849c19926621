ll1::ll1_grammar! {
    mod grammar {
        token Code = regex("[ab]*a[ab]{30}");
        pub rule code = Code;
    }
}

fn main() {}
