ll1::ll1_grammar! {
    mod grammar {
        pub rule expr
            = #[left(1)] expr "-" expr
            | #[right(1)] expr "^" expr
            | "1";
    }
}

fn main() {}
