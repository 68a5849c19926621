//! `rule` and its right side.

use proc_macro2::{Delimiter, TokenStream};

use super::attributes::{self, Attribute, AttributeKind};
use super::cursor::{Cursor, Result};
use super::{Module, Parameter, Reference, RuleDeclaration, code, generated, rust};
use crate::diagnostic::catalogue;
use crate::model::body::{Alternative, Count, Item, ItemKind, Repeat};
use crate::model::generated::TypeMarks;
use crate::util::limits;
use crate::util::span::Span;

const AN_ITEM: &str = "a name, a literal in double quotes, `(` or an action";

/// Reads a rule, behind the word `rule`. A broken one still joins the module, for its stub.
pub(super) fn declaration(
    cursor: &mut Cursor<'_>,
    attributes: Vec<Attribute>,
    entry: Option<TokenStream>,
    module: &mut Module,
) -> Result<()> {
    let name = cursor.declared_name("the rule's name")?;
    let mut rule = RuleDeclaration { name, entry, ..Default::default() };
    let signature = signature(cursor, &mut rule);
    let start = cursor.position();
    let definition = signature.and_then(|()| right_side(cursor, &mut rule));
    if definition.is_err() {
        cursor.go_back(start);
        rule.alternatives = match rule.generated {
            Some(_) => remains(cursor),
            None => vec![Alternative::plain(atoms(cursor, 0), rule.name.span)],
        };
    }
    let outcome = definition.and(mark(&mut rule, attributes));
    module.rules.push(rule);
    outcome.and_then(|()| cursor.expect_semicolon())
}

/// The names and literals up to the end of a broken rule. An editor follows the names, and callers
/// may name the literals' variants of `Token`.
fn atoms(cursor: &mut Cursor<'_>, depth: usize) -> Vec<Item<Reference>> {
    let mut items = Vec::new();
    while !cursor.is_at_end_of_declaration() && depth <= limits::GROUP_NESTING {
        if cursor.is_name(0) && cursor.is_punctuation(1, ':') {
            cursor.take();
        } else if let Ok((atom, span)) = attributes::token(cursor, "") {
            items.push(Item::unbound(ItemKind::Atom(atom), span));
        } else if let Ok(mut inside) = cursor.enter(Delimiter::Parenthesis, "") {
            items.extend(atoms(&mut inside, depth + 1));
        } else {
            cursor.take();
        }
    }
    items
}

/// The items and variants that can be read of a broken rule, so that its type keeps the fields and
/// the lifetimes that other code names.
fn remains(cursor: &mut Cursor<'_>) -> Vec<Alternative<Reference>> {
    let (mut finished, mut current) = (Vec::new(), Alternative::plain(Vec::new(), cursor.span()));
    while !cursor.is_at_end_of_declaration() {
        let start = cursor.position();
        if cursor.eat('|') {
            let next = Alternative::plain(Vec::new(), cursor.span());
            finished.push(std::mem::replace(&mut current, next));
        } else if let Ok(Some(name)) = generated::variant(cursor) {
            current.variant = Some(name);
        } else if !cursor.is_punctuation(0, '#')
            && let Ok(found) = item(cursor, Vec::new(), 0)
        {
            current.items.push(found);
        } else {
            cursor.go_back(start);
            match cursor.enter(Delimiter::Parenthesis, "") {
                Ok(mut inside) => current.items.extend(atoms(&mut inside, 1)),
                Err(_) => drop(cursor.take()),
            }
        }
    }
    finished.push(current);
    finished
}

fn mark(rule: &mut RuleDeclaration, attributes: Vec<Attribute>) -> Result<()> {
    for attribute in attributes {
        match attribute.kind {
            AttributeKind::Doc => rule.docs.extend(attribute.tokens),
            AttributeKind::AllowUnused => rule.allow_unused = true,
            AttributeKind::Factor => rule.factor = Some(attribute.span),
            AttributeKind::Lookahead(mark) => rule.lookahead = Some(mark),
            AttributeKind::Label(label) => rule.label = Some(label),
            AttributeKind::Greedy(tokens) => rule.greedy.extend(tokens),
            AttributeKind::Recover(stand_in) => rule.recover = Some(stand_in),
            _ => mark_type(rule, attribute)?,
        }
    }
    Ok(())
}

