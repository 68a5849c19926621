ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        token Name = regex("[a-z]+");
        pub rule entry -> (usize, &'input str)
            = "@" n:Name size:pair { (size, n) }
            | "@" n:Name Name "!" { (0, n) };
        rule pair -> usize = n:Name ":" m:Name { n.len() + m.len() };
    }
}

fn main() {
    assert_eq!(grammar::entry().parse("@a bb: ccc").unwrap(), (5, "a"));
    assert_eq!(grammar::entry().parse("@a b!").unwrap(), (0, "a"));
}
