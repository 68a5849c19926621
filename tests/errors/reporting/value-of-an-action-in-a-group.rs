#![deny(deprecated)]

ll1::ll1_grammar! {
    mod grammar {
        state count: usize;

        pub rule sign -> bool = sign:("+" { true } | "-" { false }) { sign };
        pub rule dots -> usize = dots:("." { *count += 1 })* { dots.len() };
        pub rule dashes = ("-" { count.checked_add(1) })*;
    }
}

fn main() {}
