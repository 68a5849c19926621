//! `#[...]` before a declaration, an alternative or an item.

use std::rc::Rc;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::Parse;
use syn::punctuated::Punctuated;
use syn::{Meta, Token};

use super::cursor::{Cursor, Result};
use super::{Reference, Soft, code, generated, rust};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::model::body::{Fixity, Guard, Lookahead, Precedence};
use crate::model::rust::argument_text;
use crate::util::limits;
use crate::util::span::{Name, Span};

const A_LEVEL: &str = "a level, which is a whole number from 0";

pub(super) struct Attribute {
    pub kind: AttributeKind,
    pub name: String,
    pub span: Span,
    pub tokens: TokenStream,
}

pub(super) enum AttributeKind {
    Doc,
    AllowUnused,
    Label(String),
    Extend(TokenStream),
    Push(Name),
    Pop,
    Precedence(Precedence),
    Greedy(Vec<(Reference, Span)>),
    Factor,
    Lookahead(Lookahead),
    Above(u32),
    When(Rc<Guard>),
    Soft(Soft),
    NotBefore(String, Span),
    NoCase,
    Recover(TokenStream),
    Bytes,
    Direct,
    Span,
    Derive(Vec<TokenStream>),
    Serde,
    Visit,
    /// One of Rust's own, or a mistake.
    Other,
}

impl Attribute {
    /// Its tokens, without the `!` of an inner attribute.
    pub fn as_outer(&self) -> impl Iterator<Item = TokenTree> {
        let is_bang = |tree: &_| matches!(tree, TokenTree::Punct(bang) if bang.as_char() == '!');
        self.tokens.clone().into_iter().filter(move |tree| !is_bang(tree))
    }

    pub fn misplaced(&self, place: &str) -> Box<Diagnostic> {
        catalogue::misplaced_attribute(self.span, &self.name, place).into()
    }
}

/// Reads every `#[...]` that comes next.
pub(super) fn outer(cursor: &mut Cursor<'_>) -> Result<Vec<Attribute>> {
    let mut attributes = Vec::new();
    while cursor.is_punctuation(0, '#') {
        attributes.push(one(cursor)?);
    }
    Ok(attributes)
}

/// Reads the `#[...]` or `#![...]` that comes next.
pub(super) fn one(cursor: &mut Cursor<'_>) -> Result<Attribute> {
    let (start, first) = (cursor.position(), cursor.span());
    cursor.expect('#', "`#`")?;
    cursor.eat('!');
    let mut inside = cursor.enter(Delimiter::Bracket, "`[` after `#`")?;
    let span = first.to(cursor.previous_span());
    let tokens = code::taken_since(cursor, start)?;
    inside.eat_pair(':', ':');
    let name = inside.name("the name of a mark")?.text;
    let kind = match inside.is_pair(0, ':', ':') {
        true => of_rust(&mut inside)?,
        false => kind(&name, &mut inside, span)?,
    };
    Ok(Attribute { kind, name, span, tokens })
}

fn kind(name: &str, cursor: &mut Cursor<'_>, span: Span) -> Result<AttributeKind> {
    let kind = match name {
        "label" => AttributeKind::Label(argument(cursor, "a label in quotes", Cursor::string)?),
        "extend" => AttributeKind::Extend(argument(cursor, "a function", code::argument)?),
        "push" => AttributeKind::Push(argument(cursor, "a mode", Cursor::name)?),
        "pop" => AttributeKind::Pop,
        "left" => precedence(cursor, Fixity::Left, span)?,
        "right" => precedence(cursor, Fixity::Right, span)?,
        "nonassoc" => precedence(cursor, Fixity::NonAssociative, span)?,
        "prefix" => precedence(cursor, Fixity::Prefix, span)?,
        "greedy" => AttributeKind::Greedy(argument(cursor, "the tokens to consume", tokens)?),
        "factor" => AttributeKind::Factor,
        "lookahead" => lookahead(cursor, span)?,
        "above" => AttributeKind::Above(argument(cursor, A_LEVEL, Cursor::number)?),
        "when" => guard(cursor, span)?,
        "soft" => soft(cursor, span)?,
        "not_before" => argument(cursor, "a class of characters in quotes", |inside, expected| {
            Ok(AttributeKind::NotBefore(inside.string(expected)?, inside.previous_span()))
        })?,
        "nocase" => AttributeKind::NoCase,
        "recover" => AttributeKind::Recover(argument(cursor, "a stand-in value", code::argument)?),
        "bytes" => AttributeKind::Bytes,
        "direct" => AttributeKind::Direct,
        "span" => AttributeKind::Span,
        "derive" => AttributeKind::Derive(argument(cursor, "traits", generated::derives)?),
        "serde" => of_rust(cursor).map(|_| AttributeKind::Serde)?,
        "visit" => AttributeKind::Visit,
        _ => of_rust(cursor)?,
    };
    cursor.expect_end("`]`")?;
    Ok(kind)
}

