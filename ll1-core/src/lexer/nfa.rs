//! Patterns to a nondeterministic automaton, by Thompson's construction.

use std::collections::HashMap;

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Repetition};
use regex_syntax::utf8::Utf8Sequences;

use super::alphabet::{Ranges, SURROGATES};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::index::PatternId;
use crate::limits;
use crate::model::{Lexicon, Pattern};
use crate::syntax::Spelling;

pub(super) enum NodeKind {
    /// Reads a symbol of this set and goes to that node.
    Read {
        set: usize,
        next: usize,
    },
    /// Goes on to any of these nodes, the preferred one first.
    Fork(Vec<usize>),
    Accept,
}

pub(super) struct Node {
    pub kind: NodeKind,
    pub pattern: PatternId,
    /// Whether it lies in or behind a lazy repetition.
    pub is_lazy: bool,
}

#[derive(Default)]
pub(super) struct Nfa {
    /// Each pattern's nodes stand together, in the order of the patterns.
    pub nodes: Vec<Node>,
    pub sets: Vec<Ranges>,
    /// For each set, the first pattern that reads it.
    pub first_readers: Vec<PatternId>,
    /// The first node of each sound pattern.
    pub starts: Vec<(PatternId, usize)>,
    pub lazy_patterns: Vec<PatternId>,
}

struct Builder {
    nfa: Nfa,
    set_numbers: HashMap<Ranges, usize>,
    pattern: PatternId,
    bytes: bool,
    pieces: usize,
    lazy_forks: Vec<usize>,
}

impl Nfa {
    pub fn new(lexicon: &Lexicon, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let Some(pattern) = lexicon.patterns.ids().next() else { return Self::default() };
        let mut builder = Builder {
            nfa: Self::default(),
            set_numbers: HashMap::new(),
            pattern,
            bytes: lexicon.bytes,
            pieces: 0,
            lazy_forks: Vec::new(),
        };
        for (id, pattern) in lexicon.patterns.entries() {
            builder.pattern = id;
            match parse(pattern, lexicon).map(|hir| builder.add(&hir)) {
                Ok(Some(start)) => builder.nfa.starts.push((id, start)),
                Ok(None) => {
                    diagnostics.push(catalogue::automaton_too_large(pattern.span));
                    break;
                }
                Err(error) => diagnostics.push(*error),
            }
        }
        builder.nfa
    }
}

fn parse(pattern: &Pattern, lexicon: &Lexicon) -> Result<Hir, Box<Diagnostic>> {
    let source = match &pattern.spelling {
        Spelling::Literal(text) | Spelling::NoCase(text)
            if !lexicon.bytes && str::from_utf8(text).is_err() =>
        {
            return Err(catalogue::literal_is_not_text(pattern.span).into());
        }
        Spelling::Literal(text) => return check(Hir::literal(text.as_slice()), pattern, lexicon),
        Spelling::NoCase(text) => return check(any_case(text), pattern, lexicon),
        Spelling::Regex(source) => source,
    };
    let mut parser = ParserBuilder::new().unicode(!lexicon.bytes).utf8(!lexicon.bytes).build();
    match parser.parse(source) {
        Ok(hir) => check(hir, pattern, lexicon),
        Err(error) => Err(catalogue::bad_regex(pattern.span, source, &error).into()),
    }
}

fn check(hir: Hir, pattern: &Pattern, lexicon: &Lexicon) -> Result<Hir, Box<Diagnostic>> {
    if !hir.properties().look_set().is_empty() {
        Err(catalogue::look_around(pattern.span).into())
    } else if hir.properties().minimum_len() == Some(0) {
        Err(catalogue::matches_empty(pattern.span, &lexicon.tokens[pattern.token]).into())
    } else {
        Ok(hir)
    }
}

fn any_case(text: &[u8]) -> Hir {
    let either = |&byte: &u8| match byte.is_ascii_alphabetic() {
        true => Hir::alternation(vec![Hir::literal([byte]), Hir::literal([byte ^ 0x20])]),
        false => Hir::literal([byte]),
    };
    Hir::concat(text.iter().map(either).collect())
}

