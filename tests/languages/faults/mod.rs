//! How well recovery undoes seeded faults in real text. `LL1_FAULTS` says how many copies each
//! figure is measured on. The floors allow for the small sample that is taken without it.

mod seeded;

use ll1::{Entry, Parser, TokenKind};

use self::seeded::{Document, FAULTS, FromBytes, Shares, measure};

/// Percentages for a token left out, doubled or swapped, a keyword misspelt, and three faults.
const FLOORS: [f64; 5] = [70.0, 90.0, 85.0, 82.5, 87.5];

pub fn check<E: Entry<Token: TokenKind<Input: FromBytes>>>(
    language: &str,
    parser: Parser<E>,
    texts: impl Iterator<Item = Vec<u8>>,
) {
    let count = std::env::var("LL1_FAULTS").map_or(40, |count| count.parse().unwrap());
    // Reading all texts would take longer than a small sample does.
    let texts = Vec::from_iter(texts);
    let texts = texts.iter().step_by(texts.len().div_ceil(count));
    let documents = Vec::from_iter(texts.filter_map(|text| Document::new(parser, text.clone())));
    let shares = measure(&documents, count);
    let Shares { restored, one_token_put_in, three_faults: [placed, noticed] } = shares;
    println!(
        "{language}, {count} copies of {} texts: {FAULTS:?} come back in {restored:.1?}%, \
         one token is put in for {one_token_put_in:.1}%; of three faults {placed:.1}% are placed, \
         {noticed:.1}% by the errors alone",
        documents.len()
    );
    let measured = restored.into_iter().chain([placed]);
    assert!(measured.zip(FLOORS).all(|(share, floor)| share >= floor), "below {FLOORS:?}");
}
