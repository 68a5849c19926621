ll1::ll1_grammar! {
    mod grammar {
        #![lookahead(2)]
        skip " ";
        token Name = regex("[a-z]+");
        pub rule call -> usize = path "(" all:list<argument> ")" { all.len() };
        rule path = (Name ".")* Name;
        rule list<X: T> -> Vec<T> = all:X+ % "," ","? { all };
        rule argument = (Name "=")? Name;
    }
}

fn main() {
    assert_eq!(grammar::call().parse("a.b(c = d, e,)").unwrap(), 2);
}
