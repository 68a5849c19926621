//! The shortcuts for words and signs against the automaton's tables, on random lexers that are
//! shaped like those of source code.

#[path = "../../../tests/engines/lexicons.rs"]
mod lexicons;

use fastrand::Rng;
use ll1_runtime::__support::{Lexer, Verdict};

use self::lexicons::Lexicon;
use crate::subject::Subject;

struct Language {
    subject: Subject,
    lexicon: Lexicon,
}

impl Language {
    /// Compares the tokens, the errors and the trivia.
    fn check(&self, input: &str) {
        let (quick, plain) = (self.subject.loaded, self.subject.loaded.without_shortcuts());
        // In an allocation of its own, a memory checker sees any read past its end.
        let input = &*Box::<str>::from(input);
        assert!(quick.lex(input).eq(plain.lex(input)), "{}", self.subject.case(input));
        let [quick, plain] = [quick, plain].map(|it| format!("{:?}", it.parser().tree(input)));
        assert_eq!(quick, plain, "{}", self.subject.case(input));
    }

    /// Compares the scan for one word that compiled lexers use, and counts the words.
    fn check_words(&self, input: &str) -> usize {
        let (lexer, bytes) = (self.subject.loaded, input.as_bytes());
        let Some(shortcuts) = lexer.shortcuts() else { return 0 };
        let is_initial = |&start: &usize| {
            shortcuts.by_first_byte[usize::from(bytes[start])][1] != Verdict::UNKNOWN
        };
        let check = |&start: &usize| {
            let (quick, plain) = (lexer.word(bytes, start), lexer.longest(0, bytes, start));
            assert_eq!(quick, plain, "at {start} {}", self.subject.case(input));
        };
        (0..bytes.len()).filter(is_initial).inspect(check).count()
    }
}

fn languages(seed: u64) -> impl Iterator<Item = Language> {
    let load = |lexicon: Lexicon| {
        Some(Language { subject: Subject::new(lexicon.source.clone())?, lexicon })
    };
    Lexicon::all(seed).filter_map(load)
}

#[test]
fn shortcuts_give_what_the_automaton_gives() {
    let effort = std::env::var("LL1_EFFORT").map_or(1, |effort| effort.parse().unwrap());
    let (mut random, mut words) = (Rng::with_seed(21), 0);
    for language in languages(21).take(60 * effort) {
        for _ in 0..15 {
            let input = language.lexicon.text(&mut random);
            language.check(&input);
            words += language.check_words(&input);
        }
    }
    assert!(words > 10_000, "only {words} words took a shortcut");
}

#[test]
fn a_token_may_lie_across_any_place_in_a_block() {
    let mut random = Rng::with_seed(22);
    for language in languages(22).take(4) {
        let ending = language.lexicon.text(&mut random) + " abcabcab == abcabcabc";
        for shift in 0..=64 {
            let input = format!("{}{ending}", &" a".repeat(33)[..shift]);
            language.check(&input);
            language.check(&String::from_iter(input.chars().take(shift + 12)));
        }
    }
}
