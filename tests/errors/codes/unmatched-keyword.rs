ll1::ll1_grammar! {
    mod grammar {
        #[soft("else-if")] token Name = regex("[a-z]+");
        pub rule word = "else-if" "?" | Name;
    }
}

fn main() {}
