ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        token Name = regex("[a-z]+");
        pub rule statement = assignment | call;
        rule assignment = Name "=" Name;
        rule call = Name "(" ")";
    }
}

fn main() {}
