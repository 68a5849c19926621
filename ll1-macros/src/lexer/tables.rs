//! The lexer's tables, written as the runtime's types.
//!
//! Tables are long and macros run unoptimised. One string that the compiler reads is many times
//! faster than a token at a time.

use ll1_core::lexer::{Flat, Shortcuts};
use ll1_runtime::__support::{ByteSet, Effect, Keyword, State, Verdict, Winner};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::names::parse;

/// A value that can be written as a constant expression.
pub trait Constant {
    fn source(&self) -> String;

    fn tokens(&self) -> TokenStream {
        parse(&self.source())
    }
}

macro_rules! constant_by_display {
    ($($type:ty),*) => {$(
        impl Constant for $type {
            fn source(&self) -> String {
                self.to_string()
            }
        }
    )*};
}

macro_rules! constant_by_fields {
    ($($type:ident { $($field:ident),* })*) => {$(
        impl Constant for $type {
            fn source(&self) -> String {
                let Self { $($field),* } = self;
                let fields = [$(format!("{}:{}", stringify!($field), $field.source())),*];
                format!("{}{{{}}}", stringify!($type), fields.join(","))
            }
        }
    )*};
}

constant_by_display!(bool, u8, u16, u32, u64);

constant_by_fields! {
    State { winner, condition, outcomes, run, is_final }
    Winner { token, effect }
    Effect { extends, pops, pushes }
    Keyword { key, verdict }
    Verdict { token, unless }
}

impl Constant for String {
    fn source(&self) -> String {
        Literal::string(self).to_string()
    }
}

impl<T: Constant> Constant for Option<T> {
    fn source(&self) -> String {
        self.as_ref().map_or("None".to_owned(), |value| format!("Some({})", value.source()))
    }
}

impl<A: Constant, B: Constant> Constant for (A, B) {
    fn source(&self) -> String {
        format!("({},{})", self.0.source(), self.1.source())
    }
}

impl<T: Constant> Constant for [T] {
    fn source(&self) -> String {
        format!("[{}]", self.iter().map(T::source).collect::<Vec<_>>().join(","))
    }
}

impl<T: Constant, const N: usize> Constant for [T; N] {
    fn source(&self) -> String {
        self.as_slice().source()
    }
}

impl<T: Constant> Constant for Vec<T> {
    fn source(&self) -> String {
        format!("&{}", self.as_slice().source())
    }
}

impl Constant for ByteSet {
    fn source(&self) -> String {
        format!("ByteSet::new(&{},{})", self.ranges().source(), self.inverted)
    }
}

pub fn automaton(flat: &Flat, class_count: usize) -> TokenStream {
    let Flat { narrow, wide, next, states, conditions, outcomes, runs, effects, modes } = flat;
    let fields: [&dyn Constant; 8] =
        [narrow, wide, states, conditions, outcomes, runs, effects, modes];
    let [narrow, wide, states, conditions, outcomes, runs, effects, modes] =
        fields.map(Constant::tokens);
    let next = Literal::byte_string(next.as_flattened());
    quote! {
        Automaton {
            narrow: #narrow,
            wide: #wide,
            class_count: #class_count,
            next: #next.as_chunks().0,
            states: #states,
            conditions: #conditions,
            outcomes: #outcomes,
            runs: #runs,
            effects: #effects,
            modes: #modes,
        }
    }
}

pub fn shortcuts(shortcuts: &Shortcuts) -> TokenStream {
    let Shortcuts { blank, gap, word, by_first_byte, followers, .. } = shortcuts;
    let Shortcuts { significant_bits, multiplier, displacements, slots, .. } = shortcuts;
    let fields: [&dyn Constant; 7] =
        [blank, gap, word, by_first_byte, followers, displacements, slots];
    let [blank, gap, word, by_first_byte, followers, displacements, slots] =
        fields.map(Constant::tokens);
    quote! {
        Shortcuts {
            blank: #blank,
            gap: #gap,
            word: #word,
            by_first_byte: &#by_first_byte,
            followers: &#followers,
            keywords: Keywords {
                significant_bits: #significant_bits,
                multiplier: #multiplier,
                displacements: #displacements,
                slots: #slots,
            },
        }
    }
}
