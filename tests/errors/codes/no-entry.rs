ll1::ll1_grammar! {
    mod grammar {
        rule greeting = "hello";
    }
}

fn main() {}
