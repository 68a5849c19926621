//! Random sentences of a grammar.
//!
//! Productions alone allow more than the parser does: marks refuse some token strings, and longest
//! match joins some tokens. So each sentence is read back, and one that fails is drawn again.

mod derive;
mod spell;

use std::collections::BTreeMap;

use fastrand::Rng;
use ll1_core::util::index::{Id, TokenId};
use ll1_core::util::token_set::TokenSet;

use self::derive::Deriver;
use self::spell::Speller;
use crate::construction::decisions;
use crate::input::Format;
use crate::output::{Failure, Message, Result, Status};
use crate::parsing::{self, Engine, Listing};
use crate::subject::Subject;

/// How many tokens a sentence may have, whatever is asked.
pub const LONGEST: u64 = 1_000_000;
/// How often a sentence is drawn before giving up.
const ATTEMPTS: u64 = 1_000;
/// One in so many sentences has a soft keyword in the place of a name.
const KEYWORD_ODDS: u8 = 4;

pub struct Sentences<'a> {
    deriver: Deriver<'a>,
    form: Form<'a>,
    engine: Box<dyn Engine>,
    soft_keywords: BTreeMap<TokenId, TokenSet>,
    random: Rng,
    /// How the sentences fall short of the language, if they do.
    pub warnings: Vec<Message>,
}

enum Form<'a> {
    Text(Speller<'a>),
    /// The names of the tokens, and the format in which `ll1 parse` will read them.
    Names(Vec<String>, Option<Format>),
}

impl<'a> Sentences<'a> {
    pub fn new(subject: &'a Subject, random: Rng) -> Result<Self> {
        let (parts, unspellable) = (subject.parts()?, subject.tokens_needing_code());
        let listed = unspellable.iter().map(|&token| format!("`{}`", subject.names.tokens[token]));
        let cause = format!("only Rust code can lex {}", listed.collect::<Vec<_>>().join(", "));
        let names = |format| Form::Names(parsing::token_names(subject), format);
        let deriver = Deriver::new(subject, &unspellable);
        let (deriver, form, outcome) = match (&subject.plain, deriver.shortest()) {
            (Some(_), _) => (deriver, names(None), ""),
            (None, Some(_)) => {
                (deriver, Form::Text(Speller::new(parts)), "the sentences do without")
            }
            (None, None) => {
                (Deriver::new(subject, &[]), names(Some(Format::List)), "these are lists of tokens")
            }
        };
        if deriver.shortest().is_none_or(|length| length > LONGEST) {
            return Err(impossible(format!("every sentence has more than {LONGEST} tokens")));
        }
        let engine = match form {
            Form::Text(_) => parsing::text_engine(subject, None)?,
            Form::Names(..) => parsing::listing_engine(subject, None)?,
        };
        let warning = Message::warning(format!("{cause}, so {outcome}"));
        let mut warnings = Vec::from_iter((!unspellable.is_empty()).then_some(warning));
        warnings.extend(parsing::code_warnings(subject, matches!(form, Form::Text(_))));
        let soft_keywords = decisions::soft_keywords(subject);
        Ok(Self { deriver, form, engine, soft_keywords, random, warnings })
    }

    /// A sentence of at most `max_tokens`, or a shortest one if all have more.
    pub fn next(&mut self, max_tokens: u64) -> Result<Vec<u8>> {
        for attempt in 0..ATTEMPTS {
            // The longer a sentence, the likelier it is to fail.
            let size = self.random.u64(0..=max_tokens >> (attempt / 16).min(63));
            let size = size.max(max_tokens.min(attempt % 16));
            let tokens = self.deriver.derive(size, &mut self.random);
            let mut tokens =
                tokens.ok_or_else(|| impossible("a derivation is too long".to_owned()))?;
            if !self.soft_keywords.is_empty() && self.random.u8(..KEYWORD_ODDS) == 0 {
                self.put_keyword_for_name(&mut tokens);
            }
            if let Some(text) = self.write(&tokens) {
                return Ok(text);
            }
        }
        Err(impossible(format!("none of {ATTEMPTS} sentences was lexed back to its own tokens")))
    }

    fn put_keyword_for_name(&mut self, tokens: &mut [TokenId]) -> Option<()> {
        let names = tokens.iter_mut().filter(|token| self.soft_keywords.contains_key(token));
        let name = self.random.choice(Vec::from_iter(names))?;
        *name = self.random.choice(Vec::from_iter(self.soft_keywords[name].iter()))?;
        Some(())
    }

    fn write(&mut self, tokens: &[TokenId]) -> Option<Vec<u8>> {
        match &mut self.form {
            Form::Text(speller) => {
                let text = speller.spell(tokens, &mut self.random)?;
                let lexed = self.engine.lex(&text).map(|(token, _)| token);
                let is_faithful = lexed.eq(tokens.iter().copied().map(Some));
                (is_faithful && self.engine.accepts(&text)).then_some(text)
            }
            Form::Names(names, format) => {
                let words: Vec<&str> = tokens.iter().map(|token| &*names[token.index()]).collect();
                let is_faithful = |text: &String| {
                    Listing::read(text, names, *format).is_ok_and(|listing| {
                        let read = listing.pieces.iter().map(|piece| piece.token);
                        read.eq(tokens.iter().map(|token| Some(token.index())))
                            && self.engine.accepts(&listing.text)
                    })
                };
                // A space may be a token itself.
                [" ", ""].iter().map(|gap| words.join(gap)).find(is_faithful).map(Vec::from)
            }
        }
    }

    /// Whether `ll1 parse` takes `sentence` with a line end after it.
    pub fn bears_line_end(&self, sentence: &[u8]) -> bool {
        match &self.form {
            Form::Text(speller) => {
                speller.has_no_line_ends() || self.engine.accepts(&[sentence, b"\n"].concat())
            }
            Form::Names(..) => true,
        }
    }
}

fn impossible(reason: String) -> Failure {
    Failure::Said(Status::Rejected, vec![Message::error(format!("cannot generate: {reason}"))])
}
