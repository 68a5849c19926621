ll1::ll1_grammar! {
    mod grammar {
        token Vowel = regex("[a-z&&AEIOU]");
        pub rule vowel = Vowel;
    }
}

fn main() {}
