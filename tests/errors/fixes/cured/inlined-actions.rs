ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        token Name = regex("[a-z]+");
        token Number = regex("[0-9]+");
        pub rule path -> Vec<&'input str>
            = #[left] all:path "." last2:Name ":" last:Name {
                let mut inner: Vec<&'input str> = {
                    let last = last2;
                    // The field comes first.
                    all.insert(0, last);
                    all
                };
                inner.push(last); inner
            }
            | #[left] path "[" n:Number "]" {?
                let result = n.parse();
                result.map(|n: usize| { vec!["item"; n] })
            }
            | n:Name { vec![n] };
    }
}

fn main() {
    assert_eq!(grammar::path().parse("a.b:c").unwrap(), ["b", "a", "c"]);
    assert_eq!(grammar::path().parse("a[2]").unwrap(), ["item", "item"]);
}
