//! Recognises a grammar's notation, and reads those of specifications and of other tools.
//!
//! ```
//! use ll1_cli::import::{Imported, read};
//! use ll1_cli::load::{Source, Sources};
//!
//! let mut sources = Sources::new(&Source::StandardInput, r#"list = "x" { "," "x" } ."#);
//! let Imported::Draft(draft) = read(&mut sources, None, &Default::default())? else { panic!() };
//! assert!(draft.to_rust("lists", false, &sources).contains(r#"pub rule list = "x"+ % ",";"#));
//! # Ok::<(), ll1_cli::ReadError>(())
//! ```
//!
//! Each notation has an `ll1_grammar!` in a file `syntax.rs`, whose actions build a [`Draft`]. The
//! passes beside it then replace all that the macro has no form for.

mod antlr;
mod code;
mod ebnf;
mod patterns;
mod reading;
mod unsupported;
mod yacc;

use crate::draft::Draft;
use crate::grammar::{self, Grammar, Options};
use crate::load::Sources;
use crate::{ErrorKind, ReadError};

/// The notations that are more than plain rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// ANTLR 4.
    Antlr,
    /// yacc and bison.
    Yacc,
    /// The EBNF of Wirth, of ISO 14977 and of textbooks: `[ option ]` and `{ repetition }`.
    Ebnf,
    /// The EBNF of the W3C: `[a-z]` is a class of characters.
    W3c,
}

/// What a file holds.
#[derive(Clone, Debug)]
pub enum Imported {
    /// Plain rules, for which advice can be given in the file's own notation.
    Plain(Grammar),
    /// A grammar in one of the [`Dialect`]s.
    Draft(Draft),
}

/// Reads the first of `sources`, and adds the files that it names. Without a `dialect` or a layout
/// among the `options`, the notation is recognised by content.
pub fn read(
    sources: &mut Sources,
    dialect: Option<Dialect>,
    options: &Options,
) -> Result<Imported, ReadError> {
    let text = &sources.files()[0].text.clone();
    let plain = || grammar::read(text, options).map(Imported::Plain);
    let dialect = match dialect {
        _ if options.layout.is_some() => return plain(),
        None => recognise(text, options)?,
        named => named,
    };
    let mut draft = match dialect {
        None => return plain().map_err(|error| unsupported::notation(text).unwrap_or(error)),
        Some(Dialect::Yacc) => match yacc::is_plain(text).then(plain) {
            Some(Ok(plain)) => return Ok(plain),
            Some(Err(error)) => yacc::read(text, options).map_err(|own| yacc::blame(own, error))?,
            None => yacc::read(text, options)?,
        },
        Some(Dialect::Antlr) => antlr::read(sources, options)?,
        Some(Dialect::Ebnf) => ebnf::read(text, options)?,
        Some(Dialect::W3c) => ebnf::read_w3c(text, options)?,
    };
    if let Some(rule) = draft.rules.iter().find(|rule| rule.alternatives.is_empty()) {
        let cause = format!("nothing is left of the rule {}", crate::error::shown(&rule.name));
        let cure = "give it an alternative whose tokens all reach the parser";
        return Err(ErrorKind::NoProductions.at(rule.span.clone(), cause, cure));
    }
    draft.rename_tokens();
    draft.omissions.sort_by_key(|omission| omission.span.start);
    Ok(Imported::Draft(draft))
}

fn recognise(text: &str, options: &Options) -> Result<Option<Dialect>, ReadError> {
    if antlr::is_antlr(text) {
        Ok(Some(Dialect::Antlr))
    } else if yacc::is_yacc(text) {
        Ok(Some(Dialect::Yacc))
    } else if let Some(error) = unsupported::notation(text).filter(|_| unsupported::is_sure(text)) {
        Err(error)
    } else {
        ebnf::recognise(text, options)
    }
}
