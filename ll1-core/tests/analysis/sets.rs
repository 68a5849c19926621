//! NULL, FIRST, LAST, FOLLOW and SELECT, against known values and against their definitions.

use std::collections::BTreeSet;

use ll1_core::bnf::{Bnf, Symbol};
use ll1_core::diagnostic::Code;
use ll1_core::sets;
use ll1_core::util::index::{List, RowId, TokenId};
use ll1_core::util::token_set::TokenSet;

use crate::conflicts::compile_without_advice;
use crate::random::{self, Uses};
use crate::{Compiled, compile};

impl Compiled {
    /// The tokens' spellings, sorted, with `$` for the end of input.
    fn spell(&self, tokens: &TokenSet) -> String {
        let literal = |token| self.compilation.grammar.lexicon.tokens[token].literal.clone();
        let spelling = |token| String::from_utf8(literal(token).unwrap_or(b"$".into())).unwrap();
        Vec::from_iter(BTreeSet::from_iter(tokens.iter().map(spelling))).join(" ")
    }

    /// For each row: its name, `ε` if it can be empty, FIRST, LAST and FOLLOW.
    fn rows(&self) -> Vec<String> {
        let ll1_core::Analysis { bnf, sets, .. } = self.analysis();
        let last = sets::last(bnf, &sets.nullable);
        let follow = sets::follow(bnf, sets, self.compilation.grammar.lexicon.end);
        let line = |row: RowId| {
            let [first, last, follow] =
                [&sets.first, &last, &follow].map(|it| self.spell(&it[row]));
            let nullable = if sets.nullable[row] { " ε" } else { "" };
            format!("{}{nullable} | {first} | {last} | {follow}", bnf.rows[row].text)
        };
        bnf.rows.ids().map(line).collect()
    }

    fn selects(&self) -> Vec<String> {
        self.analysis().sets.select.iter().map(|tokens| self.spell(tokens)).collect()
    }
}

#[test]
fn the_textbook_expression_grammar() {
    let grammar = compile(
        r#"pub rule S = B A;
           rule A = "+" B A | ();
           rule B = D C;
           rule C = "*" D C | ();
           rule D = "(" S ")" | "a";"#,
    );
    let rows = [
        "S | ( a | ) a | $ )",
        "A ε | + | ) a | $ )",
        "B | ( a | ) a | $ ) +",
        "C ε | * | ) a | $ ) +",
        "D | ( a | ) a | $ ) * +",
    ];
    assert_eq!(grammar.rows(), rows);
    assert_eq!(grammar.selects(), ["( a", "+", "$ )", "( a", "*", "$ ) +", "(", "a"]);
    assert_eq!(grammar.codes(), []);
}

