//! What takes a grammar beyond LL(1) needs no allocator either, and nor does the direct engine.

use ll1::ErrorKind::{TooDeep, TooLong};

use self::sums::Token;
use crate::limits::Buffer;

ll1::ll1_grammar! {
    mod sums {
        #![direct]
        use ll1::{Filter, Filtered, Lexeme};

        skip " ";
        #[soft] token Name = regex("[a-z]+");
        #[allow(unused)] token Noise = "~";
        filter Quiet;

        #[derive(Clone, Default)]
        struct Quiet;

        impl Filter<Token> for Quiet {
            fn filter(&mut self, next: &Lexeme<'_, Token>, _: &str) -> Filtered<Token> {
                if next.token == Token::Noise { Filtered::Drop } else { Filtered::Keep }
            }
        }

        #[lookahead(2)]
        pub rule value -> usize
            = #[when(|mut ahead| ahead.any(|next| next.text == "!"))] "(" Name* ")" "!" { 0 }
            | "(" inner:value ")"   { inner + 1 }
            | "size" name:Name      { name.len() }
            | Name                  { 1 };
    }
}

pub fn check() {
    assert_eq!(sums::value().parse("((size ~ size))"), Ok(6));
    assert_eq!(sums::value().parse("(size)"), Ok(2));
    let names = |count| Buffer::of(&[("(", 1), ("a ", count), (")!", 1)]);
    assert_eq!(sums::value().parse(names(200).as_str()), Ok(0));

    // Tokens from an iterator come only once, so a guard can see only those that are kept.
    assert_eq!(sums::value().parse_tokens(Token::lex(names(29).as_str())), Ok(0));
    let error = sums::value().parse_tokens(Token::lex(names(30).as_str())).unwrap_err();
    assert_eq!(error.kind(), TooLong);

    // The table engine has 128 places. The direct one goes further before it hands over to that.
    let nested = Buffer::of(&[("(", 130), ("a", 1), (")", 130)]);
    assert_eq!(sums::value().parse(nested.as_str()), Ok(131));
    assert_eq!(
        sums::value().fixed_stack::<128>().parse(nested.as_str()).unwrap_err().kind(),
        TooDeep
    );
}
