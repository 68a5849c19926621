ll1::ll1_grammar! {
    mod grammar {
        token Number = regex("[0-9]+");
        pub rule number -> i64
            = n:Number { n.len() + 1 }
            | "-" n:Number {? n.prase() }
            | "+" n:Number { let _: u8 = n; } "!" { 0 }
            | "?" n:Number {? n.parse::<bool>() };
    }
}

fn main() {}
