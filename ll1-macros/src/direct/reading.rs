//! How the direct engine looks at its input.
//!
//! Where the first byte of every token says which token it is, decisions branch on that byte and
//! each token has a small lexer of its own at the place that wants it. Otherwise the engine keeps
//! one token of lookahead from the whole lexer.

use std::collections::BTreeMap;

use ll1_core::Parts;
use ll1_core::bnf::operation::{Operation, OperationKind};
use ll1_core::lexer::{Automaton, State};
use ll1_core::util::index::{Id, List, StateId, TokenId, distinct};
use proc_macro2::TokenStream;
use quote::quote;

use super::Purpose;
use crate::lexer::{byte_pattern, compile};
use crate::names::{numbered, slice};

pub struct Reading {
    end: TokenId,
    /// Each `#[soft]` token, with every token that it matches.
    names: BTreeMap<TokenId, Vec<TokenId>>,
    /// Whether any action needs to know where the last token ended.
    needs_ends: bool,
    /// If decisions branch on bytes, what is known of each token.
    by_byte: Option<List<TokenId, Beginning>>,
}

#[derive(Default)]
struct Beginning {
    bytes: Vec<u8>,
    /// Whether such a byte may also begin text that is no token.
    can_fail: bool,
    is_trivia: bool,
    /// The bytes that are the whole token unless one that could begin it follows, as a space is.
    alone: Vec<u8>,
    scan: TokenStream,
}

/// The state after each first byte, if all characters that begin with that byte agree.
fn first_steps(automaton: &Automaton) -> Option<Vec<(u8, StateId)>> {
    let (start, last_narrow) = (automaton.start(), automaton.alphabet.last_single_byte());
    let wide = automaton.wide_step(start)?;
    let step =
        |byte: u8| if byte <= last_narrow { automaton.step(start, byte.into()) } else { wide };
    Some((0..=u8::MAX).filter_map(|byte| Some((byte, step(byte)?))).collect::<Vec<_>>())
}

/// Whether `state` is a whole token, and only goes on with what could also begin that token.
fn stands_alone(automaton: &Automaton, state: &State) -> bool {
    let begins_token = |first: StateId| automaton.states[first].outcomes == state.outcomes;
    let mut ways = state.next.iter().zip(&automaton.states[automaton.start()].next);
    state.accepts.is_some()
        && ways.all(|(next, first)| next.is_none() || first.is_some_and(begins_token))
}

fn beginnings(
    Parts { grammar, automaton, analysis, .. }: Parts<'_>,
) -> Option<List<TokenId, Beginning>> {
    let lexicon = &grammar.lexicon;
    if automaton.can_overrun() || lexicon.patterns.ids().any(|id| lexicon.effect_of(id) != 0) {
        return None;
    }
    if lexicon.has_filter || !analysis.table.decisions.is_empty() {
        return None;
    }
    let mut beginnings = lexicon.tokens.map(|_| Beginning::default());
    for (byte, next) in first_steps(automaton)? {
        let state = &automaton.states[next];
        let [token] = state.outcomes.iter().collect::<Vec<_>>()[..] else { return None };
        let beginning = &mut beginnings[token];
        beginning.bytes.push(byte);
        beginning.can_fail |= state.accepts.is_none();
        beginning.alone.extend((byte.is_ascii() && stands_alone(automaton, state)).then_some(byte));
    }
    for token in lexicon.tokens.ids().filter(|&token| token != lexicon.end) {
        let beginning = &mut beginnings[token];
        if beginning.bytes.is_empty() {
            return None;
        }
        let leads_to_token = |state: StateId| automaton.states[state].outcomes.contains(token);
        beginning.is_trivia = lexicon.tokens[token].trivia;
        beginning.scan = compile(lexicon, automaton, &[automaton.start()], &leads_to_token)?;
    }
    Some(beginnings)
}

