//! What is built on the driver. Each is compiled only into the programs that call it.

pub(crate) mod complete;
#[cfg(feature = "alloc")]
pub(crate) mod derivation;
pub(crate) mod entry;
pub(crate) mod events;
pub(crate) mod given;
pub(crate) mod height;
pub(crate) mod lexemes;
pub(crate) mod order;
#[cfg(feature = "alloc")]
pub(crate) mod recover;
pub(crate) mod storage;
#[cfg(feature = "alloc")]
pub(crate) mod stream;
#[cfg(feature = "alloc")]
pub(crate) mod trace;
#[cfg(feature = "alloc")]
pub(crate) mod tree;
pub(crate) mod values;
