ll1::ll1_grammar! {
    mod grammar {
        token Number = regex("[0-9]+");
        pub rule expr -> i64 = #[left] a:expr "-" b:atom { a - b } | #[left] e:expr "~" { -e } | atom;
        rule atom -> i64 = n:Number {? n.parse() };
    }
}

fn main() {
    assert_eq!(grammar::expr().parse("9-2-3~").unwrap(), -4);
}
