//! What patterns can say beyond a regular expression.

on_both_engines! {
    use ll1::ErrorKind;

    use crate::methods::verdict;

    // The first byte of each token says which it is, so the direct engine has a lexer for each.
    grammar! {
        mod numbers {
            #[not_before("#")] skip regex(" +");
            #[not_before("(?&Digit)|[a-zé]")]
            token Number = regex(r"(?&Whole)(\.(?&Digit)+)?");
            #[not_before("[a-z]")] token "x";
            fragment Whole = regex("0|[1-9](?&Digit)*");
            fragment Digit = regex("[0-9]");

            pub rule list -> Vec<&'input str> = (text:Number | text:"x" | text:"." | text:"#")*;
        }
    }

    #[test]
    fn a_match_counts_only_before_other_characters() {
        for (text, texts) in [
            ("0 10.5#x0", &["0", "10.5", "#", "x", "0"][..]),
            ("1.x", &["1", ".", "x"]),
            ("x ", &["x"]),
        ] {
            assert_eq!(numbers::list().parse(text).unwrap(), texts);
            assert_eq!(verdict(numbers::list(), text), Ok(()));
        }
        let faults = [("01", 0..2), ("x 12é", 2..6), ("1.5x", 2..4), ("xx", 0..2), ("x #", 1..3)];
        for (text, span) in faults {
            let error = verdict(numbers::list(), text).unwrap_err();
            assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidCharacter, span));
            assert_eq!(numbers::list().parse(text), Err(error));
        }
        let message = numbers::list().validate("01").unwrap_err().to_string();
        assert!(message.contains("invalid character `1` after `0`"), "{message}");
    }

    grammar! {
        mod signs {
            #[not_before("-")] token "+";
            #[not_before("#")] skip " ";
            pub rule count -> usize = all:("+" | "-" | "#")* { all.len() };
        }
    }

    #[test]
    fn a_token_of_one_byte_looks_at_the_next_too() {
        assert_eq!(signs::count().parse("-+ -#+"), Ok(5));
        assert_eq!(signs::count().parse("+-").unwrap_err().span(), 0..2);
        assert_eq!(signs::count().validate("+ #").unwrap_err().span(), 1..3);
    }

    #[test]
    fn completion_offers_nothing_that_would_undo_the_trivia_before_it() {
        use signs::Token::{Eof, Minus, Plus};
        assert_eq!(Vec::from_iter(signs::count().complete("- ").tokens()), [Plus, Minus, Eof]);
    }

    grammar! {
        mod calls {
            #![nocase]
            skip " ";
            #[not_before("[a-z(]")] token Variable = regex("[a-z]+");
            token Function = regex("[a-z]{1,9}");
            token Literal = regex("(?:'.*?'|[0-9]+)(?:u|u8)");
            pub rule call -> (&'input str, &'input str)
                = "Call" Function "(" (Variable | Literal) ")";
        }
    }

    #[test]
    fn another_token_wins_where_a_match_does_not_count() {
        assert_eq!(calls::call().parse("cALL sin(x)"), Ok(("sin", "x")));
        assert_eq!(verdict(calls::call(), "CALL sin (x)").unwrap_err().span(), 5..8);
    }

    #[test]
    fn a_message_shows_a_literal_in_any_case_as_it_is_written() {
        let message = calls::call().validate("(").unwrap_err().to_string();
        assert!(message.contains("expected `Call`"), "{message}");
    }

    #[test]
    fn a_lazy_repeat_leaves_the_other_ways_of_its_pattern_alone() {
        assert_eq!(calls::call().parse("call f(12u8)"), Ok(("f", "12u8")));
        assert_eq!(calls::call().parse("call f('a'u8)"), Ok(("f", "'a'u8")));
    }

    #[test]
    fn matches_that_never_count_take_linear_time() {
        // From each digit, a scan runs to the letter before it settles for that digit.
        let digits = "1".repeat(200_000) + "x";
        assert_eq!(digits::all().parse(&digits), Ok(digits.len()));
    }

    grammar! {
        mod digits {
            #[not_before("[0-9x]")] token Number = regex("[0-9]+");
            pub rule all -> usize = all:(Number | "1" | "x")* { all.len() };
        }
    }
}
