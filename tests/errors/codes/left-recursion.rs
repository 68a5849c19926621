ll1::ll1_grammar! {
    mod grammar {
        token Number = regex("[0-9]+");
        pub rule expr -> i64
            = a:expr "+" b:expr { a + b }
            | a:expr "*" b:expr { a * b }
            | n:Number {? n.parse() };
    }
}

fn main() {}
