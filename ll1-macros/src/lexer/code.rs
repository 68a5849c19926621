//! The automaton as code: one function with no calls between states, so it cannot overflow.

use ll1_core::lexer::{Automaton, byte_ranges};
use ll1_core::model::Lexicon;
use ll1_core::util::index::{Id, List, StateId};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::flow::{Flow, Transfer};
use super::tables::Constant;
use super::ways::{Scope, Ways, Wide};
use crate::names::parse;

/// Past these, code would slow the build more than it speeds the lexer, and the tables are used.
const MOST_STATES: usize = 1_000;
const DEEPEST_NESTING: usize = 100;

/// A `match` on this many ways on, or more, names every byte, which makes it a jump table.
const JUMP_TABLE_ARMS: usize = 6;

struct Compiler<'a> {
    lexicon: &'a Lexicon,
    automaton: &'a Automaton,
    ways: List<StateId, Ways>,
    flow: Flow,
}

/// The body of a function of `mode`, `bytes` and `start` that gives the longest `Match`, unless
/// the automaton is too large for that. From `starts`, it only goes to the states that `allows`.
pub fn compile(
    lexicon: &Lexicon,
    automaton: &Automaton,
    starts: &[StateId],
    allows: &dyn Fn(StateId) -> bool,
) -> Option<TokenStream> {
    let (code, _) = compile_scope(lexicon, automaton, &Scope { starts, allows, initials: &[] })?;
    Some(code)
}

/// The same for any `scope`, with the number of states in the code.
pub fn compile_scope(
    lexicon: &Lexicon,
    automaton: &Automaton,
    scope: &Scope<'_>,
) -> Option<(TokenStream, usize)> {
    let (ways, state_count) = Ways::of_all(automaton, scope, MOST_STATES)?;
    let flow = Flow::new(&ways.map(Ways::targets), scope.starts);
    let compiler = Compiler { lexicon, automaton, ways, flow };

    let roots = &compiler.flow.roots;
    let depth = compiler.flow.merges_in(None).count();
    let codes: Vec<_> =
        roots.iter().map(|&root| compiler.state(root, depth)).collect::<Option<_>>()?;
    let (last, others) = codes.split_last()?;
    let numbers = (0..others.len()).map(Literal::usize_unsuffixed);
    let choice = quote!(match root { #(#numbers => { #others })* _ => { #last } });
    let body = compiler.with_merges(None, choice, 0)?;
    let code = quote! {
        let (mut root, mut at, mut found) = (mode as usize, start, Match::none(start));
        'dispatch: loop { #body }
    };
    Some((code, state_count))
}

/// A pattern for `bytes`, which are in order: one by one, or as ranges.
pub fn byte_pattern(bytes: &[u8], one_by_one: bool) -> TokenStream {
    let range = |(first, last): (u8, u8)| match first == last {
        true => format!("b'{}'", first.escape_ascii()),
        false => format!("b'{}'..=b'{}'", first.escape_ascii(), last.escape_ascii()),
    };
    let ranges = match one_by_one {
        true => bytes.iter().map(|&byte| (byte, byte)).collect(),
        false => byte_ranges(|byte| bytes.binary_search(&byte).is_ok()),
    };
    parse(&ranges.into_iter().map(range).collect::<Vec<_>>().join("|"))
}

fn label(kind: &str, state: StateId) -> TokenStream {
    parse(&format!("'{kind}_{}", state.index()))
}

impl Compiler<'_> {
    /// The code of `state` and of all that it dominates. It never falls through.
    fn state(&self, id: StateId, depth: usize) -> Option<TokenStream> {
        if depth > DEEPEST_NESTING {
            return None;
        }
        let (state, ways) = (&self.automaton.states[id], &self.ways[id]);
        let inner_depth = depth + 1 + self.flow.merges_in(Some(id)).count();
        let go = |target| self.transfer(id, target, inner_depth);

        let here = state.accepts.filter(|_| state.conditional.is_none()).map(|pattern| {
            let (token, effect) =
                (self.lexicon.patterns[pattern].token.narrow(), self.lexicon.effect_of(pattern));
            quote!(Match::new(#token, #effect, at))
        });
        let can_fail_later =
            ways.targets().iter().any(|&next| self.automaton.states[next].accepts.is_none());
        let number = id.narrow();
        let remember = match &here {
            Some(here) => can_fail_later.then(|| quote!(found = #here;)),
            None => (state.conditional.as_ref())
                .map(|_| quote!(found = AUTOMATON.match_at(#number, bytes, at, found);)),
        };
        let otherwise = match (ways.otherwise, here) {
            (Some(other), _) => go(other)?,
            (None, Some(here)) => quote!(return #here),
            (None, None) => quote!(return found.reaching(at)),
        };

        let mut arms = TokenStream::new();
        let is_jump_table = ways.narrow.len() >= JUMP_TABLE_ARMS;
        if !ways.initials.is_empty() {
            let pattern = byte_pattern(&ways.initials, is_jump_table);
            arms.extend(quote!(Some(#pattern) => return self.word(bytes, at),));
        }
        for &(target, ref bytes) in &ways.narrow {
            let (pattern, code) = (byte_pattern(bytes, is_jump_table), go(target)?);
            arms.extend(quote!(Some(#pattern) => { at += 1; #code }));
        }
        match &ways.wide {
            Wide::Nowhere => {}
            Wide::All(target) => {
                let code = go(*target)?;
                arms.extend(
                    quote!(Some(&first @ 0x80..) => { at += character_width(first); #code }),
                );
            }
            Wide::ByClass(targets) => {
                let codes: Vec<_> = targets.iter().map(|way| go(way.0)).collect::<Option<_>>()?;
                let classes = targets.iter().map(|way| &way.1);
                arms.extend(quote! {
                    Some(&first @ 0x80..) => match AUTOMATON.wide_class_at(bytes, at, first) {
                        #((#(#classes)|*, width) => { at += width; #codes })*
                        _ => {}
                    },
                });
            }
        }
        let choice = (!arms.is_empty()).then(|| quote!(match bytes.get(at) { #arms _ => {} }));
        let run = ways
            .run
            .map(|run| run.tokens())
            .map(|run| quote!(at = (const { &#run }).skip(bytes, at);));
        let code = self.with_merges(Some(id), quote!(#run #remember #choice #otherwise), depth)?;
        let again = label("again", id);
        Some(if self.flow.is_loop(id) { quote!(#again: loop { #code }) } else { code })
    }

    fn with_merges(
        &self,
        state: Option<StateId>,
        mut code: TokenStream,
        depth: usize,
    ) -> Option<TokenStream> {
        let merges: Vec<_> = self.flow.merges_in(state).collect();
        for (outside, &merge) in merges.iter().enumerate().rev() {
            let (label, after) = (label("to", merge), self.state(merge, depth + outside + 1)?);
            code = quote!(#label: { #code } #after);
        }
        Some(code)
    }

    fn transfer(&self, source: StateId, target: StateId, depth: usize) -> Option<TokenStream> {
        let (to, again) = (label("to", target), label("again", target));
        Some(match self.flow.transfer(source, target) {
            Transfer::Inline => self.state(target, depth)?,
            Transfer::Break => quote!(break #to;),
            Transfer::Continue => quote!(continue #again;),
            Transfer::Dispatch => {
                let root = self.flow.roots.iter().position(|&root| root == target);
                quote!(root = #root; continue 'dispatch;)
            }
        })
    }
}
