//! A public grammar may use private types wherever its public rules do not show them.

struct Digit(u8);

pub(crate) struct Total(u8);

renamed::ll1_grammar! {
    pub mod sums {
        // engine
        use super::{Digit, Total};

        struct Sign(bool);

        token Number = regex("[0-9]");
        pub rule sum -> u8 = s:sign a:digit "+" b:digit { a.0 + b.0 + u8::from(s.0) };
        pub(crate) rule total -> Total = n:sum { Total(n) };
        rule sign -> Sign = minus:"-"? { Sign(minus.is_some()) };
        rule digit -> Digit = n:Number {? n.parse().map(Digit) };
    }
}

struct Count(u8);

#[derive(Debug)]
struct Overflow;

impl core::fmt::Display for Overflow {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        formatter.write_str("too many")
    }
}

impl core::error::Error for Overflow {}

renamed::ll1_grammar! {
    pub mod counted {
        // engine
        state count: super::Count;
        error super::Overflow;

        pub(super) rule next -> u8 = "a" {? count.0.checked_add(1).ok_or(super::Overflow) };
    }
}

/// The restricted entry points can be called.
#[must_use]
pub fn both(text: &str) -> Option<u8> {
    let total = sums::total().parse(text).ok()?;
    counted::next().parse_with(text, &mut Count(total.0)).ok()
}
