//! Plain productions over six letters, and a recogniser that follows every way through them.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display, Formatter};

use fastrand::Rng;

use crate::subject::END;

/// The letter that is only a name, and the soft keywords.
pub const NAME: char = 'n';
pub const KEYWORDS: [char; 2] = ['k', 'q'];
pub const TOKENS: [char; 6] = ['a', 'b', 'c', NAME, 'k', 'q'];
pub const DECLARATIONS: &str = r#"
    #[soft] token n = regex("[nkq]");
    token a = "a"; token b = "b"; token c = "c"; token k = "k"; token q = "q";
"#;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    Token(char),
    /// A name that is not this keyword.
    NameBut(char),
    Rule(usize),
}

/// Each rule's alternatives. The first rule is the entry.
pub type Bnf = Vec<Vec<Vec<Symbol>>>;

impl Symbol {
    /// The token that the grammar has here.
    pub fn written(self) -> Option<char> {
        match self {
            Self::Token(token) => Some(token),
            Self::NameBut(_) => Some(NAME),
            Self::Rule(_) => None,
        }
    }

    pub fn takes(self, token: char) -> bool {
        let as_name = self.written() == Some(NAME) && KEYWORDS.contains(&token);
        self.written() == Some(token) || as_name && self != Self::NameBut(token)
    }
}

impl Display for Symbol {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Token(token) => write!(formatter, "{token} "),
            Self::NameBut(keyword) => write!(formatter, "n - {keyword} "),
            Self::Rule(number) => write!(formatter, "r{number} "),
        }
    }
}

pub fn text(symbols: &[Symbol]) -> String {
    if symbols.is_empty() { "()".into() } else { symbols.iter().map(Symbol::to_string).collect() }
}

/// The number that `derivation` gives an alternative.
pub fn number(bnf: &Bnf, rule: usize, alternative: usize) -> usize {
    bnf[..rule].iter().map(Vec::len).sum::<usize>() + alternative + 1
}

/// Every stack that the input so far can have left, with a token on top. There must be no left
/// recursion.
#[derive(Clone)]
pub struct Recogniser<'a> {
    bnf: &'a Bnf,
    /// With the leftmost derivation that led to each.
    stacks: BTreeMap<Vec<Symbol>, Vec<usize>>,
}

impl<'a> Recogniser<'a> {
    pub fn new(bnf: &'a Bnf) -> Self {
        Self::expanding(bnf, vec![(vec![Symbol::Token(END), Symbol::Rule(0)], Vec::new())])
    }

    fn expanding(bnf: &'a Bnf, mut open: Vec<(Vec<Symbol>, Vec<usize>)>) -> Self {
        let mut stacks = BTreeMap::new();
        while let Some((stack, derivation)) = open.pop() {
            let Some((&Symbol::Rule(rule), below)) = stack.split_last() else {
                stacks.insert(stack, derivation);
                continue;
            };
            for (alternative, symbols) in bnf[rule].iter().enumerate() {
                let stack = below.iter().chain(symbols.iter().rev()).copied().collect();
                open.push((stack, [&derivation[..], &[number(bnf, rule, alternative)]].concat()));
            }
        }
        Self { bnf, stacks }
    }

    fn after(&self, token: char) -> Option<Self> {
        let taking = self.stacks.iter().filter_map(|(stack, derivation)| {
            let (top, below) = stack.split_last()?;
            top.takes(token).then(|| (below.to_vec(), derivation.clone()))
        });
        Some(Self::expanding(self.bnf, taking.collect())).filter(|next| !next.stacks.is_empty())
    }

    /// A derivation of `input`, or where it first goes wrong and what the grammar has there.
    pub fn read(mut self, input: &str) -> Result<Vec<usize>, (usize, BTreeSet<char>)> {
        for (offset, token) in input.chars().chain([END]).enumerate() {
            let tops = self.stacks.keys().filter_map(|stack| stack.last()?.written());
            self = self.after(token).ok_or_else(|| (offset, tops.collect()))?;
        }
        Ok(self.stacks.into_values().next().unwrap())
    }

    /// A short input that now and then strays from the language.
    pub fn random_input(mut self, random: &mut Rng) -> String {
        let (mut input, mut tokens) = (String::new(), [&TOKENS[..], &[END]].concat());
        for _ in 0..8 {
            random.shuffle(&mut tokens);
            if random.u8(..12) == 0 {
                input.extend(random.choice(TOKENS));
                continue;
            }
            match tokens.iter().find_map(|&token| Some((token, self.after(token)?))) {
                None | Some((END, _)) => break,
                Some((token, after)) => {
                    input.push(token);
                    self = after;
                }
            }
        }
        input
    }
}
