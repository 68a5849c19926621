//! Seeded faults in valid text, and how well recovery undoes them. It works for any grammar.

use std::ops::Range;

use fastrand::Rng;
use ll1::{Entry, Error, Parser, Repair, TokenKind, Tree};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    LeftOut,
    Doubled,
    Swapped,
    Misspelt,
}

pub const FAULTS: [Fault; 4] = [Fault::LeftOut, Fault::Doubled, Fault::Swapped, Fault::Misspelt];

/// Faults are far apart if this many lines lie between them.
const FAR_APART: usize = 20;

/// Some bytes, and what takes their place.
#[derive(Clone)]
pub struct Damage(pub Range<usize>, pub Vec<u8>);

/// What a grammar reads, from bytes that were cut only between tokens.
pub trait FromBytes {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> &str {
        str::from_utf8(bytes).unwrap()
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

/// A valid text.
pub struct Document<E: Entry> {
    parser: Parser<E>,
    pub text: Vec<u8>,
    kinds: Vec<Option<E::Token>>,
    /// The tokens that can be seen, and those of them that are taken as keywords.
    tokens: Vec<Range<usize>>,
    keywords: Vec<Range<usize>>,
}

/// The kinds of the tokens that the parser has matched, with `None` for a missing rule.
fn kinds<T: TokenKind, R: ll1::RuleKind>(tree: &Tree<'_, T, R>) -> Vec<Option<T>> {
    let nodes = tree.root().descendants().filter(|node| {
        let is_skipped = node.parent().is_some_and(|parent| parent.is_error());
        node.is_missing() || node.token().is_some() && !node.is_trivia() && !is_skipped
    });
    nodes.map(|node| node.token()).collect()
}

fn line_of(text: &[u8], offset: usize) -> usize {
    1 + text[..offset].iter().filter(|&&byte| byte == b'\n').count()
}

fn could_join((left, right): (&u8, &u8)) -> bool {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"_\"'".contains(byte);
    let is_sign = |byte: &u8| b".=<>*/-|:~!".contains(byte);
    is_word(left) && is_word(right) || is_sign(left) && is_sign(right)
}

fn misspelt(word: &[u8], random: &mut Rng) -> Vec<u8> {
    let (mut word, at) = (word.to_vec(), random.usize(..word.len()));
    match random.u8(..4) {
        0 => _ = word.remove(at),
        1 => word.insert(at, word[at]),
        2 => word.swap(at.max(1) - 1, at.max(1)),
        _ => word[at] = random.u8(b'a'..=b'z'),
    }
    word
}

impl<E: Entry<Token: TokenKind<Input: FromBytes>>> Document<E> {
    pub fn new(parser: Parser<E>, text: Vec<u8>) -> Option<Self> {
        let tree = parser.tree(FromBytes::from_bytes(&text)).ok()?;
        let seen = (tree.tokens())
            .filter(|leaf| !leaf.is_trivia() && !text[leaf.span()].trim_ascii().is_empty());
        let is_keyword = |name: String| {
            name.len() > 3
                && matches!(name.as_bytes(), [b'`', first, ..] if first.is_ascii_alphabetic())
        };
        let keywords = seen.clone().filter(|leaf| is_keyword(leaf.token().unwrap().to_string()));
        let keywords = Vec::from_iter(keywords.map(|leaf| leaf.span()));
        let (tokens, kinds) = (Vec::from_iter(seen.map(|leaf| leaf.span())), kinds(&tree));
        (!keywords.is_empty() && tokens.len() > 1).then_some(Self {
            parser,
            text,
            kinds,
            tokens,
            keywords,
        })
    }

    /// A fault at a place that is drawn evenly. It adds a space only where tokens could join.
    fn draw(&self, fault: Fault, random: &mut Rng) -> Damage {
        let (text, index) = (&self.text, random.usize(..self.tokens.len() - 1));
        let (own, next) = (self.tokens[index].clone(), self.tokens[index + 1].clone());
        let joined = |span: Range<usize>, parts: &[&[u8]]| {
            let (mut new, mut last) = (Vec::new(), text[..span.start].last());
            for part in parts.iter().copied().chain([&text[span.end..text.len().min(span.end + 1)]])
            {
                new.extend(last.zip(part.first()).is_some_and(could_join).then_some(b' '));
                new.extend(part);
                last = part.last().or(last);
            }
            Damage(span.start..text.len().min(span.end + 1), new)
        };
        match fault {
            Fault::LeftOut => joined(own, &[]),
            Fault::Doubled => joined(own.clone(), &[&text[own.clone()], b" ", &text[own]]),
            Fault::Swapped => joined(
                own.start..next.end,
                &[&text[next.clone()], &text[own.end..next.start], &text[own]],
            ),
            Fault::Misspelt => {
                let keyword = random.choice(&self.keywords).unwrap().clone();
                Damage(keyword.clone(), misspelt(&text[keyword], random))
            }
        }
    }

    /// The text with `damages`, which are in order.
    pub fn damaged(&self, damages: &[Damage]) -> Vec<u8> {
        let mut text = self.text.clone();
        for Damage(old, new) in damages.iter().rev() {
            text.splice(old.clone(), new.iter().copied());
        }
        text
    }

