//! Each token that `complete` offers is accepted, and no other is.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::random_grammar::{LETTERS, grammars};
use crate::recogniser::Recogniser;
use crate::subject::{END, Subject};

/// Whether `input` has no error before its end.
fn is_viable(subject: &Subject, input: &str) -> bool {
    subject.parser.validate(input).err().is_none_or(|error| error.span().start == input.len())
}

#[test]
fn between_tokens_it_offers_exactly_what_is_accepted() {
    let mut random = Rng::with_seed(12);
    for (rules, subject) in grammars(100) {
        let input = Recogniser::new(rules).random_input(&mut random, 20);
        for cursor in (0..=input.len()).filter(|&cursor| input.is_char_boundary(cursor)) {
            let before = &input[..cursor];
            if !is_viable(&subject, before) {
                // What fits after an error depends on its repair.
                assert_eq!(subject.parser.complete(before).span(), cursor..cursor);
                continue;
            }
            let fitting = LETTERS.filter(|token| is_viable(&subject, &format!("{before}{token}")));
            let end = subject.parser.validate(before).is_ok().then_some(END);
            let completion = subject.parser.complete(before);
            assert_eq!(
                (subject.characters(completion.tokens()), completion.span()),
                (fitting.chain(end).collect(), cursor..cursor),
                "{}",
                subject.case(before)
            );
        }
    }
}

/// Eight different words over two letters, so that many begin alike.
fn random_words(random: &mut Rng) -> Vec<String> {
    let mut words = BTreeSet::new();
    while words.len() < 8 {
        words.insert((0..random.usize(2..=4)).map(|_| random.char('a'..='b')).collect::<String>());
    }
    let mut words = Vec::from_iter(words);
    random.shuffle(&mut words);
    words
}

#[test]
fn inside_a_word_it_offers_exactly_the_accepted_words_that_begin_so() {
    let mut random = Rng::with_seed(13);
    for _ in 0..40 {
        let words = random_words(&mut random);
        let tokens = words.iter().map(|word| format!("token {word} = \"{word}\";"));
        let [a, b, c, d, e, f, g, h] = &words[..] else { unreachable!() };
        let rules = format!(
            "skip \" \"; token Name = regex(\"[a-c]+\");
             pub rule all = ({a} ({b} | {c} | {d})+ {e} | {f} {g}? {h})*;"
        );
        let subject = Subject::new(String::from_iter(tokens) + &rules).unwrap();
        let mut before = String::new();
        for _ in 0..6 {
            let fits = |word: &&str| is_viable(&subject, &format!("{before}{word}"));
            let fitting: Vec<&str> = words.iter().map(String::as_str).filter(fits).collect();
            for typed in words.iter().flat_map(|word| (1..=word.len()).map(|end| &word[..end])) {
                let input = format!("{before}{typed}");
                let (completion, case) = (subject.parser.complete(&input), subject.case(&input));
                let offered = Vec::from_iter(completion.tokens().map(|token| subject.name(token)));
                let matching = fitting.iter().copied().filter(|word| word.starts_with(typed));
                assert_eq!(offered, Vec::from_iter(matching), "{case}");
                if !offered.is_empty() {
                    assert_eq!(completion.span(), before.len()..input.len(), "{case}");
                }
                let error = subject.parser.validate(&input).err();
                let can_go_on = error.is_none_or(|error| error.is_incomplete());
                assert_eq!(can_go_on, !offered.is_empty(), "{case}");
            }
            before += &format!("{} ", random.choice(fitting).unwrap());
        }
    }
}
