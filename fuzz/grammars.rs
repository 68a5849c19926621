//! One language with every kind of rule, mark and action, built four ways: on each engine, and
//! with tokens that the direct engine can and cannot tell apart by their first byte.

macro_rules! language {
    ($name:ident, { $($first:tt)* }) => {
        ll1::ll1_grammar! {
            pub mod $name {
                $($first)*
                state log: Vec<(&'static str, core::ops::Range<usize>)>;

                skip regex(r"[ \n]+");
                skip Comment = regex(r"#[^\n]*");
                token Name = regex("[a-z]+");
                token Number = regex(r"[0-9]+(\.[0-9]+)?");
                token Quoted = regex("'[^']*'");

                pub rule program -> Vec<u64> = statement*;

                #[factor]
                #[recover(0)]
                rule statement -> u64
                    = name:Name "=" value:expr ";"  { log.push(("set", span!(name))); value }
                    | Name ":" { log.push(("label", span!())) } value:expr ";" { value ^ 1 }
                    | { log.push(("before if", span!())) }
                      "IF" test:expr then:statement #[greedy("ELSE")] or:("ELSE" statement)?
                        { log.push(("if", span!(or))); test ^ then ^ or.unwrap_or(2) }
                    | "{" all:statement+ "}"        { all.len() as u64 };

                rule expr -> u64
                    = #[nonassoc(0)] a:expr "<=" b:expr { log.push(("<=", span!())); a & b }
                    | #[left(1)] a:expr sign:("+" | "-") b:expr
                        { log.push(("sum", span!(sign))); a.rotate_left(5) ^ b }
                    | #[prefix(2)] "-" a:expr           { !a }
                    | #[right(3)] a:expr "^" b:expr     { a.rotate_left(7) ^ b }
                    | #[left(4)] a:expr "!"             { log.push(("!", span!(a))); a / 2 }
                    | between<"(", expr, ")">
                    | items:between<"[", (expr* %% ","), "]"> { items.len() as u64 }
                    | gap:gap text:(Name | Quoted)      { gap + text.len() as u64 }
                    | digits:Number {?
                        let number: f32 = digits.parse()?;
                        if number < 1000.0 { Ok(number as u64) } else { Err("big") }
                    };

                rule gap -> u64 = () { log.push(("gap", span!())); 1 };
                rule between<Open, X: T, Close> -> T = Open X Close;
            }
        }
    };
}

language!(table, {});
language!(
    direct,
    {
        #![direct]
    }
);
language!(table_with_overlap, { skip regex("-+>"); skip "<>"; });
language!(direct_with_overlap, { #![direct] skip regex("-+>"); skip "<>"; });

/// Panics unless both engines give the same value or error, having run the same actions in the same
/// order. Gives whether `text` is accepted.
pub fn compare_engines(text: &str, max_depth: usize) -> bool {
    macro_rules! outcome {
        ($grammar:ident) => {{
            let (parser, mut log) = ($grammar::program().max_depth(max_depth), Vec::new());
            let value =
                parser.parse_with(text, &mut log).map_err(|error| format!("{error:?} {error}"));
            (value, log, parser.validate(text).map_err(|error| format!("{error:?} {error}")))
        }};
    }
    assert_eq!(outcome!(table_with_overlap), outcome!(direct_with_overlap), "{text:?}");
    let expected = outcome!(table);
    assert_eq!(expected, outcome!(direct), "{text:?}");
    expected.0.is_ok()
}
