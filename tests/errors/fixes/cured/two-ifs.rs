ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        #[factor]
        #[greedy("else")]
        pub rule statement -> String
            = "if" a:statement { format!("({a})") }
            | "if" a:statement "else" b:statement { format!("({a}|{b})") }
            | "x" { "x".to_owned() };
    }
}

fn main() {
    assert_eq!(grammar::statement().parse("if if x else x").unwrap(), "((x|x))");
}
