//! How the direct engine looks at its input.
//!
//! Where the first byte of every token says which token it is, decisions branch on that byte and
//! each token has a small lexer of its own at the place that wants it. Otherwise the engine keeps
//! one token of lookahead from the whole lexer.

use std::collections::BTreeMap;

use ll1_core::Parts;
use ll1_core::index::{Id, StateId, TokenId};
use ll1_core::lexer::Automaton;
use proc_macro2::TokenStream;
use quote::quote;

use crate::lexer::{byte_pattern, compile};
use crate::names::numbered;

pub struct Reading {
    end: TokenId,
    /// If decisions branch on bytes, what is known of each token that has a pattern.
    by_byte: Option<BTreeMap<TokenId, Beginning>>,
}

#[derive(Default)]
struct Beginning {
    bytes: Vec<u8>,
    /// Whether such a byte may also begin text that is no token.
    can_fail: bool,
    /// Whether the token can have more than one byte.
    goes_on: bool,
    is_trivia: bool,
    scan: TokenStream,
}

/// The state after each first byte, if all characters that begin with that byte agree.
fn first_steps(automaton: &Automaton) -> Option<Vec<(u8, StateId)>> {
    let (start, last_narrow) = (automaton.start(), automaton.alphabet.last_single_byte());
    let wide = automaton.wide_step(start)?;
    let step =
        |byte: u8| if byte <= last_narrow { automaton.step(start, byte.into()) } else { wide };
    Some((0..=u8::MAX).filter_map(|byte| Some((byte, step(byte)?))).collect())
}

fn beginnings(Parts { grammar, automaton, .. }: Parts<'_>) -> Option<BTreeMap<TokenId, Beginning>> {
    let lexicon = &grammar.lexicon;
    if automaton.can_overrun() || lexicon.patterns.ids().any(|id| lexicon.effect_of(id) != 0) {
        return None;
    }
    let mut beginnings: BTreeMap<TokenId, Beginning> = BTreeMap::new();
    for (byte, next) in first_steps(automaton)? {
        let state = &automaton.states[next];
        let [token] = state.outcomes.iter().collect::<Vec<_>>()[..] else { return None };
        let beginning = beginnings.entry(token).or_default();
        beginning.bytes.push(byte);
        beginning.can_fail |= state.accepts.is_none();
        beginning.goes_on |= state.accepts.is_none() || state.next.iter().any(Option::is_some);
    }
    for (&token, beginning) in &mut beginnings {
        let leads_to_token = |state: StateId| automaton.states[state].outcomes.contains(token);
        beginning.is_trivia = lexicon.tokens[token].trivia;
        beginning.scan = compile(lexicon, automaton, &[automaton.start()], &leads_to_token)?;
    }
    Some(beginnings)
}

impl Reading {
    pub fn new(parts: Parts<'_>) -> Self {
        Self { end: parts.grammar.lexicon.end, by_byte: beginnings(parts) }
    }

    /// Whether the cursor holds the next token, and not just where it starts.
    pub fn has_token(&self) -> bool {
        self.by_byte.is_none()
    }

    /// The functions that the other pieces call. `cursor` and `text` are types.
    pub fn functions(&self, cursor: &TokenStream, text: &TokenStream) -> Option<TokenStream> {
        let (mut functions, mut trivia) = (TokenStream::new(), TokenStream::new());
        for (&token, Beginning { bytes, goes_on, is_trivia, scan, .. }) in self.by_byte.as_ref()? {
            let (scan_name, take_name) = (numbered("scan_", token), numbered("take_", token));
            let inline = match *goes_on && !is_trivia {
                true => quote!(#[inline]),
                false => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            };
            functions.extend(quote! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn #scan_name(bytes: &[u8], start: usize) -> Option<usize> {
                    #[cfg_attr(not(debug_assertions), inline(always))]
                    fn longest(mode: u8, bytes: &[u8], start: usize) -> Match { #scan }
                    let found = longest(0, bytes, start);
                    (found.token != NO_MATCH).then_some(found.end)
                }
            });
            if *is_trivia {
                let pattern = byte_pattern(bytes, false);
                trivia.extend(quote!(Some(#pattern) => #scan_name(bytes, at),));
                continue;
            }
            functions.extend(quote! {
                #inline
                fn #take_name<'input>(cursor: &mut #cursor) -> Result<#text, Halt> {
                    let start = cursor.next.start;
                    let end = #scan_name(cursor.bytes(), start).ok_or(Halt)?;
                    (cursor.last_end, cursor.next.start) = (end, skip_trivia(cursor.bytes(), end));
                    Ok(cursor.text(start, end))
                }
            });
        }
        Some(quote! {
            #functions

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn skip_trivia(bytes: &[u8], mut at: usize) -> usize {
                while let Some(end) = match bytes.get(at) { #trivia _ => None } {
                    at = end;
                }
                at
            }
        })
    }

    /// Gets to the first token.
    pub fn begin(&self) -> TokenStream {
        match self.by_byte {
            Some(_) => quote!(cursor.next.start = skip_trivia(cursor.bytes(), cursor.next.start);),
            None => quote!(cursor.scan();),
        }
    }

    /// What a decision matches on.
    pub fn next(&self) -> TokenStream {
        match self.by_byte {
            Some(_) => quote!(cursor.bytes().get(cursor.next.start)),
            None => quote!(cursor.next.token),
        }
    }

    /// The pattern for `tokens`, unless none of them can be lexed.
    pub fn pattern(&self, tokens: &[TokenId]) -> Option<TokenStream> {
        let pattern = |&token: &TokenId| match &self.by_byte {
            None => Some(quote::ToTokens::into_token_stream(token.narrow())),
            Some(_) if token == self.end => Some(quote!(None)),
            Some(beginnings) => {
                let bytes = byte_pattern(&beginnings.get(&token)?.bytes, false);
                Some(quote!(Some(#bytes)))
            }
        };
        let patterns: Vec<TokenStream> = tokens.iter().filter_map(pattern).collect();
        (!patterns.is_empty()).then(|| quote!(#(#patterns)|*))
    }

    /// The condition that the text whose first byte fits `token` really is that token, unless it
    /// always is.
    pub fn confirmation(&self, token: TokenId) -> Option<TokenStream> {
        let (beginning, scan) = (self.by_byte.as_ref()?.get(&token)?, numbered("scan_", token));
        beginning.can_fail.then(|| quote!(#scan(cursor.bytes(), cursor.next.start).is_some()))
    }

    /// Matches `token`, giving a `Result` of its text.
    pub fn take(&self, token: TokenId) -> TokenStream {
        let (number, function) = (token.narrow(), numbered("take_", token));
        match &self.by_byte {
            None => quote!(cursor.take(#number)),
            Some(beginnings) if beginnings.contains_key(&token) => quote!(#function(cursor)),
            Some(_) => quote!(Err(Halt).map(|()| cursor.input)),
        }
    }

    /// The condition that the input has ended.
    pub fn is_at_end(&self) -> TokenStream {
        let (next, pattern) = (self.next(), self.pattern(&[self.end]));
        quote!(::core::matches!(#next, #pattern))
    }
}
