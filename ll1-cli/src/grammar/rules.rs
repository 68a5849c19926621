//! Groups lines into rules: a left side, and the text of its alternatives.

use super::arrow::Arrows;
use super::word::{Form, Word, enclosed_length, is_name};
use crate::error::shown;
use crate::slice::Slice;
use crate::{ErrorKind, ReadError};

/// A left side with the lines up to the next one.
pub(super) struct RuleText<'a> {
    pub left: Word<'a>,
    pub arrow: Slice<'a>,
    /// What follows the arrow, then each later line.
    pub lines: Vec<Slice<'a>>,
}

pub(super) fn group<'a>(
    lines: &[Slice<'a>],
    arrows: Arrows,
) -> Result<Vec<RuleText<'a>>, ReadError> {
    let mut rules: Vec<RuleText> = Vec::new();
    let mut lines = lines.iter().copied().peekable();
    while let Some(line) = lines.next() {
        let head = arrows.head(line).or_else(|| {
            // yacc style puts the name on a line of its own, and the arrow on the next.
            let next = lines.peek().filter(|_| is_lone_name(line))?;
            let mut head = arrows.head(*next).filter(|head| head.left.is_empty())?;
            head.left = line;
            lines.next();
            Some(head)
        });
        match (head, rules.last_mut()) {
            (Some(head), previous) => {
                let left = match previous {
                    Some(previous) if head.left.is_empty() => previous.left,
                    _ => left_side(head.left, head.arrow)?,
                };
                rules.push(RuleText { left, arrow: head.arrow, lines: vec![head.right] });
            }
            (None, Some(rule)) => rule.lines.push(line),
            (None, None) => return Err(no_arrow(line)),
        }
    }
    Ok(rules)
}

pub(super) fn is_lone_name(line: Slice) -> bool {
    is_name(line.text) || Word::new(line).form == Form::Angled
}

pub(super) fn no_arrow(line: Slice) -> ReadError {
    ErrorKind::Malformed.at(
        line.span(),
        "this line has no arrow, so it is not a rule",
        "write `rule -> symbols`, start the line with `|` if it is one more alternative or with \
         `#` if it is a comment, or pass --arrow or --layout",
    )
}

fn left_side<'a>(left: Slice<'a>, arrow: Slice) -> Result<Word<'a>, ReadError> {
    match without_number(left).entries(None, enclosed_length)[..] {
        [] => Err(ErrorKind::Malformed.at(
            arrow.span(),
            "this rule has no left side",
            "write the name of the rule before the arrow",
        )),
        [word] if is_lone_name(word) => Ok(Word::new(word)),
        _ => Err(not_context_free(left)),
    }
}

/// Drops the `1.`, `1)` or `(1)` of a numbered list of productions.
fn without_number(left: Slice) -> Slice {
    let rest = left.strip_prefix("(").unwrap_or(left);
    let digits = rest.take_while(|next| next.is_ascii_digit());
    let rest = rest.after(digits);
    let name = rest.strip_prefix(".").or(rest.strip_prefix(")"));
    name.filter(|_| !digits.is_empty()).unwrap_or(left)
}

pub(super) fn not_context_free(left: Slice) -> ReadError {
    ErrorKind::NotContextFree.at(
        left.span(),
        format!(
            "the left side {} is not a single rule, so the grammar is not context-free",
            shown(left.text)
        ),
        "give each rule one name on the left of its arrow",
    )
}
