ll1::ll1_grammar! {
    mod grammar {
        token Name = regex("[a-z]+");
        token Number = regex("[0-9]+");
        pub rule entry -> (&'input str, u8) = Name "=" value:
        pub rule names -> Vec<&'input str> = Name*;
    }
}

fn main() {
    let (_name, _value): (&str, u8) = grammar::entry().parse("a=1").unwrap();
    let _names: Vec<&str> = grammar::names().parse("a").unwrap();
    let _ = grammar::names().tree("a").unwrap().root().rule() == Some(grammar::Rule::Entry);
    let _ = [grammar::Token::Name, grammar::Token::Eq, grammar::Token::Eof];
    let _ = grammar::Token::lex("a").count() + grammar::TABLE.len();
    let _ = grammar::GRAMMAR.nullable(grammar::Rule::Names);
}
