//! A parser for a grammar that is only known as the command runs.
//!
//! It is the runtime's own [`Parser`] on the same tables that the macro would emit. Those have to
//! be `'static`, so each grammar that is loaded stays in memory. Actions, `extend` functions,
//! guards and filters are Rust, and do not run.

use std::collections::HashMap;
use std::fmt::{self, Debug, Display};
use std::hash::Hash;
use std::marker::PhantomData;

use ll1_core::table::{Choice, Decision};
use ll1_core::util::index::{Id, RuleId, TokenId};
use ll1_core::{Analysis, Parts, program};
use ll1_runtime::__support as runtime;
use ll1_runtime::{Ahead, Entry, Input, Lexemes, Parser, RuleKind, TokenKind};

/// What a loaded grammar reads: [`Text`] or [`Bytes`].
pub trait Reading: Copy + Debug + Ord + Hash + Send + Sync + 'static {
    /// The type of that input.
    type Input: Input + ?Sized;
}

/// A grammar that reads `str`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Text;

/// A grammar with `#![bytes]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bytes;

impl Reading for Text {
    type Input = str;
}

impl Reading for Bytes {
    type Input = [u8];
}

/// A token of a loaded grammar. It displays as its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Token<R>(pub TokenId, PhantomData<R>);

/// A rule of a loaded grammar, as its position among the grammar's rule variants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule(pub u16);

impl<R> Display for Token<R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "token {}", self.0.index())
    }
}

impl Display for Rule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "rule {}", self.0)
    }
}

impl<R: Reading> TokenKind for Token<R> {
    type Input = R::Input;
    type Lexer = Loaded<R>;
    type Set = [u64; ll1_core::util::limits::TOKENS / 64 + 1];
    type Filter = runtime::NoFilter;
    const HAS_FILTER: bool = false;
    type Queue = runtime::Queue<runtime::Scanned>;

    fn guard(_: u16, _: Ahead<'_, '_, Self>) -> bool {
        false
    }

    fn index(self) -> u16 {
        self.0.narrow()
    }

    fn from_index(index: u16) -> Option<Self> {
        let index = usize::from(index);
        (index <= ll1_core::util::limits::TOKENS).then_some(Self(TokenId::new(index), PhantomData))
    }
}

impl RuleKind for Rule {
    fn index(self) -> u16 {
        self.0
    }

    fn from_index(index: u16) -> Self {
        Self(index)
    }
}

/// A grammar's tables and lexer, and one of its rules to start from.
#[derive(Clone, Copy)]
pub struct Loaded<R> {
    tables: &'static runtime::Tables,
    automaton: &'static runtime::Automaton,
    shortcuts: Option<&'static runtime::Shortcuts>,
    start: u16,
    reading: PhantomData<R>,
}

impl<R> Debug for Loaded<R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Loaded").field("start", &self.start).finish_non_exhaustive()
    }
}

impl<R: Reading> Loaded<R> {
    /// Loads a grammar, to be parsed from `start`, which must be one of its entry rules.
    pub fn new(parts: Parts<'_>, start: RuleId) -> Self {
        let (tables, automaton) =
            (Box::leak(Box::new(tables(parts))), Box::leak(Box::new(automaton(parts))));
        let shortcuts = shortcuts(parts).map(|shortcuts| &*Box::leak(Box::new(shortcuts)));
        Self { tables, automaton, shortcuts, start: start.narrow(), reading: PhantomData }
    }

    /// The same grammar, with every token found by the automaton.
    pub fn without_shortcuts(self) -> Self {
        Self { shortcuts: None, ..self }
    }

    /// Its parser.
    pub fn parser(self) -> Parser<Self> {
        Parser::new(self)
    }

    /// The tokens of `input`, as `Token::lex` gives them.
    pub fn lex(self, input: &R::Input) -> Lexemes<'_, Token<R>> {
        Lexemes::new(self, self.tables, input)
    }
}

impl<R: Reading> Entry for Loaded<R> {
    type Token = Token<R>;
    type Rule = Rule;
    type Order = runtime::Reordered;

    fn lexer(self) -> Self {
        self
    }

    fn tables(self) -> &'static runtime::Tables {
        self.tables
    }

    fn row(self) -> u16 {
        self.start
    }
}

impl<R: Reading> runtime::Lexer for Loaded<R> {
    type Input = R::Input;
    type Modes = runtime::ModeStack;
    type Guarded = [u64; ll1_core::util::limits::STATES / 64 + 1];

    fn automaton(self) -> &'static runtime::Automaton {
        self.automaton
    }

    fn shortcuts(self) -> Option<&'static runtime::Shortcuts> {
        self.shortcuts
    }
}

