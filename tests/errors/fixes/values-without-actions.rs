ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        token Name = regex("[a-z]+");
        pub rule entry -> ((&'input str, &'input str), &'input str)
            = pair "=" Name
            | n:Name "!" { ((n, n), n) };
        rule pair -> (&'input str, &'input str) = Name "." Name;
    }
}

fn main() {
    assert_eq!(grammar::entry().parse("a.b = c").unwrap(), (("a", "b"), "c"));
    assert_eq!(grammar::entry().parse("a!").unwrap(), (("a", "a"), "a"));
}
