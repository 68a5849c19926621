//! The lexer against the `regex` crate.

use fastrand::Rng;

use crate::random_lexer::{RandomLexer, random_text};

#[test]
fn tokens_are_the_longest_matches_that_the_regex_crate_finds() {
    let (mut random, mut lazy_lexers, mut tokens_compared) = (Rng::with_seed(5), 0, 0);
    for lexer in RandomLexer::all(5, |_| "pub rule any = T0;".into()).take(120) {
        lazy_lexers += usize::from(lexer.has_lazy_repeat());
        for round in 0..22 {
            let (input, subject) = (random_text(&mut random, round < 2), &lexer.subject);
            let (reference, case) = (lexer.reference(&input), subject.case(&input));
            let found = subject.loaded.lex(&input).map_while(Result::ok);
            let found = found.map(|lexeme| (subject.name(lexeme.token).to_owned(), lexeme.span));
            assert_eq!(Vec::from_iter(found), reference, "{case}");

            let stop = reference.last().map_or(0, |(_, span)| span.end);
            let error = subject.loaded.lex(&input).find_map(Result::err);
            let fault = (stop < input.len()).then_some(stop);
            assert_eq!(error.map(|error| error.span().start), fault, "{case}");
            tokens_compared += reference.len();
        }
    }
    assert!(lazy_lexers > 20 && tokens_compared > 5_000, "{lazy_lexers}, {tokens_compared}");
}
