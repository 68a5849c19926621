ll1::ll1_grammar! {
    mod grammar {
        pub rule point = pair<"x">;
        rule pair<A, B> = A "," B;
    }
}

fn main() {}
