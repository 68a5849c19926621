//! Named pieces of patterns, which `(?&Name)` refers to.

use std::collections::HashMap;
use std::rc::Rc;

use super::expression::{Expression, Piece};
use super::regex;
use crate::diagnostic::{Diagnostic, catalogue};
use crate::model::{Fragment, Lexicon, Spelling};
use crate::util::graph::{self, Graph};
use crate::util::index::{FragmentId, List};
use crate::util::limits;
use crate::util::span::Span;

/// Each fragment is read once, by itself, so its faults are its own and so are its flags.
pub(super) struct Fragments<'a> {
    lexicon: &'a Lexicon,
    ids: HashMap<&'a str, FragmentId>,
    /// Nothing for a fragment that is faulty, or uses one that is.
    pieces: List<FragmentId, Option<Rc<Piece>>>,
}

impl<'a> Fragments<'a> {
    pub fn new(lexicon: &'a Lexicon, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let declared = &lexicon.fragments;
        let mut fragments = Self { lexicon, ids: HashMap::new(), pieces: declared.map(|_| None) };
        for (id, Fragment { name, .. }) in declared.entries() {
            let first = *fragments.ids.entry(&name.text).or_insert(id);
            if first != id {
                diagnostics.push(catalogue::duplicate_name(name, declared[first].name.span));
            }
        }
        let uses: Graph<FragmentId> = declared.map(|it| fragments.used_by(&it.spelling));
        for cycle in graph::cycles(&uses) {
            let way = graph::shortest_cycle(&uses, *cycle.iter().min().unwrap_or(&cycle[0]));
            let names: Vec<_> = way.iter().map(|&id| &*declared[id].name.text).collect();
            diagnostics.push(catalogue::recursive_fragment(declared[way[0]].span, &names));
        }
        for id in graph::components(&uses).into_iter().flatten() {
            fragments.pieces[id] = fragments.piece(&declared[id], diagnostics);
        }
        fragments.report_unused(&uses, diagnostics);
        fragments
    }

    /// What `spelling` matches. There is nothing if it or a fragment in it is faulty.
    pub fn read(
        &self,
        spelling: &Spelling,
        span: Span,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Expression> {
        let bytes = self.lexicon.bytes;
        let expression = match spelling {
            Spelling::Regex(source) => regex::read(source, bytes, &|name| self.get(name))
                .map_err(|refusal| self.explain(refusal, source, span)),
            Spelling::Literal(text) | Spelling::NoCase(text)
                if !bytes && str::from_utf8(text).is_err() =>
            {
                Err(Some(catalogue::literal_is_not_text(span)))
            }
            Spelling::Literal(text) => Ok(Expression::literal(text, bytes)),
            Spelling::NoCase(text) => Ok(Expression::in_any_case(text, bytes)),
        };
        expression.map_err(|error| diagnostics.extend(error)).ok()
    }

    fn get(&self, name: &str) -> Option<Rc<Piece>> {
        self.pieces[*self.ids.get(name)?].clone()
    }

    fn explain(&self, refusal: regex::Refusal, source: &str, span: Span) -> Option<Diagnostic> {
        Some(match refusal {
            regex::Refusal::Malformed { cause, place } => {
                catalogue::bad_regex(span, source, &cause, place)
            }
            regex::Refusal::LookAround => catalogue::look_around(span),
            // Its fault is reported where it is declared.
            regex::Refusal::Reference(name) if self.ids.contains_key(&*name) => return None,
            regex::Refusal::Reference(name) => {
                let known = self.lexicon.fragments.iter().map(|known| &*known.name.text);
                catalogue::unknown_fragment(span, name, known)
            }
        })
    }

    fn used_by(&self, spelling: &Spelling) -> Vec<FragmentId> {
        let Spelling::Regex(source) = spelling else { return Vec::new() };
        regex::references(source).filter_map(|name| self.ids.get(name).copied()).collect()
    }

    fn piece(&self, fragment: &Fragment, diagnostics: &mut Vec<Diagnostic>) -> Option<Rc<Piece>> {
        let piece = Piece::new(self.read(&fragment.spelling, fragment.span, diagnostics)?);
        let (what, limit) = match piece.measure {
            measure if measure.size > limits::PATTERN_PIECES => ("pieces", limits::PATTERN_PIECES),
            measure if measure.depth > limits::FRAGMENT_NESTING => {
                ("levels of nesting", limits::FRAGMENT_NESTING)
            }
            _ => return Some(Rc::new(piece)),
        };
        diagnostics.push(catalogue::fragment_too_large(fragment.span, what, limit));
        None
    }

    fn report_unused(&self, uses: &Graph<FragmentId>, diagnostics: &mut Vec<Diagnostic>) {
        let Lexicon { patterns, fragments, .. } = self.lexicon;
        let by_tokens = patterns.iter().flat_map(|pattern| self.used_by(&pattern.spelling));
        let excused = fragments.ids().filter(|&id| fragments[id].name.text.starts_with('_'));
        let is_used = graph::reachable(uses, by_tokens.chain(excused));
        let unused = fragments.entries().filter(|&(id, _)| !is_used[id]);
        diagnostics.extend(unused.map(|(_, fragment)| catalogue::unused_fragment(&fragment.name)));
    }
}
