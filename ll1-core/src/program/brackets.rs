//! Which tokens open a bracket, so that errors can point at one that is not closed.
//!
//! A token opens one where the rest of its production must give a closer that nothing else opens.
//! A sign is closed by its mirror image, and a quote by itself. A keyword is closed by a keyword
//! such as `end`, which no rule follows in any production, if a list or a recursion lies between.

use crate::bnf::{Bnf, Instruction, Production, Site, Symbol};
use crate::model::Lexicon;
use crate::util::graph;
use crate::util::index::{List, RowId, TokenId};

const MIRRORS: [(u8, u8); 4] = [(b'(', b')'), (b'[', b']'), (b'{', b'}'), (b'<', b'>')];
const QUOTES: &[u8] = b"\"'`";

/// A set of positions in [`Brackets::closers`].
type Closers = u128;

pub(super) struct Brackets<'a> {
    bnf: &'a Bnf,
    /// The tokens that could close something, as far as a set has room.
    closers: Vec<TokenId>,
    /// For each token, the set that has only it, and that of the closers that it could open.
    roles: List<TokenId, (Closers, Closers)>,
    /// The closers that are keywords.
    keywords: Closers,
    /// Whether a row's strings have no greatest length.
    is_long: List<RowId, bool>,
    /// The closers that a row always gives, and does not open.
    owed: List<RowId, Closers>,
}

impl<'a> Brackets<'a> {
    pub fn new(bnf: &'a Bnf, lexicon: &Lexicon) -> Self {
        let texts = lexicon.tokens.map(|token| token.literal.clone().unwrap_or_default());
        let mut can_close = texts.map(|text| is_word(text) || is_closing_sign(text));
        for production in bnf.productions.iter() {
            let last_row = production.symbols.iter().rposition(|symbol| symbol.row().is_some());
            for symbol in &production.symbols[..last_row.unwrap_or(0)] {
                if let Symbol::Token(token) = *symbol {
                    can_close[token] &= !is_word(&texts[token]);
                }
            }
        }
        let mut closers: Vec<TokenId> = texts.ids().filter(|&token| can_close[token]).collect();
        closers.sort_by_key(|&token| is_word(&texts[token]));
        closers.truncate(Closers::BITS as usize);
        let set = |has: &dyn Fn(&[u8]) -> bool| {
            (closers.iter().rev())
                .fold(0, |set, &token| set << 1 | Closers::from(has(&texts[token])))
        };
        let keywords = set(&is_word);
        let mut roles = texts.map(|text| match is_word(text) {
            true => (0, keywords),
            false => (0, set(&|closer| is_mirror(text, closer))),
        });
        closers.iter().enumerate().for_each(|(bit, &token)| roles[token].0 = 1 << bit);

        let row_of = |site: &Site| bnf.productions[site.production].row;
        let callers = bnf.users().map(|sites| sites.iter().map(row_of).collect::<Vec<_>>());
        let is_long = graph::reachable(&callers, graph::cycles(&callers).into_iter().flatten());
        let owed = bnf.rows.map(|_| Closers::MAX);
        let mut brackets = Self { bnf, closers, roles, keywords, is_long, owed };
        brackets.settle(&callers);
        brackets
    }

    /// Shrinks what each row owes to the greatest fixed point.
    fn settle(&mut self, callers: &graph::Graph<RowId>) {
        let mut unsettled: Vec<RowId> = graph::components(callers).into_iter().flatten().collect();
        while let Some(row) = unsettled.pop() {
            let productions = self.bnf.rows[row].productions.iter();
            let owed = productions
                .fold(self.owed[row], |owed, &id| owed & self.pair(&self.bnf.productions[id]).0);
            if owed != self.owed[row] {
                self.owed[row] = owed;
                unsettled.extend(&callers[row]);
            }
        }
    }

    /// The position of each instruction of `production` that opens a bracket, with its closer.
    pub fn openers(&self, production: &Production) -> Vec<(usize, TokenId)> {
        let closer = |set: Closers| self.closers.get(set.trailing_zeros() as usize).copied();
        let openers = self.pair(production).1.into_iter();
        openers.filter_map(|(position, set)| Some((position, closer(set)?))).collect()
    }

    /// Pairs from right to left. Gives what is left owing, and the openers.
    fn pair(&self, production: &Production) -> (Closers, Vec<(usize, Closers)>) {
        let (mut owed, mut behind_long, mut openers, mut keyword) = (0, 0, Vec::new(), None);
        for (position, instruction) in production.instructions.iter().enumerate().rev() {
            match *instruction {
                Instruction::Row { row, .. } => {
                    owed |= self.owed[row];
                    behind_long |= if self.is_long[row] { owed } else { 0 };
                }
                Instruction::Token { token, .. } => match self.roles[token] {
                    // The first keyword names the construct, and its line has the indentation.
                    (_, opens) if opens & self.keywords & behind_long != 0 => {
                        keyword = Some((position, opens & behind_long));
                    }
                    (_, opens) if opens & !self.keywords & owed != 0 => {
                        openers.push((position, opens & owed));
                        owed &= !opens;
                    }
                    (own, _) => owed |= own,
                },
                _ => {}
            }
        }
        if let Some((position, set)) =
            keyword.filter(|&(_, set)| !self.is_tail(production.row, set))
        {
            openers.push((position, set));
            owed &= !set;
        }
        (owed, openers)
    }

    /// Whether `row` only finishes what its caller opened, as `"end" | "else" block "end"` does.
    fn is_tail(&self, row: RowId, closers: Closers) -> bool {
        self.bnf.rows[row].productions.iter().any(|&id| {
            let symbols = &self.bnf.productions[id].symbols;
            matches!(symbols.first(), Some(&Symbol::Token(it)) if self.roles[it].0 & closers != 0)
        })
    }
}

fn is_word(text: &[u8]) -> bool {
    text.first().is_some_and(u8::is_ascii_alphabetic)
}

fn is_closing_sign(text: &[u8]) -> bool {
    text.iter().any(|byte| QUOTES.contains(byte) || MIRRORS.iter().any(|pair| pair.1 == *byte))
}

fn is_mirror(opener: &[u8], closer: &[u8]) -> bool {
    MIRRORS.iter().any(|(left, right)| opener.contains(left) && closer.contains(right))
        || opener.last().is_some_and(|last| QUOTES.contains(last) && closer.first() == Some(last))
}
