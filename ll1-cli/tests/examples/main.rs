//! The command and the macro agree on the grammar of every example.

mod agreement;
#[path = "../support/mod.rs"]
mod support;

use agreement::agree;

#[allow(dead_code, reason = "only the grammars are used")]
#[path = "../../../examples"]
mod examples {
    pub mod json {
        pub mod grammar;
        pub mod value;
    }
    pub mod lua {
        pub mod ast;
        pub mod grammar;
        pub mod lexical;
    }
}

// Some examples name their modules from the root of their crate.
use examples::json::value;

#[test]
fn json() {
    use examples::json::grammar::json::{GRAMMAR, Rule, Token, value};
    agree("examples/json/grammar.rs", (&GRAMMAR, Rule::ALL, Token::ALL), value(), as_text);
}

#[test]
fn lua() {
    use examples::lua::grammar::lua::{GRAMMAR, Rule, Token, chunk};
    agree("examples/lua/grammar.rs", (&GRAMMAR, Rule::ALL, Token::ALL), chunk(), as_bytes);
}

fn as_text(bytes: &[u8]) -> Option<&str> {
    str::from_utf8(bytes).ok()
}

fn as_bytes(bytes: &[u8]) -> Option<&[u8]> {
    Some(bytes)
}
