//! The calculator in rust-peg, by precedence climbing.

pub use grammar::statements as parse;

use crate::values;

peg::parser! {
    grammar grammar() for str {
        pub rule statements() -> Vec<f64> = _ results:statement()* { results }
        rule statement() -> f64 = result:expression() ";" _ { result }

        // Tokens take the white space after them, so that no operator scans it again.
        rule expression() -> f64 = precedence! {
            left:(@) "+" _ right:@ { left + right }
            left:(@) "-" _ right:@ { left - right }
            --
            left:(@) "*" _ right:@ { left * right }
            left:(@) "/" _ right:@ { left / right }
            --
            "-" _ operand:(@) { -operand }
            --
            base:@ "^" _ exponent:(@) { f64::powf(base, exponent) }
            --
            token:$(digits() ("." digits())?) _ { values::number(token) }
            "(" _ inner:expression() ")" _ { inner }
        }

        rule digits() = ['0'..='9']+
        rule _ = quiet! { [' ' | '\t' | '\r' | '\n']* }
    }
}
