//! The lexer: its automaton as tables, and for all but the largest also as code.

mod code;
mod flow;
mod tables;
mod ways;

use ll1_core::Parts;
use ll1_core::lexer::{Automaton, Shortcuts};
use ll1_core::model::Lexicon;
use proc_macro2::TokenStream;
use quote::quote;

pub use self::code::{byte_pattern, compile};
use self::ways::Scope;
use crate::expand::Emitter;
use crate::names::numbered;

/// A lexer with more states than this is not copied into each loop that calls it.
const MOST_INLINED_STATES: usize = 256;

/// A language with fewer keywords is taken for a format of data. Strings and numbers fill those,
/// and with shortcuts, JSON with names takes three times as long to lex.
const FEWEST_KEYWORDS: usize = 8;

impl Emitter<'_> {
    pub fn lexer(&self, parts: Option<Parts<'_>>) -> TokenStream {
        let (lexicon, automaton) = (&self.grammar.lexicon, parts.map(|parts| parts.automaton));
        let input = self.types.input(quote!());
        let modes = if lexicon.has_modes() { quote!(ModeStack) } else { quote!(NoModes) };
        let guarded =
            automaton.filter(|it| it.can_overrun()).map_or(0, |it| it.states.len().div_ceil(64));
        let tables = automaton.map_or(quote!(Automaton::STUB), |automaton| {
            tables::automaton(&automaton.flatten(lexicon), automaton.alphabet.class_count)
        });
        let shortcuts = automaton.and_then(|automaton| automaton.shortcuts(lexicon));
        let shortcuts = shortcuts.filter(|it| it.keyword_count() >= FEWEST_KEYWORDS);
        let longest = automaton.and_then(|it| longest(lexicon, it, shortcuts.as_ref()));
        let shortcuts = shortcuts.as_ref().map(tables::shortcuts).map(|shortcuts| {
            quote! {
                #[inline(always)]
                fn shortcuts(self) -> Option<&'static Shortcuts> {
                    Some(const { &#shortcuts })
                }
            }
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
                #shortcuts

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

/// The method that has the automaton as code, unless that is too large.
fn longest(
    lexicon: &Lexicon,
    automaton: &Automaton,
    shortcuts: Option<&Shortcuts>,
) -> Option<TokenStream> {
    let initials = shortcuts.map(Shortcuts::initials).unwrap_or_default();
    let scope = Scope { starts: &automaton.starts, allows: &|_| true, initials: &initials };
    let (code, state_count) = code::compile_scope(lexicon, automaton, &scope)?;
    let inline = (state_count <= MOST_INLINED_STATES)
        .then(|| quote!(#[cfg_attr(not(debug_assertions), inline(always))]));
    Some(quote! {
        #inline
        fn longest(self, mode: u8, bytes: &[u8], start: usize) -> Match { #code }
    })
}
