//! Rust in and around a grammar means what it means anywhere else.

macro_rules! with_expressions {
    ($sum:expr, $negative:expr, $choice:expr, $cast:expr, $closure:expr, $range:expr) => {
        ll1::ll1_grammar! {
            mod expressions {
                pub const DOUBLE: i32 = $sum * 2;
                pub struct Count<const N: usize>;

                #[recover($sum * 2)]
                pub rule double -> i32 = "a" { $sum * 2 };
                pub rule tried -> i32 = "a" {? i32::try_from(10 - $sum + 0 * span!().end as i64) };
                pub rule nested -> [i32; 1] = "a" { [{ let _ = span!(); -$sum }] };
                pub rule suffix -> i32 = "a" { $negative.abs() };
                pub rule first -> i32 = "a" { $choice * 2 };
                pub rule less -> bool = "a" { $cast < 2 };
                pub rule called -> i32 = "a" { $closure(1) };
                pub rule ranged -> usize = "a" { $range.count() };
                pub rule sized -> ([u8; $sum * 2], Count<$sum>) = "a" { ([0; 6], Count::<$sum>) };
                pub rule text -> &'static str = "a" { stringify!($sum) };
            }
        }
    };
}

with_expressions!(1 + 2, -3_i32, if true { 1 } else { 2 }, 1_u8 as u16, |x: i32| x + 1, 0..4);

#[test]
fn an_expression_from_a_macro_keeps_its_grouping() {
    use expressions::*;
    assert_eq!((DOUBLE, double().parse("a")), (6, Ok(6)));
    assert_eq!(double().parse_recovering("").0, Some(6));
    assert_eq!((tried().parse("a"), nested().parse("a")), (Ok(7), Ok([-3])));
    assert_eq!((suffix().parse("a"), first().parse("a")), (Ok(3), Ok(2)));
    assert_eq!((less().parse("a"), called().parse("a")), (Ok(true), Ok(2)));
    assert_eq!((ranged().parse("a"), text().parse("a")), (Ok(4), Ok("1 + 2")));
    assert!(matches!(sized().parse("a"), Ok(([0, ..], Count::<3>))));
}

macro_rules! with_other_pieces {
    (
        $pattern:pat, $object:ty, $path:path, $number:literal, $block:block, $statement:stmt,
        $item:item, $meta:meta, $lifetime:lifetime, $binding:ident, $use:expr
    ) => {
        ll1::ll1_grammar! {
            mod pieces {
                $item

                #[$meta]
                token Digit = regex("[0-9]");
                pub rule bound -> u8 = "a" { match 2 { all @ $pattern => all, _ => 0 } };
                pub rule object -> &$lifetime $object = "a" { &1 };
                pub rule built -> $path = "a" { $path(1) };
                pub rule signed -> i8 = "a" { match -1 { $number..=0 => $number.abs(), _ => 0 } };
                pub rule block -> u8 = "a" $block | "b" { $statement; 0 };
                pub rule hygienic -> (&'input str, &'input str) = $binding:Digit {
                    let own = "the macro's";
                    ($use, own)
                };
            }
        }
    };
}

with_other_pieces!(
    1 | 2, dyn std::fmt::Debug + Sync, Wrapped, -1_i8, { 4 }, let _unused = 1,
    pub struct Wrapped(pub u8);, label("a digit"), 'static, own, own
);

#[test]
fn other_pieces_from_a_macro_keep_their_grouping_and_hygiene() {
    use pieces::*;
    assert_eq!((bound().parse("a"), signed().parse("a")), (Ok(2), Ok(1)));
    assert_eq!(format!("{:?}", object().parse("a").unwrap()), "1");
    assert_eq!((built().parse("a").unwrap().0, block().parse("a")), (1, Ok(4)));
    assert_eq!(hygienic().parse("7"), Ok(("7", "the macro's")));
    assert_eq!(Token::Digit.to_string(), "a digit");
}

