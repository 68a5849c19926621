ll1::ll1_grammar! {
    mod grammar {
        token Name = regex("[a-z]+");
        pub rule path -> (usize, &'input str) = modules:(Name ".")* n:Name { (modules.len(), n) };
    }
}

fn main() {
    assert_eq!(grammar::path().parse("a.b.c").unwrap(), (2, "c"));
}
