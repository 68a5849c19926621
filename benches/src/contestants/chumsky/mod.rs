//! chumsky at its fastest: on bytes, with the empty error type and without stack growing.
//!
//! Token text is cut from the input by span, which saves checking its UTF-8 again.

pub mod calculator;
pub mod json;

use chumsky::prelude::*;

/// One byte of a class.
fn byte<'input>(
    class: impl Fn(&u8) -> bool + Copy,
) -> impl Parser<'input, &'input [u8], ()> + Copy {
    any().filter(class).ignored()
}

fn digits<'input>() -> impl Parser<'input, &'input [u8], ()> + Copy {
    let digit = byte(u8::is_ascii_digit);
    // Only a repetition without bounds takes chumsky's fast path.
    digit.then_ignore(digit.repeated())
}

/// The built-in `padded` would also admit form feeds.
fn space<'input>() -> impl Parser<'input, &'input [u8], ()> + Copy {
    byte(|byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n')).repeated()
}

/// A punctuation mark and the white space after it.
fn symbol<'input>(mark: u8) -> impl Parser<'input, &'input [u8], ()> + Copy {
    just(mark).ignore_then(space())
}
