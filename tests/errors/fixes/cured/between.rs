ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        token Name = regex("[a-z]");
        pub rule expr -> String
            = #[left(1)] a:expr "and" b:expr { format!("({a} & {b})") }
            | #[left(2)] a:expr "between" #[above(2)] b:expr "and" c:expr { format!("({b} < {a} < {c})") }
            | n:Name { n.to_owned() };
    }
}

fn main() {
    assert_eq!(grammar::expr().parse("a between b and c and d").unwrap(), "((b < a < c) & d)");
}
