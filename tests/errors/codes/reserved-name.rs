ll1::ll1_grammar! {
    mod grammar {
        token Eof = "EOF";
        pub rule script = "run" Eof;
    }
}

fn main() {}
