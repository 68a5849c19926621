//! The calculator in ll1.

use std::hash::DefaultHasher;

use ll1::Tree;

use crate::harness::Fingerprint;

on_both_engines! {
    skip regex(r"[ \t\r\n]+");
    token Number = regex(r"[0-9]+(\.[0-9]+)?");

    pub rule all -> Vec<f64> = (expr ";")*;
    rule expr -> f64
        = #[left(1)] a:expr "+" b:expr  { a + b }
        | #[left(1)] a:expr "-" b:expr  { a - b }
        | #[left(2)] a:expr "*" b:expr  { a * b }
        | #[left(2)] a:expr "/" b:expr  { a / b }
        | #[prefix(3)] "-" a:expr       { -a }
        | #[right(4)] a:expr "^" b:expr { a.powf(b) }
        | "(" expr ")"
        | digits:Number                 { crate::values::number(digits) };
}

impl Fingerprint for Tree<'_, table::Token, table::Rule> {
    fn fingerprint(&self, hasher: &mut DefaultHasher) {
        super::hash_leaves(self, &[table::Token::Number], hasher);
    }
}
