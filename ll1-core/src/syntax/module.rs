//! The module and the declarations in it.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use super::attributes::{self, AttributeKind};
use super::cursor::{Cursor, Result, SourceMap};
use super::{Module, generated, rules, rust, tokens};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::model::rust::is_keyword;

const A_DECLARATION: &str = "a declaration, such as `rule` or `token`, or a Rust item";

/// Reads the input of `ll1_grammar!`.
///
/// A declaration that cannot be read gives one error and is passed over, so the module always
/// holds enough to make stubs from.
pub fn parse(input: TokenStream) -> (Module, SourceMap, Vec<Diagnostic>) {
    let map = SourceMap::default();
    let (mut module, mut errors) = (Module::default(), Vec::new());
    let mut outside = Cursor::new(&map, &Group::new(Delimiter::None, input));
    match header(&mut outside, &mut module, &mut errors) {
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

fn header<'map>(
    cursor: &mut Cursor<'map>,
    module: &mut Module,
    errors: &mut Vec<Diagnostic>,
) -> Result<Cursor<'map>> {
    for attribute in attributes::outer(cursor)? {
        match attribute.kind {
            AttributeKind::Doc | AttributeKind::Other => {}
            AttributeKind::AllowUnused => module.allow_unused = true,
            _ => return Err(attribute.misplaced("the outside of the module")),
        }
        module.attributes.extend(attribute.tokens);
    }
    module.visibility = rust::visibility(cursor)?.unwrap_or_default();
    if !cursor.eat_word("mod") {
        return Err(cursor.expected("`mod name { ... }` around the grammar"));
    }
    module.name = cursor.name("the module's name")?;
    if cursor.is_punctuation(0, '<') {
        let start = cursor.position();
        let (generics, unknown) = (rust::generics(cursor)?, rust::unknown_type());
        errors.push(catalogue::generic_module(cursor.span_since(start)));
        // So that each use of a parameter is no further error.
        let names = generics.type_params().map(|parameter| &parameter.ident);
        module.rust_items.extend(quote!(#(type #names = #unknown;)*));
    }
    cursor.enter(Delimiter::Brace, "`{`")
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
        cursor.skip_to_end_of_declaration();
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
    let visibility = rust::visibility(cursor)?;
    if is_at_rust_item(cursor) {
        return rust::item(cursor, start, &mut module.rust_items);
    }
    if cursor.eat_word("rule") {
        return rules::declaration(cursor, attributes, visibility, module);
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
            module.attributes.extend(attribute.as_outer());
        }
        AttributeKind::Visit => module.visit = Some(attribute.span),
        _ if generated::is_type_mark(&attribute) => {
            generated::mark(&mut module.type_marks, attribute)
        }
        _ => return Err(attribute.misplaced("the module")),
    }
    Ok(())
}

/// Reads `state`, `error` or `filter`.
fn setting(cursor: &mut Cursor<'_>, module: &mut Module) -> Result<()> {
    let declared = [
        ("state", module.state.is_some()),
        ("error", module.error.is_some()),
        ("filter", module.filter.is_some()),
    ];
    if let Some((word, _)) = declared.iter().find(|(word, is)| *is && cursor.is_word(0, word)) {
        return Err(catalogue::repeated_setting(cursor.span(), word).into());
    }
    let setting = if cursor.eat_word("state") {
        let name = cursor.declared_name("a name for the state, as in `state env: Env;`")?;
        cursor.expect(':', "`:` and the state's type")?;
        &mut module.state.insert((name, rust::unknown_type())).1
    } else if cursor.eat_word("error") {
        module.error.insert(rust::unknown_type())
    } else if cursor.eat_word("filter") {
        module.filter.insert(rust::unknown_type())
    } else {
        return Err(cursor.expected(A_DECLARATION));
    };
    *setting = rust::rust_type(cursor)?;
    cursor.expect_semicolon()
}

/// An item begins with a keyword of Rust or is the call of a macro, and no declaration does either.
fn is_at_rust_item(cursor: &Cursor<'_>) -> bool {
    let mut ahead = if cursor.is_pair(0, ':', ':') { 2 } else { 0 };
    while cursor.is_name(ahead) && cursor.is_pair(ahead + 1, ':', ':') {
        ahead += 3;
    }
    let is_call = cursor.is_name(ahead) && cursor.is_punctuation(ahead + 1, '!');
    let begins_item = |word| is_keyword(word) || word == "union";
    is_call || matches!(cursor.peek(0), Some(TokenTree::Ident(word)) if begins_item(word))
}
