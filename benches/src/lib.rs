//! Measures lexers and parsers side by side, in one run.
//!
//! A *comparison* sets one task, such as validating JSON. Each of its *contestants* does that task
//! on each of its *workloads*. *Subjects* are the contestants whose speed is also reported as a
//! ratio to that of the others, the *peers*.

#![expect(clippy::result_large_err, reason = "an SQL error holds a large set of tokens")]

pub mod comparisons;
pub mod contestants;
pub mod harness;
pub mod values;
pub mod workloads;
