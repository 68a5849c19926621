ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        token Name = regex("[a-z]+");
        pub rule value = Name "?"? | path;
        rule path = Name+ % ".";
        pub rule nested = round "!" | square "?";
        rule round = "(" round ")" | "x";
        rule square = "(" square "]" | "x";
    }
}

fn main() {}
