ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        token Name = regex("[a-z]+");
        state log: Vec<&'input str>;
        pub rule statement = declaration ";" | Name "!";
        rule declaration = n:Name ":" { log.push(n); } kind:Name { log.push(kind); };
    }
}

fn main() {
    let mut log = Vec::new();
    grammar::statement().parse_with("a: b;", &mut log).unwrap();
    assert_eq!(log, ["a", "b"]);
}
