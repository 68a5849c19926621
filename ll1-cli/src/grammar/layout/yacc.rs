//! The few yacc directives that people keep above their rules.

use super::header::{Header, list, single};
use crate::error::shown;
use crate::slice::{Slice, is_space};
use crate::{ErrorKind, ReadError};

pub(super) fn is_directive(line: Slice) -> bool {
    let starts_directive = |next: char| next.is_alphabetic() || matches!(next, '%' | '{');
    line.strip_prefix("%").is_some_and(|rest| rest.text.starts_with(starts_directive))
        && !line.text.starts_with("%empty")
}

/// What `%token` and `%start` declare, and the lines of the rules.
pub(super) fn divide<'a>(lines: &[Slice<'a>]) -> Result<(Header<'a>, Vec<Slice<'a>>), ReadError> {
    let mut header = Header::default();
    let mut body = Vec::new();
    for line in lines.iter().copied() {
        let directive = line.take_while(|next| !is_space(next));
        match directive.text {
            _ if !is_directive(line) => body.push(line),
            "%token" => header.some_tokens.extend(list(line.after(directive))),
            "%start" => header.start = Some(single(line, &list(line.after(directive)))?),
            "%%" => {}
            other => {
                return Err(ErrorKind::Malformed.at(
                    directive.span(),
                    format!("{} has no meaning in a plain grammar", shown(other)),
                    "pass --layout yacc, or keep to `%token`, `%start` and `%%`",
                ));
            }
        }
    }
    Ok((header, body))
}