#[test]
fn first_and_last_look_past_what_can_be_empty() {
    let grammar =
        compile(r#"pub rule S = A B C; rule A = "*" | (); rule B = "+"; rule C = "-" | ();"#);
    let rows = ["S | * + | + - | $", "A ε | * | * | +", "B | + | + | $ -", "C ε | - | - | $"];
    assert_eq!(grammar.rows(), rows);
}

#[test]
fn follow_looks_past_what_can_be_empty() {
    let grammar = compile(r#"pub rule S = A B "c"; rule A = "a"; rule B = "b" | ();"#);
    assert_eq!(grammar.rows()[1], "A | a | a | b c");
}

#[test]
fn select_has_follow_when_the_right_side_is_empty_only_indirectly() {
    let grammar = compile(
        r#"pub rule Top = Mods; rule Mods = Vis Mut;
           rule Vis = "pub" | (); rule Mut = "mut" | ();"#,
    );
    assert_eq!(grammar.selects()[0], "$ mut pub");
}

#[test]
fn first_is_right_under_left_recursion() {
    let grammar = compile(r#"pub rule Doc = Items "end"; rule Items = Items "item" | ();"#);
    assert_eq!(grammar.rows()[1], "Items ε | item | item | end item");
    assert_eq!(grammar.codes(), [Code::LeftRecursion]);
}

#[test]
fn two_empty_alternatives_are_a_conflict() {
    let grammar = compile(r#"pub rule S = Pad "x"; rule Pad = L | R; rule L = (); rule R = ();"#);
    assert_eq!(
        grammar.only_error().title,
        "conflict in `Pad`: there is more than one way to match nothing before `\"x\"`"
    );
}

/// The sets by their definitions, applied until nothing changes.
#[derive(Clone, PartialEq)]
struct Reference {
    nullable: List<RowId, bool>,
    reachable: List<RowId, bool>,
    shortest: List<RowId, Option<u64>>,
    first: List<RowId, TokenSet>,
    last: List<RowId, TokenSet>,
    follow: List<RowId, TokenSet>,
}

impl Reference {
    fn new(bnf: &Bnf, end: TokenId) -> Self {
        let (none, no) = (bnf.rows.map(|_| TokenSet::default()), bnf.rows.map(|_| false));
        let mut sets = Self {
            nullable: no.clone(),
            reachable: no,
            shortest: bnf.rows.map(|_| None),
            first: none.clone(),
            last: none.clone(),
            follow: none,
        };
        sets.reachable[bnf.entries[0]] = true;
        sets.follow[bnf.entries[0]].insert(end);
        loop {
            let before = sets.clone();
            bnf.productions.iter().for_each(|it| sets.apply(it.row, &it.symbols));
            if sets == before {
                return sets;
            }
        }
    }

    fn apply(&mut self, row: RowId, symbols: &[Symbol]) {
        let ((first, can_be_empty), (last, _)) =
            (self.edge(&self.first, symbols.iter()), self.edge(&self.last, symbols.iter().rev()));
        self.nullable[row] |= can_be_empty;
        self.first[row].add_all(&first);
        self.last[row].add_all(&last);
        let length = symbols.iter().map(|it| it.row().map_or(Some(1), |row| self.shortest[row]));
        self.shortest[row] = [length.sum(), self.shortest[row]].into_iter().flatten().min();
        for (position, symbol) in symbols.iter().enumerate() {
            if let Some(used) = symbol.row().filter(|_| self.reachable[row]) {
                self.reachable[used] = true;
                let next = self.next_tokens(row, &symbols[position + 1..]);
                self.follow[used].add_all(&next);
            }
        }
    }

    /// The tokens at one end of `symbols`, and whether they can be empty.
    fn edge<'s>(
        &self,
        of_rows: &List<RowId, TokenSet>,
        mut symbols: impl Iterator<Item = &'s Symbol>,
    ) -> (TokenSet, bool) {
        let mut tokens = TokenSet::default();
        let can_be_empty = symbols.all(|&symbol| {
            match symbol {
                Symbol::Token(token) => tokens.insert(token),
                Symbol::Row(row) => tokens.add_all(&of_rows[row]),
            }
            symbol.row().is_some_and(|row| self.nullable[row])
        });
        (tokens, can_be_empty)
    }

    /// The tokens that can come next when `rest` is left of a production of `row`.
    fn next_tokens(&self, row: RowId, rest: &[Symbol]) -> TokenSet {
        let (mut tokens, can_be_empty) = self.edge(&self.first, rest.iter());
        if can_be_empty {
            tokens.add_all(&self.follow[row]);
        }
        tokens
    }
}

#[test]
fn the_sets_and_the_verdict_agree_with_the_definitions() {
    let mut verdicts = [0, 0];
    for seed in random::seeds(600) {
        let uses = if seed % 2 == 0 { Uses::Nothing } else { Uses::Repetitions };
        let grammar = compile_without_advice(&random::body(&random::rules(seed, uses)));
        let (ll1_core::Analysis { bnf, sets, .. }, source) = (grammar.analysis(), &grammar.source);
        let end = grammar.compilation.grammar.lexicon.end;
        let found = Reference {
            nullable: sets.nullable.clone(),
            reachable: sets.reachable.clone(),
            shortest: sets.shortest.map(|shortest| shortest.map(|it| it.length)),
            first: sets.first.clone(),
            last: sets::last(bnf, &sets.nullable),
            follow: sets::follow(bnf, sets, end),
        };
        let reference = Reference::new(bnf, end);
        let select = bnf.productions.map(|it| reference.next_tokens(it.row, &it.symbols));
        assert!(found == reference && sets.select == select, "{source}");

        let is_disjoint = bnf.rows.iter().all(|row| {
            let mut seen = BTreeSet::new();
            row.productions.iter().flat_map(|&id| select[id].iter()).all(|it| seen.insert(it))
        });
        let is_sound = is_disjoint && reference.shortest.iter().all(Option::is_some);
        let is_accepted = grammar.compilation.parts().is_some();
        assert_eq!(is_accepted, grammar.errors().is_empty(), "{source}");
        // An unreachable rule has no FOLLOW, so its cycles can be refused with no cell contested.
        if reference.reachable.iter().all(|&is_reached| is_reached) {
            assert_eq!(is_accepted, is_sound, "{source}");
        }
        assert!(is_sound || !is_accepted, "{source}");
        verdicts[usize::from(is_accepted)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
}
