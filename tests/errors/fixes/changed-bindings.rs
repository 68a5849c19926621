ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        token Name = regex("[a-z]+");
        pub rule words -> Vec<&'input str>
            = all:"@"+ inner:names last:Name { inner.push(last); inner.extend(all); inner }
            | "@"+ Name "!" { Vec::new() };
        rule names -> Vec<&'input str> = first:Name all:Name* ":" { all.insert(0, first); all };
    }
}

fn main() {
    assert_eq!(grammar::words().parse("@ a b: c").unwrap(), ["a", "b", "c", "@"]);
}
