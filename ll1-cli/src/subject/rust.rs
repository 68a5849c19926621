//! Finds `ll1_grammar!` in a Rust file.

use std::rc::Rc;

use ll1_core::Compilation;
use ll1_core::diagnostic::Diagnostic;
use ll1_core::model::print::Macro;
use ll1_core::syntax::{self, Module, SourceMap};
use proc_macro2::{Group, TokenStream, TokenTree};

use super::Request;
use crate::grammar::Options;
use crate::output::{Document, Message, Result};

const MACRO: &str = "ll1_grammar";

/// Whether the file is named like Rust, or calls the macro outside a line comment.
pub(super) fn is_rust(Document { name, text }: &Document) -> bool {
    let calls = |line: &str| {
        line.split_once(MACRO).is_some_and(|(before, after)| {
            let is_comment = before.contains("//") || before.trim_start().starts_with("# ");
            !is_comment && after.trim_start().starts_with('!')
        })
    };
    name.ends_with(".rs") || text.lines().any(calls)
}

/// The one call that `request` is about.
pub(super) fn chosen(document: &Rc<Document>, request: &Request) -> Result<Group> {
    check_flags(document, request)?;
    let mut calls = calls(document)?;
    Ok(calls.swap_remove(choose(document, &calls, request.name.as_deref())?))
}

/// The position among the calls of the one that `request` names, or else those of all.
pub fn wanted(document: &Rc<Document>, request: &Request) -> Result<Vec<usize>> {
    check_flags(document, request)?;
    let calls = calls(document)?;
    match request.name.is_some() || request.options.start.is_some() || calls.is_empty() {
        true => Ok(vec![choose(document, &calls, request.name.as_deref())?]),
        false => Ok((0..calls.len()).collect()),
    }
}

fn check_flags(document: &Document, request: &Request) -> Result {
    let start = request.options.start.clone();
    if request.options != (Options { start, ..Options::default() }) {
        let title =
            format!("{} is Rust, and the flags for plain files do not apply", document.name);
        return Err(Message::error(title).help("use only --grammar and --start").into());
    }
    Ok(())
}

pub fn read(call: &Group, request: &Request) -> Result<(Module, SourceMap, Vec<Diagnostic>)> {
    let (mut module, map, errors) = syntax::parse(call.stream());
    if let Some(start) = request.options.start.as_ref().filter(|_| errors.is_empty()) {
        start_from(&mut module, start)?;
    }
    Ok((module, map, errors))
}

pub(super) fn compile(
    document: &Rc<Document>,
    call: &Group,
    request: &Request,
) -> Result<(Compilation, Vec<Message>)> {
    let (module, map, errors) = read(call, request)?;
    let mut compilation = ll1_core::compile(&module, errors, &Macro);

    let locate = |span| match map.first(span).byte_range().start..map.last(span).byte_range().end {
        // Past the last token there is only the call site, which has no place in this file.
        nowhere if nowhere.end == 0 => call.span_close().byte_range(),
        bytes => bytes,
    };
    compilation.diagnostics.sort_by_key(|found| locate(found.span).start);
    let diagnostics = compilation.diagnostics.iter();
    let messages = diagnostics.map(|found| super::message(document, found, locate)).collect();
    Ok((compilation, messages))
}

/// The brackets of each call of the macro, at any depth, in written order.
pub fn calls(document: &Rc<Document>) -> Result<Vec<Group>> {
    let tokens: TokenStream = document.text.parse().map_err(|error: proc_macro2::LexError| {
        Message::error("this is not valid Rust")
            .at(document, error.span().byte_range())
            .help("look here for a bracket, a quote or a comment that is not closed or not opened")
    })?;
    let (mut calls, mut pending) = (Vec::new(), vec![tokens.into_iter().peekable()]);
    while let Some(trees) = pending.last_mut() {
        let is_bang = |tree: &_| matches!(tree, TokenTree::Punct(mark) if mark.as_char() == '!');
        match trees.next() {
            Some(TokenTree::Ident(name)) if name == MACRO && trees.next_if(is_bang).is_some() => {
                if let Some(TokenTree::Group(call)) = trees.next() {
                    calls.push(call);
                }
            }
            Some(TokenTree::Group(group)) => pending.push(group.stream().into_iter().peekable()),
            Some(_) => {}
            None => drop(pending.pop()),
        }
    }
    Ok(calls)
}

fn module_name(call: &Group) -> String {
    syntax::parse(call.stream()).0.name.text
}

/// Two grammars of a file may have one name, so the line of the call also picks one.
fn choose(document: &Document, calls: &[Group], wanted: Option<&str>) -> Result<usize> {
    let (file, line) = (&document.name, |call: &Group| call.span_open().start().line);
    if calls.is_empty() {
        let error = Message::error(format!("{file} does not call `{MACRO}!`"));
        return Err(error.help("if it is a plain grammar, name its layout with --layout").into());
    }
    let is_wanted = |&position: &usize| {
        let call = &calls[position];
        wanted.is_none_or(|wanted| wanted == module_name(call) || wanted.parse() == Ok(line(call)))
    };
    let title = match (&(0..calls.len()).filter(is_wanted).collect::<Vec<_>>()[..], wanted) {
        (&[only], _) => return Ok(only),
        ([], Some(wanted)) => format!("{file} has no grammar named `{wanted}`"),
        (several, Some(wanted)) => {
            format!("{file} has {} grammars named `{wanted}`", several.len())
        }
        (several, None) => format!("{file} has {} grammars", several.len()),
    };
    let listed = calls.iter().map(|call| format!("`{}` (line {})", module_name(call), line(call)));
    let listed = listed.collect::<Vec<_>>().join(", ");
    Err(Message::error(title).help(format!("give --grammar a name or a line: {listed}")).into())
}

/// Makes `start` the only entry.
fn start_from(module: &mut Module, start: &str) -> Result {
    let candidates = module.rules.iter().filter(|rule| rule.parameters.is_empty());
    let candidates: Vec<&str> = candidates.map(|rule| &*rule.name.text).collect();
    if !candidates.contains(&start) {
        let title = format!("`{}` has no rule `{start}` to start from", module.name.text);
        let advice = format!("give --start one of `{}`", candidates.join("`, `"));
        return Err(Message::error(title).help(advice).into());
    }
    for rule in &mut module.rules {
        rule.entry = (rule.name.text == start).then(TokenStream::new);
        // The rules of other entries are out of reach now, through no fault of the grammar.
        rule.allow_unused = true;
    }
    Ok(())
}
