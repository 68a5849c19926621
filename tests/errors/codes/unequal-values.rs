ll1::ll1_grammar! {
    mod grammar {
        token Name = regex("[a-z]+");
        pub rule size -> usize = names:(Name | "[" Name* "]") { names.len() };
    }
}

fn main() {}