fn mark_type(rule: &mut RuleDeclaration, attribute: Attribute) -> Result<()> {
    let is_type_mark = generated::is_type_mark(&attribute);
    match &mut rule.generated {
        Some((_, marks)) if is_type_mark || generated::passes_to_type(&attribute) => {
            generated::mark(marks, attribute);
            Ok(())
        }
        _ if is_type_mark => {
            Err(catalogue::needs_generated_type(attribute.span, &attribute.name).into())
        }
        _ => Err(attribute.misplaced("a rule")),
    }
}

fn signature(cursor: &mut Cursor<'_>, rule: &mut RuleDeclaration) -> Result<()> {
    if cursor.eat('<') {
        rule.parameters = until_closing_angle(cursor, parameter)?;
    }
    if !cursor.eat_pair('-', '>') {
        return Ok(());
    }
    rule.generated = generated::type_kind(cursor).map(|kind| (kind, TypeMarks::default()));
    if rule.generated.is_none() {
        let value_type = rule.value_type.insert(rust::unknown_type());
        *value_type = rust::rust_type(cursor)?;
    }
    Ok(())
}

fn right_side(cursor: &mut Cursor<'_>, rule: &mut RuleDeclaration) -> Result<()> {
    let leading = marks_before(cursor, '=')?;
    cursor.expect('=', "`=` and the rule's alternatives")?;
    rule.alternatives = alternatives(cursor, leading, 0)?;
    for alternative in rule.alternatives.iter_mut().filter(|found| found.variant.is_none()) {
        if let Some(ItemKind::Action(action)) = alternative.items.last().map(|last| &last.kind) {
            alternative.action = Some(action.clone());
            alternative.items.pop();
        }
    }
    Ok(())
}

fn parameter(cursor: &mut Cursor<'_>) -> Result<Parameter> {
    let name = cursor.declared_name("a parameter's name")?;
    let type_name =
        cursor.eat(':').then(|| cursor.declared_name("a name for its type")).transpose()?;
    Ok(Parameter { name, type_name })
}

fn until_closing_angle<'map, T>(
    cursor: &mut Cursor<'map>,
    mut read: impl FnMut(&mut Cursor<'map>) -> Result<T>,
) -> Result<Vec<T>> {
    let mut elements = vec![read(cursor)?];
    while cursor.eat(',') && !cursor.is_punctuation(0, '>') {
        elements.push(read(cursor)?);
    }
    cursor.expect('>', "`,` or `>`")?;
    Ok(elements)
}

/// Reads the attributes that come next if `sign` follows them. Where `=` and `|` begin their lines,
/// that is the place for an alternative's doc comment.
fn marks_before(cursor: &mut Cursor<'_>, sign: char) -> Result<Vec<Attribute>> {
    if is_before(cursor, sign) { attributes::outer(cursor) } else { Ok(Vec::new()) }
}

fn is_before(cursor: &Cursor<'_>, sign: char) -> bool {
    cursor.is_punctuation(cursor.attributes_ahead(), sign)
}

fn alternatives(
    cursor: &mut Cursor<'_>,
    mut leading: Vec<Attribute>,
    depth: usize,
) -> Result<Vec<Alternative<Reference>>> {
    let mut alternatives = Vec::new();
    while alternatives.is_empty() || is_before(cursor, '|') {
        leading.extend(marks_before(cursor, '|')?);
        cursor.eat('|');
        alternatives.push(alternative(cursor, std::mem::take(&mut leading), depth)?);
    }
    // A sole alternative has no rival, so its guard is that of its first item.
    if let [only] = alternatives.as_mut_slice()
        && let Some(ItemKind::Repeat(repeat)) = only.items.first_mut().map(|first| &mut first.kind)
        && repeat.guard.is_none()
    {
        repeat.guard = only.guard.take();
    }
    Ok(alternatives)
}

fn is_at_end_of_alternative(cursor: &Cursor<'_>) -> bool {
    is_before(cursor, '|') || cursor.is_at_end_of_declaration()
}

