ll1::ll1_grammar! {
    mod grammar {
        token Number = regex("[0-9]+");
        pub rule expr -> i64
            = a:expr "^" b:expr { a.pow(b as u32) }
            | a:expr "*" b:expr { a * b }
            | a:expr "-" b:expr { a - b }
            | "-" a:expr { -a }
            | a:expr "!" { (1..=a).product() }
            | n:Number {? n.parse() };
    }
}

fn main() {
    assert_eq!(grammar::expr().parse("-2^2-3!*2-1").unwrap(), -17);
    assert_eq!(grammar::expr().parse("2^3^2").unwrap(), 512);
}
