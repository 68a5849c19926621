ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        token Number = regex("[0-9]+");
        pub rule list -> Vec<i64> = expr*;
        #[greedy("-")]
        rule expr -> i64
            = #[left(1)] a:expr "-" b:expr { a - b }
            | #[prefix(2)] "-" a:expr { -a }
            | n:Number {? n.parse() };
    }
}

fn main() {
    assert_eq!(grammar::list().parse("-1 5 -2").unwrap(), [-1, 3]);
}
