//! `token`, `skip` and `mode`.

use proc_macro2::Delimiter;

use super::attributes::{self, Attribute, AttributeKind};
use super::cursor::{Cursor, Result};
use super::module::each_declaration;
use super::{Module, TokenDeclaration};
use crate::diagnostic::Diagnostic;
use crate::model::{Fragment, Spelling};
use crate::util::span::{Name, Span};

pub(super) fn is_next(cursor: &Cursor<'_>) -> bool {
    cursor.is_word(0, "token") || cursor.is_word(0, "skip")
}

/// Reads `Text { ... }` or `Text, Default { ... }`, behind the word `mode`.
pub(super) fn mode(
    cursor: &mut Cursor<'_>,
    module: &mut Module,
    errors: &mut Vec<Diagnostic>,
) -> Result<()> {
    let mut modes = vec![cursor.declared_name("the mode's name")?];
    while cursor.eat(',') {
        modes.push(cursor.declared_name("another mode's name")?);
    }
    let mut block = cursor.enter(Delimiter::Brace, "`{`")?;
    each_declaration(&mut block, errors, |block, _| {
        let attributes = attributes::outer(block)?;
        if !is_next(block) {
            return Err(block.expected("`token` or `skip`"));
        }
        declaration(block, attributes, &modes, module)
    });
    module.modes.extend(modes);
    Ok(())
}

pub(super) fn declaration(
    cursor: &mut Cursor<'_>,
    attributes: Vec<Attribute>,
    modes: &[Name],
    module: &mut Module,
) -> Result<()> {
    let trivia = cursor.is_word(0, "skip");
    cursor.take();
    let mut token = TokenDeclaration { trivia, modes: modes.to_vec(), ..Default::default() };
    let definition = definition(cursor, &mut token);
    let outcome = definition.and(mark(&mut token, attributes));
    // A broken one still joins the module, for its variant of `Token`.
    if token.name.is_some() || token.spelling.is_some() {
        module.tokens.push(token);
    }
    outcome.and_then(|()| cursor.expect_semicolon())
}

/// Reads a fragment, behind the word `fragment`.
pub(super) fn fragment(cursor: &mut Cursor<'_>, module: &mut Module) -> Result<()> {
    let name = cursor.declared_name("the fragment's name")?;
    cursor.expect('=', "`=` and a pattern")?;
    let (spelling, span) = spelling(cursor)?;
    module.fragments.push(Fragment { name, spelling, span });
    cursor.expect_semicolon()
}

fn definition(cursor: &mut Cursor<'_>, token: &mut TokenDeclaration) -> Result<()> {
    // A literal needs no name to be given a mode or a mark; trivia needs none at all.
    if cursor.is_literal(0) || token.trivia && cursor.is_group(1, Delimiter::Parenthesis) {
        let (spelling, span) = spelling(cursor)?;
        (token.spelling, token.span) = (Some((spelling, span)), span);
        return Ok(());
    }
    let name = cursor.declared_name("the token's name")?;
    (token.span, token.name) = (name.span, Some(name));
    if !cursor.is_punctuation(0, ';') {
        cursor.expect('=', "`=` and a pattern")?;
        token.spelling = Some(spelling(cursor)?);
    }
    Ok(())
}

fn mark(token: &mut TokenDeclaration, attributes: Vec<Attribute>) -> Result<()> {
    for attribute in attributes {
        match attribute.kind {
            AttributeKind::Doc => token.docs.extend(attribute.tokens),
            AttributeKind::AllowUnused => token.allow_unused = true,
            AttributeKind::Label(label) => token.label = Some(label),
            AttributeKind::Extend(function) => token.extend = Some(function),
            AttributeKind::Push(mode) => token.push = Some(mode),
            AttributeKind::NotBefore(class, span) => token.not_before = Some((class, span)),
            AttributeKind::Soft(soft) => token.soft = Some(soft),
            AttributeKind::Pop => token.pop = true,
            _ => return Err(attribute.misplaced("a token")),
        }
    }
    Ok(())
}

fn spelling(cursor: &mut Cursor<'_>) -> Result<(Spelling, Span)> {
    let is_regex = cursor.eat_word("regex");
    if !is_regex && !cursor.eat_word("nocase") {
        let literal = cursor.bytes("a literal in quotes, `regex(...)` or `nocase(...)`")?;
        return Ok((Spelling::Literal(literal), cursor.previous_span()));
    }
    let mut inside = cursor.enter(Delimiter::Parenthesis, "`(`")?;
    let spelling = match is_regex {
        true => Spelling::Regex(inside.string("a pattern in quotes")?),
        false => Spelling::NoCase(inside.bytes("a literal in quotes")?),
    };
    inside.expect_end("`)`")?;
    Ok((spelling, inside.previous_span()))
}
