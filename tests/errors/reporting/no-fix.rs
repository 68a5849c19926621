ll1::ll1_grammar! {
    mod grammar {
        skip " ";
        token Name = regex("[a-z]+");
        pub rule block = statement*;
        rule statement = "return" Name? | Name "=" Name;
        pub rule early = { println!("a"); } Name "a" | Name "b";
        pub rule kind = "const"? kind "[]" | Name;
    }
}

fn main() {}
