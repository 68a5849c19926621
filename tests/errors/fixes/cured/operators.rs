ll1::ll1_grammar! {
    mod grammar {
        token Number = regex("[0-9]+");
        pub rule expr -> i64
            = #[right(4)] a:expr "^" b:expr { a.pow(b as u32) }
            | #[left(2)] a:expr "*" b:expr { a * b }
            | #[left(1)] a:expr "-" b:expr { a - b }
            | #[prefix(3)] "-" a:expr { -a }
            | #[left(5)] a:expr "!" { (1..=a).product() }
            | n:Number {? n.parse() };
    }
}

fn main() {
    assert_eq!(grammar::expr().parse("-2^2-3!*2-1").unwrap(), -17);
    assert_eq!(grammar::expr().parse("2^3^2").unwrap(), 512);
}
