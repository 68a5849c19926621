//! One module for each library, holding its grammars.
//!
//! Each is written as that library's documentation recommends for speed. All accept the same
//! languages, which the README defines.

pub mod ll1;
pub mod logos;
pub mod serde_json;

#[cfg(feature = "peers")]
pub mod apollo;
#[cfg(feature = "peers")]
pub mod chumsky;
#[cfg(feature = "peers")]
pub mod full_moon;
#[cfg(feature = "peers")]
pub mod lalrpop;
#[cfg(feature = "peers")]
pub mod lelwel;
#[cfg(feature = "peers")]
pub mod peg;
#[cfg(feature = "peers")]
pub mod pest;
#[cfg(feature = "peers")]
pub mod ruff;
#[cfg(feature = "peers")]
pub mod sonic_rs;
#[cfg(feature = "peers")]
pub mod sqlite3_parser;
#[cfg(feature = "peers")]
pub mod sqlparser;
#[cfg(feature = "peers")]
pub mod tree_sitter;
#[cfg(feature = "peers")]
pub mod winnow;
