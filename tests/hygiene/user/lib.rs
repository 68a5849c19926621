//! A strict user of `ll1`. A `forbid` also refuses any `allow` in generated code.

#![no_std]
#![deny(warnings, missing_docs, clippy::all, clippy::pedantic)]
#![forbid(unsafe_code, dead_code, unused_imports, unused_variables, unused_mut, unused_parens)]
#![forbid(unreachable_code, unreachable_patterns, non_snake_case, non_camel_case_types)]
#![deny(missing_debug_implementations, rust_2018_idioms, unused_qualifications)]
#![deny(trivial_casts, trivial_numeric_casts, unused_lifetimes, unused_results)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "alloc")]
pub mod features;
#[cfg(feature = "alloc")]
pub mod generated;
#[cfg(feature = "alloc")]
pub mod names;
pub mod places;
pub mod privacy;
