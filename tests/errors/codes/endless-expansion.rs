ll1::ll1_grammar! {
    mod grammar {
        pub rule start = nest<"a">;
        rule nest<X> = X | "(" nest<(X X)> ")";
    }
}

fn main() {}