ll1::ll1_grammar! {
    mod items {
        pub struct Sum<const N: usize>;
        impl Sum<{ 1 + 1 }> { pub const TWO: u8 = 2; }
        mod inner { pub(super) const fn one() -> u8 { 1 } }
        extern crate core as renamed;
        macro_rules! constant { ($name:ident) => { const $name: u8 = 3; }; }
        constant!(THREE);
        std::thread_local! { static FOUR: u8 = const { 4 }; }
        #[expect(dead_code)] union Either { byte: u8, signed: i8 }
        #[expect(dead_code)] async fn later<T>(_: T) where T: Iterator<Item = u8> {}
        #[expect(dead_code, unsafe_code)] unsafe fn trusting() {}
        #[cfg(any())] compile_error!("an item keeps its attributes");
        extern "C" fn five() -> u8 { 5 }
        static SIX: fn(u8, u8) -> bool = |a, b| a < b;
        type Byte = <renamed::ops::Range<u8> as Iterator>::Item;

        pub rule sum -> Byte = fragment filter union {
            inner::one() + Sum::TWO + THREE + FOUR.with(|it| *it) + five() + 6 * u8::from(SIX(0, 1))
        };
        rule fragment = "a";
        rule filter = "b";
        rule union = "c";
    }
}

#[test]
fn any_item_may_stand_among_the_declarations() {
    assert_eq!(items::sum().parse("abc"), Ok(21));
}

on_both_engines! {
    grammar! {
        mod function_state {
            state change: fn(&str) -> &str;
            token Word = regex("[ a-z]+");
            pub rule word -> &'input str = word:Word { change(word) };
        }
    }

    grammar! {
        mod object_state {
            state out: dyn FnMut(&str) -> &str;
            token Letter = regex("[a-z]");
            pub rule letters = (letter:Letter { out(letter); })*;
        }
    }

    #[test]
    fn a_function_in_the_state_keeps_its_own_lifetimes() {
        let mut trim: fn(&str) -> &str = str::trim;
        assert_eq!(function_state::word().parse_with(" a ", &mut trim), Ok("a"));

        let mut seen = String::new();
        let out: &mut dyn FnMut(&str) -> &str = &mut |letter| {
            seen += letter;
            letter
        };
        assert_eq!(object_state::letters().parse_with("ab", out), Ok(()));
        assert_eq!(seen, "ab");
    }

    grammar! {
        mod functions {
            extern "C" fn one() -> u8 { 1 }

            pub rule second -> for<'a, 'b> fn(&'a str, &'b str) -> &'b str = "a" { |_, b| b };
            pub rule foreign -> extern "C" fn() -> u8 = "a" { one };
            pub rule boxed -> Box<dyn for<'a> Fn(&'a str) -> &'a str> = "a" { Box::new(str::trim) };
            pub rule array -> [u8; if true { 1 } else { 2 }] = "a" { [7] };
        }
    }

    #[test]
    fn a_rule_may_have_any_type() {
        assert_eq!(functions::second().parse("a").unwrap()("x", "y"), "y");
        assert_eq!(functions::foreign().parse("a").unwrap()(), 1);
        assert_eq!(functions::boxed().parse("a").unwrap()(" x"), "x");
        assert_eq!(functions::array().parse("a"), Ok([7]));
    }

    grammar! {
        mod known {
            state seen: Vec<&'a str>;
            token Name = regex("[a-z]+");
            pub rule name -> Result<&'a str, &'input str>
                = name:Name { seen.iter().copied().find(|it| *it == name).ok_or(name) };
        }
    }

    #[test]
    fn the_input_need_not_outlive_a_lifetime_beside_it() {
        let mut seen: Vec<&'static str> = vec!["a"];
        let input = String::from("a");
        let found: &'static str = known::name().parse_with(&input, &mut seen).unwrap().unwrap();
        drop(input);
        assert_eq!(found, "a");
    }

    grammar! {
        mod ranges {
            pub rule count -> usize = below<byte>;
            rule byte -> u8 = "a" { 3 };
            rule below<X: T> -> usize = x:X {
                (0..T::MAX).count() + (T::MIN..=T::MAX).count() + (x..T::from(4)).count()
            };
        }
    }

    #[test]
    fn a_type_parameter_is_replaced_behind_a_range() {
        assert_eq!(ranges::count().parse("a"), Ok(255 + 256 + 1));
    }
}
