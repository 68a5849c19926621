//! EBNF, as specifications and textbooks write it.

mod classes;
mod evidence;
mod outline;
mod signs;
mod syntax;
mod w3c;
mod words;

use std::collections::HashSet;

use self::outline::{Lexeme, Outline, plain_name};
use self::syntax::ebnf::{self, Token};
use super::Dialect;
use super::reading::{self, DEPTH};
use crate::draft::{Draft, Kind, Rule};
use crate::grammar::{Options, is_usual_spelling};
use crate::{ErrorKind, ReadError};

/// The dialect of the text, or none if it is not EBNF.
pub(super) fn recognise(text: &str, options: &Options) -> Result<Option<Dialect>, ReadError> {
    match Outline::new(text) {
        Ok(_) if options.symbols.is_some() || crate::grammar::has_header(text, options) => Ok(None),
        Ok(outline) => evidence::weigh(&outline, options),
        Err(_) => Ok(None),
    }
}

pub(super) fn read(text: &str, options: &Options) -> Result<Draft, ReadError> {
    crate::grammar::check_characters(text)?;
    let outline = Outline::new(text).map_err(|span| {
        let cure =
            "begin with a rule such as `list = item { \",\" item } ;`, or make this a comment";
        ErrorKind::Malformed.at(span, "this is not the beginning of a rule", cure)
    })?;
    let commas = outline.lexemes().any(|lexeme| lexeme.text == ",");
    let as_quoted = || rules(&outline, |body| signs::quoted(body, &outline, commas), options);
    let as_bare = || rules(&outline, |body| signs::bare(body, &outline, options), options);
    let has_loose_count = outline.rules.iter().any(|rule| {
        let is_count = |at: usize| matches!(rule.body[at].text, "*" | "+" | "?" | "-");
        (0..rule.body.len()).any(|at| is_count(at) && !signs::is_suffix(&rule.body, at))
    });
    let is_iso = outline.arrow == "=" && outline.has_stops;
    let may_be_quoted =
        outline.has_quotes() && (is_iso || !has_loose_count) || is_iso && !has_loose_count;
    let (rules, is_quoted) = match may_be_quoted {
        _ if outline.quotes_signs() => (as_quoted()?, true),
        true if is_iso && outline.has_quotes() => (as_quoted()?, true),
        true => as_quoted().map(|it| (it, true)).or_else(|_| as_bare().map(|it| (it, false)))?,
        false => (as_bare()?, false),
    };
    let tokens = Token::lex(text).flatten().map(|lexeme| lexeme.span);
    let draft = Draft { rules, comments: reading::comments(text, 0, tokens), ..Draft::default() };
    finish(draft, is_quoted && outline.has_quotes(), options)
}

fn rules<'a>(
    outline: &Outline<'a>,
    classify: impl Fn(&[Lexeme<'a>]) -> Vec<Lexeme<'a>>,
    options: &Options,
) -> Result<Vec<Rule>, ReadError> {
    let rule = |rule: &outline::Outlined<'a>| {
        let mut body = classify(&rule.body);
        for sign in body.iter_mut().filter(|it| it.token != Token::Name) {
            sign.token = if signs::is_flagged(sign, options) { Token::Bare } else { sign.token };
        }
        // `rule ::= | a | b` has its first bar for looks, if that starts a line.
        let is_below = |bar: &Lexeme| outline.text[rule.span.end..bar.span.start].contains('\n');
        let is_loose = |bar: &Lexeme| bar.token == Token::Pipe && is_below(bar);
        let skipped = usize::from(body.first().is_some_and(is_loose) && options.empty.is_none());
        let lexemes = body.into_iter().skip(skipped).map(Ok);
        let choice = ebnf::choice().max_depth(DEPTH).parse_tokens(lexemes);
        let mut choice = choice.map_err(|error| reading::misread(error, 0, "EBNF"))?;
        for alternative in choice.iter_mut().filter(|it| it.span.end < rule.span.end) {
            alternative.span = rule.span.end..rule.span.end;
        }
        Ok(Rule::new(&rule.name, rule.span.clone(), choice))
    };
    outline.rules.iter().map(rule).collect()
}

pub(super) fn read_w3c(text: &str, options: &Options) -> Result<Draft, ReadError> {
    crate::grammar::check_characters(text)?;
    let mut draft = Draft::default();
    let read = w3c::w3c::whole().max_depth(DEPTH).parse_with(text, &mut draft);
    read.map_err(|error| reading::misread(error, 0, "the W3C's EBNF"))?;
    let tokens = w3c::w3c::Token::lex(text).flatten().map(|lexeme| lexeme.span);
    draft.comments = reading::comments(text, 0, tokens);
    finish(draft, true, options)
}

/// In a file that quotes its tokens, a name with no rule is a token whose pattern is missing.
fn finish(mut draft: Draft, is_quoted: bool, options: &Options) -> Result<Draft, ReadError> {
    reading::merge_rules(&mut draft);
    reading::check_size(&draft)?;
    reading::start_from(&mut draft, options.start.as_deref(), 0..0)?;
    draft.heading_end = draft.rules[0].span.start;
    let mut known: HashSet<String> = draft.rules.iter().map(|rule| rule.name.clone()).collect();
    let mut missing = Vec::new();
    draft.walk_mut(&mut |item| {
        let Some(written) = item.name() else { return };
        let name = plain_name(written.trim_matches('?'));
        let is_empty = match &options.empty {
            Some(word) => word == written,
            None => is_usual_spelling(&name) && !options.tokens.contains(&name),
        };
        item.kind = match name {
            _ if known.contains(&name) => Kind::Name(name),
            _ if is_empty || written == "<empty>" || name.is_empty() => Kind::empty(),
            _ if !is_quoted && !written.starts_with(['<', '⟨']) => Kind::Literal(name),
            _ => {
                missing.push((name.clone(), item.span.clone()));
                Kind::Name(name)
            }
        };
    });
    for (name, span) in missing.into_iter().filter(|(name, _)| known.insert(name.clone())) {
        draft.add_placeholder(&name, span);
    }
    words::extract(&mut draft, options)?;
    draft.prune();
    Ok(draft)
}