fn argument<'map, T>(
    cursor: &mut Cursor<'map>,
    expected: &str,
    read: impl FnOnce(&mut Cursor<'map>, &str) -> Result<T>,
) -> Result<T> {
    let mut inside = cursor.enter(Delimiter::Parenthesis, &format!("`(`, {expected} and `)`"))?;
    let value = read(&mut inside, expected)?;
    inside.expect_end("`)`")?;
    Ok(value)
}

/// Reads the whole of an attribute that is no mark.
fn of_rust(cursor: &mut Cursor<'_>) -> Result<AttributeKind> {
    while cursor.take().is_some() {}
    let meta = rust::parse(cursor, Meta::parse, cursor.taken_since(0), cursor.span_since(0))?;
    let is_about_unused = |lint: &Meta| {
        let name = lint.path().get_ident();
        name.is_some_and(|name| name == "unused" || name == "dead_code")
    };
    Ok(match meta {
        _ if meta.path().is_ident("doc") => AttributeKind::Doc,
        Meta::List(list) if list.path.is_ident("allow") => {
            match list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated) {
                Ok(lints) if lints.iter().any(is_about_unused) => AttributeKind::AllowUnused,
                _ => AttributeKind::Other,
            }
        }
        _ => AttributeKind::Other,
    })
}

fn precedence(cursor: &mut Cursor<'_>, fixity: Fixity, span: Span) -> Result<AttributeKind> {
    let level = if cursor.is_at_end() { 0 } else { argument(cursor, A_LEVEL, Cursor::number)? };
    Ok(AttributeKind::Precedence(Precedence { fixity, level, span }))
}

fn lookahead(cursor: &mut Cursor<'_>, span: Span) -> Result<AttributeKind> {
    let expected = format!("a number of tokens from 1 to {}", limits::LOOKAHEAD);
    argument(cursor, &expected, |inside, expected| {
        let out_of_range = inside.expected(expected);
        let tokens = u8::try_from(inside.number(expected)?).ok();
        let tokens = tokens.filter(|&tokens| (1..=limits::LOOKAHEAD).contains(&tokens.into()));
        Ok(AttributeKind::Lookahead(Lookahead { tokens: tokens.ok_or(out_of_range)?, span }))
    })
}

fn guard(cursor: &mut Cursor<'_>, span: Span) -> Result<AttributeKind> {
    let code = argument(cursor, "a function of the tokens ahead", code::argument)?;
    Ok(AttributeKind::When(Rc::new(Guard { text: argument_text(&code), code, span })))
}

fn soft(cursor: &mut Cursor<'_>, span: Span) -> Result<AttributeKind> {
    if cursor.is_at_end() {
        return Ok(AttributeKind::Soft(Soft { keywords: Vec::new(), is_exception: true, span }));
    }
    argument(cursor, "the keywords that may stand for it", |inside, expected| {
        let is_exception = inside.is_group(1, Delimiter::Parenthesis) && inside.eat_word("except");
        let keywords = match is_exception {
            true => argument(inside, "the keywords that may not stand for it", tokens)?,
            false => tokens(inside, expected)?,
        };
        Ok(AttributeKind::Soft(Soft { keywords, is_exception, span }))
    })
}

/// Reads a token's name or literal.
pub(super) fn token(cursor: &mut Cursor<'_>, expected: &str) -> Result<(Reference, Span)> {
    let token = match cursor.is_name(0) {
        true => Reference::Name(cursor.name(expected)?, Vec::new()),
        false => Reference::Literal(cursor.bytes(expected)?),
    };
    Ok((token, cursor.previous_span()))
}

fn tokens(cursor: &mut Cursor<'_>, expected: &str) -> Result<Vec<(Reference, Span)>> {
    let mut tokens = vec![token(cursor, expected)?];
    while cursor.eat(',') && !cursor.is_at_end() {
        tokens.push(token(cursor, expected)?);
    }
    Ok(tokens)
}
