//! The command and the macro agree on the grammar of every example.

mod agreement;
#[path = "../support/mod.rs"]
mod support;

use agreement::{agree, agree_on_sets};

#[allow(dead_code, reason = "only the grammars are used")]
#[path = "../../../examples"]
mod examples {
    #[path = "bare-metal/src"]
    pub mod bare_metal {
        pub mod commands;
    }
    pub mod calc {
        pub mod language;
    }
    pub mod indent {
        pub mod ast;
        pub mod grammar;
        pub mod layout;
    }
    pub mod json {
        pub mod grammar;
        pub mod value;
    }
    pub mod json_filter {
        pub mod path;
    }
    pub mod lua {
        pub mod ast;
        pub mod grammar;
        pub mod lexical;
    }
    pub mod resp {
        pub mod grammar;
        pub mod value;
    }
    pub mod toml {
        pub mod grammar;
        pub mod scalar;
        pub mod value;
    }
}

// Some examples name their modules from the root of their crate.
use examples::json::value;

#[test]
fn bare_metal() {
    use examples::bare_metal::commands::grammar::{GRAMMAR, Rule, Token, script};
    agree("bare-metal/src/commands.rs", (&GRAMMAR, Rule::ALL, Token::ALL), script(), as_text);
}

#[test]
fn calc() {
    use examples::calc::language::arithmetic::{GRAMMAR, Rule, Token, line};
    agree("calc/language.rs", (&GRAMMAR, Rule::ALL, Token::ALL), line(), as_text);
}

#[test]
fn indent() {
    use examples::indent::grammar::script::{GRAMMAR, Rule, Token, entries};
    agree_on_sets::<entries::Program>("indent/grammar.rs", (&GRAMMAR, Rule::ALL, Token::ALL));
}

#[test]
fn json() {
    use examples::json::grammar::json::{GRAMMAR, Rule, Token, value};
    agree("json/grammar.rs", (&GRAMMAR, Rule::ALL, Token::ALL), value(), as_text);
}

#[test]
fn json_filter() {
    use examples::json_filter::path::syntax::{GRAMMAR, Rule, Token, path};
    agree("json_filter/path.rs", (&GRAMMAR, Rule::ALL, Token::ALL), path(), as_text);
}

#[test]
fn lua() {
    use examples::lua::grammar::lua::{GRAMMAR, Rule, Token, chunk};
    agree("lua/grammar.rs", (&GRAMMAR, Rule::ALL, Token::ALL), chunk(), as_bytes);
}

#[test]
fn resp() {
    use examples::resp::grammar::resp::{GRAMMAR, Rule, Token, messages};
    agree("resp/grammar.rs", (&GRAMMAR, Rule::ALL, Token::ALL), messages(), as_bytes);
}

#[test]
fn toml() {
    use examples::toml::grammar::toml::{GRAMMAR, Rule, Token, lines};
    agree("toml/grammar.rs", (&GRAMMAR, Rule::ALL, Token::ALL), lines(), as_text);
}

fn as_text(bytes: &[u8]) -> Option<&str> {
    str::from_utf8(bytes).ok()
}

fn as_bytes(bytes: &[u8]) -> Option<&[u8]> {
    Some(bytes)
}
