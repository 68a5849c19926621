ll1::ll1_grammar! {
    mod grammar {
        token Less = "<";
        token Open = "<";
        pub rule start = Open "a" Less "b";
    }
}

fn main() {}