fn alternative(
    cursor: &mut Cursor<'_>,
    leading: Vec<Attribute>,
    depth: usize,
) -> Result<Alternative<Reference>> {
    if is_at_end_of_alternative(cursor) {
        return Err(catalogue::empty_alternative(cursor.previous_span()).into());
    }
    let (mut precedence, mut guard, mut marks) = (None, None, Vec::new());
    let mut passed_on = TokenStream::new();
    for attribute in leading.into_iter().chain(attributes::outer(cursor)?) {
        match attribute.kind {
            AttributeKind::Doc | AttributeKind::Serde => passed_on.extend(attribute.tokens),
            AttributeKind::Precedence(mark) if precedence.is_none() => precedence = Some(mark),
            AttributeKind::Precedence(_) => {
                return Err(attribute.misplaced("an alternative that already has a precedence"));
            }
            AttributeKind::When(mark) if guard.is_none() => guard = Some(mark),
            _ => marks.push(attribute),
        }
    }
    let first = cursor.span();
    let mut items = vec![item(cursor, marks, depth)?];
    while !is_at_end_of_alternative(cursor) && !generated::is_at_variant(cursor) {
        items.push(item(cursor, Vec::new(), depth)?);
    }
    let last = items.iter().rfind(|item| !item.is_action()).map_or(first, |item| item.span);
    let variant = generated::variant(cursor)?;
    if let Some(name) = variant.as_ref().filter(|_| depth > 0) {
        return Err(catalogue::variant_in_group(name).into());
    }
    let action = if variant.is_some() { code::action(cursor)? } else { None };
    let (attributes, span) = (passed_on, first.to(last));
    Ok(Alternative { precedence, guard, items, action, variant, attributes, span })
}

fn item(
    cursor: &mut Cursor<'_>,
    mut marks: Vec<Attribute>,
    depth: usize,
) -> Result<Item<Reference>> {
    marks.extend(attributes::outer(cursor)?);
    let mut item = match code::action(cursor)? {
        Some(action) => Item::unbound(ItemKind::Action(action), cursor.previous_span()),
        None if cursor.is_name(0) && cursor.is_punctuation(1, ':') => {
            let name = cursor.name("a binding")?;
            cursor.eat(':');
            marks.extend(attributes::outer(cursor)?);
            Item { binding: (name.text != "_").then_some(name), ..repeated(cursor, depth)? }
        }
        None => repeated(cursor, depth)?,
    };
    for mark in marks {
        match (&mark.kind, &mut item.kind) {
            (AttributeKind::Doc | AttributeKind::Serde, _) => item.attributes.extend(mark.tokens),
            (AttributeKind::Greedy(tokens), ItemKind::Repeat(repeat)) => {
                repeat.greedy.extend(tokens.iter().cloned());
            }
            (AttributeKind::When(guard), ItemKind::Repeat(repeat)) if repeat.guard.is_none() => {
                repeat.guard = Some(guard.clone());
            }
            (&AttributeKind::Above(level), ItemKind::Repeat(repeat)) => {
                repeat.item.above = Some((level, mark.span));
            }
            (&AttributeKind::Above(level), ItemKind::Atom(_)) => {
                item.above = Some((level, mark.span));
            }
            _ => return Err(mark.misplaced("this item")),
        }
    }
    Ok(item)
}

fn count(cursor: &mut Cursor<'_>) -> Option<Count> {
    [('?', Count::ZeroOrOne), ('*', Count::ZeroOrMore), ('+', Count::OneOrMore)]
        .into_iter()
        .find_map(|(suffix, count)| cursor.eat(suffix).then_some(count))
}

