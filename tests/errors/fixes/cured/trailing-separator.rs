ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        token Name = regex("[a-z]+");
        #[lookahead(2)]
        pub rule list -> String = "[" first:Name rest:("," Name)* ","? "]" {
            format!("{first}{rest:?}")
        };
    }
}

fn main() {
    assert_eq!(grammar::list().parse("[a, b,]").unwrap(), r#"a["b"]"#);
}