impl Builder {
    /// Adds the current pattern and gives its first node, or nothing if it is too large.
    fn add(&mut self, hir: &Hir) -> Option<usize> {
        self.lazy_forks.clear();
        let accept = self.node(NodeKind::Accept);
        let start = self.compile(hir, accept)?;
        self.nfa.lazy_patterns.extend((!self.lazy_forks.is_empty()).then_some(self.pattern));
        while let Some(node) = self.lazy_forks.pop() {
            let node = &mut self.nfa.nodes[node];
            if !std::mem::replace(&mut node.is_lazy, true) {
                match &node.kind {
                    NodeKind::Read { next, .. } => self.lazy_forks.push(*next),
                    NodeKind::Fork(branches) => self.lazy_forks.extend(branches),
                    NodeKind::Accept => {}
                }
            }
        }
        Some(start)
    }

    fn node(&mut self, kind: NodeKind) -> usize {
        self.pieces += 1;
        self.nfa.nodes.push(Node { kind, pattern: self.pattern, is_lazy: false });
        self.nfa.nodes.len() - 1
    }

    fn read(&mut self, mut ranges: Ranges, next: usize) -> usize {
        // Surrogates are never read. Joined to the character before them, they form no class.
        if let Some(range) = ranges.iter_mut().find(|range| range.1 + 1 == *SURROGATES.start()) {
            range.1 = *SURROGATES.end();
        }
        // Finding a large class among the known sets takes as long as many small pieces do.
        self.pieces += ranges.len() / 32;
        let set = *self.set_numbers.entry(ranges).or_insert_with_key(|ranges| {
            self.nfa.sets.push(ranges.clone());
            self.nfa.first_readers.push(self.pattern);
            self.nfa.sets.len() - 1
        });
        self.node(NodeKind::Read { set, next })
    }

    /// Builds backwards: the node from which `hir` is matched and `next` then reached.
    fn compile(&mut self, hir: &Hir, next: usize) -> Option<usize> {
        if self.pieces > limits::PATTERN_PIECES {
            return None;
        }
        Some(match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => self.node(NodeKind::Fork(vec![next])),
            HirKind::Literal(literal) => {
                let symbols: Vec<u32> = match str::from_utf8(&literal.0) {
                    Ok(text) if !self.bytes => text.chars().map(u32::from).collect(),
                    _ => literal.0.iter().copied().map(u32::from).collect(),
                };
                symbols.iter().rfold(next, |next, &symbol| self.read(vec![(symbol, symbol)], next))
            }
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
                self.read(ranges.collect(), next)
            }
            HirKind::Class(Class::Unicode(class)) if self.bytes => self.encoded(class, next),
            HirKind::Class(Class::Unicode(class)) => {
                let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
                self.read(ranges.collect(), next)
            }
            HirKind::Capture(capture) => self.compile(&capture.sub, next)?,
            HirKind::Concat(parts) => {
                parts.iter().try_rfold(next, |next, part| self.compile(part, next))?
            }
            HirKind::Alternation(choices) => {
                let starts = choices.iter().map(|choice| self.compile(choice, next));
                let starts = starts.collect::<Option<_>>()?;
                self.node(NodeKind::Fork(starts))
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next)?,
        })
    }

    /// A Unicode class in a grammar of bytes, as the byte sequences that encode it.
    fn encoded(&mut self, class: &ClassUnicode, next: usize) -> usize {
        let mut starts = Vec::new();
        for sequence in
            class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
        {
            starts.push(sequence.as_slice().iter().rfold(next, |next, bytes| {
                self.read(vec![(bytes.start.into(), bytes.end.into())], next)
            }));
        }
        self.node(NodeKind::Fork(starts))
    }

    fn repetition(&mut self, repetition: &Repetition, exit: usize) -> Option<usize> {
        let &Repetition { min, max, greedy, ref sub } = repetition;
        let (mut start, mut required) = (exit, min);
        // An open end is one optional copy that loops; a closed one is a copy for each extra time.
        for _ in 0..max.map_or(1, |max| max - min) {
            let fork = self.node(NodeKind::Fork(Vec::new()));
            let body = self.compile(sub, if max.is_some() { start } else { fork })?;
            let branches = if greedy { vec![body, exit] } else { vec![exit, body] };
            self.nfa.nodes[fork].kind = NodeKind::Fork(branches);
            self.lazy_forks.extend((!greedy).then_some(fork));
            start = fork;
            if max.is_none() && min > 0 {
                (start, required) = (body, min - 1);
            }
        }
        (0..required).try_fold(start, |next, _| self.compile(sub, next))
    }
}
