ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        token Name = regex("[a-z]+");
        pub rule statement = "if" Name statement ("else" statement)? | Name;
    }
}

fn main() {}