fn repeated(cursor: &mut Cursor<'_>, depth: usize) -> Result<Item<Reference>> {
    let item = primary(cursor, depth)?;
    let first = item.span;
    let count = count(cursor);
    if cursor.is_punctuation(0, '%') && matches!(count, None | Some(Count::ZeroOrOne)) {
        return Err(cursor.expected("`*` or `+` before a separator, as in `item* % \",\"`"));
    }
    let Some(count) = count else { return Ok(item) };
    let mut repeat = Repeat::plain(item, count);
    // In `(#[when(f)] a b)?`, the choice that the guard can settle is that of the `?`.
    if let ItemKind::Group(group) = &mut repeat.item.kind
        && let [only] = group.as_mut_slice()
    {
        repeat.guard = only.guard.take();
    }
    // `%%` is not one Rust token, so `macro_rules!` passes it on with a space inside.
    if cursor.eat('%') {
        repeat.trailing = cursor.eat('%');
        repeat.separator = Some(primary(cursor, depth)?);
    }
    Ok(Item::unbound(ItemKind::Repeat(Box::new(repeat)), first.to(cursor.previous_span())))
}

fn primary(cursor: &mut Cursor<'_>, depth: usize) -> Result<Item<Reference>> {
    let first = cursor.span();
    if depth > limits::GROUP_NESTING {
        let what = "groups inside one another";
        return Err(catalogue::too_large(first, what, limits::GROUP_NESTING).into());
    }
    let kind = if cursor.is_literal(0) {
        ItemKind::Atom(Reference::Literal(cursor.bytes("a literal in double quotes")?))
    } else if cursor.is_name(0) && !cursor.is_at_declaration() {
        if cursor.is_word(0, "regex") && cursor.is_group(1, Delimiter::Parenthesis) {
            return Err(catalogue::pattern_in_rule(first).into());
        }
        let name = cursor.name(AN_ITEM)?;
        let arguments = match cursor.eat('<') {
            true => until_closing_angle(cursor, |cursor| repeated(cursor, depth + 1))?,
            false => Vec::new(),
        };
        ItemKind::Atom(Reference::Name(name, arguments))
    } else {
        if let Some(advice) = foreign_notation(cursor) {
            return Err(cursor.expected(AN_ITEM).help(advice).into());
        }
        let mut inside = cursor.enter(Delimiter::Parenthesis, AN_ITEM)?;
        let alternatives = match inside.is_at_end() {
            true => vec![Alternative::plain(Vec::new(), first)],
            false => alternatives(&mut inside, Vec::new(), depth + 1)?,
        };
        inside.expect_end("`|` or `)`")?;
        ItemKind::Group(alternatives)
    };
    let is_name = matches!(kind, ItemKind::Atom(Reference::Name(..)));
    let except = if is_name && cursor.eat('-') { exceptions(cursor)? } else { Vec::new() };
    Ok(Item { except, ..Item::unbound(kind, first.to(cursor.previous_span())) })
}

/// Reads `"on"` or `("true" | "false")`, behind a `-`.
fn exceptions(cursor: &mut Cursor<'_>) -> Result<Vec<(Reference, Span)>> {
    const A_KEYWORD: &str = "a soft keyword";
    let Ok(mut inside) = cursor.enter(Delimiter::Parenthesis, A_KEYWORD) else {
        return Ok(vec![attributes::token(cursor, A_KEYWORD)?]);
    };
    let mut keywords = vec![attributes::token(&mut inside, A_KEYWORD)?];
    while inside.eat('|') {
        keywords.push(attributes::token(&mut inside, A_KEYWORD)?);
    }
    inside.expect_end("`|` or `)`")?;
    Ok(keywords)
}

/// What to write for the thing that comes next, if other tools would read it as part of a rule.
fn foreign_notation(cursor: &Cursor<'_>) -> Option<&'static str> {
    const ADVICE: [(&str, &str); 5] = [
        ("/", "alternatives are separated by `|`"),
        (",~", "the items of a sequence need nothing between them"),
        ("*+?", "an item takes one of `?`, `*` and `+`; a separated list is `item* % \",\"`"),
        ("=", "an action is a block with no arrow, `{ ... }`, and a rule ends with `;`"),
        ("!&", "there is no such operator: to look further, use `#[lookahead(2)]` or `#[when(f)]`"),
    ];
    if cursor.is_group(0, Delimiter::Bracket) {
        return Some("an optional part is `( ... )?`, and a class of characters needs a `token`");
    }
    let is_next = |marks: &str| marks.chars().any(|mark| cursor.is_punctuation(0, mark));
    ADVICE.iter().find(|(marks, _)| is_next(marks)).map(|&(_, advice)| advice)
}
