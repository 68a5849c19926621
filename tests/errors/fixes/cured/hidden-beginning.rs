ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        token Name = regex("[a-z]+");
        token Number = regex("[0-9]+");
        #[factor]
        pub rule statement -> String
            = n:assignment ";" { format!("set {n}") }
            | call:call ";" { call.join("/") }
            | n:Name l:label { format!("{n}{}", l.0) };
        rule assignment -> u8 = Name "=" n:Number {? n.parse() };
        rule call -> Vec<&'input str> = f:Name "(" arguments:Name* % "," ")" {
            // The function comes first.
            let mut all = vec![f];
            all.extend(arguments);
            all
        };
        rule label -> (&'input str, &'input str) = ":" Name Name;
    }
}

fn main() {
    assert_eq!(grammar::statement().parse("a = 7;").unwrap(), "set 7");
    assert_eq!(grammar::statement().parse("f(a, b);").unwrap(), "f/a/b");
    assert_eq!(grammar::statement().parse("a: b c").unwrap(), "ab");
    assert_eq!(grammar::statement().parse("a = 256;").unwrap_err().kind(), ll1::ErrorKind::Action);
}