struct Cells(HashMap<(u16, u16), u16>);

impl runtime::Lookup for Cells {
    fn choice(&self, row: u16, token: u16) -> Option<u16> {
        self.0.get(&(row, token)).copied()
    }
}

fn keep<T>(elements: impl IntoIterator<Item = T>) -> &'static [T] {
    Vec::from_iter(elements).leak()
}

fn tables(Parts { grammar, analysis, programs, .. }: Parts<'_>) -> runtime::Tables {
    let (Analysis { bnf, sets, table, .. }, lexicon) = (analysis, &grammar.lexicon);
    let (number, words) = (|choice: Choice| choice.number(bnf) as u16, lexicon.set_words());
    let cells = table.rows.entries().flat_map(|(row, cells)| {
        cells.iter().map(move |&(token, choice)| ((row.narrow(), token.narrow()), number(choice)))
    });
    let productions = bnf.productions.iter().map(|production| runtime::Production {
        number: production.number.unwrap_or(0) as u16,
        power: production.power,
        nullable: sets.can_be_empty(&production.symbols),
    });
    let outcomes = program::outcomes(table);
    let decisions = table.decisions.entries().map(|(id, decision)| runtime::Decision {
        outcomes: keep(outcomes[id].clone()),
        question: match *decision {
            Decision::Peek { distance, ref arms } => {
                let arms =
                    arms.iter().map(|(set, choice)| (keep(set.words(words)), number(*choice)));
                runtime::Question::Peek(distance, keep(arms))
            }
            Decision::Guard { guard, then, otherwise } => {
                runtime::Question::Guard(guard.narrow(), number(then), number(otherwise))
            }
        },
    });
    let rows = bnf.rows.entries().map(|(id, row)| runtime::Row {
        text: row.text.clone().leak(),
        nullable: sets.nullable[id],
        shortest: sets.shortest[id].map_or(0, |shortest| shortest.production.narrow()),
        label: grammar.rules.get(id.index()).and_then(|rule| Some(&*rule.label.clone()?.leak())),
    });
    let layout = |program: &program::Program| runtime::Program {
        steps: keep(program.steps.iter().copied()),
        starts: keep(program.starts.iter().copied()),
        brackets: keep(program.brackets.iter().copied()),
        memo: keep((0..program::memo_cells(bnf, lexicon)).map(|_| runtime::SharedCell::new())),
    };
    runtime::Tables {
        table: Box::leak(Box::new(Cells(cells.collect()))),
        bare: layout(&programs.bare),
        with_rules: layout(&programs.with_rules),
        full: layout(&programs.full),
        productions: keep(productions),
        decisions: keep(decisions),
        exclusions: keep(bnf.exclusions.iter().map(|keywords| keep(keywords.words(words)))),
        stands_for: program::stands_for(lexicon).leak(),
        rows: keep(rows),
        rules: keep(grammar.rules.iter().map(|rule| rule.variant as u16)),
        first: keep(sets.first.iter().flat_map(|set| set.words(words))),
        end: lexicon.end.narrow(),
        token_names: keep(lexicon.tokens.iter().map(|token| &*token.display_name().leak())),
    }
}

fn automaton(Parts { grammar, automaton, .. }: Parts<'_>) -> runtime::Automaton {
    let flat = automaton.flatten(&grammar.lexicon);
    let effects = flat.effects.into_iter().map(|it| runtime::Effect { extends: false, ..it });
    runtime::Automaton {
        narrow: keep(flat.narrow),
        wide: keep(flat.wide),
        class_count: automaton.alphabet.class_count,
        next: keep(flat.next),
        states: keep(flat.states),
        conditions: keep(flat.conditions.into_iter().map(keep)),
        outcomes: keep(flat.outcomes.into_iter().map(keep)),
        runs: keep(flat.runs),
        effects: keep(effects),
        modes: keep(flat.modes.into_iter().map(|(name, start)| (&*name.leak(), start))),
    }
}

fn shortcuts(Parts { grammar, automaton, .. }: Parts<'_>) -> Option<runtime::Shortcuts> {
    let found = automaton.shortcuts(&grammar.lexicon)?;
    Some(runtime::Shortcuts {
        blank: found.blank,
        gap: found.gap,
        word: found.word,
        by_first_byte: Box::leak(Box::new(found.by_first_byte)),
        followers: Box::leak(Box::new(found.followers)),
        keywords: runtime::Keywords {
            significant_bits: found.significant_bits,
            multiplier: found.multiplier,
            displacements: keep(found.displacements),
            slots: keep(found.slots),
        },
    })
}
