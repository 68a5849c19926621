//! No input gives a generated value that is too deep for its derived code on a 2 MiB thread.

use std::fmt::{self, Debug, Write};
use std::{io, thread};

use ll1::ErrorKind::TooDeep;

/// Text that is `depth` levels deep.
type Nest = fn(usize) -> String;

/// Each way to make a value of the grammar below deep.
const NESTS: [Nest; 8] = [
    |depth| format!("1{}", "+1".repeat(depth)),
    |depth| format!("1{}", "^1".repeat(depth)),
    |depth| format!("1{}", "!".repeat(depth)),
    |depth| format!("1{}", "?".repeat(depth)),
    |depth| format!("{}1", "-".repeat(depth)),
    |depth| format!("{}1{}", "[".repeat(depth), "]".repeat(depth)),
    |depth| format!("<{}>", "x".repeat(depth + 1)),
    // Each chain is short, and so is the nesting: only their product is not.
    |depth| {
        format!(
            "{}1{}",
            "(".repeat(depth / 500),
            format!("{})", "+1".repeat(500)).repeat(depth / 500)
        )
    },
];

fn on_2_mib(test: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

/// The greatest depth below 3,000 that `accepts`.
fn deepest(accepts: impl Fn(usize) -> bool) -> usize {
    Vec::from_iter(1..3_000).partition_point(|&depth| accepts(depth))
}

fn survives<T: Clone + Debug + PartialEq + serde::Serialize>(value: T) {
    assert!(value.clone() == value);
    assert!(format!("{value:?}").len() > 100);
    serde_json::to_writer(io::sink(), &value).unwrap();
}

/// Ends a pretty print at the first leaf, where its stack is highest. All of it takes cubic time.
struct UntilLeaf;

impl Write for UntilLeaf {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if text == "Leaf" { Err(fmt::Error) } else { Ok(()) }
    }
}

on_both_engines! {
    use super::*;

    grammar! {
        mod chains {
            #![derive(serde::Serialize)]

            pub rule lines -> struct = lines:line* % ";";
            #[recover(None)]
            rule line -> Option<Expr> = expr:expr { Some(expr) };
            pub rule expr -> enum
                = #[left(1)] left:expr "+" right:expr   => Sum
                | #[right(2)] left:expr "^" right:expr  => Power
                | #[left(3)] inner:expr "!"             => Factorial
                | #[left(3)] inner:expr "?"             { Expr::Factorial { inner: inner.into() } }
                | #[prefix(4)] "-" inner:expr           => Minus
                | "[" inner:expr* % "," "]"             => List
                | "<" link:link ">"                     => Links
                | "(" expr ")"
                | "1";
            rule link -> struct = "x" next:link?;
        }
    }

    #[test]
    fn any_chain_of_300_000_is_too_deep() {
        on_2_mib(|| {
            for nest in NESTS {
                let text = nest(300_000);
                let error = chains::expr().parse(&text).unwrap_err();
                assert_eq!(error.kind(), TooDeep, "{}", nest(2));
            }
        });
    }

    #[test]
    fn the_deepest_value_that_is_accepted_survives() {
        on_2_mib(|| {
            for nest in NESTS {
                let depth = deepest(|depth| chains::expr().parse(&nest(depth)).is_ok());
                assert!((800..=2_000).contains(&depth), "{depth} of {}", nest(2));
                survives(chains::expr().parse(&nest(depth)).unwrap());
            }
        });
    }

    #[test]
    fn every_method_that_builds_values_stops_at_the_same_place() {
        let (parser, table) = (chains::expr().max_depth(40), chains::expr().fixed_stack::<256>());
        for nest in &NESTS[..7] {
            let depth = deepest(|depth| parser.parse(&nest(depth)).is_ok());
            for text in [nest(depth), nest(depth + 1)] {
                let outcome = parser.parse(&text);
                assert_eq!(table.max_depth(40).parse(&text), outcome);
                let (value, errors) = parser.parse_recovering(&text);
                assert_eq!(value.ok_or_else(|| errors[0].clone()), outcome);
                let from_tokens = parser.parse_tokens(chains::Token::lex(&text));
                assert_eq!(from_tokens.map_err(|error| error.locate(&text)), outcome);
            }
        }
    }

    #[test]
    fn siblings_do_not_add_up_even_if_their_tokens_have_no_places() {
        let text = format!("[{}1]", "1+1+1,".repeat(5_000));
        let placeless = chains::Token::lex(&text).map(|it| Ok(ll1::Lexeme { span: 0..0, ..it? }));
        let parser = chains::expr().max_depth(10);
        assert!(parser.parse(&text).is_ok() && parser.parse_tokens(placeless).is_ok());
    }

    #[test]
    fn recovery_loses_only_the_value_that_is_too_deep() {
        let text = format!("1;{};1", NESTS[0](10_000));
        let (value, errors) = chains::lines().parse_recovering(&text);
        let one = Some(chains::ast::Expr::N1);
        assert_eq!(value.unwrap().lines, [one.clone(), None, one]);
        assert_eq!(errors.len(), 1);
        assert_eq!(errors[0].to_string(), "1:3: the input is nested too deeply");
    }

    #[test]
    fn the_limit_can_be_lifted() {
        let value = chains::expr().max_depth(usize::MAX).parse(&NESTS[0](300_000));
        assert!(value.map(std::mem::forget).is_ok());
    }
}

