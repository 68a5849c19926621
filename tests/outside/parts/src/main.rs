//! Depends on the macro and the runtime, and not on ll1.

ll1_macros::ll1_grammar! {
    mod nested {
        pub rule depth -> usize = "(" inner:depth ")" { inner + 1 } | () { 0 };
    }
}

fn main() {
    assert_eq!(nested::depth().parse("(())"), Ok(2));
    let error = nested::depth().parse("(").unwrap_err();
    assert_eq!(error.kind(), ll1_runtime::ErrorKind::UnexpectedEnd);
}
