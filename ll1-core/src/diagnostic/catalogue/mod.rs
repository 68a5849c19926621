//! The wording of every diagnostic but conflicts, which [`explain`](crate::explain) composes.

mod generated;
mod names;
mod rules;
mod syntax;
mod tokens;

pub(crate) use self::generated::*;
pub(crate) use self::names::*;
pub(crate) use self::rules::*;
pub(crate) use self::syntax::*;
pub(crate) use self::tokens::*;
use crate::model::Token;

fn describe(token: &Token) -> String {
    match (&token.name, &token.literal) {
        (None, None) => "this `skip`".to_owned(),
        _ => format!("`{}`", token.written()),
    }
}
