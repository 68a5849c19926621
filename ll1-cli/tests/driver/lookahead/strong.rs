//! Strong LL(k) as textbooks define it, by sets of strings, with the manual's rules for a tie.

use std::collections::BTreeSet;

use super::bnf::{Bnf, KEYWORDS, Symbol, number};
use crate::subject::END;

type Strings = BTreeSet<Vec<Symbol>>;

pub struct Strong<'a> {
    bnf: &'a Bnf,
    /// For each rule, the token that its `greedy` names.
    greedy: &'a [Option<char>],
    tokens: usize,
    first: Vec<Strings>,
    /// For each alternative of each rule, the strings on which it may be chosen.
    select: Vec<Vec<Strings>>,
}

impl<'a> Strong<'a> {
    /// There is none if a rule is out of reach, or never finishes.
    pub fn new(bnf: &'a Bnf, greedy: &'a [Option<char>], tokens: usize) -> Option<Self> {
        let empty = vec![Strings::new(); bnf.len()];
        let mut strong = Self { bnf, greedy, tokens, first: empty.clone(), select: Vec::new() };
        let nothing = Strings::from([Vec::new()]);
        loop {
            let of_rule = |rule: &Vec<Vec<_>>| {
                rule.iter().flat_map(|it| strong.first_of(it, &nothing)).collect()
            };
            let first = Vec::from_iter(bnf.iter().map(of_rule));
            if std::mem::replace(&mut strong.first, first) == strong.first {
                break;
            }
        }
        let (mut follow, mut earlier) = (empty, Vec::new());
        follow[0].insert(vec![Symbol::Token(END)]);
        while follow != earlier {
            earlier = follow.clone();
            for (alternatives, outer) in bnf.iter().zip(&earlier) {
                for symbols in alternatives {
                    for (position, symbol) in symbols.iter().enumerate() {
                        if let Symbol::Rule(inner) = *symbol {
                            follow[inner].extend(strong.first_of(&symbols[position + 1..], outer));
                        }
                    }
                }
            }
        }
        let select = |(rule, follow): (&Vec<Vec<_>>, _)| {
            rule.iter().map(|it| strong.first_of(it, follow)).collect()
        };
        strong.select = bnf.iter().zip(&follow).map(select).collect();
        strong.first.iter().chain(&follow).all(|strings| !strings.is_empty()).then_some(strong)
    }

    fn first_of(&self, symbols: &[Symbol], after: &Strings) -> Strings {
        symbols.iter().rev().fold(after.clone(), |rests, &symbol| {
            let own = Strings::from([vec![symbol]]);
            let fronts = if let Symbol::Rule(rule) = symbol { &self.first[rule] } else { &own };
            let joined = fronts.iter().flat_map(|front| {
                rests
                    .iter()
                    .map(move |rest| front.iter().chain(rest).take(self.tokens).copied().collect())
            });
            joined.collect()
        })
    }

    /// The alternatives of `rule` that fit `ahead`, each with its rank, the best first.
    fn fitting(&self, rule: usize, ahead: &[char]) -> Vec<(Vec<bool>, usize)> {
        let mut fitting = Vec::new();
        for (alternative, strings) in self.select[rule].iter().enumerate() {
            let fits = |string: &&Vec<Symbol>| {
                string.iter().zip(ahead).all(|(own, &token)| own.takes(token))
            };
            let ranks = strings.iter().filter(fits).map(|string| {
                let yields =
                    self.greedy[rule] == Some(ahead[0]) && self.bnf[rule][alternative].is_empty();
                let names =
                    string.iter().zip(ahead).map(|(own, &token)| own.written() != Some(token));
                std::iter::once(yields).chain(names).collect()
            });
            fitting.extend(ranks.min().map(|rank| (rank, alternative)));
        }
        fitting.sort();
        fitting
    }

    /// Whether any tokens fit two alternatives, and whether any fit two equally well.
    pub fn ties(&self) -> (bool, bool) {
        let mut ties = (false, false);
        for (rule, alternatives) in self.select.iter().enumerate() {
            let inputs =
                BTreeSet::from_iter(alternatives.iter().flatten().flat_map(|it| inputs(it)));
            for ahead in inputs {
                if let [best, second, ..] = &self.fitting(rule, &ahead)[..] {
                    ties = (true, ties.1 || best.0 == second.0);
                }
            }
        }
        ties
    }

    /// The leftmost derivation of `input`, if the choices lead to one.
    pub fn parse(&self, input: &str) -> Option<Vec<usize>> {
        let tokens = Vec::from_iter(input.chars().chain([END]));
        let (mut ahead, mut derivation) = (&tokens[..], Vec::new());
        let mut stack = vec![Symbol::Token(END), Symbol::Rule(0)];
        while let Some(symbol) = stack.pop() {
            if let Symbol::Rule(rule) = symbol {
                let alternative = self.fitting(rule, ahead).first()?.1;
                derivation.push(number(self.bnf, rule, alternative));
                stack.extend(self.bnf[rule][alternative].iter().rev());
            } else if !symbol.takes(*ahead.split_off_first()?) {
                return None;
            }
        }
        Some(derivation)
    }
}

/// Every input that `string` takes.
fn inputs(string: &[Symbol]) -> Vec<Vec<char>> {
    string.iter().fold(vec![Vec::new()], |fronts, symbol| {
        let tokens = symbol.written().into_iter().chain(KEYWORDS).filter(|&it| symbol.takes(it));
        tokens.flat_map(|token| fronts.iter().map(move |it| [&it[..], &[token]].concat())).collect()
    })
}
