ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        token Name = regex("[a-z]*");
        token Number = regex("[0-9");
        pub rule start = sum | Nmae ";" | nest | flag;
        rule sum = sum "+" Number | Number;
        rule nest = "(" nest ")";
        rule flag -> bool = "on" "!" | "off" { false } | "off" "!" { 0 };
    }
}

fn main() {}
