//! A regular expression, as `regex-syntax` reads it, to an [`Expression`].

use std::collections::HashMap;
use std::convert::Infallible;
use std::ops::Range;
use std::rc::Rc;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use super::expression::{Expression, Piece, Repetition};
use crate::util::span::Place;

const REFERENCE: &str = "(?&";

/// Why a text is no pattern.
pub(super) enum Refusal {
    /// It is no regular expression.
    Malformed { cause: String, place: Place },
    /// It looks at text that it does not match.
    LookAround,
    /// There is no sound fragment of this name.
    Reference(String),
}

/// What `source` matches: characters, or `bytes`.
pub(super) fn read(
    source: &str,
    bytes: bool,
    fragment: &dyn Fn(&str) -> Option<Rc<Piece>>,
) -> Result<Expression, Refusal> {
    let Parsed { text, tree, references } = parse(source)?;
    let mut translator = TranslatorBuilder::new().unicode(!bytes).utf8(!bytes).build();
    let hir = translator.translate(&text, &tree).map_err(|it| malformed(it.kind(), it.span()))?;
    let piece = |(group, name): (u32, &str)| match fragment(name) {
        Some(piece) => Ok((group, piece)),
        None => Err(Refusal::Reference(name.to_owned())),
    };
    let pieces = references.into_iter().map(piece).collect::<Result<_, _>>()?;
    Converter { bytes, pieces }.convert(&hir)
}

/// The fragments that `source` refers to.
pub(super) fn references(source: &str) -> impl Iterator<Item = &str> {
    let parsed = source.contains(REFERENCE).then(|| parse(source).ok()).flatten();
    parsed.into_iter().flat_map(|parsed| parsed.references).map(|(_, name)| name)
}

struct Parsed<'a> {
    text: String,
    tree: Ast,
    /// The number of the group that stands for each reference, and the name in it.
    references: Vec<(u32, &'a str)>,
}

/// `regex-syntax` knows no references, so each is shown to it as a group of the same width. It also
/// tells which of them are only text, as in a class or a comment: those do not become groups.
fn parse(source: &str) -> Result<Parsed<'_>, Refusal> {
    let mut names: Vec<Range<usize>> = Vec::new();
    for start in source.match_indices(REFERENCE).map(|(at, _)| at + REFERENCE.len()) {
        let rest = &source[start..];
        let length = rest.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(0);
        names.extend(
            (length > 0 && rest[length..].starts_with(')')).then_some(start..start + length),
        );
    }
    let (mut text, mut tree, groups) = parse_disguised(source, &names)?;
    let group = |name: &Range<usize>| groups.get(&(name.start - REFERENCE.len())).copied();
    let references: Vec<_> =
        names.iter().filter_map(|name| Some((group(name)?, &source[name.clone()]))).collect();
    if references.len() < names.len() {
        names.retain(|name| group(name).is_some());
        (text, tree, _) = parse_disguised(source, &names)?;
    }
    Ok(Parsed { text, tree, references })
}

/// Reads `source` with `(__xx)` for each `(?&xx)` around one of `names`.
fn parse_disguised(source: &str, names: &[Range<usize>]) -> Result<(String, Ast, Groups), Refusal> {
    let mut text = source.to_owned();
    for name in names {
        // A name may have letters that a pattern of bytes refuses.
        let inside = name.start - "?&".len()..name.end;
        text.replace_range(inside.clone(), &"_".repeat(inside.len()));
    }
    let tree = ast::parse::Parser::new().parse(&text);
    let tree = tree.map_err(|error| malformed(error.kind(), error.span()))?;
    let Ok(groups) = ast::visit(&tree, GroupFinder::default());
    Ok((text, tree, groups))
}

/// The number of the capturing group that opens at each offset.
type Groups = HashMap<usize, u32>;

#[derive(Default)]
struct GroupFinder(Groups);

impl ast::Visitor for GroupFinder {
    type Output = Groups;
    type Err = Infallible;

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), Infallible> {
        if let Ast::Group(group) = tree {
            self.0.extend(group.capture_index().map(|number| (group.span.start.offset, number)));
        }
        Ok(())
    }

    fn finish(self) -> Result<Groups, Infallible> {
        Ok(self.0)
    }
}

fn malformed(cause: impl ToString, ast::Span { start, end }: &ast::Span) -> Refusal {
    let place = Place { line: start.line - 1, columns: start.column - 1..end.column - 1 };
    Refusal::Malformed { cause: cause.to_string(), place }
}

struct Converter {
    bytes: bool,
    /// The fragment that each group stands for, if any.
    pieces: HashMap<u32, Rc<Piece>>,
}

impl Converter {
    /// The parser's limit on nesting bounds the recursion.
    fn convert(&self, hir: &Hir) -> Result<Expression, Refusal> {
        let convert_all = |parts: &[Hir]| -> Result<Vec<Expression>, Refusal> {
            parts.iter().map(|part| self.convert(part)).collect()
        };
        Ok(match hir.kind() {
            HirKind::Look(_) => return Err(Refusal::LookAround),
            HirKind::Empty => Expression::Sequence(Vec::new()),
            HirKind::Literal(literal) => Expression::literal(&literal.0, self.bytes),
            HirKind::Class(Class::Bytes(class)) => Expression::Symbol(
                class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
            ),
            HirKind::Class(Class::Unicode(class)) if self.bytes => encoded(class),
            HirKind::Class(Class::Unicode(class)) => Expression::Symbol(
                class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
            ),
            HirKind::Capture(capture) => match self.pieces.get(&capture.index) {
                Some(piece) => Expression::Fragment(piece.clone()),
                None => self.convert(&capture.sub)?,
            },
            HirKind::Concat(parts) => Expression::Sequence(convert_all(parts)?),
            HirKind::Alternation(choices) => Expression::Choice(convert_all(choices)?),
            HirKind::Repetition(repetition) => Expression::Repetition(Repetition {
                body: Box::new(self.convert(&repetition.sub)?),
                least: repetition.min,
                most: repetition.max,
                is_greedy: repetition.greedy,
            }),
        })
    }
}

/// A Unicode class in a grammar of bytes, as the byte sequences that encode it.
fn encoded(class: &ClassUnicode) -> Expression {
    let byte = |range: &Utf8Range| Expression::Symbol(vec![(range.start.into(), range.end.into())]);
    let mut choices = Vec::new();
    for range in class.iter() {
        for sequence in Utf8Sequences::new(range.start(), range.end()) {
            choices.push(Expression::Sequence(sequence.as_slice().iter().map(byte).collect()));
        }
    }
    Expression::Choice(choices)
}
