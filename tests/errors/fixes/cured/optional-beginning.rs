ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        token Name = regex("[a-z]+");
        #[factor]
        pub rule declaration -> (Option<usize>, &'input str) = type:kind? n:Name { (r#type, n) };
        rule kind -> usize = n:Name { n.len() } | "*" { 8 };
    }
}

fn main() {
    assert_eq!(grammar::declaration().parse("int x").unwrap(), (Some(3), "x"));
    assert_eq!(grammar::declaration().parse("x").unwrap(), (None, "x"));
    assert_eq!(grammar::declaration().parse("* x").unwrap(), (Some(8), "x"));
}
