//! Lookahead, soft keywords and floors in random grammars, against references that use brute force.

mod bnf;
mod floors;
mod strong;

use fastrand::Rng;

use self::bnf::{Bnf, DECLARATIONS, KEYWORDS, NAME, Recogniser, Symbol, TOKENS, text};
use self::strong::Strong;
use crate::streaming::check_chunkings;
use crate::subject::{END, Subject};

/// `usual`, times what `LL1_EFFORT` says.
fn effort(usual: u64) -> u64 {
    usual * std::env::var("LL1_EFFORT").map_or(1, |factor| factor.parse().unwrap())
}

/// Checks the first wrong token of `input` and the expected set, in each method that has its own.
fn check_error(subject: &Subject, bnf: &Bnf, input: &str) {
    let (parser, case) = (subject.parser, subject.case(input));
    let error = parser.validate(input).err();
    let found = error.as_ref().map(|error| {
        let letters = error.expected().map(|token| subject.name(token).parse().unwrap_or(END));
        (error.span().start, letters.collect())
    });
    assert_eq!(found, Recogniser::new(bnf).read(input).err(), "{case}");
    assert_eq!(parser.events(input).find_map(Result::err), error, "{case}");
    assert_eq!(parser.tree(input).err(), error, "{case}");
    assert_eq!(parser.recover(input).1.first(), error.as_ref(), "{case}");
}

/// Rules that never begin with themselves or an earlier one, and are only empty by `()`.
fn random_bnf(random: &mut Rng, alphabet: &[char]) -> Bnf {
    let count = random.usize(1..=3);
    let mut rule = |own: usize| {
        let mut alternatives = Vec::new();
        for _ in 0..random.usize(1..=3) {
            let mut symbols = Vec::new();
            for _ in 0..random.usize(1..=3) {
                let has_token = symbols.iter().any(|it: &Symbol| it.written().is_some());
                let callees = if has_token { 0 } else { own + 1 }..count;
                let callee = random.choice(callees).filter(|_| random.u8(..5) < 2);
                symbols.push(match (callee, random.choice(alphabet).unwrap()) {
                    (Some(callee), _) => Symbol::Rule(callee),
                    (_, &NAME) if random.u8(..4) == 0 => Symbol::NameBut(KEYWORDS[0]),
                    (_, &token) => Symbol::Token(token),
                });
            }
            if symbols.iter().all(|symbol| symbol.written().is_none()) {
                symbols.push(Symbol::Token(alphabet[0]));
            }
            alternatives.push(symbols);
        }
        alternatives.extend((random.u8(..3) == 0).then(Vec::new));
        alternatives
    };
    (0..count).map(&mut rule).collect()
}

fn source(bnf: &Bnf, greedy: &[Option<char>], tokens: usize) -> String {
    let mut source = format!("#![lookahead({tokens})] {DECLARATIONS}");
    for (number, (alternatives, greedy)) in bnf.iter().zip(greedy).enumerate() {
        source.extend(greedy.map(|token| format!("#[greedy({token})] ")));
        let body = Vec::from_iter(alternatives.iter().map(|symbols| text(symbols))).join("| ");
        source += &format!("{}rule r{number} = {body};\n", if number == 0 { "pub " } else { "" });
    }
    source
}

#[test]
fn a_grammar_compiles_if_k_tokens_decide_and_then_parses_as_they_do() {
    // Those that are refused, that lookahead decides, and that need a tie broken as well.
    let mut counts = [0; 3];
    for seed in 0..effort(500) {
        let random = &mut Rng::with_seed(seed);
        let alphabet = if seed % 2 == 0 { &TOKENS[..3] } else { &TOKENS[2..] };
        let (bnf, tokens) = (random_bnf(random, alphabet), random.usize(1..=3));
        let greedy = Vec::from_iter(bnf.iter().map(|_| (random.u8(..3) == 0).then_some('c')));
        let Some(strong) = Strong::new(&bnf, &greedy, tokens) else { continue };
        let (source, (has_tie, has_conflict)) = (source(&bnf, &greedy, tokens), strong.ties());
        let subject = Subject::new(source.clone());
        assert_eq!(subject.is_none(), has_conflict, "{source}");
        let Some(subject) = subject else {
            counts[0] += 1;
            continue;
        };
        let is_ll1 = Strong::new(&bnf, &greedy, 1).is_some_and(|one| !one.ties().0);
        counts[1 + usize::from(has_tie)] += usize::from(!is_ll1);

        for _ in 0..if is_ll1 { 2 } else { 12 } {
            let input = Recogniser::new(&bnf).random_input(random);
            let (derivation, case) = (subject.parser.derivation(&input).ok(), subject.case(&input));
            assert_eq!(derivation, strong.parse(&input), "{case}");
            check_chunkings(&subject, &input, random);
            // A broken tie gives up readings that the recogniser still follows.
            if !has_tie {
                assert_eq!(derivation, Recogniser::new(&bnf).read(&input).ok(), "{case}");
                check_error(&subject, &bnf, &input);
            }
        }
    }
    assert!(counts.iter().all(|&count| count >= 15), "too few of one kind: {counts:?}");
}