ll1::ll1_grammar! {
    mod forms {
        #![span]
        token Word = regex("[a-z]");

        pub rule small -> enum = #[left] inner:small "+" => Node | "0" => Leaf;
        pub rule wrapped -> enum = "+" inner:("(" (Word wrapped)+ ")")? => Node | "0" => Leaf;
        #[derive(serde::Serialize)]
        pub rule wide -> struct = "[" inner:wide* "]" a:large b:large c:large d:Word?;
        rule large -> [u64; 32] = () { [0; 32] };
        #[derive(serde::Serialize)]
        pub rule many -> enum
            = #[left] inner:many "+" => Node | "0" => Leaf
            | "A" a:Word b:Word c:Word d:Word => A | "B" a:Word b:Word c:Word d:Word => B
            | "C" a:Word b:Word c:Word d:Word => C | "D" a:Word b:Word c:Word d:Word => D
            | "E" a:Word b:Word c:Word d:Word => E | "F" a:Word b:Word c:Word d:Word => F
            | "G" a:Word b:Word c:Word d:Word => G | "H" a:Word b:Word c:Word d:Word => H
            | "I" a:Word b:Word c:Word d:Word => I | "J" a:Word b:Word c:Word d:Word => J
            | "K" a:Word b:Word c:Word d:Word => K | "L" a:Word b:Word c:Word d:Word => L;
    }
}

#[test]
fn a_type_with_larger_frames_gets_fewer_levels() {
    on_2_mib(|| {
        let chain = |depth| format!("0{}", "+".repeat(depth));
        assert_eq!(deepest(|depth| forms::small().parse(&chain(depth)).is_ok()), 2_000);

        let depth = deepest(|depth| forms::many().parse(&chain(depth)).is_ok());
        assert!((300..1_000).contains(&depth), "{depth}");
        survives(forms::many().parse(&chain(depth)).unwrap());

        let nest = |depth| "[".repeat(depth) + &"]".repeat(depth);
        let depth = deepest(|depth| forms::wide().parse(&nest(depth)).is_ok());
        assert!((200..1_000).contains(&depth), "{depth}");
        survives(forms::wide().parse(&nest(depth)).unwrap());

        let nest = |depth| format!("{}0{}", "+(a".repeat(depth), ")".repeat(depth));
        let text = nest(deepest(|depth| forms::wrapped().parse(&nest(depth)).is_ok()));
        let value = forms::wrapped().parse(&text).unwrap();
        assert!(value.clone() == value && format!("{value:?}").contains("Leaf"));
    });
}

/// An eighth of the stack for an eighth of the depth, since the time is cubic.
#[test]
fn the_deepest_value_can_be_printed_over_many_lines() {
    let test = || {
        let value = forms::small().max_depth(250).parse(&format!("0{}", "+".repeat(250))).unwrap();
        assert!(write!(UntilLeaf, "{value:#?}").is_err());
    };
    thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}
