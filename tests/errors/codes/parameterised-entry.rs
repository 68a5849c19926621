ll1::ll1_grammar! {
    mod grammar {
        pub rule start = list<"a">;
        pub rule list<X> = "[" X* "]";
    }
}

fn main() {}
