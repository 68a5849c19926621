ll1::ll1_grammar! {
    mod grammar {
        pub rule stmt = "if" stmt #[greedy(otherwise)] otherwise? | "go";
        rule otherwise = "else" stmt;
    }
}

fn main() {}
