//! The module and the declarations in it.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::attributes::{self, AttributeKind};
use super::cursor::{Cursor, Result, SourceMap};
use super::{Module, code, rules, tokens};
use crate::diagnostic::{Diagnostic, catalogue};

/// Reads the input of `ll1_grammar!`.
///
/// A declaration that cannot be read gives one error and is passed over, so the module always
/// holds enough to make stubs from.
pub fn parse(input: TokenStream) -> (Module, SourceMap, Vec<Diagnostic>) {
    let map = SourceMap::default();
    let (mut module, mut errors) = (Module::default(), Vec::new());
    let mut outside = Cursor::new(&map, input, proc_macro2::Span::call_site());
    match header(&mut outside, &mut module) {
        Err(error) => errors.push(*error),
        Ok(mut body) => {
            each_declaration(&mut body, &mut errors, |body, errors| {
                declaration(body, &mut module, errors)
            });
            let end = outside.expect_end("the end of the grammar, which is one module");
            errors.extend(end.err().map(|error| *error));
        }
    }
    (module, map, errors)
}

fn header<'map>(cursor: &mut Cursor<'map>, module: &mut Module) -> Result<Cursor<'map>> {
    for attribute in attributes::outer(cursor)? {
        match attribute.kind {
            AttributeKind::Doc | AttributeKind::Other => {}
            AttributeKind::AllowUnused => module.allow_unused = true,
            _ => return Err(attribute.misplaced("the outside of the module")),
        }
        module.attributes.extend(attribute.tokens);
    }
    module.visibility = visibility(cursor).unwrap_or_default();
    if !cursor.eat_word("mod") {
        return Err(cursor.expected("`mod name { ... }` around the grammar"));
    }
    module.name = cursor.name("the module's name")?;
    cursor.enter(Delimiter::Brace, "`{`")
}

fn visibility(cursor: &mut Cursor<'_>) -> Option<TokenStream> {
    let start = cursor.position();
    cursor.eat_word("pub").then(|| {
        cursor.eat_group(Delimiter::Parenthesis);
        cursor.taken_since(start)
    })
}

/// Calls `read` until the block ends, going on at the next declaration after an error.
pub(super) fn each_declaration<'map>(
    cursor: &mut Cursor<'map>,
    errors: &mut Vec<Diagnostic>,
    mut read: impl FnMut(&mut Cursor<'map>, &mut Vec<Diagnostic>) -> Result<()>,
) {
    while !cursor.is_at_end() {
        let start = cursor.position();
        let Err(error) = read(cursor, errors) else { continue };
        errors.push(*error);
        if cursor.position() == start && !cursor.is_punctuation(0, ';') {
            cursor.take();
        }
        while !cursor.is_at_end_of_declaration() {
            cursor.take();
        }
        // With no `;`, any marks that come next may be the end of the broken declaration.
        if !cursor.eat(';') {
            while cursor.is_punctuation(0, '#') && cursor.is_group(1, Delimiter::Bracket) {
                cursor.take();
                cursor.take();
            }
        }
    }
}

fn declaration(
    cursor: &mut Cursor<'_>,
    module: &mut Module,
    errors: &mut Vec<Diagnostic>,
) -> Result<()> {
    if cursor.is_punctuation(0, '#') && cursor.is_punctuation(1, '!') {
        return inner_attribute(cursor, module);
    }
    let start = cursor.position();
    let attributes = attributes::outer(cursor)?;
    let visibility_span = cursor.span();
    let visibility = visibility(cursor);
    if cursor.eat_word("rule") {
        return rules::declaration(cursor, attributes, visibility, module);
    }
    if skip_rust_item(cursor)? {
        module.rust_items.extend(cursor.taken_since(start));
        return Ok(());
    }
    if visibility.is_some() && tokens::is_next(cursor) {
        return Err(catalogue::public_token(visibility_span).into());
    }
    if visibility.is_some() {
        return Err(cursor.expected("`rule`"));
    }
    if tokens::is_next(cursor) {
        return tokens::declaration(cursor, attributes, &[], module);
    }
    if let Some(other) = attributes.iter().find(|found| !matches!(found.kind, AttributeKind::Doc)) {
        return Err(other.misplaced("this declaration"));
    }
    if cursor.eat_word("mode") {
        return tokens::mode(cursor, module, errors);
    }
    if cursor.eat_word("fragment") {
        return tokens::fragment(cursor, module);
    }
    setting(cursor, module)
}

fn inner_attribute(cursor: &mut Cursor<'_>, module: &mut Module) -> Result<()> {
    let attribute = attributes::one(cursor)?;
    match attribute.kind {
        AttributeKind::Bytes => module.bytes = true,
        AttributeKind::Direct => module.direct = true,
        AttributeKind::NoCase => module.nocase = true,
        AttributeKind::Lookahead(mark) => module.lookahead = Some(mark),
        AttributeKind::Doc | AttributeKind::Other | AttributeKind::AllowUnused => {
            module.allow_unused |= matches!(attribute.kind, AttributeKind::AllowUnused);
            // Generated items come first in the module, so this moves outside it.
            let is_bang =
                |tree: &TokenTree| matches!(tree, TokenTree::Punct(bang) if bang.as_char() == '!');
            module.attributes.extend(attribute.tokens.into_iter().filter(|tree| !is_bang(tree)));
        }
        _ => return Err(attribute.misplaced("the module")),
    }
    Ok(())
}

/// Reads `state`, `error` or `filter`.
fn setting(cursor: &mut Cursor<'_>, module: &mut Module) -> Result<()> {
    let keyword = cursor.span();
    let repeated = if cursor.eat_word("state") {
        let name = cursor.declared_name("a name for the state, as in `state env: Env;`")?;
        cursor.expect(':', "`:` and the state's type")?;
        module.state.replace((name, code::rust_type(cursor)?)).map(|_| "state")
    } else if cursor.eat_word("error") {
        module.error.replace(code::rust_type(cursor)?).map(|_| "error")
    } else if cursor.eat_word("filter") {
        module.filter.replace(code::rust_type(cursor)?).map(|_| "filter")
    } else {
        return Err(cursor.expected("`rule`, `token`, `skip`, `mode`, `state`, `error` or `use`"));
    };
    match repeated {
        Some(setting) => Err(catalogue::repeated_setting(keyword, setting).into()),
        None => cursor.expect_semicolon(),
    }
}

/// Moves past a Rust item, if one comes next.
fn skip_rust_item(cursor: &mut Cursor<'_>) -> Result<bool> {
    let starts_with = |words: &[&str]| words.iter().any(|word| cursor.is_word(0, word));
    let has_block = starts_with(&["fn", "struct", "enum", "impl", "trait"])
        || cursor.is_word(0, "const") && cursor.is_word(1, "fn");
    if !has_block && !starts_with(&["use", "const", "static", "type"]) {
        return Ok(false);
    }
    while !(has_block && cursor.eat_group(Delimiter::Brace).is_some()) {
        if cursor.is_at_end_of_declaration() {
            cursor.expect_semicolon()?;
            break;
        }
        cursor.take();
    }
    Ok(true)
}
