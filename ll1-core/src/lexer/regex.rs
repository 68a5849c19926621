//! A regular expression, as `regex-syntax` reads it, to an [`Expression`].

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};
use regex_syntax::{Error, ParserBuilder, ast};

use super::expression::{Expression, Refusal, Repetition};
use crate::util::span::Place;

/// What `source` matches: characters, or `bytes`.
pub(super) fn read(source: &str, bytes: bool) -> Result<Expression, Refusal> {
    let mut parser = ParserBuilder::new().unicode(!bytes).utf8(!bytes).build();
    convert(&parser.parse(source).map_err(refusal)?, bytes)
}

fn refusal(error: Error) -> Refusal {
    let place = |ast::Span { start, end }: ast::Span| {
        Some(Place { line: start.line - 1, columns: start.column - 1..end.column - 1 })
    };
    let (cause, place) = match error {
        Error::Parse(error) => (error.kind().to_string(), place(*error.span())),
        Error::Translate(error) => (error.kind().to_string(), place(*error.span())),
        other => (other.to_string(), None),
    };
    Refusal::Malformed { cause, place }
}

/// The parser's limit on nesting bounds the recursion.
fn convert(hir: &Hir, bytes: bool) -> Result<Expression, Refusal> {
    let convert_all = |parts: &[Hir]| -> Result<Vec<Expression>, Refusal> {
        parts.iter().map(|part| convert(part, bytes)).collect()
    };
    Ok(match hir.kind() {
        HirKind::Look(_) => return Err(Refusal::LookAround),
        HirKind::Empty => Expression::Sequence(Vec::new()),
        HirKind::Literal(literal) => Expression::literal(&literal.0, bytes),
        HirKind::Class(Class::Bytes(class)) => Expression::Symbol(
            class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
        ),
        HirKind::Class(Class::Unicode(class)) if bytes => encoded(class),
        HirKind::Class(Class::Unicode(class)) => Expression::Symbol(
            class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
        ),
        HirKind::Capture(capture) => convert(&capture.sub, bytes)?,
        HirKind::Concat(parts) => Expression::Sequence(convert_all(parts)?),
        HirKind::Alternation(choices) => Expression::Choice(convert_all(choices)?),
        HirKind::Repetition(repetition) => Expression::Repetition(Repetition {
            body: Box::new(convert(&repetition.sub, bytes)?),
            least: repetition.min,
            most: repetition.max,
            is_greedy: repetition.greedy,
        }),
    })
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
