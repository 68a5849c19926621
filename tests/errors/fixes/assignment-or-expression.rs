ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        token Name = regex("[a-z]+");
        pub rule statement -> usize = n:Name "=" e:expr { n.len() + e } | expr;
        rule expr -> usize = #[left] a:expr "+" b:expr { a + b } | n:Name { n.len() };
    }
}

fn main() {
    assert_eq!(grammar::statement().parse("ab + c").unwrap(), 3);
}
