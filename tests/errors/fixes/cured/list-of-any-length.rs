ll1::ll1_grammar! {
    mod grammar {
        pub rule list -> (usize, u8) = first:depth+ % "," {
            let last = first.pop().unwrap();
            (first.len(), last)
        };
        rule depth -> u8 = "(" inner:depth ")" { inner + 1 } | "x" { 0 };
    }
}

fn main() {
    assert_eq!(grammar::list().parse("x,(x),((x))").unwrap(), (2, 2));
}
