#![deny(deprecated)]

ll1::ll1_grammar! {
    mod by_declaration {
        #[allow(unused)] token Allowed = "a";
        token _Underscored = "b";
        token Reported = "c";

        #[allow(unused)] #[factor] pub rule start = #[left] #[greedy("d")] "d"?;
        #[allow(unused)] rule allowed = "e";
        rule _underscored = "f";
    }
}

ll1::ll1_grammar! {
    mod by_module {
        #![allow(unused)]
        token Spare = "a";
        #[factor] pub rule start = "b";
        rule spare = "c";
    }
}

fn main() {}
