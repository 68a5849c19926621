ll1::ll1_grammar! {
    mod grammar {
        #[soft] token Hex = regex("[0-9a-f]+");
        #[soft] token Name = regex("[a-z]+");
        pub rule sum = "add" Name "=" Hex;
    }
}

fn main() {}
