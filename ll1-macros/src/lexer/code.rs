//! The automaton as code: one function with no calls between states, so it cannot overflow.

use ll1_core::lexer::{Automaton, Run, byte_ranges};
use ll1_core::model::Lexicon;
use ll1_core::util::index::{Id, List, StateId};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::flow::{Flow, Transfer};
use crate::names::parse;

/// Past these, code would slow the build more than it speeds the lexer, and the tables are used.
const MOST_STATES: usize = 1_000;
const DEEPEST_NESTING: usize = 100;

/// A `match` on this many ways on, or more, names every byte, which makes it a jump table.
const JUMP_TABLE_ARMS: usize = 6;

/// The ways on from one state.
#[derive(Default)]
struct Ways {
    run: Option<Run>,
    /// The single bytes that lead to each state.
    narrow: Vec<(StateId, Vec<u8>)>,
    wide: Wide,
    /// A state that does just what this one would on all other input.
    otherwise: Option<StateId>,
}

#[derive(Default)]
enum Wide {
    #[default]
    Nowhere,
    All(StateId),
    /// The classes that lead to each state.
    ByClass(Vec<(StateId, Vec<u16>)>),
}

impl Ways {
    fn targets(&self) -> Vec<StateId> {
        let wide = match &self.wide {
            Wide::Nowhere => Vec::new(),
            Wide::All(target) => vec![*target],
            Wide::ByClass(targets) => targets.iter().map(|way| way.0).collect(),
        };
        self.narrow.iter().map(|way| way.0).chain(wide).chain(self.otherwise).collect()
    }
}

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
    if automaton.states.len() > MOST_STATES {
        return None;
    }
    let ways: List<StateId, Ways> =
        automaton.states.ids().map(|state| ways(automaton, state, allows)).collect();
    let flow = Flow::new(&ways.map(Ways::targets), starts);
    let compiler = Compiler { lexicon, automaton, ways, flow };

    let roots = &compiler.flow.roots;
    let depth = compiler.flow.merges_in(None).count();
    let codes: Vec<_> =
        roots.iter().map(|&root| compiler.state(root, depth)).collect::<Option<_>>()?;
    let (last, others) = codes.split_last()?;
    let numbers = (0..others.len()).map(Literal::usize_unsuffixed);
    let choice = quote!(match root { #(#numbers => { #others })* _ => { #last } });
    let body = compiler.with_merges(None, choice, 0)?;
    Some(quote! {
        let (mut root, mut at, mut found) = (mode as usize, start, Match::none(start));
        'dispatch: loop { #body }
    })
}

fn ways(automaton: &Automaton, id: StateId, allows: &dyn Fn(StateId) -> bool) -> Ways {
    if !allows(id) {
        return Ways::default();
    }
    let (state, run) = (&automaton.states[id], automaton.run(id));
    // Inside a keyword, any other letter makes it a name. The name's state can see to that.
    let otherwise = state.successors().into_iter().find(|&other| {
        let (own, others) = (&state.next, &automaton.states[other].next);
        !own.contains(&Some(id))
            && others.contains(&Some(other))
            && state.accepts.is_some()
            && automaton.states[other].accepts == state.accepts
            && own.iter().zip(others).all(|(own, other)| own.is_some() || other.is_none())
    });
    let way = |class: usize| {
        let is_left_to_run =
            |&target: &StateId| target == id && run.as_ref().is_some_and(|run| run.is_whole);
        let is_left_to_other =
            otherwise.is_some_and(|it| automaton.states[it].next[class] == state.next[class]);
        state.next[class]
            .filter(|target| allows(*target) && !is_left_to_run(target) && !is_left_to_other)
    };

    let (alphabet, wide_classes) = (&automaton.alphabet, &automaton.wide_classes);
    let narrow =
        by_target(0..=alphabet.last_single_byte(), |byte| way(alphabet.class_of(byte.into())));
    let by_class =
        by_target(wide_classes.iter().map(|&class| class as u16), |class| way(class.into()));
    let wide = match &by_class[..] {
        [] => Wide::Nowhere,
        [(target, classes)] if classes.len() == wide_classes.len() => Wide::All(*target),
        _ => Wide::ByClass(by_class),
    };
    Ways { run, narrow, wide, otherwise }
}

/// The `inputs` that lead to each state, in the order of the states.
fn by_target<T: Copy>(
    inputs: impl Iterator<Item = T>,
    way: impl Fn(T) -> Option<StateId>,
) -> Vec<(StateId, Vec<T>)> {
    let mut groups: Vec<(StateId, Vec<T>)> = Vec::new();
    for input in inputs {
        let Some(target) = way(input) else { continue };
        match groups.binary_search_by_key(&target, |group| group.0) {
            Ok(position) => groups[position].1.push(input),
            Err(position) => groups.insert(position, (target, vec![input])),
        }
    }
    groups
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

        let here = state.accepts.map(|pattern| {
            let (token, effect) =
                (self.lexicon.patterns[pattern].token.narrow(), self.lexicon.effect_of(pattern));
            quote!(Match::new(#token, #effect, at))
        });
        let can_fail_later =
            ways.targets().iter().any(|&next| self.automaton.states[next].accepts.is_none());
        let remember = here.as_ref().filter(|_| can_fail_later).map(|here| quote!(found = #here;));
        let otherwise = match (ways.otherwise, here) {
            (Some(other), _) => go(other)?,
            (None, Some(here)) => quote!(return #here),
            (None, None) => quote!(return found.reaching(at)),
        };

        let mut arms = TokenStream::new();
        for &(target, ref bytes) in &ways.narrow {
            let (pattern, code) =
                (byte_pattern(bytes, ways.narrow.len() >= JUMP_TABLE_ARMS), go(target)?);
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
        let run = ways.run.as_ref().map(super::run).map(|run| quote!(at = (#run).skip(bytes, at);));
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
