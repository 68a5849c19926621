//! The macro twice in one module, inside a function and inside another macro.

renamed::ll1_grammar! {
    pub mod first {
        // engine
        pub rule start = "a"+;
    }
}

renamed::ll1_grammar! {
    pub mod second {
        // engine
        pub rule start -> bool = "a" { true } | "b" { false };
    }
}

/// Uses little of what is generated, and the rest is not dead code.
#[must_use]
pub fn digit(text: &str) -> Option<u8> {
    renamed::ll1_grammar! {
        mod local {
            // engine
            token Digit = regex("[0-9]");
            pub rule digit -> u8 = d:Digit {? d.parse() };
        }
    }
    local::digit().parse(text).ok()
}

macro_rules! constant {
    ($visibility:vis $name:ident, $word:literal, $type:ty, $value:expr) => {
        renamed::ll1_grammar! {
            $visibility mod $name {
                // engine
                pub rule word -> ($type, usize) = text:$word { ($value, text.len() + span!().end) };
                pub rule bare -> $type = $word { $value };
            }
        }
    };
}

constant!(pub yes, "yes", bool, true);
constant!(pub two, "two", u8, 1 + 1);
