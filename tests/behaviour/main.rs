//! What parsers do, tested on both engines from one source.

/// Expands its items twice, in the modules `table` and `direct`. In each, `grammar!` is
/// `ll1_grammar!` for that engine.
macro_rules! on_both_engines {
    ($($item:item)*) => {
        mod table {
            use crate::table_grammar as grammar;
            $($item)*
        }
        mod direct {
            use crate::direct_grammar as grammar;
            $($item)*
        }
    };
}

macro_rules! table_grammar {
    (mod $name:ident { $($body:tt)* }) => {
        ll1::ll1_grammar! { mod $name { $($body)* } }
    };
}

macro_rules! direct_grammar {
    (mod $name:ident { $($body:tt)* }) => {
        ll1::ll1_grammar! { mod $name { #![direct] $($body)* } }
    };
}

use {direct_grammar, table_grammar};

mod actions;
mod differential;
mod factoring;
mod filters;
mod generated;
mod lexers;
mod lexing;
mod lookahead;
mod marks;
mod methods;
mod modes;
mod parameters;
mod rust;
