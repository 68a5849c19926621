ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        token Name = regex("[a-z]+");
        token Number = regex("[0-9]+");
        pub rule path -> Vec<&'input str>
            = inner:fields last:Name { inner.push(last); inner }
            | n:index "]" { vec!["item"; n] }
            | n:Name { vec![n] };
        rule fields -> Vec<&'input str> = all:path "." last:Name ":" {
            // The field comes first.
            all.insert(0, last);
            all
        };
        rule index -> usize = path "[" n:Number {? n.parse() };
    }
}

fn main() {
    assert_eq!(grammar::path().parse("a.b:c").unwrap(), ["b", "a", "c"]);
    assert_eq!(grammar::path().parse("a[2]").unwrap(), ["item", "item"]);
}
