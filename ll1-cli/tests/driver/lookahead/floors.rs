//! Operators with `above` and lookahead. A grammar that compiles must have lost no input, whichever
//! of its readings the parser takes.

use fastrand::Rng;

use super::bnf::{Bnf, Recogniser, Symbol, text};
use super::{check_error, effort};
use crate::subject::Subject;

const LEVELS: usize = 3;
const SIGNS: [char; 4] = ['a', 'b', 'c', 'q'];

/// Tokens, and then perhaps an expression with only the operators from this level on.
struct Piece(Vec<Symbol>, Option<usize>);

struct Operator {
    is_prefix: bool,
    level: usize,
    middle: Option<Piece>,
    last: Piece,
}

/// In the reference, each floor has a rule for an expression and one for its operators.
fn expression(floor: usize) -> Symbol {
    Symbol::Rule(1 + 2 * floor)
}

fn operators(floor: usize) -> Symbol {
    Symbol::Rule(2 + 2 * floor)
}

impl Piece {
    fn random(random: &mut Rng, floor: Option<usize>) -> Self {
        let signs = (0..random.usize(1..=2)).filter_map(|_| random.choice(SIGNS));
        Self(signs.map(Symbol::Token).collect(), floor)
    }

    fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.0.iter().copied().chain(self.1.map(expression))
    }

    fn marked(&self) -> String {
        text(&self.0)
            + &match self.1 {
                None => String::new(),
                Some(0) => "e ".into(),
                Some(floor) => format!("#[above({})] e ", floor - 1),
            }
    }
}

impl Operator {
    fn random(random: &mut Rng, is_prefix: bool) -> Self {
        let (level, floor) = (random.usize(..LEVELS), random.usize(..=LEVELS));
        let middle = (random.u8(..3) == 0).then(|| Piece::random(random, Some(floor)));
        let operand = (is_prefix || random.u8(..4) > 0).then_some(level + 1);
        Self { is_prefix, level, middle, last: Piece::random(random, operand) }
    }

    fn source(&self) -> String {
        let Self { level, last: Piece(signs, operand), .. } = self;
        let (mark, left) = if self.is_prefix { ("prefix", "") } else { ("left", "e") };
        let middle = self.middle.as_ref().map(Piece::marked).unwrap_or_default();
        format!(
            "\n| #[{mark}({level})] {left} {middle}{}{}",
            text(signs),
            operand.map_or("", |_| "e")
        )
    }
}

fn reference(entry: &[Piece], table: &[Operator]) -> Bnf {
    let mut bnf = vec![vec![entry.iter().flat_map(Piece::symbols).collect()]];
    for floor in 0..=LEVELS {
        let mut rules = [vec![vec![Symbol::Token('k'), operators(floor)]], vec![Vec::new()]];
        for operator in table.iter().filter(|it| it.is_prefix || it.level >= floor) {
            let symbols = operator.middle.iter().chain([&operator.last]).flat_map(Piece::symbols);
            rules[usize::from(!operator.is_prefix)]
                .push(symbols.chain([operators(floor)]).collect());
        }
        bnf.extend(rules);
    }
    bnf
}

#[test]
fn floors_settle_no_conflict_that_would_lose_an_input() {
    let mut compiled = 0;
    for seed in 0..effort(200) {
        let random = &mut Rng::with_seed(seed);
        let kinds = [false, false].into_iter().chain(random.choice([false, true]));
        let table = Vec::from_iter(kinds.map(|is_prefix| Operator::random(random, is_prefix)));
        let floors = [Some(random.usize(..=LEVELS)), None];
        let entry = floors.map(|floor| Piece::random(random, floor));
        let source = format!(
            r#"#![lookahead({})] token a = "a"; token b = "b"; token c = "c"; token k = "k";
               token q = "q"; token n = "n"; pub rule all = {}; rule e = k {};"#,
            random.usize(1..=4),
            String::from_iter(entry.iter().map(Piece::marked)),
            String::from_iter(table.iter().map(Operator::source)),
        );
        let Some(subject) = Subject::new(source) else { continue };
        compiled += 1;
        let bnf = reference(&entry, &table);
        for _ in 0..15 {
            check_error(&subject, &bnf, &Recogniser::new(&bnf).random_input(random));
        }
    }
    assert!(compiled >= 30, "only {compiled} grammars compiled");
}
