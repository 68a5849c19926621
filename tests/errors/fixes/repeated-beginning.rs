ll1::ll1_grammar! {
    mod grammar {
        #![bytes]
        pub rule run -> usize = all:"a"* "b" { all.len() } | "a" "c" { 100 };
    }
}

fn main() {
    assert_eq!(grammar::run().parse(b"aaab").unwrap(), 3);
    assert_eq!(grammar::run().parse(b"b").unwrap(), 0);
    assert_eq!(grammar::run().parse(b"ac").unwrap(), 100);
}
