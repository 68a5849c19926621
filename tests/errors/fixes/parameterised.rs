ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        token Name = regex("[a-z]+");
        token Number = regex("[0-9]+");
        pub rule both -> (Vec<&'input str>, Vec<u8>) = list<Name> list<byte>;
        rule byte -> u8 = n:Number {? n.parse() };
        rule list<X: T> -> Vec<T> = "[" all:X+ % "," ","? "]" { all };
    }
}

fn main() {
    assert_eq!(grammar::both().parse("[a,] [1, 2]").unwrap(), (vec!["a"], vec![1, 2]));
}