    /// A `fault`, if the one that is drawn makes an error.
    pub fn error(&self, fault: Fault, random: &mut Rng) -> Option<Damage> {
        let damage = self.draw(fault, random);
        let text = self.damaged(std::slice::from_ref(&damage));
        self.parser.validate(FromBytes::from_bytes(&text)).is_err().then_some(damage)
    }

    /// `count` faults of any kind that are far apart and each make an error, if those are found.
    pub fn errors(&self, count: usize, random: &mut Rng) -> Option<Vec<Damage>> {
        let mut found: Vec<(usize, Damage)> = Vec::new();
        for _ in 0..10 * count {
            let Some(damage) = self.error(random.choice(FAULTS)?, random) else { continue };
            let line = line_of(&self.text, damage.0.start);
            if found.iter().all(|(other, _)| line.abs_diff(*other) > FAR_APART) {
                found.push((line, damage));
            }
            if found.len() == count {
                found.sort_by_key(|(line, _)| *line);
                return Some(found.into_iter().map(|(_, damage)| damage).collect());
            }
        }
        None
    }

    /// Recovers from `damages`, and checks what holds of any recovery.
    pub fn recover(&self, damages: &[Damage]) -> Outcome<E::Token> {
        let text = self.damaged(damages);
        let (tree, errors) = self.parser.recover(FromBytes::from_bytes(&text));
        let leaves = tree.tokens().flat_map(|leaf| leaf.text().as_ref());
        assert!(leaves.eq(&text), "the tree spells its input");
        assert_eq!(
            errors.first(),
            self.parser.validate(FromBytes::from_bytes(&text)).err().as_ref()
        );

        let repair_line = |error: &Error<E::Token>| match error.repair().unwrap() {
            Repair::Insert(_, at) | Repair::Abandon(at) => line_of(&text, *at),
            Repair::Delete(span) | Repair::Replace(span, _) | Repair::Swap(span, _) => {
                line_of(&text, span.start)
            }
            other => panic!("{other:?}"),
        };
        let near_lines =
            Vec::from_iter(damages.iter().scan((0, 0), |(taken, added), Damage(old, new)| {
                let start = old.start + *added - *taken;
                (*taken, *added) = (*taken + old.len(), *added + new.len());
                Some(
                    line_of(&text, start) - 1
                        ..line_of(&text, start + new.len().saturating_sub(1)) + 2,
                )
            }));
        let each_has = |places: &dyn Fn(&Error<E::Token>) -> [usize; 2]| {
            let has_error = |lines: &Range<usize>| {
                errors.iter().flat_map(places).any(|line| lines.contains(&line))
            };
            errors.len() == damages.len() && near_lines.iter().all(has_error)
        };
        Outcome {
            is_restored: kinds(&tree) == self.kinds,
            is_placed: each_has(&|error| [error.line(), repair_line(error)]),
            is_noticed_in_place: each_has(&|error| [error.line(); 2]),
            errors,
        }
    }
}

pub struct Outcome<T: TokenKind> {
    /// Whether the original kinds of tokens have come back.
    pub is_restored: bool,
    /// Whether there is one error for each fault, and it or its repair lies within a line of that.
    pub is_placed: bool,
    /// The same without the repairs.
    pub is_noticed_in_place: bool,
    pub errors: Vec<Error<T>>,
}

/// Percentages of the copies that are errors.
pub struct Shares {
    /// For each of [`FAULTS`], those whose kinds of tokens come back.
    pub restored: [f64; 4],
    /// Of those with a token left out, those that come back or get one other token put in.
    pub one_token_put_in: f64,
    /// Of those with three faults, those that are placed, and those that are noticed in place.
    pub three_faults: [f64; 2],
}

/// Measures on `count` copies for each figure.
pub fn measure<E: Entry<Token: TokenKind<Input: FromBytes>>>(
    documents: &[Document<E>],
    count: usize,
) -> Shares {
    let mut random = Rng::with_seed(15);
    let mut outcomes = |fault: Option<Fault>| {
        let draw = || {
            let document = random.choice(documents)?;
            let damages = match fault {
                Some(fault) => vec![document.error(fault, &mut random)?],
                None => document.errors(3, &mut random)?,
            };
            Some(document.recover(&damages))
        };
        Vec::from_iter(std::iter::repeat_with(draw).flatten().take(count))
    };
    let (single, three) = (FAULTS.map(|fault| outcomes(Some(fault))), outcomes(None));
    let share = |outcomes: &[Outcome<_>], holds: fn(&Outcome<E::Token>) -> bool| {
        100.0 * outcomes.iter().filter(|it| holds(it)).count() as f64 / count as f64
    };
    Shares {
        restored: single.each_ref().map(|outcomes| share(outcomes, |it| it.is_restored)),
        one_token_put_in: share(&single[0], |it| {
            let repairs = Vec::from_iter(it.errors.iter().filter_map(Error::repair));
            it.is_restored || matches!(repairs[..], [Repair::Insert(..)])
        }),
        three_faults: [
            share(&three, |it| it.is_placed),
            share(&three, |it| it.is_noticed_in_place),
        ],
    }
}