impl Reading {
    pub fn new(parts: Parts<'_>) -> Self {
        let needs_end = |operation: &Operation| match &operation.kind {
            OperationKind::End => true,
            OperationKind::Run(call) => call.start.is_some(),
            _ => false,
        };
        let needs_ends = parts.analysis.bnf.operations.iter().any(needs_end);
        let mut names = BTreeMap::new();
        for (keyword, token) in parts.grammar.lexicon.tokens.entries() {
            if let Some(name) = token.stands_for {
                names.entry(name).or_insert_with(|| vec![name]).push(keyword);
            }
        }
        let by_byte = names.is_empty().then(|| beginnings(parts)).flatten();
        Self { end: parts.grammar.lexicon.end, names, needs_ends, by_byte }
    }

    /// Whether the cursor holds the next token, and not just where it starts.
    pub fn has_token(&self) -> bool {
        self.by_byte.is_none()
    }

    /// The functions that the other pieces call.
    pub fn functions(&self) -> TokenStream {
        let is_name = |(&name, tokens): (&TokenId, &Vec<TokenId>)| {
            let (function, pattern) = (numbered("is_", name), self.pattern(tokens));
            quote!(#[inline] fn #function(token: u16) -> bool { ::core::matches!(token, #pattern) })
        };
        match &self.by_byte {
            None => self.names.iter().map(is_name).collect(),
            Some(beginnings) => self.scans(beginnings),
        }
    }

    fn scans(&self, beginnings: &List<TokenId, Beginning>) -> TokenStream {
        let (mut functions, mut trivia) = (TokenStream::new(), TokenStream::new());
        for token in beginnings.ids().filter(|&token| token != self.end) {
            let Beginning { bytes, is_trivia, scan, .. } = &beginnings[token];
            let (name, pattern) = (numbered("scan_", token), byte_pattern(bytes, false));
            functions.extend(quote! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn #name(mode: u8, bytes: &[u8], start: usize) -> Match { #scan }
            });
            trivia
                .extend(is_trivia.then(|| quote!(Some(#pattern) => #name(0, bytes, at).ending(),)));
        }
        let is_trivia = |byte| beginnings.iter().any(|it| it.is_trivia && it.bytes.contains(&byte));
        let stands_alone = |byte| beginnings.iter().any(|it| it.alone.contains(&byte));
        let stands_alone = slice("", (0..=u8::MAX).map(stands_alone));
        let begins_trivia = slice("", (0..=u8::MAX).map(is_trivia));
        quote! {
            #functions

            #[inline(always)]
            fn begins_trivia(bytes: &[u8], at: usize) -> bool {
                const BEGINS_TRIVIA: &[bool; 256] = #begins_trivia;
                bytes.get(at).is_some_and(|&byte| BEGINS_TRIVIA[byte as usize])
            }

            #[inline(always)]
            fn skip_trivia(bytes: &[u8], at: usize) -> usize {
                const STANDS_ALONE: &[bool; 256] = #stands_alone;
                if !begins_trivia(bytes, at) {
                    at
                } else if STANDS_ALONE[bytes[at] as usize] && !begins_trivia(bytes, at + 1) {
                    at + 1
                } else {
                    skip_some_trivia(bytes, at)
                }
            }

            // Copied to every token, this would take the registers of the code around it.
            #[inline(never)]
            fn skip_some_trivia(bytes: &[u8], mut at: usize) -> usize {
                while let Ok(end) = match bytes.get(at) { #trivia _ => Err(Halt) } {
                    at = end;
                    if !begins_trivia(bytes, at) {
                        break;
                    }
                }
                at
            }
        }
    }

    /// Begins a function. Code that branches on bytes keeps its place in a variable, and so in a
    /// register, and tells the cursor only when it calls or returns.
    pub fn prologue(&self) -> Option<TokenStream> {
        self.by_byte.as_ref().map(
            |_| quote!(let (bytes, mut at) = (AsRef::<[u8]>::as_ref(input), cursor.next.start);),
        )
    }

    /// Tells the cursor the place.
    pub fn store(&self) -> Option<TokenStream> {
        self.by_byte.as_ref().map(|_| quote!(cursor.next.start = at;))
    }

    /// Takes the place from the cursor.
    pub fn load(&self) -> Option<TokenStream> {
        self.by_byte.as_ref().map(|_| quote!(at = cursor.next.start;))
    }

    /// Gets to the first token.
    pub fn begin(&self) -> TokenStream {
        match self.by_byte {
            Some(_) => quote!(at = skip_trivia(bytes, at);),
            None => quote!(cursor.scan();),
        }
    }

    /// What a decision matches on.
    pub fn next(&self) -> TokenStream {
        if self.has_token() { quote!(cursor.next.token) } else { quote!(bytes.get(at)) }
    }

    /// The number that `of` gives for the next token, as a lookup with no branch on the token.
    /// For text that is no token, it is `otherwise`.
    pub fn look_up(&self, of: impl Fn(TokenId) -> u8, otherwise: u8) -> TokenStream {
        let (table, index) = match &self.by_byte {
            None => (
                (0..=self.end.index()).map(|it| of(TokenId::new(it))).collect(),
                quote!(Some(&cursor.next.token)),
            ),
            Some(beginnings) => {
                let mut table = vec![otherwise; 256];
                for (token, beginning) in beginnings.entries() {
                    beginning.bytes.iter().for_each(|&byte| table[usize::from(byte)] = of(token));
                }
                (table, quote!(bytes.get(at)))
            }
        };
        let (table, at_end) = (slice("", table), of(self.end));
        quote! {
            match #index {
                Some(&index) => *<[u8]>::get(#table, index as usize).unwrap_or(&#otherwise),
                None => #at_end,
            }
        }
    }

    /// Where the next token starts.
    pub fn next_start(&self) -> TokenStream {
        if self.has_token() { quote!(cursor.next.start) } else { quote!(at) }
    }

    /// The pattern for `tokens`, unless there are none.
    pub fn pattern(&self, tokens: &[TokenId]) -> Option<TokenStream> {
        let patterns: Vec<_> = match &self.by_byte {
            None => distinct(tokens.iter().map(|token| token.narrow()))
                .chunk_by(|earlier, later| earlier + 1 == *later)
                .map(|run| match *run {
                    [first, .., last] => quote!(#first..=#last),
                    _ => quote!(#(#run)*),
                })
                .collect(),
            Some(beginnings) => {
                let mut bytes: Vec<_> =
                    tokens.iter().flat_map(|&it| &beginnings[it].bytes).copied().collect();
                bytes.sort();
                let bytes = (!bytes.is_empty()).then(|| byte_pattern(&bytes, false));
                let end = tokens.contains(&self.end).then(|| quote!(None));
                bytes.map(|bytes| quote!(Some(#bytes))).into_iter().chain(end).collect()
            }
        };
        (!patterns.is_empty()).then(|| quote!(#(#patterns)|*))
    }

    /// The condition that the text whose first byte fits `token` really is that token, unless it
    /// always is.
    pub fn confirmation(&self, token: TokenId) -> Option<TokenStream> {
        let (beginning, scan) = (&self.by_byte.as_ref()?[token], numbered("scan_", token));
        beginning.can_fail.then(|| quote!(#scan(0, bytes, at).ending().is_ok()))
    }

    /// Matches `token` or returns, and gives its text if that is to be kept.
    pub fn take(&self, token: TokenId, keep: bool, purpose: Purpose) -> TokenStream {
        let (number, scan) = (token.narrow(), numbered("scan_", token));
        if self.has_token() {
            let is_name = numbered("is_", token);
            return match self.names.contains_key(&token) {
                true => quote!(cursor.take(#is_name(cursor.next.token))?),
                false => quote!(cursor.take(cursor.next.token == #number)?),
            };
        }
        let note_end =
            (self.needs_ends && purpose == Purpose::Parse).then(|| quote!(cursor.last_end = end;));
        let text = keep.then(|| quote!(text(input, start, end)?));
        quote!({
            let (start, end) = (at, #scan(0, bytes, at).ending()?);
            #note_end
            at = skip_trivia(bytes, end);
            #text
        })
    }

    /// The condition that the input has ended.
    pub fn is_at_end(&self) -> TokenStream {
        let (next, pattern) = (self.next(), self.pattern(&[self.end]));
        quote!(::core::matches!(#next, #pattern))
    }
}
