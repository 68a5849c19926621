ll1::ll1_grammar! {
    mod opaque {
        pub rule letters -> impl Iterator<Item = char> = text:"ab" { text.chars() };
        pub rule count -> usize = all:letters { all.count() };
    }
}

ll1::ll1_grammar! {
    mod generic<T: Default> {
        pub rule value -> T = "a" { T::default() };
    }
}

ll1::ll1_grammar! {
    mod conditional {
        pub rule word = "a" | #[cfg(unix)] "b";
    }
}

fn main() {
    let _: usize = opaque::count().parse("ab").unwrap();
    let _: u8 = generic::value().parse("a").unwrap();
    let _ = conditional::word().validate("a");
}
