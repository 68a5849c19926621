//! The lexer: its automaton as tables, and for all but the largest also as code.

mod code;
mod flow;

use ll1_core::Parts;
use ll1_core::lexer::{Automaton, Run};
use ll1_core::model::Lexicon;
use proc_macro2::TokenStream;
use quote::quote;

pub use self::code::{byte_pattern, compile};
use crate::expand::Emitter;
use crate::names::{numbered, slice};

/// A lexer with more states than this is not copied into each loop that calls it.
const MOST_INLINED_STATES: usize = 256;

fn run(Run { ranges, inverted, .. }: &Run) -> TokenStream {
    let ranges = slice("", ranges);
    quote!(Run { ranges: #ranges, inverted: #inverted })
}

impl Emitter<'_> {
    pub fn lexer(&self, parts: Option<Parts<'_>>) -> TokenStream {
        let (lexicon, automaton) = (&self.grammar.lexicon, parts.map(|parts| parts.automaton));
        let input = self.types.input(quote!());
        let modes = if lexicon.has_modes() { quote!(ModeStack) } else { quote!(NoModes) };
        let guarded =
            automaton.filter(|it| it.can_overrun()).map_or(0, |it| it.states.len().div_ceil(64));
        let tables =
            automaton.map_or(quote!(Automaton::STUB), |automaton| tables(lexicon, automaton));
        let longest = automaton.and_then(|automaton| {
            let code = compile(lexicon, automaton, &automaton.starts, &|_| true)?;
            let inline = (automaton.states.len() <= MOST_INLINED_STATES)
                .then(|| quote!(#[cfg_attr(not(debug_assertions), inline(always))]));
            Some(quote! {
                #inline
                fn longest(self, mode: u8, bytes: &[u8], start: usize) -> Match { #code }
            })
        });
        let extensions = (lexicon.patterns.entries())
            .filter(|(_, pattern)| pattern.extend.is_some() && parts.is_some())
            .map(|(id, _)| {
                let (effect, function) = (lexicon.effect_of(id), numbered("__EXTEND_", id));
                quote!(#effect => super::#function(matched, rest))
            });
        quote! {
            static AUTOMATON: Automaton = #tables;

            /// The grammar's lexer.
            #[derive(Clone, Copy, Debug)]
            pub struct GrammarLexer;

            impl Lexer for GrammarLexer {
                type Input = #input;
                type Modes = #modes;
                type Guarded = [u64; #guarded];

                #[inline(always)]
                fn automaton(self) -> &'static Automaton {
                    &AUTOMATON
                }

                #longest

                #[inline]
                fn extend(self, effect: u16, matched: &#input, rest: &#input) -> Option<usize> {
                    match effect {
                        #(#extensions,)*
                        _ => None,
                    }
                }
            }
        }
    }
}

fn tables(lexicon: &Lexicon, automaton: &Automaton) -> TokenStream {
    let flat = automaton.flatten(lexicon);
    let (narrow, wide, next) =
        (slice("", &flat.narrow), slice("", &flat.wide), slice("", &flat.next));
    let states = slice("State::new", &flat.states);
    let outcomes = slice("&", &flat.outcomes);
    let runs = flat.runs.iter().map(run);
    let effects = slice("Effect::new", &flat.effects);
    let modes = slice("", &flat.modes);
    let class_count = automaton.alphabet.class_count;
    quote! {
        Automaton {
            narrow: #narrow,
            wide: #wide,
            class_count: #class_count,
            next: #next,
            states: #states,
            outcomes: #outcomes,
            runs: &[#(#runs),*],
            effects: #effects,
            modes: #modes,
        }
    }
}
